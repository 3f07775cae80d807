// Which reference or function call gave which stretch of a recipe line, including those that gave nothing.
import type { Call, Extent, Reference } from '../../grammar/ast.js';
import { oncePer } from '../common/once.js';
import { LiteralRun } from '../eval/literal-runs.js';
import type { Snippet, Source, Span, Trail } from '../eval/source.js';
import type { ShellLine } from './expand-recipe.js';

/** Its extent is the text that it gave, in offsets of the line. */
export interface Expansion extends Extent {
  readonly part: Reference | Call;
  /** Where it is written. */
  readonly span: Span;
  /** Where each passed-through piece starts: for a `$(foreach)`, its rounds. */
  readonly pieces: readonly number[];
}

const MAX_PREFIX = 40;

/** Where an offset of the snippet's own source lands in the snippet's expansion. */
function landing({ parts, ends }: Trail, snippet: Snippet, offset: number): number {
  const into = offset - snippet.start;
  const index = parts.findIndex((part) => into < part.end);
  const part = parts[index];
  if (!part) return ends.at(-1) ?? 0;
  const start = ends[index - 1] ?? 0;
  return part.kind === 'text' ? Math.min(start + into - part.start, ends[index] ?? start) : start;
}

/** The expansions that made the snippet's text before it was read, as in a template. */
function earlierExpansions(trail: Trail, snippet: Snippet, shift: number): Expansion[] {
  const [from, to] = [snippet.start + (trail.parts[0]?.start ?? 0), snippet.start + (trail.parts.at(-1)?.end ?? -1)];
  const move = (offset: number): number => shift + landing(trail, snippet, offset);
  return expansionsOf(snippet.source)
    .filter(({ start, end }) => from <= start && end <= to)
    .map((it) => ({ ...it, start: move(it.start), end: move(it.end), pieces: it.pieces.map(move) }));
}

/** Of any expanded text, such as what `$(eval)` reads. Outer ones first. */
export const expansionsOf = oncePer((source: Source): readonly Expansion[] => {
  if (!source.trail) return [];
  const found: Expansion[] = [];
  const pending = [{ trail: source.trail, shift: 0 }];
  for (const { trail, shift } of pending) {
    if (trail instanceof LiteralRun) continue;
    const { snippet, parts, ends, children = [] } = trail;
    for (const child of children) pending.push({ trail: child.trail, shift: shift + child.start });
    if (!snippet) continue;
    let child = 0;
    parts.forEach((part, index) => {
      const start = index > 0 ? (ends[index - 1] ?? 0) : 0;
      const end = ends[index] ?? 0;
      const pieces: number[] = [];
      for (let next; (next = children[child]) && next.start < end; child++) pieces.push(shift + next.start);
      if (part.kind !== 'reference' && part.kind !== 'call') return;
      found.push({ part, span: snippet.span(part), start: shift + start, end: shift + end, pieces });
    });
    if (snippet.source.trail) for (const earlier of earlierExpansions(trail, snippet, shift)) found.push(earlier);
  }
  return found;
});

/** Outer ones first. */
export const expansionsIn = oncePer(({ source, start, end }: ShellLine): readonly Expansion[] =>
  expansionsOf(source)
    .filter((it) => start <= it.start && it.end <= end)
    .map((it) => ({ ...it, start: it.start - start, end: it.end - start, pieces: it.pieces.map((at) => at - start) })),
);

export const emptyExpansionsIn = oncePer((line: ShellLine): readonly Expansion[] =>
  expansionsIn(line).filter(({ start, end }) => line.text.slice(start, end).trim() === ''),
);

/** A reference that opens the line and gives nothing stands among the blanks that make takes off. */
export function emptyOpeningOf({ source, start }: ShellLine): Expansion | undefined {
  const isInPrefix = (it: Expansion): boolean =>
    it.end < start && start - it.start < MAX_PREFIX && /^[ \t@+-]*$/.test(source.text.slice(it.start, start));
  const opening = expansionsOf(source).findLast((it) => it.start === it.end && isInPrefix(it));
  return opening && { ...opening, start: 0, end: 0 };
}

/** The `$(foreach)` calls that reach into the line, with their first two rounds. Offsets may lie outside the line. */
export const foreachCallsIn = oncePer(({ source, start, end }: ShellLine): readonly Expansion[] =>
  expansionsOf(source)
    .filter((it) => it.part.kind === 'call' && it.part.name === 'foreach' && it.start < end && start < it.end)
    .map((it) => ({
      ...it,
      start: it.start - start,
      end: it.end - start,
      pieces: it.pieces.slice(0, 2).map((at) => at - start),
    })),
);

export function variableOf({ part }: Expansion): string | undefined {
  return part.kind === 'reference' ? part.name : undefined;
}
