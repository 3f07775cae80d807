// The names in a cleaning recipe that the build no longer makes, and the files that have taken their place.
import { groupBy } from '../../common/group-by.js';
import { oncePer } from '../../common/once.js';
import { matchesGlob } from '../../files/glob.js';
import { ancestorsOf, baseName, directoryOf, extensionOf, withoutExtension } from '../../files/paths.js';
import type { Job } from '../../recipe/job.js';
import { aimed, answer, type Answer } from '../answer.js';
import { isDefinite, mayName } from '../files/writers.js';
import type { Model } from '../model.js';
import { LITTER } from '../names.js';
import type { Removal } from './removals.js';

/** Paths, of which a removal may take one. */
class Paths {
  private readonly paths: ReadonlySet<string>;
  private readonly folders: ReadonlySet<string>;

  constructor(paths: readonly string[]) {
    this.paths = new Set(paths);
    this.folders = new Set(paths.flatMap(ancestorsOf));
  }

  meet(removal: Removal): boolean {
    if (removal.isGlob) return [...this.paths].some((path) => removal.takes(path));
    return this.paths.has(removal.path) || (removal.isRecursive && this.folders.has(removal.path));
  }
}

/** The removals of the cleaning targets for which nothing is seen to make a file. */
function unmadeIn({ build, shell: { cleaning }, jobs, targets }: Model): Answer<Removal>[] {
  const commands = jobs.flatMap((job) => (cleaning.jobs.has(job) || job.target.isSymbolic ? [] : job.commands));
  const uses = commands.flatMap((command) => [...command.writes, ...command.makesDirectories]);
  const vague = uses.filter((use) => !isDefinite(use));
  const files = targets.filter(({ actions, isPhony }) => actions.length > 0 && !isPhony);
  const made = new Paths([...files.map(({ name }) => build.canonical(name)), ...uses.map(({ path }) => path)]);
  const unknown = commands.filter(({ isModelled, subMake }) => !isModelled && !subMake);
  const named = new Paths(unknown.flatMap(({ words }) => words.map(({ value }) => build.canonical(value))));
  const called = new Set(commands.map(({ subMake }) => subMake?.directory));
  return cleaning.ownRemovals
    .filter((removal) => removal.isKnown && !made.meet(removal))
    .map((removal) => {
      const { path } = removal;
      const isBelowSubMake = [path, ...ancestorsOf(path)].some((it) => it !== '.' && called.has(it));
      return answer(removal, [
        vague.some((use) => mayName(use, path)) && aimed('hole', `a name that is partly unknown may be \`${path}\``),
        named.meet(removal) && aimed('unknown-program', `an unknown program is given \`${path}\`, and may write it`),
        isBelowSubMake && aimed('unknown-program', `a sub-make may write \`${path}\``),
      ]);
    });
}

/** Those without a doubt come first. */
const indexOf = oncePer((model: Model) => {
  const all = unmadeIn(model).sort((a, b) => a.doubts.length - b.doubts.length);
  const broad = all.filter(({ value }) => value.use.word.isGlob || value.isRecursive);
  return { all, broad, byName: groupBy(all, ({ value }) => baseName(value.path)) };
});

function isFormerName({ path, use, isRecursive }: Removal, built: string, isGoal: boolean): boolean {
  const [old, name] = [baseName(path), baseName(built)];
  if (use.word.isGlob) return extensionOf(old).length > 1 && matchesGlob(old, name);
  if (old === name) return true;
  if (LITTER.includes(old) || old.endsWith('~')) return false;
  const folder = directoryOf(built);
  if (isRecursive && !old.includes('.') && folder !== '.' && directoryOf(folder) === directoryOf(path)) return true;
  if (!isGoal || directoryOf(path) !== folder) return false;
  const extension = old === 'a.out' ? '' : extensionOf(old);
  return extension === extensionOf(name) || (extension === '.exe' && withoutExtension(old) === name);
}

export function formerNameOf(model: Model, { output, commands }: Job): Answer<Removal> | undefined {
  const { all, broad, byName } = indexOf(model);
  // A program or a document may have been renamed; any other file has only moved.
  const isGoal = commands.some(({ compiler, traits }) => compiler?.mode === 'link' || traits.has('delivers'));
  const candidates = isGoal ? all : [...(byName.get(baseName(output)) ?? []), ...broad];
  const former = candidates.find(({ value }) => isFormerName(value, output, isGoal));
  return former && answer(former.value, [...former.doubts, ...model.unseen.ruleFor(former.value.path).doubts]);
}
