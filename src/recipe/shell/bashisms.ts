// The constructs of a script that bash has and a plain POSIX shell lacks.
import { forEachChild, parse, type Command, type SyntaxNode, type Word } from 'unbash';
import type { Extent } from '../../../grammar/ast.js';

export interface Bashism extends Extent {
  /** How it is known, such as `[[ … ]]`. */
  readonly name: string;
  /** What to write in a POSIX shell. */
  readonly advice: string;
  /** Text that can stand in its place. */
  readonly replacement?: string | undefined;
}

/** Parsing again is wasted on a line that holds none of these. */
const HINT =
  /\[\[|\(\(|[={<>]\(|\$'|\$\{(?!\w+[-+=?%#}])|&>|>&(?![\d-])|\|&|<<<|==|\+=|\{[^\s{]*(?:,|\.\.)|pipefail|PIPESTATUS|echo\s+-n?e|\b(?:source|pushd|popd|function|declare|typeset|let|shopt|mapfile|readarray|read|select)\s|popd/;

const BUILTINS: Readonly<Record<string, string>> = {
  pushd: 'write `(cd DIR && …)`',
  popd: 'write `(cd DIR && …)`',
  declare: 'use a plain assignment',
  typeset: 'use a plain assignment',
  let: 'write `n=$$((n + 1))`',
  shopt: 'do without the option',
  mapfile: 'use a `while read` loop',
  readarray: 'use a `while read` loop',
};

function found(node: { pos: number; end: number }, name: string, advice: string, replacement?: string): Bashism {
  return { start: node.pos, end: node.end, name, advice, replacement };
}

/** Braces around data, such as a C initialiser or an awk program, are meant to stay as they are. */
function braceListIn(word: Word): Bashism | undefined {
  const list = word.parts?.find((part) => part.type === 'BraceExpansion');
  if (!list || /^-D|^\{\{|\}\}/.test(word.text) || /["':;]/.test(list.text)) return undefined;
  const isRange = /^\{\w+\.\.\w+(?:\.\.\d+)?\}$/.test(list.text);
  if (!isRange && !list.text.includes(',')) return undefined;
  return found(list, isRange ? '{1..9}' : '{a,b}', isRange ? 'use `seq`' : 'write each name out');
}

function inCommand({ name, args }: Command): Bashism | undefined {
  const words = args.filter((argument) => argument.type === 'Word');
  const [first] = words;
  const program = name?.text ?? '';
  const option = (pattern: RegExp): Word | undefined => words.find((word) => pattern.test(word.value));
  const advice = Object.hasOwn(BUILTINS, program) ? BUILTINS[program] : undefined;
  if (name && advice) return found(name, program, advice);
  if (name && program === 'source') {
    // `.` looks for a bare name in PATH alone.
    return found(name, 'source', 'write `. ./FILE`', first?.value.includes('/') ? '.' : undefined);
  }
  const equals = program === '[' || program === 'test' ? option(/^==$/) : undefined;
  if (equals) return found(equals, '==', 'compare with a single `=`', '=');
  const pipefail = program === 'set' ? option(/^pipefail$/) : undefined;
  if (pipefail) return found(pipefail, 'pipefail', 'write to a file in place of the pipe');
  if (program === 'echo' && first && /^-n?en?$/.test(first.text))
    return found(
      first,
      'echo -e',
      `write \`printf '%b${first.text.includes('n') ? '' : '\\n'}'\` for \`echo ${first.text}\``,
    );
  const readOption = program === 'read' ? option(/^-[rp]*[aeinNstd]\w*$/) : undefined;
  if (readOption) return found(readOption, `read ${readOption.value}`, 'use plain `read -r`');
  return words.map(braceListIn).find(Boolean);
}

function inNode(node: SyntaxNode, text: string): Bashism | undefined {
  switch (node.type) {
    case 'Command':
      return inCommand(node);
    case 'For':
      return node.wordlist?.map(braceListIn).find(Boolean);
    case 'TestCommand':
      return found(node, '[[ … ]]', 'write `[ … ]`');
    case 'ArithmeticCommand':
      // `((a) && (b))` is two subshells to a POSIX shell.
      return /^[\s\w$+*/%<>=!-]*$/.test(node.body) &&
        /[<>=]|\+\+|--\s*$/.test(node.body) &&
        !/\w\s+[\w/]/.test(node.body)
        ? found(node, '(( … ))', 'write `[ $$(( … )) -ne 0 ]`')
        : undefined;
    case 'ArithmeticFor':
      return found({ pos: node.pos, end: node.body.pos }, 'for (( … ))', 'loop over `$$(seq …)`');
    case 'Function':
      return text.startsWith('function', node.pos) && node.name.pos > node.pos
        ? found({ pos: node.pos, end: node.name.end }, 'function', 'write `name() { …; }`')
        : undefined;
    case 'Assignment':
      if (node.value.type === 'ArrayValue' || node.index)
        return found(node, 'name=( … )', 'keep the words in one string');
      return node.append ? found(node, 'name+=…', 'write `name="$$name…"`') : undefined;
    case 'ProcessSubstitution':
      return found(node, `${node.operator}( … )`, 'use a pipe or a temporary file');
    case 'AnsiCQuoted':
      return found(node, "$'…'", 'use `printf`');
    case 'HereString':
      return found(node, '<<<', 'pipe from `echo`');
    case 'Pipeline':
      return node.operators.includes('|&') ? found(node, '|&', 'write `2>&1 |`') : undefined;
    case 'Redirect': {
      const isToFile = node.operator === '>&' && /^[\w./]*[A-Za-z]/.test(node.target?.text ?? '');
      return node.operator.startsWith('&') || isToFile ? found(node, node.operator, 'write `> FILE 2>&1`') : undefined;
    }
    case 'ParameterExpansion': {
      if (node.index || node.parameter === 'PIPESTATUS') return found(node, '${name[…]}', 'do without the array');
      const isExtra =
        node.prefix === '!' || /^(?:Replace|Slice|CaseModification|Transform)$/.test(node.operation?.type ?? '');
      return isExtra ? found(node, node.text, 'use `sed`, `cut` or `tr`') : undefined;
    }
    default:
      return undefined;
  }
}

/** In the order of the text. Quoted text, and so the script of `bash -c`, is not looked into. */
export function bashismsIn(text: string): Bashism[] {
  if (!HINT.test(text)) return [];
  const bashisms: Bashism[] = [];
  const pending: SyntaxNode[] = [parse(text)];
  for (const node of pending) {
    // Its offsets count in a text of its own.
    if (node.type === 'Script' && node.source !== undefined) continue;
    const bashism = inNode(node, text);
    if (bashism) bashisms.push(bashism);
    forEachChild(node, (child) => void pending.push(child));
  }
  return bashisms.sort((a, b) => a.start - b.start);
}
