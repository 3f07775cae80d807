// Whether a file that no rule makes may be there all the same by the time that make looks for it.
import { hasHole } from '../../eval/hole.js';
import { outlineOf, type OutlineLine } from '../../eval/outline.js';
import { ancestorsOf, baseName, extensionOf, isWithin, resolve } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Build } from '../build.js';
import type { Command, Word } from '../../recipe/command.js';
import { fileKind, isCode } from '../programs/file-kinds.js';
import type { Job } from '../../recipe/job.js';
import { defaultMakefile } from '../../recipe/sub-make.js';
import { callsOwnMakefile, filesOfSubMake } from './sub-make-files.js';
import { isNamedLikeCleaning, isNamedLikeInspection, isNamedLikeTask, isTask } from '../roles/tasks.js';
import { mayName, writersIn } from './writers.js';
import { mayBeRunResult } from './by-products.js';

const USUAL_OUTPUT_DIRECTORY = /^(?:docs?|dist|build|coverage|deps|gen|release|debug|package)$/;
const OUTPUT_OPTION = /(?:\s-o\s*|\s--out[\w-]*[= ]|>\s*)((?:[\w./-]|\$[({]\w+[)}])+)/g;

const stemOf = (path: string): string => /^\.?[^.]*/.exec(baseName(path))?.[0] ?? '';

export class Creators {
  /** The outermost directory on the way to the file that is absent too. */
  private readonly absentDirectory: string | undefined;
  private meantAsTask: boolean | undefined;

  /**
   * @param paths Canonical: the file itself, and the sources from which a pattern rule could make it.
   * @param isSlip A file of almost the same name exists, so only a command that names this one counts.
   */
  constructor(
    private readonly build: Build,
    private readonly file: Target,
    private readonly paths: readonly [string, ...string[]],
    private readonly isSlip: boolean,
  ) {
    const { locator } = build.graph;
    this.absentDirectory = ancestorsOf(paths[0]).findLast((at) => at !== '.' && locator.kindOf(at) === 'absent');
  }

  get mayPrecede(): boolean {
    const { build, file } = this;
    const earlier = this.earlierTargets();
    const waiting = build.concurrency.waitingFor(file);
    const isCreator = (job: Job): boolean => {
      if (job.target.isSymbolic) return false;
      if (earlier.has(job.target)) return this.mayCreate(job, true);
      // A goal of its own, such as `make fetch`, may be meant to be run first.
      const isSeparate = !waiting.has(job.target) && !build.concurrency.meetingOf(job.target, file);
      return isSeparate && !isNamedLikeCleaning(job.target.name) && this.mayCreate(job, false);
    };
    return build.jobs.some(isCreator) || this.isMadeWhileReading() || this.isMadeByCaller() || this.isOutputInABranch();
  }

  private earlierTargets(): Set<Target> {
    const { concurrency, database, graph } = this.build;
    const waiting = concurrency.waitingFor(this.file);
    const earlier = new Set(database.includes.flatMap(({ name }) => graph.find(name) ?? []));
    for (const { prerequisites, rules } of waiting) {
      const place = prerequisites.findIndex(({ to }) => waiting.has(to));
      for (const { to } of place < 0 ? prerequisites : prerequisites.slice(0, place)) earlier.add(to);
      if (rules[0]?.isDoubleColon && rules[0] !== prerequisites[place]?.rule)
        earlier.add(graph.resolve(rules[0].targets[0] ?? ''));
    }
    for (const target of earlier) {
      if (!waiting.has(target)) for (const { to } of target.prerequisites) earlier.add(to);
    }
    // A recipe that runs this makefile again does so after its own prerequisites.
    for (const { target, commands } of this.build.jobs) {
      const asksForIt = (command: Command): boolean =>
        callsOwnMakefile(command) &&
        [...waiting].some(({ name }) => command.subMake?.goals.some(({ value }) => value === name));
      if (commands.some(asksForIt)) for (const each of [target, ...dependenciesOf(target)]) earlier.add(each);
    }
    return earlier;
  }

  private isNamedIn(text: string): boolean {
    const { absentDirectory, paths } = this;
    if (absentDirectory && text.split(/[\s/='"]/).includes(baseName(absentDirectory))) return true;
    return paths.some((path) => text.includes(baseName(path)));
  }

  /** A bare word that a task lists and that no recipe above it reads is another task, which no program creates. */
  private get isMeantAsTask(): boolean {
    const { build, file, isSlip } = this;
    if (/[./]/.test(file.name) || !(isSlip || isNamedLikeTask(file.name))) return false;
    const isUsed = ({ commands }: Job): boolean =>
      commands.some(({ words }) => words.some(({ value }) => isWithin(file.name, build.canonical(value))));
    return (this.meantAsTask ??= build.concurrency
      .parentsOf(file)
      .every(
        (parent) =>
          isTask(build, parent) && !(USUAL_OUTPUT_DIRECTORY.test(file.name) && build.jobsOf(parent).some(isUsed)),
      ));
  }

  /** A report on a run, such as a profile, is asked for after that run. */
  private get isLeftByARun(): boolean {
    const { build, file } = this;
    const goal = build.graph.defaultGoal;
    return !this.isSlip && mayBeRunResult(this.paths[0]) && !(goal && build.concurrency.waitingFor(file).has(goal));
  }

  private isOnlyLookedAt({ target }: Job, { words }: Command): boolean {
    const isSource = this.paths.some((path) => isCode(fileKind(path)));
    if (isNamedLikeInspection(target.name)) return isSource || this.isSlip;
    // It is handed the same list of sources as the compiler.
    const { build, paths } = this;
    const isPresent = ({ value }: Word): boolean =>
      paths.some((path) => extensionOf(path) === extensionOf(value)) && build.graph.locator.kindOf(value) === 'file';
    return isSource && this.isSlip && words.some(isPresent);
  }

  private mayCreate(job: Job, isEarlier: boolean): boolean {
    const isUnread = job.problem !== undefined || job.lines.some(({ script }) => !script || script.errors.length > 0);
    return (isUnread && isEarlier) || job.commands.some((command) => this.mayBeMadeBy(job, command, isEarlier));
  }

  private mayBeMadeBy(job: Job, command: Command, isEarlier: boolean): boolean {
    const { build, paths } = this;
    const { writes, makesDirectories, isModelled, compiler, subMake, words, reads } = command;
    const isWritten = (path: string): boolean =>
      writes.some((use) => (isEarlier || !hasHole(use.path)) && (mayName(use, path) || isWithin(use.path, path))) ||
      makesDirectories.some((use) => isWithin(path, use.path) || (isEarlier && mayName(use, path)));
    if (paths.some(isWritten)) return true;
    if (isModelled || (compiler && !/\.mod$|\.d$/.test(paths[0]))) return false;
    if (subMake) {
      if (callsOwnMakefile(command) && !/[./]/.test(this.file.name) && subMake.variables.size === 0) return false;
      const files = filesOfSubMake(build, job, command);
      if (paths.some((path) => files?.makes.has(build.absolute(path)))) return true;
      const isInside = !callsOwnMakefile(command) && paths.some((path) => isWithin(subMake.directory, path));
      return files?.isComplete !== true && (isInside || (isEarlier && !this.isSlip));
    }
    if (this.isMeantAsTask || this.isOnlyLookedAt(job, command)) return false;
    const scripts = reads
      .filter(({ via }) => via === 'program')
      .map(({ path }) => build.files.text(build.absolute(path)));
    if ([...words.map(({ value }) => value), ...scripts].some((text) => this.isNamedIn(text ?? ''))) return true;
    if (!isEarlier) return this.isLeftByARun;
    const isKin = [job.output, ...job.action.prerequisites.map(({ to }) => to.name)].some((name) =>
      stemOf(paths[0]).startsWith(stemOf(name)),
    );
    if (this.isSlip) return isKin && stemOf(job.output) === stemOf(paths[0]);
    // A command that is told to write its own target seldom writes files that have nothing to do with it.
    const isAimed = writes.some(({ path }) => path === job.output);
    return !isAimed || isKin || this.absentDirectory !== undefined;
  }

  private isMadeWhileReading(): boolean {
    return this.build.database.facts.functionUses.some(({ name, args: [command = ''], result }) => {
      if (name !== 'shell' || !hasHole(result)) return false;
      const runsScript =
        /(?:^|[;&]\s*)(?:\.{0,2}\/\S|(?:(?:ba)?sh|python[\d.]*|perl) +[^-\s]|make |git submodule|tar |unzip )/;
      return this.isNamedIn(command) || (!this.isSlip && runsScript.test(command.trim()));
    });
  }

  /** A setting may add `-o file` to some command. */
  private isOutputInABranch(): boolean {
    const { build, paths } = this;
    const isFile = (written: string): boolean => build.canonical(build.expander.query(written) ?? '') === paths[0];
    const namesOutput = ({ statement, code, depth }: OutlineLine): boolean =>
      depth > 0 &&
      (statement.kind === 'assignment' || statement.kind === 'recipe') &&
      [...code.cooked.matchAll(OUTPUT_OPTION)].some(([, written = '']) => isFile(written));
    const isSeen = writersIn(build).of(paths[0]).length > 0;
    return !isSeen && [...build.database.sources].some((source) => outlineOf(source).some(namesOutput));
  }

  /** A makefile above may prepare this directory, and what lies outside it may be another makefile's to build. */
  private isMadeByCaller(): boolean {
    const { files, directory, database, isCalled } = this.build;
    const path = this.build.absolute(this.paths[0]);
    const isOwn = (at: string, makefile: string): boolean =>
      at === directory && database.invocation.makefiles.includes(makefile);
    const isOutside = !isWithin(directory, path);
    for (const at of files.directoriesAbove(isOutside ? path : `${directory}/.`)) {
      const makefile = defaultMakefile(files, at);
      if (makefile && !isOwn(at, makefile) && (isOutside || isCalled)) {
        if (this.isNamedIn(files.text(resolve(at, makefile)) ?? '')) return true;
        // A makefile that is called with `-f` shares its directory with what the caller has built.
        const isShared = at === directory && this.paths.length === 1 && !isCode(fileKind(path));
        if ((isOutside || isShared) && !this.isSlip) return true;
      }
    }
    return isOutside && isCalled && !this.isSlip;
  }
}
