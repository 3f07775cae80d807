import { nearestName } from '../../graph/near-miss.js';
import { Target } from '../../graph/target.js';
import { directoryOf, extensionOf } from '../../files/paths.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { aimed, answer, certain, general, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { excuseForAbsence, isGitIgnored } from './absence.js';
import { Creators } from './creators.js';
import { needsOf, type Need } from './needs.js';
import { mayLeaveOutput } from './promises.js';
import { leftBehind, mayName, writersIn, type Write } from './writers.js';

/** Before a command of a job, before a job's first command, when make turns to a target, or while make reads. */
export type When = { readonly job: Job; readonly command: Command } | Job | Target | 'reading';

export interface Left {
  /** The first write of each file that is still there when the job has succeeded, after its `mv` and `rm`. */
  readonly writes: readonly Write[];
  /** One of them is, or could be, the job's own target; so could a directory that it makes. */
  readonly hasTarget: boolean;
  includes(path: string): boolean;
}

export interface NearName {
  readonly name: string;
  /** It lies beside the path, is of its kind and differs in more than a number: that corroborates a typo. */
  readonly isSlip: boolean;
}

/** The disk over time. Paths are canonical. */
export class Files {
  constructor(readonly model: Model) {}

  /** Is the file or directory there by then? The doubts are the ways in which it could be, though it was not seen to. */
  before(path: string, when: When): Answer<boolean> {
    const { build } = this.model;
    if (build.graph.locator.kindOf(path) !== 'absent') return certain(true);
    const target =
      when === 'reading' ? undefined : when instanceof Target ? when : 'job' in when ? when.job.target : when.target;
    const mayPrecede = target && new Creators(build, target, [path], false).mayPrecede;
    return answer(false, [
      ...this.inFreshClone(path).doubts,
      mayPrecede && aimed('unknown-program', `something that runs earlier may create \`${path}\``),
    ]);
  }

  /** Is it on disk now? The doubts tell what a configure step, a submodule or the user may add to a checkout. */
  inFreshClone(path: string): Answer<boolean> {
    const { build } = this.model;
    const excuse = excuseForAbsence(build, path);
    const doubt = (excuse === 'git-ignored' ? general : aimed)('fresh-clone', `a fresh clone lacks \`${path}\``);
    return answer(build.files.exists(build.absolute(path)), [excuse && doubt]);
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

  isGitIgnored(path: string): boolean {
    const { build } = this.model;
    return isGitIgnored(build.files, build.absolute(path));
  }

  /** A file of the same name in another directory, or else a file or target that is spelled almost the same. */
  nearMiss(path: string): NearName | undefined {
    const name = nearestName(this.model.build.graph, path);
    if (name === undefined) return undefined;
    const isBeside = directoryOf(name) === directoryOf(path) && extensionOf(name) === extensionOf(path);
    return { name, isSlip: isBeside && name.replace(/\d/g, '') !== path.replace(/\d/g, '') };
  }
}
