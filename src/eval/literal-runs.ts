// A list that is built by hundreds of `+=` lines is mostly plain text, which is joined once and not at every use.
import { oncePer } from '../common/once.js';
import type { PlacedTrail, Snippet, Trail } from './source.js';

const MIN_RUN = 4;

/** Pieces of a value that hold no reference. It is also their trail, whose children are made when a finding asks. */
export class LiteralRun implements Trail {
  readonly snippet = undefined;
  readonly parts = [];
  readonly ends = [];
  readonly text: string;
  private placed: PlacedTrail[] | undefined = undefined;

  constructor(readonly pieces: readonly Snippet[]) {
    this.text = pieces.map(({ text }) => text).join(' ');
  }

  get children(): PlacedTrail[] {
    let end = -1;
    return (this.placed ??= this.pieces.map((snippet) => {
      const [start, { length }] = [end + 1, snippet.text];
      end = start + length;
      return { start, end, trail: { snippet, parts: snippet.parts, ends: [length], children: undefined } };
    }));
  }
}

export type Segment = Snippet | LiteralRun;

const joinedSoFar = oncePer<readonly Snippet[], { count: number; segments: Segment[] }>(() => ({
  count: 0,
  segments: [],
}));

/** The pieces, with each run of plain ones joined. Pieces are only ever added at the end. */
export function segmentsOf(pieces: readonly Snippet[]): readonly Segment[] {
  if (pieces.length < MIN_RUN) return pieces;
  const known = joinedSoFar(pieces);
  let from = known.count;
  for (let at = from; at <= pieces.length; at++) {
    const piece = pieces[at];
    if (piece && piece.source.path !== undefined && !piece.cooked.includes('$')) continue;
    if (at - from >= MIN_RUN) known.segments.push(new LiteralRun(pieces.slice(from, at)));
    else known.segments.push(...pieces.slice(from, at));
    if (piece) known.segments.push(piece);
    from = at + 1;
  }
  known.count = pieces.length;
  return known.segments;
}
