// Follows a span of expanded text back to the text that the user wrote.
import type { Extent } from '../../grammar/ast.js';
import { FILLER } from '../../grammar/lines.js';
import type { PlacedTrail, Snippet, Source, Span, Trail } from './source.js';

export interface FileSpan extends Span {
  readonly source: Source & { readonly path: string };
}

interface Fit {
  /** Both ends stand in the file as they are; an end that does not is widened to the reference that gave it. */
  readonly isLiteral: boolean;
  /** Text put before or after the origin lands right before or after the span. */
  readonly startsFlush: boolean;
  readonly endsFlush: boolean;
}

export interface Origin extends Fit {
  readonly span: FileSpan;
  /** The references that were followed to get here, outermost first. */
  readonly references: readonly Span[];
  /** The `$(eval …)` calls that read it, innermost first. */
  readonly evalCalls: readonly Span[];
  /** How many dollars must be written there for make to see one. */
  readonly dollars: number;
  /** It is part of a simple variable, so it was expanded before any target was known. */
  readonly isExpandedEarly: boolean;
}

interface Step extends Fit {
  readonly span: Span;
  readonly references: readonly Span[];
  readonly expanded: Trail['expanded'];
}

/** Whether the place found so far will do, or the variable behind it should be entered. */
type Goal = (fit: Fit) => boolean;

/** The first index for which `isReached` holds; it holds for all later ones. */
function firstIndex(length: number, isReached: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isReached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** What gave the character at `offset`: that character in the snippet, or a whole reference. */
function writtenAt({ parts, ends }: Trail, snippet: Snippet, offset: number): Extent & Fit {
  const index = firstIndex(ends.length - 1, (at) => (ends[at] ?? 0) > offset);
  const part = parts[index];
  let into = offset - (index > 0 ? (ends[index - 1] ?? 0) : 0);
  if (part?.kind !== 'text') {
    const flush = { startsFlush: into === 0, endsFlush: offset + 1 === ends[index] };
    return { start: part?.start ?? 0, end: part?.end ?? 0, isLiteral: part?.kind === 'dollar', ...flush };
  }
  let at = part.start;
  if (part.value.length === part.end - part.start) at = Math.min(at + into, part.end);
  else while (at < part.end && (snippet.cooked[at] === FILLER || into-- > 0)) at++;
  return { start: at, end: Math.min(at + 1, part.end), isLiteral: true, startsFlush: true, endsFlush: true };
}

function coversWholeLines(text: string, start: number, end: number): boolean {
  const before = start === 0 ? '' : text.slice(text.lastIndexOf('\n', start - 1) + 1, start);
  const lineEnd = text.indexOf('\n', start);
  return (lineEnd >= 0 && lineEnd < end) || (before + text.slice(end, lineEnd >>> 0)).trim() === '';
}

function childOver({ children }: Trail, first: number, last: number): PlacedTrail | undefined {
  const child = children?.[firstIndex(children.length, (at) => (children[at]?.end ?? 0) > first)];
  return child && child.start <= first && last < child.end ? child : undefined;
}

/** Undoes one expansion. */
function stepBack({ source, start, end }: Span, root: Trail, goal: Goal): Step | undefined {
  const last = Math.max(start, end - 1);
  const references: Span[] = [];
  let best: Step | undefined;
  let [trail, shift, isTemplate] = [root, 0, false];
  let expanded: Trail['expanded'];
  for (;;) {
    const { snippet } = trail;
    expanded ??= trail.expanded;
    if (snippet && (snippet.source.path ?? snippet.source.trail) !== undefined) {
      const [from, to] = [writtenAt(trail, snippet, start - shift), writtenAt(trail, snippet, last - shift)];
      const span = snippet.span({ start: from.start, end: end > start ? to.end : from.start });
      const fit = { isLiteral: from.isLiteral && to.isLiteral, startsFlush: from.startsFlush, endsFlush: to.endsFlush };
      if (!best || !goal(best) || isTemplate || snippet.isDefineBody) {
        best = { ...fit, span, references: [...references], expanded };
      }
      references.push(span);
    }
    const child = childOver(trail, start - shift, last - shift);
    if (!child) return best;
    isTemplate = source.evalCall !== undefined && coversWholeLines(source.text, shift + child.start, shift + child.end);
    shift += child.start;
    trail = child.trail;
  }
}

function trace(span: Span, goal: Goal): Origin | undefined {
  const references: Span[] = [];
  const evalCalls: Span[] = [];
  let [isLiteral, startsFlush, endsFlush, isExpandedEarly, dollars] = [true, true, true, false, 1];
  while (span.source.path === undefined) {
    const { trail, evalCall, fallback } = span.source;
    const step = trail && stepBack(span, trail, goal);
    const next = step?.span ?? fallback ?? evalCall;
    if (!next) return undefined;
    isLiteral &&= step?.isLiteral === true;
    startsFlush &&= step?.startsFlush === true;
    endsFlush &&= step?.endsFlush === true;
    isExpandedEarly ||= step?.expanded === 'early' && !evalCall;
    if (evalCall) evalCalls.push(evalCall);
    else references.push(...(step?.references ?? []));
    if (evalCall && step?.expanded !== 'never') dollars *= 2;
    span = next;
  }
  return { span: span as FileSpan, isLiteral, startsFlush, endsFlush, references, evalCalls, dollars, isExpandedEarly };
}

/** Where to point: into templates and canned recipes, but at a plain variable's use and not its value. */
export function originOf(span: Span): Origin | undefined {
  return trace(span, () => true);
}

/** Where the characters were written, through every variable. */
export function deepOriginOf(span: Span): Origin | undefined {
  return trace(span, () => false);
}

/** The nearest place where an edit would touch the wanted ends of the span and nothing else. */
export function editableOriginOf(span: Span, ends: 'start' | 'end' | 'both'): Origin | undefined {
  const goal: Goal = (fit) => (fit.startsFlush || ends === 'end') && (fit.endsFlush || ends === 'start');
  const origin = trace(span, goal);
  return origin && goal(origin) ? origin : undefined;
}

export function isOnTheWayTo(branch: Span, { span, evalCalls, references }: Origin): boolean {
  const holds = ({ source, start }: Span): boolean =>
    source === branch.source && branch.start <= start && start < branch.end;
  return holds(span) || evalCalls.some(holds) || references.some(holds);
}

/** The same for every use of one place in a template. It is asked for every rule, so it is cheaper than an origin. */
export function placeKey({ source, start }: Span): string {
  while (source.path === undefined) {
    let next: Pick<Span, 'source' | 'start'> | undefined = source.fallback ?? source.evalCall;
    let trail = source.trail;
    for (let isFirst = true; trail; isFirst = false) {
      const { snippet } = trail;
      const child = childOver(trail, start, start);
      if (snippet && (isFirst || snippet.isDefineBody)) {
        next = { source: snippet.source, start: snippet.start + writtenAt(trail, snippet, start).start };
      }
      start -= child?.start ?? 0;
      trail = child?.trail;
    }
    if (!next) return '';
    ({ source, start } = next);
  }
  return `${source.path}:${start}`;
}
