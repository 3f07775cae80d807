import { oncePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import { matchPattern, parsePattern } from '../../eval/pattern.js';
import { extensionOf } from '../../files/paths.js';
import type { Edge, Target } from '../../graph/target.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Job } from '../../recipe/job.js';
import { aimed, answer, certain, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { fileKind } from '../programs/file-kinds.js';
import { isDocumentedGoal } from '../variables/documentation.js';
import { DefaultGoal } from './default-goal.js';
import { isPlaceFor, liesIn } from './folders.js';
import { DOCUMENT_EXTENSIONS } from '../names.js';
import { hasFileExtension, isAmong, isConventionalGoal, purposeByName, type Purpose } from './naming.js';
import { lostRecipes, lostSources, type LostRecipe, type LostSource } from './overrides.js';
import { roleOfPath, type PathRole } from './paths.js';
import { Phony } from './phony.js';
import { doubtsOfProduct, productOf, type Product } from './products.js';
import {
  alwaysFails,
  decidesForItself,
  makesOwnTarget,
  purposeOfRecipe,
  showsAllItWrites,
  signsOfMaking,
} from './recipes.js';
import { isForce, isForced, roleOfTarget, type TargetRole } from './targets.js';

/** A target with a recipe, and one of its normal prerequisites. */
export interface Dependence {
  readonly file: Target;
  readonly edge: Edge;
}

/** What a target or a path is meant as. What recipes do with it outranks its name. */
export class Roles {
  readonly phony: Phony;
  readonly defaultGoal: DefaultGoal;
  private readonly roleOf = oncePer((target: Target) => roleOfTarget(this.model, target));

  constructor(private readonly model: Model) {
    this.phony = new Phony(model);
    this.defaultGoal = new DefaultGoal(model);
  }

  /** Does it stand for a file, or for something to do? A task's doubts are the signs that it makes a file after all. */
  ofTarget(target: Target): Answer<TargetRole> {
    return this.roleOf(target);
  }

  /** For where the doubts do not matter. */
  isTask(target: Target): boolean {
    return this.ofTarget(target).value === 'task';
  }

  /** What a task is for; a file has no purpose. A name that is no target here, such as a sub-make's goal, goes by its words. */
  purposeOf(target: Target | string): Purpose | undefined {
    if (typeof target === 'string') return purposeByName(target);
    const named = purposeByName(target.name);
    const role = this.ofTarget(target).value;
    // A stamp for a check is a file, and still adds nothing to the build.
    if (role === 'file') return named === 'inspect' && !target.name.includes('/') ? named : undefined;
    if (role === 'unclear') return named === 'clean' || named === 'inspect' ? named : undefined;
    if (named && named !== 'inspect') return named;
    const [job, second] = this.model.build.jobsOf(target);
    return (job && !second && purposeOfRecipe(job)) || named;
  }

  /** Plain `make` needs it, or a task does that has a conventional name, such as `test`, or that the project documents. */
  isForUsualGoal(target: Target): boolean {
    const { build } = this.model;
    const isUsual = (it: Target): boolean =>
      it === build.graph.defaultGoal ||
      (this.isTask(it) && (isConventionalGoal(it.name) || isDocumentedGoal(build, it.name)));
    return [...build.concurrency.waitingFor(target)].some(isUsual);
  }

  /** Nothing lists it and its name is of no known kind of file, so it serves only as a word to type after `make`. */
  isAlias(target: Target): boolean {
    const { concurrency, graph } = this.model.build;
    const isListed = target === graph.defaultGoal || concurrency.parentsOf(target).length > 0;
    return !isListed && !target.isSymbolic && !target.name.includes('/') && fileKind(target.name) === 'other';
  }

  /** `FORCE` and its kin: it does nothing, and is there to make what depends on it run. */
  isForce(target: Target): boolean {
    return isForce(target);
  }

  /** Its author asked for it to run every time, by a `FORCE` prerequisite or a `::` rule with no prerequisites. */
  isForced(target: Target): boolean {
    return isForced(target);
  }

  /** It is forced, or something that it depends on never comes to exist. */
  runsEveryTime(target: Target): Answer<boolean> {
    const needed = [...dependenciesOf(target, ({ isOrderOnly }) => !isOrderOnly)];
    const neverExists = (it: Target): boolean => {
      if (it.isPhony || it.exists || it.rules.length + it.actions.length === 0) return it.isPhony;
      if (it.actions.length === 0) return true;
      const mayMake = (job: Job): boolean => makesOwnTarget(job) || [...signsOfMaking(this.model, job)].length > 0;
      const jobs = this.model.build.jobsOf(it);
      const isPlain = extensionOf(it.name) === '' || jobs.every((job) => showsAllItWrites(this.model.build, job));
      return isPlain && !jobs.some(mayMake);
    };
    const unknown = needed.find(({ name }) => hasHole(name));
    return answer(isForced(target) || needed.some(neverExists), [
      unknown && aimed('hole', `\`${target.name}\` has an unknown prerequisite, which may be phony`),
    ]);
  }

  /** Each run of its recipe writes the file anew: no sub-make, cache or comparison decides whether that is needed. */
  isAlwaysRewritten(target: Target): boolean {
    const { build, programs } = this.model;
    if (this.ofTarget(target).value !== 'file') return false;
    const writesIt = (job: Job): boolean => {
      const { commands, output } = job;
      if (makesOwnTarget(job)) return commands.some(({ writes }) => writes.length > 0);
      const isDocument = isAmong(DOCUMENT_EXTENSIONS, extensionOf(output).slice(1));
      const doubts = hasFileExtension(output) ? commands.flatMap((it) => programs.doubtsAbout(it, output)) : [];
      return doubts.some(({ isAimed }) => isAimed) || (isDocument && !job.isModelled);
    };
    const jobs = build.jobsOf(target);
    return jobs.some(writesIt) && !jobs.some(decidesForItself);
  }

  /** make leaves it in place when its recipe fails. */
  isPrecious({ name }: Target): boolean {
    const listed = this.model.build.graph.listedBy('.PRECIOUS');
    return listed.some((it) => it === name || (it.includes('%') && matchPattern(parsePattern(it), name) !== undefined));
  }

  /** The recipe stands in for a file that cannot be made here, and fails to say so. */
  onlyComplains(job: Job): boolean {
    return alwaysFails(job);
  }

  /** What the job leaves in place of its target. The doubts are the ways in which the target could come about too. */
  strayProductOf(job: Job): Answer<Product | undefined> {
    const product = this.ofTarget(job.target).value === 'file' ? productOf(this.model, job) : undefined;
    return product ? answer(product, doubtsOfProduct(this.model, product)) : certain(undefined);
  }

  /** The files that list a phony target. */
  get filesAfterTasks(): Dependence[] {
    return this.dependences((_, to) => to.isPhony);
  }

  /** The files that list the folder which they are written into, where it is no more than a place for them. */
  get filesAfterTheirFolders(): Dependence[] {
    const inside = this.dependences((file, to) => liesIn(this.model, file, to));
    return inside.filter(({ file, edge }) => isPlaceFor(this.model, edge.to, file));
  }

  get lostRecipes(): Iterable<Answer<LostRecipe>> {
    return lostRecipes(this.model.build);
  }

  get lostSources(): Iterable<LostSource> {
    return lostSources(this.model.build);
  }

  /** By its extension alone: `report.pdf`, but not `parser.check`. For a target, ask `ofTarget`. */
  isNamedLikeFile(path: string): boolean {
    return hasFileExtension(path);
  }

  /** Who writes the file at a canonical path. The doubts tell how one that seems hand-written could be generated. */
  ofPath(path: string): Answer<PathRole> {
    return roleOfPath(this.model, path);
  }

  /** Files that are forced are left out. Of those that share a listing and a recipe, the first stands for all. */
  private dependences(picks: (file: Target, prerequisite: Target) => boolean): Dependence[] {
    const { targets, jobs } = this.model;
    const symbolic = jobs.map(({ target }) => target).filter(({ isSymbolic }) => isSymbolic);
    const found = new Map<string, Dependence>();
    for (const file of [...targets, ...symbolic]) {
      const recipe = file.isPhony ? undefined : file.actions[0]?.rule;
      const edges = recipe ? file.prerequisites.filter((it) => !it.isOrderOnly && picks(file, it.to)) : [];
      for (const edge of edges.length > 0 && isForced(file) ? [] : edges) {
        const key = `${edge.rule.time} ${recipe?.time} ${edge.to.name}`;
        if (!found.has(key)) found.set(key, { file, edge });
      }
    }
    return [...found.values()];
  }
}
