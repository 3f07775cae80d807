import { editableOriginOf } from '../eval/origin.js';
import type { Span } from '../eval/source.js';
import { replace, type Change } from './changes.js';

/** One span for each run of spans that only white space parts. They are in order, and of one source. */
export function joinAdjacent(spans: readonly Span[]): Span[] {
  const runs: Span[] = [];
  for (const span of spans) {
    const last = runs.at(-1);
    const touches = last?.source === span.source && span.source.text.slice(last.end, span.start).trim() === '';
    if (last && touches) runs[runs.length - 1] = { ...last, end: Math.max(last.end, span.end) };
    else runs.push(span);
  }
  return runs;
}

/** Takes a space beside the text along, where the two were written together. */
export function remove({ source, start, end }: Span): Change {
  const before = source.text[start - 1] === ' ' ? [{ source, start: start - 1, end }] : [];
  const after = source.text[end] === ' ' ? [{ source, start, end: end + 1 }] : [];
  const wider = [...before, ...after].find((span) => editableOriginOf(span, 'both'));
  return replace(wider ?? { source, start, end }, '');
}
