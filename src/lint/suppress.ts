// `# mklint-disable…` comments.
import { outlineOf, type OutlineLine } from '../eval/outline.js';
import type { Source } from '../eval/source.js';
import { rangeOf } from './positions.js';
import type { RuleInfo } from './rule-info.js';
import { covers, namesOf, suggestion, unknownRule } from './rule-names.js';

const COMMENT = /^[\s@+-]*#+[ \t]*(mklint-[\w-]+)(.*)$/;
const TRAILING_COMMENT = /^[^#"']*#[ \t]*mklint-(?:dis|en)able/;
/** As ShellCheck and Pylint spell theirs. */
const FOREIGN_COMMENT = /^[^#"']*#+[ \t]*(mklint[: \t]+(?:disable|enable|ignore)(?:-[a-z-]+)?)(?:[=: \t]+([\w, -]*)|$)/;
const VERBS = ['mklint-disable-next-line', 'mklint-disable', 'mklint-enable', 'mklint-disable-file'];

interface Directive {
  readonly verb: string;
  readonly names: readonly string[];
  readonly line: number;
  /** The last line that `disable-next-line` covers. */
  readonly until: number;
}

export interface Suppressions {
  readonly mistakes: readonly { readonly line: number; readonly message: string }[];
  hides(rule: RuleInfo, line: number): boolean;
  /** The names in comments for which `hides` has never been true. */
  unused(): { readonly line: number; readonly name: string }[];
}

function namesIn(text: string): string[] {
  return text
    .replace(/\s(?:--|#).*/, '')
    .split(/[\s,]+/)
    .filter(Boolean);
}

function describeForeign(written: string, names: readonly string[]): string {
  const verb = VERBS.find((each) => each === written.replace(/[: \t]+/, '-') && each !== 'mklint-disable');
  const meant = `# ${verb ?? 'mklint-disable-next-line'} ${names.join(', ').slice(0, 100) || 'RULE'}`;
  return `\`# ${written.slice(0, 100)}\` has no effect; write \`${meant}\` on a line of its own`;
}

/** The comments that hide a rule's findings on a line. */
function inForce(directives: readonly Directive[], rule: RuleInfo, at: number): Directive[] {
  const relevant = directives.filter(({ names }) => names.some((name) => covers(name, rule)));
  const enabled = relevant.findLast(({ verb, line }) => verb === 'mklint-enable' && line <= at)?.line ?? 0;
  return relevant.filter(({ verb, line, until }) => {
    if (verb === 'mklint-disable') return enabled < line && line <= at;
    return verb === 'mklint-disable-file' || (line < at && at <= until);
  });
}

/** A recipe line that is indented with spaces parses as a rule without a colon. */
function isInRecipe({ statement, span }: OutlineLine): boolean {
  return (
    statement.kind === 'recipe' ||
    (statement.kind === 'rule' && !statement.separator && /\s/.test(span.source.text.charAt(span.start)))
  );
}

/** Where the statement after `offset` ends, with its recipe if it is a rule. */
function endOfNext(lines: readonly OutlineLine[], offset: number): number {
  const index = lines.findIndex(
    ({ span, body }) =>
      (body ?? span).end > offset && !/^[\s@+-]*(?:#|$)/.test(span.source.text.slice(span.start, span.end)),
  );
  const next = lines[index];
  if (!next) return offset;
  if (next.body && next.span.start < offset) {
    const { source, start, end } = next.body;
    return endOfNext(outlineOf(source, start, end), offset);
  }
  let { end } = next.body ?? next.span;
  if (next.statement.kind !== 'rule' || next.statement.assignment || isInRecipe(next)) return end;
  for (let at = index + 1, line; (line = lines[at]); at++) {
    if (isInRecipe(line)) end = line.span.end;
    else if (!['blank', 'condition', 'else', 'endif'].includes(line.statement.kind)) break;
  }
  return end;
}

export function suppressionsOf(source: Source & { readonly path: string }, rules: readonly RuleInfo[]): Suppressions {
  const known = namesOf(rules);
  const directives: Directive[] = [];
  const mistakes: { line: number; message: string }[] = [];
  let offset = 0;
  for (const [index, text] of source.text.split('\n').entries()) {
    offset += text.length + 1;
    if (!text.includes('mklint')) continue;
    const line = index + 1;
    const complain = (message: string): unknown => mistakes.push({ line, message });
    const [, verb, rest = ''] = COMMENT.exec(text) ?? [];
    if (verb === undefined) {
      const [, foreign, names = ''] = FOREIGN_COMMENT.exec(text) ?? [];
      if (foreign) complain(describeForeign(foreign, namesIn(names)));
      else if (TRAILING_COMMENT.test(text)) complain('a suppression comment counts only on a line of its own');
    } else if (VERBS.includes(verb)) {
      const names = namesIn(rest);
      for (const name of names) if (!known.includes(name)) complain(unknownRule(name, known));
      const end = verb === 'mklint-disable-next-line' ? endOfNext(outlineOf(source), offset - 1) : 0;
      const until = rangeOf({ source, start: end, end }).line;
      directives.push({ verb, names: names.length > 0 ? names : ['all'], line, until });
    } else complain(`unknown comment \`${verb.slice(0, 100)}\`${suggestion(verb, VERBS)}`);
  }
  const used = new Set<string>();
  return {
    mistakes,
    hides(rule, at) {
      const hiding = inForce(directives, rule, at);
      for (const { names, line } of hiding)
        for (const name of names) if (covers(name, rule)) used.add(`${line} ${name}`);
      return hiding.length > 0;
    },
    unused: () =>
      directives
        .filter(({ verb }) => verb !== 'mklint-enable')
        .flatMap(({ names, line }) =>
          names.filter((name) => !used.has(`${line} ${name}`)).map((name) => ({ line, name })),
        ),
  };
}
