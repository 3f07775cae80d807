// Turns ShellCheck's comments on one script into findings in the makefile.
import { hasHole, showHoles } from '../../eval/hole.js';
import { deepOriginOf, originOf, type Origin } from '../../eval/origin.js';
import type { Span } from '../../eval/source.js';
import type { Finding, Related } from '../../lint/finding.js';
import { rangeOf } from '../../lint/positions.js';
import { SHELLCHECK } from '../../lint/shellcheck-rule.js';
import type { ShellLine } from '../../recipe/expand-recipe.js';
import { spanInLine } from '../../recipe/job.js';
import { GAVE_UP, isCoveredBy, NEVER, ON_CONSTRUCTS, ON_VALUES, ON_VARIABLES } from './codes.js';
import type { Comment } from './process.js';
import { offsetIn, type RecipeScript } from './scripts.js';

/** The rules that have a finding, or a note of one, on a line. */
export type RulesAt = (file: string, line: number) => readonly string[];

/** Without what doubling dollars and continuing lines change. */
const bare = ({ source, start, end }: Span): string => source.text.slice(start, end).replace(/[\s\\$]/g, '');

/** make put nothing into it, and took nothing out. */
function isAsWritten(span: Span): boolean {
  const origin = originOf(span);
  return origin?.isLiteral === true && bare(origin.span) === bare(span);
}

/** A reference that gave nothing leaves no trace at either end of the expanded line. */
const hasReference = ({ written }: ShellLine): boolean => written.cooked.replaceAll('$$', '').includes('$');

function isCausedByMake({ code, message }: Comment, at: Span, { line, inherited }: RecipeScript): boolean {
  if (ON_VARIABLES.has(code) && (hasHole(line.text) || inherited.includes(/\w+/.exec(message)?.[0] ?? ''))) return true;
  if (ON_VALUES.has(code)) return !isAsWritten(line) || hasReference(line);
  const first = { ...at, end: Math.min(at.start + 1, line.end) };
  return !isAsWritten(at) && !(ON_CONSTRUCTS.has(code) && deepOriginOf(first)?.isLiteral);
}

function rulesOn(span: Span, rulesAt: RulesAt): string[] {
  const place = originOf(span)?.span;
  if (!place) return [];
  const { file, line, endLine } = rangeOf(place);
  return Array.from({ length: endLine - line + 1 }, (_, index) => rulesAt(file, line + index)).flat();
}

/** Shell code in a variable is one finding at its value, however many recipes use it. */
function placeOf(at: Span): Origin | undefined {
  const [use, value] = [originOf(at), deepOriginOf(at)];
  return !use?.isLiteral && value?.isLiteral ? value : use;
}

function relatedTo(origin: Origin): Related[] {
  const own = rangeOf(origin.span);
  const note = (span: Span | undefined, message: string): Related[] => {
    const place = span && originOf(span)?.span;
    if (!place) return [];
    const { file, line, column } = rangeOf(place);
    return file === own.file && line === own.line ? [] : [{ file, line, column, message }];
  };
  return [
    ...origin.evalCalls.flatMap((call) => note(call, 'expanded from here')),
    ...note(origin.references[0], 'used here'),
  ];
}

export function findingsIn(script: RecipeScript, comments: readonly Comment[], rulesAt: RulesAt): Finding[] {
  const { line } = script;
  if (comments.length === 0 || (hasHole(line.text) && comments.some(({ code }) => GAVE_UP.has(code)))) return [];
  const rules = rulesOn(line, rulesAt);
  return comments.flatMap((comment): Finding[] => {
    const { code, level, message } = comment;
    const start = offsetIn(script, comment.line, comment.column);
    if (start === undefined || NEVER.has(code) || rules.some((rule) => isCoveredBy(rule, code))) return [];
    const end = Math.max(offsetIn(script, comment.endLine, comment.endColumn) ?? 0, start + 1);
    const at = spanInLine(line, { start: Math.min(start, line.text.length - 1), end: Math.min(end, line.text.length) });
    const origin = placeOf(at);
    if (!origin || isCausedByMake(comment, at, script)) return [];
    const dollars = message.includes('$') ? `; write \`${'$$'.repeat(origin.dollars)}\` here for each \`$\`` : '';
    return [
      {
        rule: SHELLCHECK.id,
        severity: level === 'error' || level === 'warning' ? 'warning' : 'info',
        message: `SC${code}: ${showHoles(message.replace(/\.$/, ''))}`,
        help: `see https://www.shellcheck.net/wiki/SC${code}${dollars}`,
        ...rangeOf(origin.span),
        related: relatedTo(origin),
      },
    ];
  });
}
