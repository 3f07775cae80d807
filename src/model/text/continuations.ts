// Finds the backslashes that join too much, and those that join nothing. make joins lines before it reads them, so this
// is a question about the text as written.
import type { Statement } from '../../../grammar/ast.js';
import { backslashesBefore, cutComment } from '../../../grammar/lines.js';
import { parseLine } from '../../../grammar/parse.js';
import { oncePer } from '../../common/once.js';
import { nameSetBy, namesReadIn } from '../../eval/mentions.js';
import { outlineOf, type OutlineLine } from '../../eval/outline.js';
import { Snippet, textOf, type Source } from '../../eval/source.js';
import { namesReadAt } from '../variables/carriers.js';
import { isStandard } from '../variables/conventions.js';
import { conditionalsTopic, statementTopic } from './stops.js';

export type Swallowed = 'assignment' | 'rule' | 'directive' | 'recipe line';

export interface Continuation {
  readonly line: OutlineLine;
  /** The backslash's offset. */
  readonly at: number;
  /** Undefined when blanks follow the backslash, so that it continues nothing. */
  readonly swallowed: Swallowed | undefined;
  readonly isInComment: boolean;
}

const DIRECTIVE =
  /^(?:ifn?eq\s*[("']|ifn?def\s+\S+$|(?:else|endif)\s*(?:#|$)|-?include\s+\S+(?:\.(?:mk|mak|inc|d)|\))$)/;
const COMMAND = /^\t\s*(?:@\w|(?:\$[({](?:CC|CXX|AR|LD)[)}]|gcc|g\+\+|cc|clang) +[-$])|^\t.*\s(?:-o|>) ?\$@/;
/** A list may have thousands of lines; its start tells what kind of statement it is. */
const HEAD_LENGTH = 2000;

const indentOf = (text: string): number => /^[ \t]*/.exec(text)?.[0].replaceAll('\t', '        ').length ?? 0;

const namesSetIn = oncePer((source: Source) => new Set(outlineOf(source).map(nameSetBy)));

function physicalLineAt(text: string, start: number): string {
  return text.slice(start, text.indexOf('\n', start) >>> 0);
}

function isInsideBracketsOrQuotes(text: string): boolean {
  const count = (character: string): number => text.split(character).length - 1;
  return count('(') > count(')') || count('{') > count('}') || count('"') % 2 === 1 || count("'") % 2 === 1;
}

/** `CC=gcc` may well be a word of the list, unless the makefile uses a variable that nothing else sets. */
function isWantedVariable(source: Source, name: string, value: string): boolean {
  if (!/^\w+$/.test(name) || namesReadAt(Snippet.of(value)).includes(name)) return false;
  return !namesSetIn(source).has(name) && (isStandard(name) || namesReadIn(source).has(name));
}

function readAlone({ span, statement: whole }: OutlineLine, before: string, next: string): Swallowed | undefined {
  const isDeeper = indentOf(next) > (whole.kind === 'recipe' ? 0 : indentOf(before));
  const text = next.trim().replace(/\s*\\$/, '');
  // The shell has an `else` too, and `include` is a fine name for a directory.
  const isAmbiguous = text.startsWith('else') ? isDeeper || next.endsWith('\\') : isDeeper && text.includes('include');
  if (DIRECTIVE.test(text) && !isAmbiguous) return 'directive';
  const { statement } = parseLine(text);
  if (statement.kind === 'assignment') {
    const name = text.slice(statement.name.start, statement.name.end);
    if (!/^[\w.$][\w.$(){}/-]*$/.test(name) || text[statement.value.start] === '=' || statement.operator === '!=')
      return undefined;
    const isSpelledAsMake = statement.operatorStart > statement.name.end || statement.operator !== '=';
    if (isSpelledAsMake && !isDeeper) return 'assignment';
    const isAmongSettings =
      /\s\w+=/.test(before.trimStart()) || whole.kind === 'recipe' || (whole.kind === 'blank' && isDeeper);
    const isLikely = isSpelledAsMake
      ? statement.operatorStart > statement.name.end
      : !isDeeper && !/=\s*$/.test(before);
    const isWanted =
      isLikely && !isAmongSettings && isWantedVariable(span.source, name, text.slice(statement.value.start));
    return isWanted ? 'assignment' : undefined;
  }
  if (statement.kind !== 'rule' || !statement.separator || statement.targets.length === 0 || isDeeper) return undefined;
  const hasRecipe = span.source.text[span.end + 1] === '\t' && whole.kind !== 'recipe';
  const isProse = whole.kind === 'blank' && statement.targets.length > 1 && !hasRecipe;
  const isSpaced = /^(?:\s|$)/.test(text.slice(statement.separator.end));
  const areNames = /^[\w.$%/][\w.$%/(){}:=,+ -]*$/.test(text.slice(0, statement.separator.start));
  return areNames && !isProse && (isSpaced || hasRecipe) ? 'rule' : undefined;
}

/** `a b \` + `c: d`, `a: \` + `X = 1` and `$(OBJS): \` + `%.o: %.c` each need their second line. */
function isWholeWithout(head: Statement, swallowed: Swallowed, next: string): boolean {
  if (head.kind === 'assignment') return true;
  if (head.kind === 'directive') return head.operands.end > head.operands.start;
  if (head.kind !== 'rule' || !head.separator) return false;
  if (head.assignment) return true;
  const hasPrerequisites = head.prerequisites.end > head.prerequisites.start;
  return hasPrerequisites || swallowed === 'directive' || (swallowed === 'rule' && !/[%$]/.test(next));
}

function swallowingAt(line: OutlineLine, at: number, isInBody: boolean): Continuation | undefined {
  const { span, statement, code } = line;
  const next = physicalLineAt(span.source.text, at + 2);
  const mayBeCommand =
    statement.kind === 'rule' &&
    !isInBody &&
    statement.semicolon === undefined &&
    !statement.assignment &&
    COMMAND.test(next);
  if (!mayBeCommand && (!/[:=]|^\s*(?:if|else|endif|-?include)/.test(next) || /^\s*#/.test(next))) return undefined;
  const start = span.source.text.slice(span.start, Math.min(at, span.start + HEAD_LENGTH));
  const swallowed = mayBeCommand ? 'recipe line' : readAlone(line, start, next);
  if (!swallowed) return undefined;
  const isInComment = statement.kind !== 'recipe' && code.end <= at;
  if (!isInComment) {
    if (isInsideBracketsOrQuotes(span.source.text.slice(span.start, at))) return undefined;
    if (statement.kind !== 'recipe' && !isWholeWithout(parseLine(start).statement, swallowed, next)) return undefined;
  }
  return isInComment && swallowed === 'recipe line' ? undefined : { line, at, swallowed, isInComment };
}

function brokenContinuation(line: OutlineLine): Continuation | undefined {
  const { span, statement } = line;
  const written = textOf(span);
  const code = (statement.kind === 'recipe' ? written : written.slice(0, cutComment(written).length)).trimEnd();
  const at = span.start + code.length - 1;
  if (backslashesBefore(code, code.length) % 2 === 0 || !/[ \t]/.test(span.source.text[at + 1] ?? '')) return undefined;
  const next = physicalLineAt(span.source.text, span.end + 1);
  // Without a word it is a drawing, and in a recipe `dir\ ` or `-d\ ` is meant as it stands.
  if (/^\s*(?:#|$)/.test(next) || !/\w/.test(code) || /^\s*@?#/.test(code)) return undefined;
  const slip = { line, at, swallowed: undefined, isInComment: false };
  if (statement.kind === 'recipe') return /[\s;&|]\\$/.test(code) && /^\s/.test(next) ? slip : undefined;
  const { statement: following } = parseLine(next.trim());
  const isNoStatement =
    following.kind === 'rule' && !following.separator && !/^\s*\$[({](?:info|eval|call|if|foreach)\s/.test(next);
  return isNoStatement || indentOf(next) > indentOf(written) ? slip : undefined;
}

function slipsOf(line: OutlineLine, isInBody: boolean): Continuation[] {
  const { body, span, statement } = line;
  if (body) {
    // A body's commands have no rule above them.
    const asRead = (inner: OutlineLine): OutlineLine =>
      span.source.text[inner.span.start] === '\t' ? { ...inner, statement: { kind: 'recipe' } } : inner;
    return outlineOf(span.source, body.start, body.end).flatMap((inner) =>
      inner.body ? [] : slipsOf(asRead(inner), true),
    );
  }
  const written = textOf(span);
  if (!written.includes('\\')) return [];
  if (isInBody && statement.kind === 'rule' && !statement.separator) return [];
  for (let at = written.indexOf('\\\n'); at >= 0; at = written.indexOf('\\\n', at + 2)) {
    const slip = swallowingAt(line, span.start + at, isInBody);
    if (slip) return [slip];
  }
  const broken = brokenContinuation(line);
  return broken ? [broken] : [];
}

export const badContinuationsIn = oncePer((source: Source): readonly Continuation[] =>
  source.text.includes('\\') ? outlineOf(source).flatMap((line) => slipsOf(line, false)) : [],
);

/** Where make may stop because of it: its own statement, and the lines that it leaves stranded. */
export function topicsOf({ line, swallowed }: Continuation): string[] {
  const { source, end } = line.span;
  const topics = [statementTopic(line.span)];
  for (const { span, statement } of outlineOf(source)) {
    if (span.start <= end || statement.kind === 'blank') continue;
    const isStranded = statement.kind === 'recipe' || (statement.kind === 'rule' && !statement.separator);
    if (!isStranded && topics.length > 1) break;
    topics.push(statementTopic(span));
  }
  return swallowed === 'directive' ? [...topics, conditionalsTopic(source)] : topics;
}
