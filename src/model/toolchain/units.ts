// Which sources each target compiles, and which stand behind an object, an archive or a link.
import { oncePer } from '../../common/once.js';
import type { MakeRule } from '../../eval/database.js';
import { placeKey } from '../../eval/origin.js';
import { directoryOf, extensionOf } from '../../files/paths.js';
import type { Action, Target } from '../../graph/target.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { answer, general, type Answer, type Doubt } from '../answer.js';
import type { Build } from '../build.js';
import type { CompilerInput } from '../programs/compiler-call.js';
import { fileKind, isSource, type FileKind } from '../programs/file-kinds.js';
import { stepsOf, type Step, type Unit } from './steps.js';

/** What one file is made from directly. */
interface Makeup {
  readonly units: readonly Unit[];
  readonly parts: readonly string[];
  readonly job?: Job;
  readonly doubt?: Doubt | false;
}

const untraced = (path: string): Doubt => general('unknown-program', `it is not known what \`${path}\` is made from`);
const isPart = (path: string): boolean => ['object', 'archive'].includes(fileKind(path));

const recipeKeyOf = oncePer((rule: MakeRule): string =>
  rule.isBuiltIn ? rule.span.source.text : placeKey(rule.recipe?.[0] ?? rule.span),
);

const sourceOf = ({ prerequisites }: Action): Target | undefined =>
  prerequisites.find(({ to }) => isSource(fileKind(to.name)))?.to;

const writerIn = (job: Job, path: string): Command | undefined =>
  job.commands.find(({ writes }) => writes.some((use) => use.path === path && use.via !== 'in-place'));

/** A unit that is known by a sibling's. Its own recipe is expanded only when its step is asked for. */
class BorrowedUnit implements Unit {
  readonly kind: FileKind;
  readonly like: Step;

  constructor(
    private readonly build: Build,
    private readonly sibling: Unit,
    readonly path: string,
    readonly target: Target,
    readonly action: Action,
  ) {
    this.kind = sibling.kind;
    this.like = sibling.like;
  }

  get step(): Step {
    const steps = this.build.jobsOf(this.target).flatMap(stepsOf);
    return steps.find(({ units }) => units.some(({ path }) => path === this.path)) ?? this.sibling.step;
  }
}

/** Objects that share a recipe and its variables share their flags, so one expansion serves them all. */
export class Units {
  private readonly sampled: ReadonlySet<Target>;
  private readonly makeups = new Map<string, Makeup>();
  private ofJobs: readonly Unit[] | undefined;
  private exemplars: Map<string | undefined, Target> | undefined;

  constructor(
    private readonly build: Build,
    private readonly steps: readonly Step[],
  ) {
    this.sampled = new Set(build.jobs.map(({ target }) => target));
  }

  /** The C, C++ and assembly sources that the target's recipes compile. */
  readonly of = oncePer((target: Target): readonly Unit[] => {
    const sibling = this.siblingOf(target);
    if (sibling && this.stepsOf(sibling).length === 0) return [];
    const borrowed = this.borrowed(target, sibling);
    return borrowed ? [borrowed] : this.stepsOf(target).flatMap((step) => step.units);
  });

  /** Those of `model.jobs`. */
  get surveyed(): readonly Unit[] {
    return (this.ofJobs ??= this.steps.flatMap((step) => step.units));
  }

  /** Also those that the sample of a large build leaves out. */
  get all(): Unit[] {
    const isLeftOut = (target: Target): boolean => !this.sampled.has(target) && target.actions.some(sourceOf);
    return [...this.surveyed, ...this.build.targets.filter(isLeftOut).flatMap(this.of)];
  }

  /** The compiles of a source, by the targets that list it. */
  from(source: Target): Unit[] {
    const path = this.build.canonical(source.path);
    return this.build.concurrency.parentsOf(source).flatMap((user) => this.of(user).filter((it) => it.path === path));
  }

  /** The sources, in any language, behind inputs of a link. */
  behind(link: Step, inputs: readonly CompilerInput[] = link.call.inputs): Answer<Unit[]> {
    const binaries = inputs.filter(({ kind }) => kind === 'object' || kind === 'archive' || kind === 'other');
    const { value, doubts } = this.inside(
      binaries.map(({ path }) => path),
      link.job,
    );
    return { value: [...inputs.filter(({ kind }) => isSource(kind)).map((it) => link.unitOf(it)), ...value], doubts };
  }

  /** The sources behind objects and archives, which `within` may itself make. */
  inside(paths: readonly string[], within?: Job): Answer<Unit[]> {
    const pending = new Map(paths.map((path) => [path, within]));
    const makeups: Makeup[] = [];
    for (const [path, near] of pending) {
      const makeup = (near && this.makeupIn(near, path)) ?? this.makeupOf(path);
      makeups.push(makeup);
      for (const part of makeup.parts) if (!pending.has(part)) pending.set(part, makeup.job);
    }
    return answer(
      makeups.flatMap(({ units }) => units),
      makeups.map(({ doubt }) => doubt),
    );
  }

  /** Nothing was lost on the way to them, and each is there to be read. */
  areAllKnown({ value, doubts }: Answer<readonly Unit[]>): boolean {
    const { build } = this;
    return (
      doubts.length === 0 && value.length > 0 && value.every(({ path }) => build.files.exists(build.absolute(path)))
    );
  }

  private makeupOf(path: string): Makeup {
    let makeup = this.makeups.get(path);
    if (makeup) return makeup;
    const target = this.build.targetAt(path);
    const unit = target && this.borrowed(target, this.siblingOf(target));
    if (unit?.like.call.mode === 'object' && unit.like.writesTarget) makeup = { units: [unit], parts: [] };
    else if (target) for (const job of this.build.jobsOf(target)) makeup ??= this.makeupIn(job, path);
    this.makeups.set(path, (makeup ??= { units: [], parts: [], doubt: untraced(path) }));
    return makeup;
  }

  private makeupIn(job: Job, path: string): Makeup | undefined {
    const command = writerIn(job, path);
    if (!command) return undefined;
    const step = stepsOf(job).find((each) => each.command === command);
    const { outputs = [], mode } = step?.call ?? {};
    const word = outputs.length > 1 ? outputs.find((output) => output.path === path)?.word : undefined;
    const units = step?.sources.filter((it) => !word || it.word === word).map((it) => step.unitOf(it)) ?? [];
    const parts = mode === 'object' ? [] : command.reads.map((use) => use.path).filter(isPart);
    return { units, parts, job, doubt: (!command.isModelled || units.length + parts.length === 0) && untraced(path) };
  }

  private stepsOf(target: Target): Step[] {
    return this.build.jobsOf(target).flatMap(stepsOf);
  }

  private sourcePathOf({ actions: [action] }: Target): string | undefined {
    const source = action && sourceOf(action);
    return source && this.build.canonical(this.build.graph.pathOf(source));
  }

  /** The target's unit, where a sibling shows that the recipe compiles just the listed source. */
  private borrowed(target: Target, sibling: Target | undefined): Unit | undefined {
    const [unit, second] = sibling ? this.of(sibling) : [];
    const [action] = target.actions;
    const path = this.sourcePathOf(target);
    if (!sibling || !unit || second || !action || !path || unit.path !== this.sourcePathOf(sibling)) return undefined;
    return new BorrowedUnit(this.build, unit, path, target, action);
  }

  /** The target that stands for one that is not in `model.jobs`. */
  private siblingOf(target: Target): Target | undefined {
    const key = this.sampled.has(target) ? undefined : this.likenessOf(target);
    if (key === undefined) return undefined;
    this.exemplars ??= new Map(
      [...this.sampled, ...this.build.targets].reverse().map((each) => [this.likenessOf(each), each]),
    );
    const exemplar = this.exemplars.get(key);
    return exemplar === target ? undefined : exemplar;
  }

  private likenessOf(target: Target): string | undefined {
    const [action, second] = target.actions;
    const source = action && sourceOf(action);
    if (!action || second || !source || target.isSymbolic) return undefined;
    const { targetVariables } = this.build.database;
    let giver = targetVariables.size > 0 ? target : undefined;
    while (giver && !targetVariables.has(giver.name)) giver = giver.parent;
    return `${recipeKeyOf(action.rule)} ${directoryOf(target.name)} ${extensionOf(source.name)} ${giver?.name ?? ''}`;
  }
}
