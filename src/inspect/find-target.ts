// Targets by the names that people type.
import { withoutDotSlash } from '../eval/names.js';
import type { Scope } from '../eval/variable.js';
import { baseName } from '../files/paths.js';
import { closestTo, nearestName } from '../graph/near-miss.js';
import { scopeOf, withAutomatics } from '../graph/scope.js';
import type { Target } from '../graph/target.js';
import { walk } from '../graph/walk.js';
import type { Build } from '../model/build.js';
import { recipeScope } from '../recipe/expand-recipe.js';

/** Resolved, with all that it needs. It inherits variables as it would on the way from the default goal. */
export function findTarget(build: Build, name: string): Target {
  void build.targets;
  const target = build.graph.resolve(withoutDotSlash(name));
  walk(build.graph, [target]);
  return target;
}

/** make would not answer "No rule to make target". */
export function isKnown({ actions, rules, isPhony, kind }: Target): boolean {
  return actions.length > 0 || rules.length > 0 || isPhony || kind !== 'absent';
}

/** The end of a sentence that offers the nearest name, if any is near. */
export function suggestionFor(build: Build, { name }: Target): string {
  const made = build.targets.filter(isKnown).map((target) => target.name);
  const nearest =
    nearestName(build.graph, name) ?? closestTo(name, made) ?? made.find((each) => baseName(each) === name);
  return nearest === undefined ? '' : `; did you mean \`${nearest}\`?`;
}

/** The variables that the target's recipe sees, or would if it had one. */
export function scopeFor({ graph, expander }: Build, target: Target): Scope {
  const [action] = target.actions;
  if (action) return recipeScope(graph, target, action);
  const { name, prerequisites } = target;
  const pathOf = (needed: Target): string => graph.pathOf(needed);
  return withAutomatics({ target: name, stem: '', prerequisites, pathOf }, scopeOf(expander, target));
}
