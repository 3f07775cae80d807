import type { Meeting } from '../../graph/concurrency.js';
import type { Target } from '../../graph/target.js';

export interface Race {
  readonly kind: 'removes' | 'makes' | 'makes-directory';
  /** The one that removes or makes `path`. */
  readonly actor: Target;
  readonly other: Target;
  /** Undefined when only the names tell that one undoes the other. */
  readonly path: string | undefined;
  readonly meeting: Meeting;
}

export const MAX_COMPARED = 40;
