// Tells a folder that is only a place for outputs from one whose contents are an input.
import { baseName, directoryOf, isWithin } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import type { Model } from '../model.js';
import { FOLDER_MARKERS } from '../names.js';
import { isAmong, namesOutput } from './naming.js';
import { makesOwnTarget } from './recipes.js';

const writesOnlyMarkers = ({ isModelled, commands }: Job): boolean =>
  isModelled && commands.every(({ writes }) => writes.every(({ path }) => isAmong(FOLDER_MARKERS, baseName(path))));

/** The file is written into the folder, which is made empty or is just there. One that is unpacked or cloned is an input. */
export function isPlaceFor({ build }: Model, folder: Target, file: Target): boolean {
  const path = build.canonical(folder.name);
  const jobs = build.jobsOf(file);
  const commands = jobs.flatMap((job) => job.commands);
  // `mkdir -p` for a subfolder costs nothing, and the folder's own makefile builds nothing that is up to date.
  if (jobs.every((job) => job.isModelled) && commands.every(({ writes }) => writes.length === 0)) return false;
  if (commands.some(({ subMake }) => subMake?.directory === path)) return false;
  const makers = build.jobsOf(folder);
  if (makers.length > 0) return makers.some(makesOwnTarget) && makers.every(writesOnlyMarkers);
  // An index of the folder's contents is meant to follow them.
  const looksInside = ({ traits, words }: Command): boolean =>
    !traits.has('makes-folders') &&
    words.some(({ value, isGlob }, index) => {
      const before = words[index - 1]?.value ?? '';
      return build.canonical(isGlob ? directoryOf(value) : value) === path && !namesOutput(before) && before !== '-I';
    });
  return folder.kind === 'directory' && !commands.some(looksInside);
}

export function liesIn({ build }: Model, file: Target, folder: Target): boolean {
  if (folder.isPhony || folder.kind === 'file' || folder.name.length > file.name.length + 1) return false;
  const [outer, inner] = [build.canonical(folder.name), build.canonical(file.name)];
  return outer !== inner && isWithin(outer, inner);
}
