import { hasHole } from '../../eval/hole.js';
import type { Edge, Target } from '../../graph/target.js';
import type { Build } from '../build.js';
import type { Job } from '../../recipe/job.js';

/** A phony target, or an empty rule such as `FORCE:`. */
export function isAlwaysRemade({ isPhony, kind, actions, rules, name }: Target): boolean {
  return isPhony || (kind === 'absent' && actions.length === 0 && rules.length > 0 && !hasHole(name));
}

/**
 * The canonical paths whose change makes a job run again; undefined when any change may.
 * A file with no recipe is never remade, so its own prerequisites do not count.
 */
export function triggersOf(build: Build, { target, action }: Pick<Job, 'target' | 'action'>): Set<string> | undefined {
  if (target.isPhony || (action.rule.isDoubleColon && action.prerequisites.length === 0)) return undefined;
  const found = new Set<Target>();
  const add = (edges: readonly Edge[]): void => {
    for (const { to, isOrderOnly } of edges) if (!isOrderOnly) found.add(to);
  };
  add(action.prerequisites);
  const paths = new Set<string>();
  for (const next of found) {
    if (isAlwaysRemade(next) || hasHole(next.name)) return undefined;
    paths.add(build.canonical(next.path)).add(build.canonical(next.name));
    if (next.actions.length > 0) add(next.prerequisites);
  }
  return paths;
}
