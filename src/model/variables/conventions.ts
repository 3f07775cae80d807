// What a variable's name, and the project's own words about it, say about who sets it.
import { BUILTIN_VARIABLES } from '../../eval/builtins.js';
import type { Database } from '../../eval/database.js';
import type { UnsetRead } from '../../eval/facts.js';
import { ENVIRONMENT } from '../../eval/roles.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Model } from '../model.js';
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

/** The tasks that work on what the makefile itself knows. */
const SELF_CONTAINED = ['clean', 'install', 'package', 'document', 'build'];
const MAKES_PRODUCTS = ['builds', 'delivers', 'has-own-cache', 'makes-folders', 'packs', 'copies', 'installs'] as const;

/**
 * Only tasks that must be asked for read it, as in `make migration name=x`. It is named like such an argument, or
 * else it is no slip, and their recipes hand it as an operand to a program that makes no product.
 */
export function isTaskArgument({ build, roles, variables }: Model, name: string): boolean {
  const reads = build.database.facts.unsetReads.get(name);
  if (!reads?.every(({ occasion: { target } }) => target !== undefined && !/[./]|clean/.test(target))) return false;
  const goal = build.graph.defaultGoal;
  const isBuilding = goal !== undefined && (goal.name === 'all' || goal.prerequisites.length > 0);
  const needed = new Set(isBuilding ? [goal, ...dependenciesOf(goal)].map((target) => target.name) : []);
  if (reads.some(({ occasion }) => needed.has(occasion.target ?? ''))) return false;
  const isOperand = ({ span, occasion }: UnsetRead): boolean => {
    const target = build.graph.find(occasion.target ?? '');
    if (!target || roles.ofTarget(target).value === 'file' || SELF_CONTAINED.includes(roles.purposeOf(target) ?? ''))
      return false;
    const { isInRecipe, isProgram, isRedirection, prefix, suffix, command } = variables.useAt(span);
    if (build.isCalled || command?.subMake || MAKES_PRODUCTS.some((trait) => command?.traits.has(trait))) return false;
    return isInRecipe && !isProgram && !isRedirection && prefix !== './' && !suffix.startsWith('/');
  };
  return TASK_ARGUMENTS.includes(name.toLowerCase()) || (!variables.nearMissOf(name) && reads.every(isOperand));
}

/** Kbuild sets `obj`, `src` and many more for the makefiles that it includes, and declares their `PHONY` list. */
export function isReadByKbuild({ facts: { unsetReads } }: Database): boolean {
  return unsetReads.has('obj') && (unsetReads.has('srctree') || unsetReads.has('src'));
}
