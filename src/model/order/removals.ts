// Races in which one target removes what another builds or uses.
import { hasHole } from '../../eval/hole.js';
import { matchesGlob } from '../../files/glob.js';
import { baseName, isWithin } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Build } from '../build.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { isNamedLikeCleaning, isTask } from '../roles/tasks.js';
import { leftBehind, mayName } from '../files/writers.js';
import { MAX_COMPARED, type Race } from './race.js';
import { workingFilesOf } from './tool-products.js';

const LITTER = /cache|\.py[co]$|~$|\.log$|coverage|htmlcov/;
const BUILDS = /^(?:all|default|build|compile|dist|package|release|debug)(?:$|[-_])/;

/** The patterns of `find . -name … -delete`. */
function namesSweptBy({ name, words, directory }: Command): string[] {
  const values = words.map(({ value }) => value);
  const isPlainSweep =
    values[1] === '.' && directory === '.' && !values.some((it) => /^(?:!|-not|-prune|-path)$/.test(it));
  if (name !== 'find' || !isPlainSweep || !values.some((it) => it === '-delete' || it === 'rm')) return [];
  return values.filter((value, index) => values[index - 1] === '-name' && !hasHole(value));
}

export function* removals(build: Build, job: Job): Generator<Race> {
  const { concurrency } = build;
  const actor = job.target;
  const removed = job.commands
    .flatMap(({ removes, name }) => (name === 'mv' ? [] : removes))
    .filter(({ path }) => !hasHole(path));
  const isCleaning = isNamedLikeCleaning(actor.name);
  const isOpaque = isCleaning && (!job.isModelled || removed.some(({ path }) => !LITTER.test(path)));
  const swept = isCleaning ? job.commands.flatMap(namesSweptBy) : [];
  if (
    (removed.length + swept.length === 0 && !isOpaque) ||
    !(isCleaning || (isTask(build, actor) && job.isModelled && leftBehind(job).length === 0))
  )
    return;
  const isRemoved = (path: string): boolean =>
    removed.some((use) => mayName(use, path) || isWithin(use.path, path)) ||
    swept.some((pattern) => matchesGlob(pattern, baseName(path)));
  const jobs = new Map(build.jobs.map((each) => [each.target, each]));
  const subMakeDirectories = job.commands.flatMap(({ subMake }) => subMake?.directory ?? []);
  const clash = (other: Target): { path: string | undefined } | undefined => {
    const work = jobs.get(other);
    if (other.actions.length === 0 || isNamedLikeCleaning(other.name)) return undefined;
    const made = work
      ? [...leftBehind(work).map(({ use }) => use), ...work.commands.flatMap((it) => it.makesDirectories)]
      : [];
    const paths = [
      ...(isTask(build, other) ? [] : [build.canonical(other.name)]),
      ...made.map((use) => use.path),
      ...(work?.commands.flatMap(workingFilesOf) ?? []),
    ];
    const path = paths.find((each) => !hasHole(each) && isRemoved(each));
    if (path !== undefined) return { path };
    const descendsToo = work?.commands.some(
      ({ subMake }) => subMake && subMake.directory !== '.' && subMakeDirectories.includes(subMake.directory),
    );
    const isUnknownBuild = work && !work.isModelled && BUILDS.test(other.name) && /^(?:dist|f)?clean$/.test(actor.name);
    return isOpaque && (descendsToo || isUnknownBuild) ? { path: undefined } : undefined;
  };
  const above = concurrency.waitingFor(actor);
  for (const parent of above) {
    if (parent === actor || parent.prerequisites.length < 2) continue;
    let compared = 0;
    for (const other of dependenciesOf(parent)) {
      const found = !above.has(other) && clash(other);
      const meeting = found && concurrency.meetingOf(actor, other);
      if (found && meeting && meeting.parent === parent) {
        yield { kind: 'removes', actor, other, path: found.path, meeting };
        break;
      }
      if (found && ++compared > MAX_COMPARED) break;
    }
  }
}
