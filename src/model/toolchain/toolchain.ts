// How a build's objects, archives and programs come about.
import { oncePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import { baseName, normalize, resolve } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import type { Build } from '../build.js';
import type { Command, FileUse } from '../../recipe/command.js';
import { mayMatch } from '../files/may-match.js';
import { fileKind, isCFamily, isSource } from '../programs/file-kinds.js';
import { IncludeGraph, liveText, type Inclusion } from './includes.js';
import type { Job } from '../../recipe/job.js';
import type { CompilerCall, CompilerInput } from '../programs/compiler-call.js';

/** One run of a compiler, assembler or linker in a recipe. */
export interface Step {
  readonly job: Job;
  readonly command: Command;
  readonly call: CompilerCall;
}

/** A source, with the step that compiles it. */
export interface Unit {
  readonly source: CompilerInput;
  readonly step: Step;
}

/** Tracing an object back expands its recipe, so only this many are traced for one question. */
const MAX_TRACED = 150;

/** Puts the prerequisites that a glob such as `*.o` matches in its place. */
function withGlobsMatched(job: Job, call: CompilerCall): CompilerCall {
  if (!call.inputs.some(({ word }) => word.isGlob)) return call;
  const listed = [...new Set(job.action.prerequisites.map(({ to }) => normalize(to.path)))];
  const inputs = call.inputs.flatMap((input) => {
    const paths = input.word.isGlob && !hasHole(input.path) ? listed.filter((path) => mayMatch(input.path, path)) : [];
    return paths.length > 0 ? paths.map((path) => ({ ...input, path })) : input;
  });
  return { ...call, inputs };
}

export const stepsOf = oncePer((job: Job): readonly Step[] =>
  job.commands.flatMap((command) =>
    command.compiler ? [{ job, command, call: withGlobsMatched(job, command.compiler) }] : [],
  ),
);

export function sourcesOf(call: CompilerCall): CompilerInput[] {
  return call.inputs.filter(({ kind }) => isSource(kind));
}

/** The C, C++ and assembly sources that the step turns into code. */
export function compiledBy(step: Step): Unit[] {
  const { mode, inputs } = step.call;
  if (mode === 'query' || mode === 'dependencies' || mode === 'preprocess') return [];
  return inputs.filter(({ kind }) => isCFamily(kind)).map((source) => ({ source, step }));
}

/** The headers that `-include` names, as seen from where the compiler runs. */
export function forcedHeadersOf(build: Build, { flags, directory }: CompilerCall): FileUse[] {
  return flags
    .filter(({ option }) => option === '-include')
    .map(({ value, word }) => ({ path: build.canonical(resolve(directory, value)), word, via: 'option' }));
}

export function hasOption({ options }: CompilerCall, pattern: RegExp): boolean {
  return options.some(({ value }) => pattern.test(value));
}

export function writesTarget({ job, call }: Step): boolean {
  return call.outputs.some(({ path }) => path === job.output);
}

export class Toolchain {
  /** Of `build.jobs`. */
  readonly steps: readonly Step[];
  readonly includes: IncludeGraph;
  private readonly codes = new Map<string, string | undefined>();

  private constructor(private readonly build: Build) {
    // make on Windows takes `app.exe` for `app`, and does not turn to a built-in rule.
    const isReal = ({ rule, target }: Job): boolean =>
      !rule.isBuiltIn || target.rules.length > 0 || !build.graph.find(`${target.name}.exe`)?.rules.length;
    this.steps = build.jobs.filter(isReal).flatMap(stepsOf);
    this.includes = new IncludeGraph(build.files, build.directory, (path) => this.isGenerated(path));
  }

  static readonly of = oncePer((build: Build) => new Toolchain(build));

  isGenerated(path: string): boolean {
    return (this.build.targetAt(path)?.actions.length ?? 0) > 0;
  }

  /** Some recipe of a target that needs it links or archives it. */
  isLinked(target: Target): boolean {
    const path = this.build.canonical(target.name);
    const takes = (command: Command): boolean =>
      (command.compiler !== undefined || command.writes.some((use) => fileKind(use.path) === 'archive')) &&
      command.reads.some((use) => mayMatch(use.path, path));
    const users = this.build.concurrency.parentsOf(target).slice(0, MAX_TRACED);
    return users.some((user) => this.build.jobsOf(user).some((job) => job.commands.some(takes)));
  }

  includedBy({ source, step }: Unit): Inclusion[] {
    // In assembly that is not preprocessed, `#` starts a comment.
    const isRaw = step.call.tool === 'assembler' || (source.path.endsWith('.s') && !hasOption(step.call, /^-x/));
    return isRaw ? [] : this.includes.includedBy(source.path, step.call);
  }

  /** A file's text without comments and strings. Undefined when it cannot be read. */
  codeOf(path: string): string | undefined {
    if (!this.codes.has(path)) {
      const text = hasHole(path) ? undefined : this.build.files.text(this.build.absolute(path));
      this.codes.set(path, text?.replace(/\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:[^"\\\n]|\\.){0,500}"/g, ' '));
    }
    return this.codes.get(path);
  }

  /** Whether the source or one of its project headers has such code. Undefined when the source cannot be read. */
  mentions(unit: Unit, pattern: RegExp): boolean | undefined {
    const code = this.codeOf(unit.source.path);
    if (code === undefined) return undefined;
    return pattern.test(code) || this.includedBy(unit).some(({ path }) => pattern.test(this.codeOf(path) ?? ''));
  }

  /** The same, but only for code that no `#if` can hide. */
  surelyMentions(unit: Unit, pattern: RegExp): boolean | undefined {
    if (this.codeOf(unit.source.path) === undefined) return undefined;
    const headers = this.includedBy(unit).filter(({ isCertain }) => isCertain);
    return [unit.source, ...headers].some(({ path }) =>
      pattern.test(liveText(this.codeOf(path) ?? '', unit.step.call.flags)),
    );
  }

  /**
   * The sources behind inputs of a link, through objects and archives, found as they are asked for.
   * `undefined` stands for each input that cannot be traced.
   */
  *unitsBehind(link: Step, inputs: readonly CompilerInput[] = link.call.inputs): Generator<Unit | undefined> {
    for (const source of inputs) if (isSource(source.kind)) yield { source, step: link };
    const binaries = inputs.filter(({ kind }) => kind === 'object' || kind === 'archive' || kind === 'other');
    const paths = binaries.map(({ path }) => path);
    yield* this.unitsIn(paths, link.job);
  }

  /** The archive that `-l` or a path stands for, if the link lists it as a prerequisite. */
  archiveFor({ job }: Step, library: string): string | undefined {
    const edge = job.action.prerequisites.find(
      ({ to }) => baseName(to.name) === `lib${library}.a` || to.name === library,
    );
    return edge && this.build.canonical(edge.to.name);
  }

  /** The sources behind objects and archives, which `within` may itself make. */
  *unitsIn(paths: readonly string[], within?: Job): Generator<Unit | undefined> {
    const pending = new Map(paths.map((path) => [path, within]));
    let count = 0;
    for (const [path, near] of pending) {
      if (++count > MAX_TRACED) return yield undefined;
      const maker = this.makerOf(path, near);
      if (!maker) {
        yield undefined;
        continue;
      }
      const { job, command } = maker;
      const call = command.compiler;
      const isOneOfSeveral = call !== undefined && call.outputs.length > 1;
      const word = call?.outputs.find((output) => output.path === path)?.word;
      for (const source of call ? sourcesOf(call) : []) {
        if (call && (!isOneOfSeveral || source.word === word)) yield { source, step: { job, command, call } };
      }
      const parts = command.reads.filter((use) => ['object', 'archive'].includes(fileKind(use.path)));
      for (const part of call?.mode === 'object' ? [] : parts) if (!pending.has(part.path)) pending.set(part.path, job);
      if (!command.isModelled || (parts.length === 0 && (!call || sourcesOf(call).length === 0))) yield undefined;
    }
  }

  private makerOf(path: string, near: Job | undefined): Pick<Step, 'job' | 'command'> | undefined {
    const makes = ({ writes }: Command): boolean => writes.some((use) => use.path === path && use.via !== 'in-place');
    const target = this.build.targetAt(path);
    for (const job of [...(near ? [near] : []), ...(target ? this.build.jobsOf(target) : [])]) {
      const command = job.commands.find(makes);
      if (command) return { job, command };
    }
    return undefined;
  }
}
