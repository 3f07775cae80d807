// The runs of compilers in recipes, and the sources that they compile.
import type { Extent } from '../../../grammar/ast.js';
import { oncePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import type { Span } from '../../eval/source.js';
import { normalize } from '../../files/paths.js';
import type { Action, Edge, Target } from '../../graph/target.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { mayMatch } from '../files/may-match.js';
import type { CompilerCall, CompilerInput } from '../programs/compiler-call.js';
import { fileKind, isCFamily, isSource, type FileKind } from '../programs/file-kinds.js';
import { hasOption, type OptionTrait } from '../programs/compiler-options.js';

/** A source, and the target whose recipe compiles it. */
export interface Unit {
  readonly path: string;
  readonly kind: FileKind;
  readonly target: Target;
  readonly action: Action;
  /** Its own step or, in a large build, that of a sibling with the same recipe. Asking for it costs nothing. */
  readonly like: Step;
  /** Its own step. Asking for it may expand a recipe. */
  readonly step: Step;
}

/** One run of a compiler, assembler or linker in a recipe. */
export class Step {
  /** In any language. */
  readonly sources: readonly CompilerInput[];
  /** The C, C++ and assembly sources that it turns into code. */
  readonly units: readonly Unit[];

  constructor(
    readonly job: Job,
    readonly command: Command,
    readonly call: CompilerCall,
  ) {
    this.sources = call.inputs.filter(({ kind }) => isSource(kind));
    const makesCode = call.mode !== 'query' && call.mode !== 'dependencies' && call.mode !== 'preprocess';
    this.units = this.sources.filter(({ kind }) => makesCode && isCFamily(kind)).map((source) => this.unitOf(source));
  }

  /** It links for a real target, not for one that stands in for an unused pattern. */
  get isLink(): boolean {
    return this.call.mode === 'link' && !this.job.target.isSymbolic;
  }

  get writesTarget(): boolean {
    return this.call.outputs.some(({ path }) => path === this.job.output);
  }

  /** The sources among the prerequisites, whether or not it gets them. */
  get listedSources(): Edge[] {
    return this.job.action.prerequisites.filter(({ to, isOrderOnly }) => !isOrderOnly && isSource(fileKind(to.name)));
  }

  /** The commands of the recipe that run after it. */
  get later(): Command[] {
    return this.job.commands.slice(this.job.commands.indexOf(this.command) + 1);
  }

  /** `$^`, `$+` or `$?`, if the recipe would hand a further prerequisite to a command that way. */
  get passesOn(): string | undefined {
    const unfiltered = this.job.lineOf(this.command).written.cooked.replace(/\$\(filter(?:-out)? [^)]*\)/g, '');
    const name = /\$[({]?([\^+?])/.exec(unfiltered)?.[1];
    return name && `$${name}`;
  }

  has(...traits: OptionTrait[]): boolean {
    return hasOption(this.call, ...traits);
  }

  spanOf(word?: Extent): Span {
    return this.job.spanOf(this.command, word);
  }

  unitOf({ path, kind }: CompilerInput): Unit {
    return { path, kind, target: this.job.target, action: this.job.action, like: this, step: this };
  }
}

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
    command.compiler ? [new Step(job, command, withGlobsMatched(job, command.compiler))] : [],
  ),
);

export const runs = ({ reads }: Command, program: string | undefined): boolean =>
  reads.some(({ via, path }) => via === 'program' && path === program);

export const writesArchive = ({ writes }: Command): boolean => writes.some(({ path }) => fileKind(path) === 'archive');
