// Joins the header lists that compilers write to the `include` lines that read them.
import { groupBy } from '../../common/group-by.js';
import { isDepfile } from '../../eval/directives.js';
import { hasHole } from '../../eval/hole.js';
import { baseName, extensionOf, withoutExtension } from '../../files/paths.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { aimed, answer, certain, type Answer, type Doubt } from '../answer.js';
import { mayMatch } from '../files/may-match.js';
import type { Model } from '../model.js';
import { DEPFILE_VARIABLES } from '../programs/compiler-options.js';
import { isLinkable } from '../programs/file-kinds.js';
import { includedNames, isVague, type IncludedName } from './depfile-includes.js';
import { stepsOf, type Step, type Unit } from './steps.js';

export interface DepfileWrite {
  readonly step: Step;
  /** Where the list may end up; empty when it is only printed. */
  readonly paths: readonly string[];
  /** Another command works on it, so its targets may not be the compiler's. */
  readonly isRewritten: boolean;
}

/** `main` for `obj/main.o`, `main.c.d` and `.main.o.d`. */
const stemOf = (path: string): string => baseName(path).split('.').find(Boolean) ?? '';
const endingOf = (path: string): string => extensionOf(path) || baseName(path);

function writeOf(step: Step): DepfileWrite | [] {
  const { job, command, call } = step;
  if (!call.depfile) return [];
  const redirected = command.writes.filter(({ via }) => via === 'redirect' || via === 'append');
  const own = (call.depfile.files.length > 0 ? call.depfile.files : redirected).map(({ path }) => path);
  const later = step.later.filter((other) => !other.compiler);
  const touches = (other: Command): boolean =>
    own.length === 0 || !other.isModelled || [...other.reads, ...other.writes].some(({ path }) => own.includes(path));
  // `printf obj/ > $@` puts a directory before the name that the compiler then appends.
  const prefixes = ({ traits, words, writes }: Command): boolean =>
    traits.has('prints') && words.at(-1)?.value.endsWith('/') === true && writes.some(({ path }) => own.includes(path));
  const isRewritten = job.commands.some(prefixes) || later.some(touches);
  const derived = isRewritten ? later.flatMap(({ writes }) => writes.map(({ path }) => path)) : [];
  return { step, paths: [...own, ...derived].filter((path) => !path.startsWith('/dev/')), isRewritten };
}

export class Depfiles {
  /** In a large build, one step stands for many units. */
  private readonly trackings = new Map<Step, Answer<boolean>>();
  /** The included names that look like depfiles, or whose ending is unknown. */
  readonly included: readonly IncludedName[];
  /** Those that are not named after one object. */
  readonly shared: readonly IncludedName[];
  readonly writes: readonly DepfileWrite[];
  /** The model's jobs, and those that remake the depfiles of its objects. */
  readonly jobs: readonly Job[];
  private readonly vague: readonly IncludedName[];
  private readonly exact: ReadonlyMap<string, IncludedName>;
  private readonly byStem: ReadonlyMap<string, readonly IncludedName[]>;
  private readonly listedSources: ReadonlySet<string>;
  private readonly vagueWrites: readonly DepfileWrite[];
  private readonly endingsWritten = new Map<string, boolean>();

  constructor(private readonly model: Model) {
    const { build, toolchain } = model;
    const names = includedNames(build);
    this.vague = names.filter(({ path }) => isVague(path));
    this.included = names.filter(({ path }) => isDepfile(path) || hasHole(endingOf(path)));
    this.shared = this.included.filter(
      ({ path }) => isVague(path) || extensionOf(path) !== '.d' || isDepfile(withoutExtension(path)),
    );
    this.exact = new Map(names.map((name) => [name.path, name]));
    this.byStem = groupBy(this.included, ({ path }) => stemOf(path));
    const namesakes = toolchain.steps.flatMap((step) => this.namesakesOf(step));
    const remade = [...new Set([...namesakes, ...this.included.slice(0, 1)])]
      .filter(({ path }) => !isVague(path))
      .flatMap(({ name }) => build.jobsOf(build.graph.resolve(name)));
    this.jobs = [...new Set([...build.jobs, ...remade])];
    this.writes = this.jobs.flatMap(stepsOf).flatMap(writeOf);
    const kept = this.writes.filter(({ paths }) => paths.length > 0);
    const isGeneral = ({ step: { job, call } }: DepfileWrite): boolean =>
      job.target.isSymbolic || call.hasUnknownArguments || call.inputs.some(({ path }) => isVague(path));
    this.vagueWrites = kept.filter(isGeneral);
    this.listedSources = new Set(
      kept.flatMap((it) => (isGeneral(it) ? [] : it.step.call.inputs.map(({ path }) => path))),
    );
  }

  /** The include that may read a path. */
  readerOf(path: string): IncludedName | undefined {
    const candidates = hasHole(path) ? this.included : this.vague;
    return this.exact.get(path) ?? candidates.find((name) => mayMatch(name.path, path));
  }

  isRead({ paths }: DepfileWrite): boolean {
    return paths.some((path) => this.readerOf(path));
  }

  /** The included depfiles that are named after the object or its sources. */
  namesakesOf(of: Step | Unit): IncludedName[] {
    const paths =
      'call' in of
        ? [of.job.output, ...of.call.inputs.filter(({ kind }) => !isLinkable(kind)).map(({ path }) => path)]
        : [of.target.name, of.path];
    return [...new Set(paths.map(stemOf))].flatMap((stem) => this.byStem.get(stem) ?? []);
  }

  /** Something that is not a known compiler run may write it. */
  hasOtherWriter({ path, name }: IncludedName): boolean {
    if (!isVague(path) && this.model.build.graph.resolve(name).actions.length > 0) return true;
    const ending = endingOf(path);
    const speaksOfIt = (word: string): boolean => word.includes(ending) || word.toLowerCase().includes('dep');
    const mayWrite = ({ compiler, writes, isModelled, words }: Command): boolean =>
      !compiler &&
      (writes.some((use) => use.path.endsWith(ending)) ||
        (!isModelled && words.some(({ value }) => speaksOfIt(value))));
    const isWritten = this.endingsWritten.get(ending) ?? this.jobs.some((job) => job.commands.some(mayWrite));
    this.endingsWritten.set(ending, isWritten);
    return isWritten;
  }

  /** Depfiles are meant to tell make which headers this source reads. Whether they do is another question. */
  track(unit: Unit): Answer<boolean> {
    const { call, command, job } = unit.like;
    const lists = ({ step }: DepfileWrite): boolean =>
      step.job.target.isSymbolic
        ? step.job.rule !== job.rule && step.call.mode === 'dependencies'
        : step.call.hasUnknownArguments || step.call.inputs.some(({ path }) => mayMatch(path, unit.path));
    if (call.depfile || DEPFILE_VARIABLES.some((name) => command.environment.has(name))) return certain(true);
    if (this.listedSources.has(unit.path) || this.vagueWrites.some(lists)) return certain(true);
    const [first] = this.included;
    if (!first) return certain(false);
    const isWritten = (name: IncludedName): boolean => this.hasOtherWriter(name);
    const other = this.namesakesOf(unit).find(isWritten) ?? this.shared.find(isWritten);
    if (other) return answer(false, [aimed('unknown-program', `a recipe may write \`${other.name}\``, other.span)]);
    const tracking = this.trackings.get(unit.like) ?? answer(false, this.unseenRequestsOf(unit.like));
    this.trackings.set(unit.like, tracking);
    return tracking;
  }

  /** The ways in which the compile may have a flag for depfiles that was not seen. */
  private *unseenRequestsOf(step: Step): Generator<Doubt> {
    const { flags } = this.model.toolchain;
    const atTheList = ({ cause, reason, at }: Doubt): Doubt =>
      aimed(cause, `${reason}, so the compile may write the depfiles that are included`, at);
    yield* flags.wordsOf(step).doubts.map(atTheList);
    yield* flags.settingsOf(step).doubts.map(atTheList);
  }
}
