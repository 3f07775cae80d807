// What a job promises to make, and whether it can be seen to keep that promise.
import { mayEqual } from '../../eval/hole.js';
import { matchPattern } from '../../eval/pattern.js';
import type { Target } from '../../graph/target.js';
import { baseName, directoryOf, isWithin } from '../../files/paths.js';
import type { Build } from '../build.js';
import type { FileUse } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { leftBehind, mayMakeDirectory, mayName } from './writers.js';

/** make follows a link when it looks at a file's time. */
function isLinkTo(build: Build, link: string, path: string): boolean {
  const { files } = build;
  const at = build.absolute(link);
  if (files.list(directoryOf(at))?.get(baseName(at)) !== 'link') return false;
  const real = files.system.realPath(at);
  // A link to a file that is not made yet leads nowhere that can be seen.
  return real === undefined || real === files.system.realPath(build.absolute(path));
}

/** Where `vpath` will look for the target on the next run. */
function placesSearchedFor({ graph }: Build, { name }: Target): string[] {
  return graph.locator.searchPaths.flatMap(({ pattern, directories }) =>
    matchPattern(pattern, name) === undefined ? [] : directories.map((directory) => `${directory}/${name}`),
  );
}

/** Whether the use could be the job's `$@`, which `vpath` may have found elsewhere. */
function mayBeOutput(build: Build, job: Job, use: FileUse): boolean {
  if (isLinkTo(build, job.output, use.path)) return true;
  const elsewhere = [build.graph.pathOf(job.target), ...placesSearchedFor(build, job.target)];
  return mayName(use, job.output) || elsewhere.some((path) => mayName(use, build.canonical(path)));
}

/** Whether the commands that are understood could leave the target behind, as a file or a directory. */
export function mayLeaveOutput(build: Build, job: Job): boolean {
  const { output } = job;
  // A copy's destination may be a directory that is not there yet, and MinGW's linker adds `.exe` by itself.
  const covers = (use: FileUse): boolean =>
    mayBeOutput(build, job, use) ||
    isWithin(output, use.path) ||
    isWithin(use.path, output) ||
    mayEqual(`${use.path}.exe`, output);
  const made = job.commands.flatMap(({ makesDirectories }) => makesDirectories.map(({ path }) => path));
  const movesTree = job.commands.some(
    ({ reads, writes }) =>
      writes.length > 0 &&
      reads.some(({ path }) => made.includes(path)) &&
      writes.some(({ path }) => isWithin(directoryOf(path), output) && directoryOf(path) !== '.'),
  );
  return (
    movesTree ||
    leftBehind(job).some(({ use }) => covers(use)) ||
    job.commands.some((command) => mayMakeDirectory(command, output))
  );
}
