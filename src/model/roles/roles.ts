import { baseName, extensionOf } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import type { Job } from '../../recipe/job.js';
import { aimed, answer, certain, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { fileKind, isSource } from '../programs/file-kinds.js';
import { HAND_WRITTEN_EXTENSIONS, KEPT_BY_TOOLS, SAMPLE_WORDS } from './names.js';
import { hasFileExtension, isAmong, purposeByName, wordsIn, type Purpose } from './naming.js';
import { alwaysFails, isForced, isForceTarget, isTask } from './tasks.js';

/** A `file` may be a directory. `unclear` is a bare name that neither its recipe nor its users explain. */
export type TargetRole = 'file' | 'task' | 'unclear';

export type PathRole = 'hand-written' | 'product' | 'sample' | 'kept-by-tool' | 'unclear';

/** What a target or a path is meant as. What recipes do with it outranks its name. */
export class Roles {
  constructor(readonly model: Model) {}

  /** Does it stand for a file, or for something to do? */
  ofTarget(target: Target): Answer<TargetRole> {
    return certain(isTask(this.model.build, target) ? 'task' : 'file');
  }

  /** For where the doubts do not matter. */
  isTask(target: Target): boolean {
    return this.ofTarget(target).value === 'task';
  }

  /** What a task is for; a file has no purpose. A name that is no target here, such as a sub-make's goal, goes by its words. */
  purposeOf(target: Target | string): Purpose | undefined {
    if (typeof target === 'string') return purposeByName(target);
    const purpose = purposeByName(target.name);
    return purpose && (purpose === 'clean' || purpose === 'inspect' || this.isTask(target)) ? purpose : undefined;
  }

  /** `FORCE` and its kin: it does nothing, and is there to make what depends on it run. */
  isForce(target: Target): boolean {
    return isForceTarget(target);
  }

  /** Its author asked for it to run every time, by a `FORCE` prerequisite or a `::` rule with no prerequisites. */
  isForced(target: Target): boolean {
    return isForced(target);
  }

  /** The recipe stands in for a file that cannot be made here, and fails to say so. */
  onlyComplains(job: Job): boolean {
    return alwaysFails(job);
  }

  /** By its extension alone: `report.pdf`, but not `parser.check`. For a target, ask `ofTarget`. */
  isNamedLikeFile(path: string): boolean {
    return hasFileExtension(path);
  }

  /** Who writes the file at a canonical path. The doubts tell how one that seems hand-written could be generated. */
  ofPath(path: string): Answer<PathRole> {
    const { build, files, programs, jobs } = this.model;
    const name = baseName(path);
    if (isAmong(KEPT_BY_TOOLS, name)) return certain('kept-by-tool');
    const isRewrite = ({ use }: { use: { via: string } }): boolean => use.via === 'in-place' || use.via === 'touch';
    const target = build.targetAt(path);
    const hasRecipe = target !== undefined && target.actions.length > 0 && !this.isTask(target);
    if (hasRecipe || !files.writersOf(path).every(isRewrite)) return certain('product');
    if (build.files.kind(build.absolute(path)) !== 'file') return certain('unclear');
    const [kind, extension] = [fileKind(path), extensionOf(path).slice(1)];
    if (!isSource(kind) && kind !== 'header' && !isAmong(HAND_WRITTEN_EXTENSIONS, extension))
      return certain(wordsIn(name).some((word) => isAmong(SAMPLE_WORDS, word)) ? 'sample' : 'unclear');
    const head = build.files.text(build.absolute(path))?.slice(0, 1000) ?? '';
    function* doubts(): Generator<Answer<unknown>['doubts'][number]> {
      if (/generated|do not (?:edit|modify)|made by GNU Bison/i.test(head))
        yield aimed('unknown-program', `\`${path}\` says that it was generated`);
      if (files.isGitIgnored(path)) yield aimed('fresh-clone', `git ignores \`${path}\`, so something writes it`);
      for (const { commands } of jobs) for (const command of commands) yield* programs.doubtsAbout(command, path);
    }
    return answer('hand-written', doubts());
  }
}
