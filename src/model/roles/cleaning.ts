// What the rules about `clean` share.
import { isGlob, matchesGlob } from '../../files/glob.js';
import { baseName, isWithin } from '../../files/paths.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Build } from '../build.js';
import type { Command, FileUse } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { isNamedLikeCleaning } from './tasks.js';

const MAX_GOALS = 20;

export const isCleaningName = (target: string): boolean =>
  isNamedLikeCleaning(baseName(target).replace(/^clean(?=obj|all|lib|bin|dep|doc|test|dist)/, 'clean-'));

export function cleaningJobs(build: Build): Job[] {
  return build.jobs.filter(({ target }) => isCleaningName(target.name));
}

/** Those, and the jobs of the phony targets that cleaning needs. */
export function cleaningJobsWithHelpers(build: Build): Job[] {
  const goals = build.targets.filter(({ name, rules }) => rules.length > 0 && isCleaningName(name));
  const helpers = new Set(
    goals.slice(0, MAX_GOALS).flatMap((goal) => [...dependenciesOf(goal)].filter(({ isPhony }) => isPhony)),
  );
  return [...new Set([...cleaningJobs(build), ...build.jobs.filter(({ target }) => helpers.has(target))])];
}

function hasOption({ words }: Command, pattern: RegExp): boolean {
  return words.some(({ value }) => pattern.test(value));
}

export const isRecursive = (rm: Command): boolean => hasOption(rm, /^-[a-zA-Z]*[rR]|^--recursive$/);
export const isForced = (rm: Command): boolean => hasOption(rm, /^-[a-zA-Z]*f|^--force$/);

/** Whether the removal takes the path itself, or, with `-r`, a directory that holds it. */
export function covers(rm: Command, { path: removed, word }: FileUse, path: string): boolean {
  if (!word.isGlob || !isGlob(removed))
    return removed === path || ((removed === '.' || isWithin(removed, path)) && isRecursive(rm));
  if (!path.includes('/')) return matchesGlob(removed, path);
  const head = path.split('/', removed.split('/').length).join('/');
  return matchesGlob(removed, head) && (head === path || isRecursive(rm));
}
