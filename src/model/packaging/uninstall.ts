// Whether `uninstall` undoes `install`.
import { hasHole } from '../../eval/hole.js';
import type { Span } from '../../eval/source.js';
import { isGlob } from '../../files/glob.js';
import { baseName, directoryOf, extensionOf } from '../../files/paths.js';
import { answer, general, type Answer } from '../answer.js';
import { KEPT_FOLDERS, SETTINGS_EXTENSIONS } from '../names.js';
import { isAmong } from '../roles/naming.js';
import { filesAmong, type Change } from './changes.js';
import type { Package } from './packaging.js';
import { isInSystem, isStaged, isUsualFolder, liesUnder, mayHold, unstaged } from './places.js';
import { spanOfStep } from './run.js';
import { INSTALL } from './trial.js';

/** Paths are as the makefile would write them. */
export type Mismatch =
  | {
      readonly kind: 'never-installed';
      readonly at: Span;
      readonly path: string;
      /** A file that is left, and was likely meant. */
      readonly meant: string | undefined;
    }
  | {
      readonly kind: 'left';
      readonly at: Span;
      readonly paths: readonly string[];
      readonly hasFolders: boolean;
      readonly installedAt: Span;
    };

const overlap = (one: Change, other: Change): boolean =>
  mayHold(unstaged(one.path), unstaged(other.path)) || mayHold(unstaged(other.path), unstaged(one.path));

const isKnown = ({ path }: Change): boolean => (isStaged(path) || isInSystem(path)) && !hasHole(path);

const isSettings = ({ path }: Change): boolean =>
  liesUnder(KEPT_FOLDERS, path) || isAmong(SETTINGS_EXTENSIONS, extensionOf(path).slice(1));

const removesFiles = ({ step: { command } }: Change): boolean => command.name !== 'rmdir';

export function* mismatchesIn(it: Package): Iterable<Answer<Mismatch>> {
  const { staged } = it;
  const installs = staged.installGoals.map(staged.changes);
  const uninstalls = staged.uninstallGoals.map(staged.changes);
  const removalsAmong = (all: readonly Change[]): Change[] =>
    all.filter((change) => change.kind === 'removal' && removesFiles(change));
  const removals = removalsAmong(uninstalls.flatMap(({ all }) => all));
  const [first] = removals;
  if (!first) return;
  const spell = ({ step, path }: Change): string => it.spell(step, path);

  const main = staged.changes(INSTALL).all;
  const isRemoved = (file: Change): boolean =>
    [...removals, ...removalsAmong(main.slice(main.indexOf(file) + 1))].some((removal) => overlap(removal, file));
  const left = new Set(
    filesAmong(main).filter(
      (file) =>
        isKnown(file) &&
        !isGlob(file.path) &&
        !isUsualFolder(file.path) &&
        !isSettings(file) &&
        !file.step.command.isConditional &&
        !isRemoved(file),
    ),
  );

  const made = installs.flatMap(({ all }) => all);
  const explains = (change: Change, removal: Change): boolean => {
    if (change.kind === 'folder') return mayHold(unstaged(removal.path), unstaged(change.path));
    // Others compress or compile an installed file, and `install` may clear away what an older version left.
    return overlap(change, removal) || (!left.has(change) && unstaged(removal.path).startsWith(unstaged(change.path)));
  };
  const strays = removals.filter((it) => isKnown(it) && !isSettings(it) && !made.some((one) => explains(one, it)));
  for (const stray of strays) {
    const shares = (part: (path: string) => string): Change | undefined =>
      [...left].find(({ path }) => part(unstaged(path)) === part(unstaged(stray.path)));
    const meant = shares(baseName) ?? shares(directoryOf);
    if (meant) left.delete(meant);
    const { facts } = stray.step.build.database;
    const at = spanOfStep(stray.step, stray.word);
    yield answer({ kind: 'never-installed', at, path: spell(stray), meant: meant && spell(meant) }, [
      ...installs.flatMap(({ doubts }) => doubts),
      (facts.conditions.length > 0 || facts.functionUses.length > 0) &&
        general('unread-text', 'other settings may install it', facts.conditions[0]?.line),
    ]);
  }

  const [file] = left;
  if (!file) return;
  const hasFolders = [...left].some(({ step: { command } }) => command.options.has('-r') || command.options.has('-a'));
  const paths = [...new Set([...left].map(spell))];
  yield answer(
    { kind: 'left', at: first.step.job.span, paths, hasFolders, installedAt: spanOfStep(file.step, file.word) },
    uninstalls.flatMap(({ doubts }) => doubts),
  );
}
