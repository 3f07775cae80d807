// Depth-first walks, without recursion: a chain of prerequisites can be very long.
import type { Graph } from './graph.js';
import type { Edge, Target } from './target.js';

/** An edge that closes a cycle, which make drops. */
export interface Cycle {
  readonly from: Target;
  readonly edge: Edge;
  /** From the edge's end round to its start. Worked out at each call, as many cycles can share one long chain. */
  readonly path: () => Target[];
}

export interface Walk {
  /** Resolved, and each after its prerequisites, which is the order in which make builds them. */
  readonly targets: readonly Target[];
  /** The first that each target closes. */
  readonly cycles: readonly Cycle[];
}

/** A target that is being walked, and the way by which it was reached. */
interface Visit {
  readonly target: Target;
  readonly caller: Visit | undefined;
  nextEdge: number;
}

function cycleOf(visit: Visit, edge: Edge): Cycle {
  const path = (): Target[] => {
    const targets = [visit.target];
    for (let at = visit; at.target !== edge.to && at.caller; at = at.caller) targets.push(at.caller.target);
    return targets.reverse();
  };
  return { from: visit.target, edge, path };
}

export function walk(graph: Graph, goals: Iterable<Target>): Walk {
  const targets: Target[] = [];
  const cycles = new Map<Target, Cycle>();
  const isOpen = new Map<Target, boolean>();
  const enter = (target: Target, caller?: Visit): Visit => {
    isOpen.set(graph.resolve(target, caller?.target), true);
    graph.expander.spend(1 + target.prerequisites.length / 16);
    return { target, caller, nextEdge: 0 };
  };
  for (const goal of goals) {
    let visit = isOpen.has(goal) ? undefined : enter(goal);
    while (visit) {
      const { target } = visit;
      const edge = target.prerequisites[visit.nextEdge++];
      if (!edge) {
        isOpen.set(target, false);
        targets.push(target);
        visit = visit.caller;
        continue;
      }
      const state = isOpen.get(edge.to);
      if (state === undefined) visit = enter(edge.to, visit);
      else if (state && !cycles.has(target)) cycles.set(target, cycleOf(visit, edge));
    }
  }
  return { targets, cycles: [...cycles.values()] };
}

/** All that `target` depends on, directly or not. The targets must be resolved. */
export function dependenciesOf(target: Target, follows: (edge: Edge) => boolean = () => true): Set<Target> {
  const found = new Set<Target>();
  const add = ({ prerequisites }: Target): void => {
    for (const edge of prerequisites) if (follows(edge)) found.add(edge.to);
  };
  add(target);
  for (const next of found) add(next);
  return found;
}
