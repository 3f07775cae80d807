// Joins the header lists that compilers write to the `include` lines that read them.
import { oncePer } from '../../common/once.js';
import { isDepfile } from '../../eval/directives.js';
import { hasHole } from '../../eval/hole.js';
import { baseName, extensionOf, withoutExtension } from '../../files/paths.js';
import type { Build } from '../build.js';
import type { Command } from '../../recipe/command.js';
import { includedNames, isVague, type IncludedName } from './depfile-includes.js';
import { mayMatch } from '../files/may-match.js';
import { isLinkable } from '../programs/file-kinds.js';
import type { Job } from '../../recipe/job.js';
import { stepsOf, Toolchain, type Step, type Unit } from './toolchain.js';
import { triggersOf } from '../order/triggers.js';
import { mayHideFlags } from './unknown-flags.js';

export interface DepfileWrite {
  readonly step: Step;
  /** Where the list may end up; empty when it is only printed. */
  readonly paths: readonly string[];
  /** Another command works on it, so its targets may not be the compiler's. */
  readonly isRewritten: boolean;
}

/** `main` for `obj/main.o`, `main.c.d` and `.main.o.d`. */
const stemOf = (path: string): string => /^\.?([^.]*)/.exec(baseName(path))?.[1] ?? '';

function writeOf(step: Step): DepfileWrite | undefined {
  const { job, command, call } = step;
  if (!call.depfile) return undefined;
  const redirected = command.writes.filter(({ via }) => via === 'redirect' || via === 'append');
  const own = (call.depfile.files.length > 0 ? call.depfile.files : redirected).map(({ path }) => path);
  const later = job.commands.slice(job.commands.indexOf(command) + 1).filter((other) => !other.compiler);
  const touches = (other: Command): boolean =>
    own.length === 0 || !other.isModelled || [...other.reads, ...other.writes].some(({ path }) => own.includes(path));
  // `printf obj/ > $@` puts a directory before the name that the compiler then appends.
  const isPrefixed =
    job.commands.some(
      ({ name, writes }) => (name === 'printf' || name === 'echo') && writes.some(({ path }) => own.includes(path)),
    ) && /\/['"]?\s*>/.test(job.lines.map(({ text }) => text).join('\n'));
  const isRewritten = isPrefixed || later.some(touches);
  const derived = isRewritten ? later.flatMap(({ writes }) => writes.map(({ path }) => path)) : [];
  return { step, paths: [...own, ...derived].filter((path) => !path.startsWith('/dev/')), isRewritten };
}

export class Depfiles {
  private readonly toolchain: Toolchain;
  private readonly exact = new Map<string, IncludedName>();
  private readonly byStem = new Map<string, IncludedName[]>();
  private readonly endingsWritten = new Map<string, boolean>();
  /** Globs, and names with holes. */
  readonly vague: readonly IncludedName[];
  /** Those that look like depfiles. */
  readonly included: readonly IncludedName[];
  readonly writes: readonly DepfileWrite[];
  /** The sampled jobs, and those that remake the depfiles of sampled objects. */
  private readonly jobs: readonly Job[];

  private constructor(private readonly build: Build) {
    this.toolchain = Toolchain.of(build);
    const names = includedNames(build);
    this.vague = names.filter(({ path }) => isVague(path));
    this.included = names.filter(({ path }) => isDepfile(path) || hasHole(path));
    for (const name of names) this.exact.set(name.path, name);
    for (const name of this.included) {
      const namesakes = this.byStem.get(stemOf(name.path)) ?? [];
      if (namesakes.length === 0) this.byStem.set(stemOf(name.path), namesakes);
      namesakes.push(name);
    }
    const remade = [...this.toolchain.steps.flatMap((step) => this.namesakesOf(step)), ...this.included.slice(0, 1)]
      .filter(({ path }) => !isVague(path))
      .flatMap(({ name }) => build.jobsOf(build.graph.resolve(name)));
    this.jobs = [...new Set([...build.jobs, ...remade])];
    this.writes = this.jobs.flatMap(stepsOf).flatMap((step) => writeOf(step) ?? []);
  }

  static readonly of = oncePer((build: Build) => new Depfiles(build));

  /** The include that may read a path. */
  readerOf(path: string): IncludedName | undefined {
    const candidates = hasHole(path) ? this.included : this.vague;
    return this.exact.get(path) ?? candidates.find((name) => mayMatch(name.path, path));
  }

  /** The included depfiles that are named after the step's object or source. */
  namesakesOf({ job, call }: Step): IncludedName[] {
    const sources = call.inputs.filter(({ kind }) => !isLinkable(kind)).map(({ path }) => path);
    return [...new Set([job.output, ...sources].map(stemOf))].flatMap(
      (stem) => this.byStem.get(stem)?.slice(0, 20) ?? [],
    );
  }

  /** Something that is not a known compiler run may write it. */
  hasOtherWriter({ path, name }: IncludedName): boolean {
    const ending = extensionOf(path) || baseName(path);
    const mayWrite = (command: Command): boolean =>
      !command.compiler &&
      (command.writes.some((use) => use.path.endsWith(ending)) ||
        (!command.isModelled && command.words.some(({ value }) => value.includes(ending) || /dep/i.test(value))));
    const hasRule = !isVague(path) && this.build.graph.resolve(name).actions.length > 0;
    if (hasRule) return true;
    const isWritten = this.endingsWritten.get(ending) ?? this.jobs.some((job) => job.commands.some(mayWrite));
    this.endingsWritten.set(ending, isWritten);
    return isWritten;
  }

  /** A command of another recipe reads it, as when the lists are joined into one file. */
  isCollected({ paths, step }: DepfileWrite): boolean {
    const reads = (command: Command): boolean =>
      !command.compiler &&
      command.removes.length === 0 &&
      command.name !== 'rm' &&
      command.name !== 'find' &&
      (command.isModelled ? command.reads.map((use) => use.path) : command.words.map((word) => word.value)).some(
        (name) => name.includes('.') && paths.some((path) => mayMatch(name, path)),
      );
    return this.jobs.some((job) => job !== step.job && job.commands.some(reads));
  }

  /** Depfiles are meant to tell make which headers this source reads. Whether they do is another question. */
  mayTrack({ source, step }: Unit): boolean {
    if (step.call.depfile || step.command.environment.has('DEPENDENCIES_OUTPUT')) return true;
    if (this.included.length > 0 && mayHideFlags(this.build, step)) return true;
    const lists = ({ step: { call, job }, paths }: DepfileWrite): boolean =>
      paths.length > 0 &&
      (job.target.isSymbolic
        ? job.rule !== step.job.rule && call.mode === 'dependencies'
        : call.hasUnknownArguments || call.inputs.some(({ path }) => mayMatch(path, source.path)));
    if (this.writes.some(lists)) return true;
    const isShared = ({ path }: IncludedName): boolean =>
      isVague(path) || extensionOf(path) !== '.d' || isDepfile(withoutExtension(path));
    const shared = this.included.slice(0, 5).filter(isShared);
    return [...this.namesakesOf(step), ...shared].some((name) => this.hasOtherWriter(name));
  }

  /** The project headers that the source surely reads, and whose change does not rerun its recipe. */
  undeclaredHeaders(unit: Unit): ReturnType<Toolchain['includedBy']> {
    const { job } = unit.step;
    const triggers = triggersOf(this.build, job);
    if (!triggers) return [];
    const isWrittenHere = (path: string): boolean =>
      job.commands.some(({ writes }) => writes.some((use) => use.path === path));
    return this.toolchain
      .includedBy(unit)
      .filter(({ path, isCertain }) => isCertain && !triggers.has(path) && !isWrittenHere(path));
  }
}
