// The folders that an install into an empty staging folder counts on.
import { baseName, directoryOf, extensionOf } from '../../files/paths.js';
import type { Word } from '../../recipe/command.js';
import { aimed, answer, type Answer } from '../answer.js';
import { DATA_FOLDERS, PROGRAM_FOLDERS } from '../names.js';
import type { Change } from './changes.js';
import type { Package } from './packaging.js';
import { isStaged, liesUnder, mayHold, STAGE } from './places.js';
import { goalNamed, type Step } from './run.js';
import { INSTALL } from './trial.js';

export interface MissingFolder {
  readonly step: Step;
  /** As the makefile would write it. */
  readonly folder: string;
  /** The word that names the folder, or else something in it. */
  readonly word: Word;
  /** Undefined where the makefile does not show which. */
  readonly namesFolder: boolean | undefined;
}

/** It fails the install unless the folder above its path is there. */
function needsFolder({ kind, step: { command } }: Change): boolean {
  const { options, traits, isConditional, fate, makesDirectories } = command;
  if (isConditional || fate.kind === 'waived' || fate.kind === 'handled') return false;
  if (kind === 'folder') return traits.has('makes-folders') && !options.has('-p');
  return kind === 'file' && makesDirectories.length === 0 && !traits.has('makes-own-folders');
}

/** `cp notes.txt /usr/share/jot` may rename the file, or count on a folder `jot`. */
function namesFolder({ isInto, path, source }: Change): boolean | undefined {
  if (isInto || !source) return isInto;
  const isFile =
    baseName(path) === baseName(source.path) ||
    extensionOf(path) !== '' ||
    liesUnder(`${PROGRAM_FOLDERS} ${DATA_FOLDERS}`, path);
  return isFile ? false : undefined;
}

function provides({ kind, path, step: { command } }: Change, folder: string): boolean {
  if (kind === 'folder') return mayHold(folder, path);
  // A copied tree brings folders of its own.
  return kind === 'file' && !command.isModelled && !command.traits.has('installs') && mayHold(path, folder);
}

export function* missingFoldersIn(it: Package): Iterable<Answer<MissingFolder>> {
  const { staged, plain, model } = it;
  if (it.stagesIntoSystem) return;
  const caller = plain.build.isCalled && aimed('unknown-caller', 'the calling makefile may create it');
  const known = new Set([STAGE]);
  const main = staged.changes(INSTALL);
  for (const goal of staged.installGoals) {
    const { all, doubts } = staged.changes(goal);
    const target = goalNamed(plain.build, goal);
    const unseen = target ? model.unseen.prerequisitesOf(target).doubts : [];
    // The other goals are usually run after `install`.
    const earlier = goal === INSTALL ? [] : [...main.all];
    for (const change of all) {
      const { step, word, path } = change;
      const folder = directoryOf(path);
      const isThere = (): boolean =>
        known.has(folder) ||
        [...step.build.database.madeDirectories].some((made) => mayHold(folder, made)) ||
        earlier.some((other) => provides(other, folder));
      if (isStaged(folder) && needsFolder(change)) {
        if (!isThere()) {
          const missing = { step, folder: it.spell(step, folder), word, namesFolder: namesFolder(change) };
          yield answer(missing, [caller, ...doubts, ...main.doubts, ...unseen]);
        }
        known.add(folder);
      }
      earlier.push(change);
    }
  }
}
