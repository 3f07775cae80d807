// Whether a sub-make's directory or makefile, absent now, may be there by the time that it runs.
import { oncePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import { baseName, isWithin, resolve } from '../../files/paths.js';
import { dependenciesOf } from '../../graph/walk.js';
import { excuseForAbsence } from './absence.js';
import type { Build } from '../build.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { isNamedLikeInspection } from '../roles/tasks.js';
import type { SubMakeCall } from '../programs/sub-makes.js';

/** Programs that bring whole trees into being. */
const FETCHES = /^(?:git|svn|hg|tar|unzip|cmake|meson|qmake|rsync|patch|configure|autoreconf|(?:autogen|bootstrap).*)$/;
/** Programs that write a makefile into a directory that they are not told. */
const DEFAULT_TREES: Readonly<Record<string, string>> = { latex: 'doxygen', obj_dir: 'verilator' };
const MAX_EARLIER_TARGETS = 200;

function fetches({ name, words }: Command): boolean {
  const onlyLooks = /^(?:tag|describe|log|status|diff|rev-parse|ls-files|add|commit|push|clean|config)$/;
  return FETCHES.test(name) && !(name === 'git' && onlyLooks.test(words[1]?.value ?? ''));
}

const mayAddFiles = ({ target }: Job): boolean => !isNamedLikeInspection(target.name);

/** The only commands for which `makesIt` or `namesIt` can hold. Each absent path searches them again. */
const addingCommandsOf = oncePer(({ jobs }: Build): Command[] =>
  jobs
    .filter(mayAddFiles)
    .flatMap(({ commands }) => commands)
    .filter(
      ({ writes, makesDirectories, isModelled, subMake }) =>
        writes.length + makesDirectories.length > 0 || !(isModelled || subMake),
    ),
);

/** What runs before the job: its prerequisites, and whatever is listed before it where it is one itself. */
function earlierJobs(build: Build, { target }: Job): Job[] {
  const siblings = build.concurrency.parentsOf(target).flatMap(({ prerequisites }) => {
    const place = prerequisites.findIndex(({ to }) => to === target);
    return prerequisites.slice(0, Math.max(0, place)).map(({ to }) => to);
  });
  const targets = new Set([...dependenciesOf(target), ...siblings]);
  return [...targets].slice(0, MAX_EARLIER_TARGETS).flatMap((earlier) => build.jobsOf(earlier));
}

function isExcused(build: Build, path: string): boolean {
  const hasTemplate = ['.in', '.am', '.PL'].some((ending) => build.files.exists(build.absolute(path + ending)));
  const isIgnoredTree = excuseForAbsence(build, resolve(path, 'any')) === 'git-ignored';
  const [, above] = /^(.*?)(?<![^/])_?(?:cmake-)?build[\w-]*(?:\/|$)/.exec(path) ?? [];
  const isCMakeTree = above !== undefined && build.files.exists(build.absolute(`${above}CMakeLists.txt`));
  return hasTemplate || isCMakeTree || isIgnoredTree || excuseForAbsence(build, path) !== undefined;
}

/** @param isSlip Almost the same name exists, so only a command that names this one counts. */
export function mayBeCreated(build: Build, { job, command }: SubMakeCall, path: string, isSlip: boolean): boolean {
  if (isExcused(build, path)) return true;
  const touches = (other: string): boolean => other !== '.' && (isWithin(path, other) || isWithin(other, path));
  const makesIt = (other: Command): boolean =>
    other.writes.some((use) => touches(use.path)) || other.makesDirectories.some((use) => touches(use.path));
  const mayDoAnything = (other: Command): boolean =>
    other.subMake
      ? other.subMake.directory !== command.subMake?.directory &&
        (other.subMake.directory === '.' || touches(other.subMake.directory))
      : !other.isModelled || [...other.writes, ...other.makesDirectories].some((use) => hasHole(use.path));
  const namesIt = (other: Command): boolean =>
    !other.subMake &&
    !other.isModelled &&
    (fetches(other) || other.name === DEFAULT_TREES[baseName(path)] || other.words.some(({ value }) => touches(value)));
  const before = [
    ...job.commands.slice(0, job.commands.indexOf(command)),
    ...earlierJobs(build, job)
      .filter(mayAddFiles)
      .flatMap((it) => it.commands),
  ];
  if (
    (!isSlip && before.some(mayDoAnything)) ||
    [...build.database.madeDirectories].some((made) => touches(build.canonical(made)))
  )
    return true;
  return addingCommandsOf(build).some((other) => makesIt(other) || namesIt(other));
}
