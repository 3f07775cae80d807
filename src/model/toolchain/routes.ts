// The ways in which make can come to an object, as far as they differ in the variables that they hand down.
import { matchPattern } from '../../eval/pattern.js';
import type { Assignment } from '../../eval/variable.js';
import type { Target } from '../../graph/target.js';
import type { Build } from '../build.js';
import { fileKind } from '../programs/file-kinds.js';

export interface Route {
  /** The targets on the way that hand variables down, outermost first. */
  readonly givers: readonly Target[];
  /** The last program or library on the way. */
  readonly product: Target | undefined;
}

export interface Routes {
  /** For each object that has several. The plainest come first, since they name the real cause. */
  readonly shared: readonly [Target, Route[]][];
  /** A target that has more than were kept. */
  readonly crowded: Target | undefined;
}

/** Their number can double at each level of the graph. */
const ROUTES_TO_A_TARGET = 8;
const START: Route = { givers: [], product: undefined };

export const isGoal = ({ isPhony, actions }: Target): boolean => isPhony || actions.length === 0;
const isObject = ({ name }: Target): boolean => fileKind(name) === 'object';

/** The target's assignments that reach its prerequisites, other than those for the link. */
export function handedDown({ database }: Build, { name }: Target): Assignment[] {
  if (!database.targetVariables.has(name) && database.patternVariables.length === 0) return [];
  const own = [...(database.targetVariables.get(name)?.values() ?? [])].flatMap(({ assignments }) => assignments);
  const byPattern = database.patternVariables.filter(({ pattern }) => matchPattern(pattern, name) !== undefined);
  return [...own, ...byPattern.map(({ assignment }) => assignment)].filter(
    (it) => !it.modifiers.includes('private') && !it.name.startsWith('LD') && it.name !== 'LIBS',
  );
}

/** The objects that inherit a variable on some route, and all that leads to them. */
function exposedTargets(build: Build): Set<Target> {
  const inheriting = new Set<Target>();
  const exposed = new Set<Target>();
  for (const target of build.targets.toReversed()) {
    if (target.prerequisites.length === 0) continue;
    if (isObject(target)) {
      if (inheriting.has(target)) exposed.add(target);
    } else if (inheriting.has(target) || handedDown(build, target).length > 0) {
      for (const { to } of target.prerequisites) inheriting.add(to);
    }
  }
  for (const target of exposed) for (const parent of build.concurrency.parentsOf(target)) exposed.add(parent);
  return exposed;
}

const isSame = (a: Route, b: Route): boolean =>
  a.givers.length === b.givers.length &&
  a.givers.every((giver, index) => giver === b.givers[index]) &&
  (a.product === b.product || a.givers.length === 0);

export function routesToObjects(build: Build): Routes {
  const exposed = exposedTargets(build);
  const routes = new Map<Target, Route[]>();
  let crowded: Target | undefined;
  for (const target of exposed.size > 0 ? build.targets.toReversed() : []) {
    if (!exposed.has(target) || isObject(target)) continue;
    const gives = handedDown(build, target).length > 0;
    const inward = routes.get(target) ?? [];
    const onward = (isGoal(target) || inward.length === 0 ? [START, ...inward] : inward).map(({ givers, product }) => ({
      givers: gives ? [...givers.slice(-ROUTES_TO_A_TARGET), target] : givers,
      product: isGoal(target) || (product && fileKind(target.name) === 'archive') ? product : target,
    }));
    for (const { to } of target.prerequisites.filter((edge) => exposed.has(edge.to))) {
      const known = routes.get(to) ?? [];
      routes.set(to, known);
      for (const route of onward) {
        if (known.some((each) => isSame(each, route))) continue;
        if (known.length < ROUTES_TO_A_TARGET) known.push(route);
        else crowded ??= to;
      }
    }
  }
  const shared = [...routes].filter(([target, { length }]) => length > 1 && isObject(target));
  for (const [, each] of shared) each.sort((one, two) => one.givers.length - two.givers.length);
  return { shared, crowded };
}
