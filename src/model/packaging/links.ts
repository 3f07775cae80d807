// Installed links that lead nowhere.
import { hasHole } from '../../eval/hole.js';
import type { Span } from '../../eval/source.js';
import { directoryOf, extensionOf } from '../../files/paths.js';
import { answer, type Answer } from '../answer.js';
import { filesAmong } from './changes.js';
import type { Package } from './packaging.js';
import { mayHold, unstaged } from './places.js';
import { spanOfStep } from './run.js';

export interface DanglingLink {
  readonly at: Span;
  /** As the makefile would write it. */
  readonly link: string;
  readonly to: string;
}

/** A name with no extension may be a program of another package, and one with a folder may be anything. */
export function* danglingLinksIn(it: Package): Iterable<Answer<DanglingLink>> {
  const installs = it.staged.installGoals.map(it.staged.changes);
  const made = installs.flatMap(({ all }) => all);
  for (const { step, path, isInto } of filesAmong(made)) {
    const { traits, options, words, isConditional } = step.command;
    const to = traits.has('links') && options.has('-s') && !options.has('-r') ? words.at(-2) : undefined;
    if (
      !to ||
      isInto ||
      isConditional ||
      hasHole(path + to.value) ||
      /^-|\//.test(to.value) ||
      extensionOf(to.value) === ''
    )
      continue;
    const wanted = `${directoryOf(unstaged(path))}/${to.value}`;
    // Others compress an installed page, and `ldconfig` adds the shorter names of a library.
    const supplies = (file: string): boolean =>
      mayHold(file, wanted) || wanted.startsWith(file) || file.startsWith(wanted);
    if (filesAmong(made).some((file) => file.path !== path && supplies(unstaged(file.path)))) continue;
    if (made.some((change) => change.kind === 'folder' && unstaged(change.path).startsWith(wanted))) continue;
    yield answer(
      { at: spanOfStep(step, to), link: it.spell(step, path), to: to.value },
      installs.flatMap(({ doubts }) => doubts),
    );
  }
}
