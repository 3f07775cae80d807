import type { Target } from '../../graph/target.js';
import type { Job } from '../../recipe/job.js';
import { answer, general, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import type { SubMakeCall } from '../programs/sub-makes.js';
import { freshCloneDoubt, isGitIgnored } from './absence.js';
import { folderNeededBy, strandedWriteOf } from './absent-folders.js';
import { absentIncludesIn, type AbsentInclude } from './absent-includes.js';
import { absentUsesIn, type AbsentUse } from './absent-uses.js';
import { presenceOf, type Sought } from './before.js';
import { nearNameOf, type NearName } from './near-names.js';
import { needsOf, type Need } from './needs.js';
import { mayLeaveOutput } from './promises.js';
import { sideWriteOf } from './side-writes.js';
import { lackOf, type SubMakeLack } from './sub-make-lacks.js';
import { Moment, type When } from './timeline.js';
import { unmadeIn, type Unmade } from './unmade.js';
import { leftBehind, mayName, writersIn, type Write } from './writers.js';

export interface Left {
  /** The first write of each file that is still there when the job has succeeded, after its `mv` and `rm`. */
  readonly writes: readonly Write[];
  /** One of them is, or could be, the job's own target; so could a directory that it makes. */
  readonly hasTarget: boolean;
  includes(path: string): boolean;
}

/** The disk over time. Paths are canonical. */
export class Files {
  /** Questions about one moment tend to come together. */
  private moment: Moment | undefined;

  constructor(readonly model: Model) {}

  /** Is the file or folder there by then? The doubts are the ways in which it could be, though it was not seen to. */
  before(path: string, when: When, sought: Sought = {}): Answer<boolean> {
    if (this.moment?.when !== when) this.moment = new Moment(this.model.build, when);
    return presenceOf(this.model, path, this.moment, sought);
  }

  /** Is it on disk now? The doubts tell what a configure step, a submodule or the user may add to a checkout. */
  inFreshClone(path: string): Answer<boolean> {
    const { build } = this.model;
    return answer(build.files.exists(build.absolute(path)), [freshCloneDoubt(build, path)]);
  }

  /** What is there after the job that was not before. The doubts are about what else it may write. */
  leftBy(job: Job): Answer<Left> {
    const writes = leftBehind(job);
    const hasTarget = mayLeaveOutput(this.model.build, job);
    const includes = (path: string): boolean => writes.some(({ use }) => mayName(use, path));
    return answer({ writes, hasTarget, includes }, [
      !job.isModelled && general('unknown-program', `the recipe for \`${job.output}\` may write more than is known`),
    ]);
  }

  /** The files that the job reads, is handed or links by `-l`, in order, less those that it has written itself by then. */
  neededBy(job: Job): readonly Need[] {
    return needsOf(this.model.build, job);
  }

  /** The job's first write into its target's folder, if that counts on finding the folder and fails the job without it. */
  folderNeededBy(job: Job): Write | undefined {
    return folderNeededBy(job);
  }

  /** The job's first write into another folder that is absent. The doubts are the ways in which that could come about. */
  strandedWriteOf(job: Job): Answer<Write> | undefined {
    return strandedWriteOf(this.model, job);
  }

  /** The jobs that are known to leave the file behind, also those that a large build's sample leaves out. */
  writersOf(path: string): readonly Write[] {
    return writersIn(this.model.build).of(path);
  }

  /** Those, and the writes whose holes or globs could stand for it. */
  possibleWritersOf(path: string): readonly Write[] {
    return writersIn(this.model.build).possiblyOf(path);
  }

  /** The commands that make the directory or one inside it. */
  makersOf(directory: string): readonly Write[] {
    return writersIn(this.model.build).ofDirectory(directory);
  }

  /** Where another file's recipe writes this one on the side, or the source from which a pattern rule would make it. */
  sideWriteOf(file: Target): Answer<Write | undefined> {
    return sideWriteOf(this.model, file);
  }

  /** The prerequisites, and the default goal, that are not on disk and that no recipe is for. */
  get unmade(): readonly Unmade[] {
    return unmadeIn(this.model);
  }

  /** The files and folders that recipes run, read or search, that are not on disk and that are no target. */
  get absentUses(): readonly AbsentUse[] {
    return absentUsesIn(this.model);
  }

  /** What an `include` insists on, that is not on disk and that no rule is for. */
  get absentIncludes(): readonly AbsentInclude[] {
    return absentIncludesIn(this.model);
  }

  /** The directory, makefile or goal that a sub-make will not find. A call that is allowed to fail lacks nothing. */
  lackOf(call: SubMakeCall): SubMakeLack | undefined {
    return lackOf(this.model, call);
  }

  isGitIgnored(path: string): boolean {
    const { build } = this.model;
    return isGitIgnored(build.files, build.absolute(path));
  }

  /** A file of the same name in another directory, or else a file or target that is spelled almost the same. */
  nearMiss(path: string): NearName | undefined {
    return nearNameOf(this.model.build, path);
  }
}
