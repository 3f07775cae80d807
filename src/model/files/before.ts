// Whether something may create a file or folder that is not in the checkout, by the time that it is wanted.
import { oncePer } from '../../common/once.js';
import { hasHole, isWhollyUnknown } from '../../eval/hole.js';
import { ancestorsOf, extensionOf, isWithin } from '../../files/paths.js';
import type { Command, FileUse, Word } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { aimed, answer, certain, general, type Answer, type Doubt } from '../answer.js';
import type { Model } from '../model.js';
import { fileKind, isCode } from '../programs/file-kinds.js';
import type { Trait } from '../programs/traits.js';
import {
  doubtOfConfiguring,
  endsWithAny,
  freshCloneDoubt,
  hasUnmentionedSample,
  isKeptByTool,
  isMakefileName,
} from './absence.js';
import { RESULT_FOLDERS, RUN_RESULT_ENDINGS } from '../names.js';
import { kinOf, openStepsOf, stemOf, type OpenStep } from './open-steps.js';
import { doubtOfOtherMakefiles } from './other-makefiles.js';
import { callsOwnMakefile, filesOfSubMake } from './sub-make-files.js';
import { isForDefaultGoal, type Moment, type Step, type Timing } from './timeline.js';
import { isDefinite, mayMakeDirectory, mayName, writersIn } from './writers.js';

/** What the asker knows about the path. */
export interface Sought {
  /** An empty folder will do. Few programs make one unasked, and nobody runs a goal first just to get one. */
  readonly isFolder?: boolean;
  /** It is meant as a task, so a program that has the word among its arguments does not create it. */
  readonly isTask?: boolean;
  /** It is the makefile's own to build, so it says nothing that git ignores it. */
  readonly isProduct?: boolean;
  /** `make install` copies it, so it should come with the project. */
  readonly isShipped?: boolean;
  /** A tool takes it for a package or its settings, which no test run leaves behind. */
  readonly isLookedUp?: boolean;
}

type Doubts = Iterable<Doubt | false | undefined>;

const BRINGS_TREES: readonly Trait[] = ['fetches', 'unpacks', 'configures'];
const bringsTrees = ({ traits }: Command): boolean => BRINGS_TREES.some((trait) => traits.has(trait));
const runsScript = ({ reads }: Command): boolean => reads.some(({ via }) => via === 'program');

const unknownTargetsIn = oncePer(({ targets, unseen }: Model) =>
  targets.filter(
    ({ name, actions, kind }) =>
      hasHole(name) || (actions.length === 0 && kind !== 'file' && unseen.ruleFor(name, 'this-pass').doubts.length > 0),
  ),
);

class Search {
  /** The folders on the way to it that are absent too. */
  private readonly folders: readonly string[];

  constructor(
    private readonly model: Model,
    private readonly path: string,
    private readonly moment: Moment,
    private readonly sought: Sought,
  ) {
    const { locator } = model.build.graph;
    this.folders = ancestorsOf(path).filter((it) => it !== '.' && locator.kindOf(it) === 'absent');
  }

  get answer(): Answer<boolean> {
    const makers = this.knownMakers();
    if (makers.some((step) => this.timingOf(step) === 'before')) return certain(true);
    return answer(false, this.doubts(makers.find((step) => this.timingOf(step) === 'apart')?.job));
  }

  private *doubts(otherGoal: Job | undefined): Doubts {
    const { model, path, moment, sought } = this;
    yield* model.unseen.placeOf(path).doubts;
    yield otherGoal && this.mayBeRunFirst(otherGoal);
    const lack =
      sought.isShipped && hasUnmentionedSample(model.build, path) ? undefined : freshCloneDoubt(model.build, path);
    yield (lack?.isAimed || !(sought.isFolder || sought.isProduct)) && lack;
    yield (
      moment.target &&
      !sought.isFolder &&
      isKeptByTool(path) &&
      aimed('fresh-clone', `a tool or the user looks after \`${path}\``)
    );
    yield moment.target && !sought.isFolder && !sought.isTask && doubtOfConfiguring(model.build);
    yield* this.vagueWrites();
    if (!sought.isTask) yield* this.openSteps();
    yield* this.subMakes();
    yield doubtOfOtherMakefiles(model, path, this.folders, sought.isFolder || !moment.target);
    const unread = openStepsOf(model).unreadJobs.find((job) => moment.timingOfJob(job) === 'before');
    yield unread && general('unknown-program', `the recipe for \`${unread.output}\` could not be read`, unread.span);
    const unknown = sought.isFolder && unknownTargetsIn(model).find((it) => moment.timingOfTarget(it) === 'before');
    yield unknown && general('unread-text', `\`${unknown.name}\` comes first, and its recipe is not known`);
  }

  private timingOf(step: Step): Timing {
    const timing = this.moment.timingOf(step);
    if (timing !== 'apart' || !step.job) return timing;
    return this.sought.isFolder || this.model.roles.purposeOf(step.job.target) === 'clean' ? 'after' : timing;
  }

  private mayBeRunFirst({ target, span }: Job): Doubt {
    return aimed(
      'unknown-caller',
      `\`make ${target.name}\` creates \`${this.path}\`, and may be meant to be run first`,
      span,
    );
  }

  /** The recipe of the file's own rule counts, whatever it is seen to do. */
  private knownMakers(): Step[] {
    const { model, path, sought } = this;
    const writers = writersIn(model.build);
    const early = openStepsOf(model).earlyWrites.filter(({ command, use }) =>
      command.makesDirectories.includes(use) ? isWithin(path, use.path) : use.path === path,
    );
    const target = sought.isFolder ? undefined : model.build.targetAt(path);
    const jobs = target && !target.isPhony ? model.build.jobsOf(target) : [];
    const own = jobs.flatMap((job) => job.commands.map((command) => ({ job, command })));
    return [...writers.of(path), ...writers.ofDirectory(path), ...early, ...own];
  }

  /** Writes whose names are partly unknown, and copies or links that may bring a whole tree. */
  private *vagueWrites(): Doubts {
    const { model, path, sought } = this;
    const writers = writersIn(model.build);
    const fits = ({ command, use }: { command: Command; use: FileUse }): boolean => {
      if (!command.makesDirectories.includes(use))
        return isDefinite(use) ? use.path !== '.' && isWithin(use.path, path) : !sought.isFolder && mayName(use, path);
      return sought.isFolder ? mayMakeDirectory(command, path) : mayName(use, path);
    };
    const above = ancestorsOf(path).flatMap((folder) => writers.of(folder));
    for (const write of [
      ...writers.possiblyOf(path),
      ...above,
      ...writers.vagueMakers,
      ...openStepsOf(model).earlyWrites,
    ]) {
      const timing = fits(write) ? this.timingOf(write) : 'after';
      const { use, job } = write;
      if (timing === 'after' || (timing === 'apart' && hasHole(use.path))) continue;
      const reason = `a command writes \`${use.path}\`, which may be or hold \`${path}\``;
      yield (isWhollyUnknown(use.path) ? general : aimed)('hole', reason, job?.spanOf(write.command, use.word));
    }
  }

  private *openSteps(): Doubts {
    const { model, path, folders, sought } = this;
    const index = openStepsOf(model);
    for (const folder of sought.isFolder ? [path] : folders) {
      const isItsOwn = ({ job, command, isTold }: OpenStep): boolean =>
        sought.isFolder
          ? !isTold && job?.target !== this.moment.target
          : job?.output === folder || isWithin(folder, command.directory);
      const step = index
        .workingIn(folder)
        .find((it) => isItsOwn(it) && this.timingOf(it) !== 'after' && model.programs.mayWriteMore(it.command));
      yield (
        step &&
        aimed('unknown-program', `\`${step.command.name}\` may fill \`${folder}\``, step.job?.spanOf(step.command))
      );
    }
    for (const step of index.concerning(path, folders)) yield this.doubtFrom(step);
    for (const steps of index.alike.values()) {
      const step =
        steps.find((it) => this.timingOf(it) === 'before') ?? steps.find((it) => this.timingOf(it) === 'apart');
      yield step && this.doubtFrom(step);
    }
  }

  private doubtFrom(step: OpenStep): Doubt | undefined {
    const { model, path, sought } = this;
    const { job, command, unexplained } = step;
    const timing = this.timingOf(step);
    if (timing === 'after') return undefined;
    const [doubt] = model.programs.doubtsAbout(
      unexplained,
      path,
      job?.spanOf(command) ?? model.programs.whileReading.spanOf(command),
    );
    if (!doubt) return undefined;
    const isSource = isCode(fileKind(path));
    if (job && model.roles.purposeOf(job.target) === 'inspect')
      return isSource || !doubt.isAimed ? undefined : { ...doubt, isAimed: false };
    if (doubt.isAimed) return isSource && this.isHandedSources(command) ? { ...doubt, isAimed: false } : doubt;
    if (sought.isLookedUp && command.traits.has('tests') && !runsScript(command)) return undefined;
    if (sought.isFolder) return this.mayMakeFolders(step) ? doubt : undefined;
    // Most of what `$(shell …)` runs is asked a question.
    if (!job) return runsScript(command) || command.subMake || bringsTrees(command) ? doubt : undefined;
    if (timing === 'apart') return this.isLeftByAnotherGoal(command) ? doubt : undefined;
    if (stemOf(job.output) === stemOf(path) && !job.target.isPhony)
      return {
        ...doubt,
        isAimed: true,
        reason: `the recipe for \`${job.output}\` may write its namesake \`${path}\` too`,
      };
    // A command that is told to write its own target seldom writes files that have nothing to do with it.
    const isKin = kinOf(job).some((stem) => stemOf(path).startsWith(stem));
    return !step.isTold || isKin || this.folders.length > 0 ? doubt : undefined;
  }

  /** It gets the same list of sources as the compiler. */
  private isHandedSources({ words }: Command): boolean {
    const { locator } = this.model.build.graph;
    return words.some(
      ({ value }: Word) => extensionOf(value) === extensionOf(this.path) && locator.kindOf(value) === 'file',
    );
  }

  private mayMakeFolders({ job, command }: Step): boolean {
    const { traits, words, subMake } = command;
    if (runsScript(command)) return this.model.programs.scriptOf(command)?.mayMakeFolders ?? true;
    if (bringsTrees(command) || subMake) return true;
    const makesOwn = traits.has('makes-own-folders') || traits.has('interprets') || traits.has('copies');
    return job !== undefined && (makesOwn || words.some(({ value }) => hasHole(value)));
  }

  /** A tree is fetched or configured before it is built, and a report on a run is asked for after that run. */
  private isLeftByAnotherGoal(command: Command): boolean {
    const { model, path, moment } = this;
    if (bringsTrees(command) && isMakefileName(path)) return true;
    const isResult =
      endsWithAny(path, RUN_RESULT_ENDINGS) ||
      (RESULT_FOLDERS.some((it) => path.startsWith(`${it}/`)) && fileKind(path) !== 'object');
    return isResult && moment.target !== undefined && !isForDefaultGoal(model.build, moment.target);
  }

  private *subMakes(): Doubts {
    const { model, path, sought } = this;
    const { build } = model;
    for (const step of openStepsOf(model).subMakes) {
      const { job, command } = step;
      const { subMake } = command;
      const timing = this.timingOf(step);
      if (!subMake || timing === 'after') continue;
      const reason = `the sub-make of \`${job.output}\` may create \`${path}\``;
      if (callsOwnMakefile(command)) {
        // With no other settings, the timeline has its jobs.
        const differs = subMake.variables.size > 0 || subMake.goals.some(({ value }) => hasHole(value));
        yield (
          differs && timing === 'before' && !sought.isTask && general('unknown-program', reason, job.spanOf(command))
        );
        continue;
      }
      const isInside = subMake.directory !== '.' && isWithin(subMake.directory, path);
      // It cannot write its own makefile or directory.
      if (
        isInside &&
        build.graph.locator.kindOf(subMake.directory) === 'absent' &&
        (path === subMake.directory || isMakefileName(path))
      )
        continue;
      const files = filesOfSubMake(build, job, command);
      const absolute = build.absolute(path);
      const mayMakeMore = !files?.isComplete;
      if (
        files?.makes.has(absolute) ||
        files?.folders.has(absolute) ||
        (isInside && mayMakeMore && !isMakefileName(path))
      )
        yield aimed(timing === 'apart' ? 'unknown-caller' : 'unknown-program', reason, job.spanOf(command));
      else if (timing === 'before' && files?.isCutShort)
        yield general('budget', `${reason}, and there are too many to read them all`, job.spanOf(command));
      else if (timing === 'before' && (sought.isFolder ? !files : mayMakeMore) && !(isInside && !files))
        yield general('unknown-program', reason, job.spanOf(command));
    }
  }
}

export function presenceOf(model: Model, path: string, moment: Moment, sought: Sought): Answer<boolean> {
  const kind = model.build.graph.locator.kindOf(path);
  if (kind === 'absent') return new Search(model, path, moment, sought).answer;
  return answer(true, [!kind && aimed('hole', `\`${path}\` is partly unknown, or lies outside the project`)]);
}
