// What the model says, together with what could make it wrong.
import type { Span } from '../eval/source.js';

export type Cause =
  /** A value that only running something would give. */
  | 'hole'
  /** A program, or an option of one, whose effects are not known. */
  | 'unknown-program'
  /** An include that could not be read, an `$(eval)` of unknown text, or a branch that this pass did not take. */
  | 'unread-text'
  /** Whatever includes or runs this makefile, a user's command line included. */
  | 'unknown-caller'
  /** What a configure step, a submodule or the user adds to a checkout. */
  | 'fresh-clone'
  /** A value that was chosen only to enter a branch. */
  | 'made-up-setting'
  /** A search that was cut short. */
  | 'budget';

export interface Doubt {
  readonly cause: Cause;
  /** It concerns the very name that was asked about. A general doubt would hold for any name. */
  readonly isAimed: boolean;
  /** A clause for the user, as in "`./gen.sh` names `table.c`, and may write it". */
  readonly reason: string;
  readonly at: Span | undefined;
}

/** The value holds for what was seen. Each doubt is a way in which the unseen could change it. */
export interface Answer<T> {
  readonly value: T;
  readonly doubts: readonly Doubt[];
}

export const aimed = (cause: Cause, reason: string, at?: Span): Doubt => ({ cause, isAimed: true, reason, at });
export const general = (cause: Cause, reason: string, at?: Span): Doubt => ({ cause, isAimed: false, reason, at });

const NO_DOUBTS: readonly Doubt[] = [];

export const certain = <T>(value: T): Answer<T> => ({ value, doubts: NO_DOUBTS });

type Doubts = Iterable<Doubt | false | undefined>;

/** It stops at the first aimed doubt, which nothing can outweigh. One general doubt is kept for each cause. */
function telling(doubts: Doubts): readonly Doubt[] {
  const kept: Doubt[] = [];
  for (const doubt of doubts) {
    if (!doubt) continue;
    if (doubt.isAimed) return [doubt, ...kept];
    if (!kept.some(({ cause }) => cause === doubt.cause)) kept.push(doubt);
  }
  return kept;
}

class LazyAnswer<T> implements Answer<T> {
  private found: readonly Doubt[] | undefined;

  constructor(
    readonly value: T,
    private readonly search: Doubts,
  ) {}

  get doubts(): readonly Doubt[] {
    return (this.found ??= telling(this.search));
  }
}

/** A generator runs only when the doubts are asked for: a report that one answer withholds costs no further search. */
export function answer<T>(value: T, doubts: Doubts): Answer<T> {
  return Array.isArray(doubts) ? { value, doubts: telling(doubts) } : new LazyAnswer(value, doubts);
}
