import type { Meeting } from '../../graph/concurrency.js';
import type { Target } from '../../graph/target.js';

export interface Race {
  readonly kind: 'removes' | 'makes' | 'makes-directory';
  /** The one that removes or makes `path`. */
  readonly actor: Target;
  readonly other: Target;
  /** Undefined when only their purposes tell that one undoes the other. */
  readonly path: string | undefined;
  readonly meeting: Meeting;
}

/** Targets with one recipe and one user stand in the same order to all others, so two of them show it. */
export function representatives<T>(items: readonly T[], targetOf: (item: T) => Target): T[] {
  const seen = new Map<unknown, Map<unknown, number>>();
  return items.filter((item) => {
    const { actions, parent } = targetOf(item);
    const counts = seen.get(actions[0]?.rule) ?? new Map<unknown, number>();
    const count = (counts.get(parent) ?? 0) + 1;
    seen.set(actions[0]?.rule, counts.set(parent, count));
    return count <= 2;
  });
}
