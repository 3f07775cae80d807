// What a variable's name, and the project's own words about it, say about who sets it.
import { BUILTIN_VARIABLES } from '../../eval/builtins.js';
import type { Database } from '../../eval/database.js';
import { ENVIRONMENT } from '../../eval/roles.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Build } from '../build.js';
import { ENVIRONMENT_WORDS, OPTIONAL_WORDS, READ_BY_MAKE, TASK_ARGUMENTS, USUAL_SETTINGS } from '../names.js';
import { wordsOfName } from './slips.js';

export const isAutomatic = (name: string): boolean => /^[@<^*?+][DF]?$/.test(name);
export const isPlainName = (name: string): boolean => /^[A-Za-z_][\w.-]+$/.test(name);

export function isStandard(name: string): boolean {
  return READ_BY_MAKE.includes(name) || Object.hasOwn(BUILTIN_VARIABLES, name);
}

/** The very name is in common use, so it is no slip for another. */
export function isWellKnown(name: string): boolean {
  return isStandard(name) || ENVIRONMENT.has(name) || USUAL_SETTINGS.includes(name);
}

/** Users or their environment are expected to set it, or to leave it empty. */
export function isConventional(name: string): boolean {
  const isTelling = (word: string): boolean =>
    word.endsWith('flags') || OPTIONAL_WORDS.includes(word) || ENVIRONMENT_WORDS.includes(word);
  return isWellKnown(name) || wordsOfName(name).some(isTelling);
}

/** Named like what users give a task, as in `make migration name=x`, and read only by targets that must be asked for. */
export function isTaskArgument({ database, graph }: Build, name: string): boolean {
  const reads = TASK_ARGUMENTS.includes(name.toLowerCase()) ? database.facts.unsetReads.get(name) : undefined;
  if (!reads) return false;
  const goal = graph.defaultGoal;
  const isBuilding = goal !== undefined && (goal.name === 'all' || goal.prerequisites.length > 0);
  const needed = new Set(isBuilding ? [goal, ...dependenciesOf(goal)].map((target) => target.name) : []);
  return reads.every(
    ({ occasion: { target } }) => target !== undefined && !needed.has(target) && !/[./]|clean/.test(target),
  );
}

/** Kbuild sets `obj`, `src` and many more for the makefiles that it includes, and declares their `PHONY` list. */
export function isReadByKbuild({ facts: { unsetReads } }: Database): boolean {
  return unsetReads.has('obj') && (unsetReads.has('srctree') || unsetReads.has('src'));
}
