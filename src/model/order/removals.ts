// Races in which one target removes what another builds or uses.
import { oncePer } from '../../common/once.js';
import { hasHole, holeId, holesIn } from '../../eval/hole.js';
import { matchesGlob } from '../../files/glob.js';
import { baseName, isWithin } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Command, FileUse } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { mayName } from '../files/writers.js';
import type { Model } from '../model.js';
import { isAmong, wordsIn } from '../roles/naming.js';
import { LITTER_WORDS } from '../names.js';
import type { Race } from './race.js';

const isLitter = (path: string): boolean =>
  path.endsWith('~') || wordsIn(path.replaceAll('*', '')).some((word) => isAmong(LITTER_WORDS, word));

/** Wherever its holes occur, they stand for the same text. */
const isOnePath = (path: string): boolean => holesIn(path).every((hole) => holeId(hole) !== 0);

const jobsByTarget = oncePer(({ jobs }: Model) => new Map(jobs.map((job) => [job.target, job])));

/** A path with a hole is surely removed only under its own name, or with a folder that holds it. */
function takesAway(removal: FileUse, path: string): boolean {
  if (isWithin(removal.path, path)) return true;
  const emptied = removal.path.endsWith('/*') ? removal.path.slice(0, -1) : undefined;
  if (emptied !== undefined && path.startsWith(emptied)) return path[emptied.length] !== '.';
  return !hasHole(removal.path) && !hasHole(path) && mayName(removal, path);
}

/** The patterns of `find . -name … -delete`. */
function namesSweptBy({ name, words, directory }: Command): string[] {
  const values = words.map(({ value }) => value);
  const has = (...tests: string[]): boolean => values.some((value) => tests.includes(value));
  const sweepsAll = name === 'find' && values[1] === '.' && directory === '.' && !has('!', '-not', '-prune', '-path');
  return sweepsAll && has('-delete', 'rm')
    ? values.filter((value, index) => values[index - 1] === '-name' && !hasHole(value))
    : [];
}

function pathsKeptBy({ build, files, roles, programs }: Model, target: Target, work: Job | undefined): string[] {
  const made = work ? files.leftBy(work).value.writes.map(({ use }) => use.path) : [];
  const more = (work?.commands ?? []).flatMap((command) => [
    ...command.makesDirectories.map(({ path }) => path),
    ...programs.workingFilesOf(command),
  ]);
  return [...(roles.isTask(target) ? [] : [build.canonical(target.name)]), ...made, ...more];
}

export function* removalsBy(model: Model, job: Job): Generator<Race> {
  const { build, files, roles } = model;
  const { target: actor, commands } = job;
  const isCleaning = roles.purposeOf(actor) === 'clean';
  const removed = commands
    .flatMap(({ removes, traits }) => (traits.has('moves') ? [] : removes))
    .filter(({ path }) => isOnePath(path));
  const swept = isCleaning ? commands.flatMap(namesSweptBy) : [];
  const undoesBuilds = isCleaning && (!job.isModelled || !removed.every(({ path }) => hasHole(path) || isLitter(path)));
  if (removed.length + swept.length === 0 && !undoesBuilds) return;
  if (!isCleaning && !(job.isModelled && roles.isTask(actor) && files.leftBy(job).value.writes.length === 0)) return;

  const isRemoved = (path: string): boolean =>
    removed.some((use) => takesAway(use, path)) ||
    swept.some((pattern) => !hasHole(path) && matchesGlob(pattern, baseName(path)));
  const cleanedFolders = commands.flatMap(({ subMake }) =>
    subMake?.directory === '.' ? [] : (subMake?.directory ?? []),
  );
  const cleansAll = wordsIn(actor.name).length === 1;
  const clashWith = (other: Target): Pick<Race, 'path'> | undefined => {
    if (other.actions.length === 0 || roles.purposeOf(other) === 'clean') return undefined;
    const work = jobsByTarget(model).get(other);
    const path = pathsKeptBy(model, other, work).find(isRemoved);
    if (path !== undefined) return { path };
    if (!undoesBuilds || !work) return undefined;
    const descendsToo = work.commands.some(({ subMake }) => subMake && cleanedFolders.includes(subMake.directory));
    const purpose = roles.purposeOf(other);
    const buildsUnseen = cleansAll && !work.isModelled && (purpose === 'build' || purpose === 'package');
    return descendsToo || buildsUnseen ? { path } : undefined;
  };

  const above = build.concurrency.waitingFor(actor);
  for (const parent of above) {
    if (parent === actor || parent.prerequisites.length < 2) continue;
    for (const other of dependenciesOf(parent)) {
      const clash = !above.has(other) && clashWith(other);
      const meeting = clash && build.concurrency.meetingOf(actor, other);
      if (!clash || !meeting || meeting.parent !== parent) continue;
      yield { kind: 'removes', actor, other, path: clash.path, meeting };
      break;
    }
  }
}
