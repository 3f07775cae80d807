// The writes that count on finding a folder, and fail their job without it.
import { directoryOf, isWithin } from '../../files/paths.js';
import type { Job } from '../../recipe/job.js';
import { answer, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { isDefinite, mayMakeDirectory, writesOf, type Write } from './writers.js';

function needsItsFolder({ command, use }: Write): boolean {
  const { isModelled, compiler, traits, isConditional, fate } = command;
  if (isConditional || fate.kind === 'waived') return false;
  const isKnown = isModelled || compiler !== undefined || traits.has('input-names-outputs') || traits.has('packs');
  const makesIt = !isKnown || traits.has('makes-own-folders') || mayMakeDirectory(command, directoryOf(use.path));
  return !makesIt || use.via === 'redirect';
}

export function folderNeededBy(job: Job): Write | undefined {
  const folder = directoryOf(job.output);
  const writes = writesOf(job).filter(({ use }) => isDefinite(use) && directoryOf(use.path) === folder);
  const [first] = writes;
  return first && writes.some(({ use }) => use.path === job.output) && needsItsFolder(first) ? first : undefined;
}

/** Tasks are run one after another by hand, so a folder counts only if no goal at all is seen to make it. */
export function strandedWriteOf({ build, files, unseen }: Model, job: Job): Answer<Write> | undefined {
  const isAbsent = (path: string): boolean => build.graph.locator.kindOf(path) === 'absent';
  const hasRule = (path: string): boolean => {
    const target = build.targetAt(path);
    return target !== undefined && !target.isPhony && target.actions.length > 0;
  };
  const write = writesOf(job).find(({ command, use }) => {
    const folder = directoryOf(use.path);
    if (!isDefinite(use) || use.via === 'in-place' || !isAbsent(folder) || isAbsent(command.directory)) return false;
    return !isWithin(folder, job.output) && !hasRule(folder) && files.makersOf(folder).length === 0;
  });
  if (write?.command.fate.kind !== 'stops' || !needsItsFolder(write)) return undefined;
  // What should have brought the command's inputs may bring the folder too.
  const lacksInput = write.command.reads.some(
    ({ path }) =>
      isAbsent(path) && !build.targetAt(path) && files.writersOf(path).length + files.makersOf(path).length === 0,
  );
  if (lacksInput) return undefined;
  const folder = directoryOf(write.use.path);
  const ways = [files.before(folder, write, { isFolder: true }), files.before(folder, write, { isProduct: true })];
  if (ways.some(({ value }) => value)) return undefined;
  const others = [unseen.madeUp(folder), unseen.prerequisitesOf(job.target, folder, 'this-pass')];
  return answer(
    write,
    [...ways, ...others].flatMap(({ doubts }) => doubts),
  );
}
