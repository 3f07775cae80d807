// Whether anything that runs before a job could create a directory.
import type { MakeRule } from '../../eval/database.js';
import { hasHole } from '../../eval/hole.js';
import { baseName, directoryOf, isWithin, relative } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import { dependenciesOf } from '../../graph/walk.js';
import { Build } from '../build.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { defaultMakefile } from '../../recipe/sub-make.js';
import { mayMakeDirectory } from './writers.js';

const UNPACKS =
  /^(?:g?tar|bsdtar|unzip|7z|cpio|git|svn|rsync|cp|mv|cmake|meson|ninja|cargo|npm|npx|yarn|pnpm|mvn|gradle|docker|doxygen|python[\d.]*)$/;

/** Whether any recipe of another build makes the absolute path. */
function isMadeIn(other: Build, absolute: string): boolean {
  const directory = relative(other.directory, absolute);
  if (other.database.madeDirectories.has(absolute)) return true;
  return other.jobs.some(({ commands }) => commands.some((command) => mayMakeDirectory(command, directory)));
}

export class DirectorySearch {
  private readonly absolute: string;
  private readonly name: string;

  /** `directory` is canonical. */
  constructor(
    private readonly build: Build,
    private readonly directory: string,
  ) {
    this.absolute = build.absolute(directory);
    this.name = baseName(directory);
  }

  /** Whether the directory may be there when `command` of `job` starts. */
  mayPrecede(job: Job, command: Command): boolean {
    const earlier = job.commands.slice(0, job.commands.indexOf(command));
    return (
      earlier.some((each) => this.mayMake(job, each)) ||
      this.isMadeWhileReading() ||
      this.isMadeEarlier(job.target) ||
      this.isMadeByCaller(job.target)
    );
  }

  private mayMake(job: Job, command: Command): boolean {
    const { build, directory } = this;
    if (mayMakeDirectory(command, directory)) return true;
    const { name, words, writes, reads, isModelled, compiler, subMake } = command;
    // A link or a copy may bring a whole tree.
    if (['ln', 'cp', 'mv'].includes(name) && writes.some(({ path }) => isWithin(path, directory))) return true;
    if (name === 'go' && writes.some(({ path }) => isWithin(directory, path))) return true;
    if (isModelled || compiler) return false;
    if (subMake) {
      const called = build.subBuild(job, command);
      return (
        !called ||
        (isWithin(called.directory, this.absolute) && called.directory !== build.directory) ||
        isMadeIn(called, this.absolute)
      );
    }
    if (
      hasHole(name) ||
      (UNPACKS.test(name) && !reads.some(({ via }) => via === 'program')) ||
      words.some(
        ({ value }) =>
          hasHole(value) ||
          (!value.startsWith('/') && value.split(/[/=]/).includes(this.name)) ||
          value.includes(this.absolute),
      )
    )
      return true;
    return reads.some(
      ({ path, via }) =>
        via === 'program' &&
        /mkdir|makedirs|mkpath|make_path|copytree|extract|subprocess|install -d|\bmake\b/i.test(
          build.files.text(build.absolute(path)) ?? 'mkdir',
        ),
    );
  }

  private isMadeWhileReading(): boolean {
    const mayCreate = (text: string): boolean =>
      /mkdir|install -d/i.test(text)
        ? hasHole(text) || /[${]/.test(text) || text.includes(this.name)
        : /^\s*(?:\.\/|(?:ba)?sh )\S*(?:setup|dirs|init|prepare)/.test(text);
    const { facts, madeDirectories } = this.build.database;
    // A command with a known result was emulated, and its directories are on record.
    return (
      madeDirectories.has(this.absolute) ||
      facts.functionUses.some(({ name, args, result }) => name === 'shell' && hasHole(result) && args.some(mayCreate))
    );
  }

  private isMadeEarlier(target: Target): boolean {
    const { build } = this;
    const isOfInterest = (job: Job): boolean =>
      !job.isModelled ||
      job.commands.some(
        ({ makesDirectories, name }) => makesDirectories.length > 0 || ['ln', 'cp', 'mv', 'go'].includes(name),
      );
    const idle = new Set<MakeRule>(build.jobs.map(({ rule }) => rule));
    for (const job of build.jobs.filter(isOfInterest)) idle.delete(job.rule);
    // Each `::` rule runs before the prerequisites of the next are made.
    const inStages = [...build.concurrency.waitingFor(target)].filter(
      ({ rules }) => rules.length > 1 && rules[0]?.isDoubleColon,
    );
    for (const earlier of [...predecessorsOf(build, target), ...inStages]) {
      if (
        hasHole(earlier.name) ||
        (earlier.actions.length === 0 && earlier.kind !== 'file' && build.mayLackDefinitions)
      )
        return true;
      if (earlier.actions.every(({ rule }) => idle.has(rule))) continue;
      const mayMake = (job: Job): boolean =>
        job.lines.some(({ script }) => !script || script.errors.length > 0) ||
        job.commands.some((command) => this.mayMake(job, command));
      if (build.jobsOf(earlier).some(mayMake)) return true;
    }
    return false;
  }

  /** By a recipe that runs this makefile again, or by a makefile above that calls it. */
  private isMadeByCaller(target: Target): boolean {
    const { build } = this;
    const { files, database } = build;
    const callsItself = ({ commands }: Job): boolean =>
      commands.some(({ subMake }) => subMake?.directory === '.' && subMake.makefiles.length === 0);
    const preparesCall = (job: Job): boolean =>
      job.commands.some((command) => mayMakeDirectory(command, this.directory)) ||
      [...dependenciesOf(job.target)].some((needed) =>
        build
          .jobsOf(needed)
          .some(({ commands }) => commands.some((command) => mayMakeDirectory(command, this.directory))),
      );
    const goal = build.graph.defaultGoal;
    const isNeededByDefault = goal !== undefined && build.concurrency.waitingFor(target).has(goal);
    if (!isNeededByDefault && build.jobs.filter(callsItself).some(preparesCall)) return true;
    const isCalled = build.isCalled || database.invocation.isOpen === true;
    if (isCalled && !isWithin(build.directory, this.absolute)) return true;
    for (let at = build.directory; files.contains(at); at = directoryOf(at)) {
      const makefile = defaultMakefile(files, at);
      const isOther = at !== build.directory || makefile !== database.invocation.makefiles[0];
      if (
        makefile &&
        isOther &&
        isMadeIn(Build.of(database.host, { directory: at, makefiles: [makefile] }), this.absolute)
      )
        return true;
      if (at === directoryOf(at)) break;
    }
    return false;
  }
}

/** What a serial make has built before the target: for plain `make` if that needs it, and otherwise for any goal. */
function predecessorsOf({ targets, graph, database }: Build, target: Target): Set<Target> {
  const position = targets.indexOf(target);
  const goal = graph.defaultGoal;
  const remade = database.includes
    .flatMap(({ name }) => graph.find(name) ?? [])
    .filter((each) => each !== target && each.actions.length > 0);
  const found = new Set<Target>(remade);
  if (goal && position <= targets.indexOf(goal)) for (const earlier of targets.slice(0, position)) found.add(earlier);
  else {
    const ancestors = new Set([target]);
    for (const each of targets.slice(position + 1)) {
      const at = each.prerequisites.findIndex(({ to }) => ancestors.has(to));
      if (at >= 0) ancestors.add(each);
      for (const { to } of each.prerequisites.slice(0, Math.max(at, 0))) found.add(to);
    }
  }
  for (const { to } of target.prerequisites) found.add(to);
  for (const each of found) for (const { to } of each.prerequisites) found.add(to);
  found.delete(target);
  return found;
}
