// The commands that may write more than is known, indexed so that each absent file meets only a few of them.
import { oncePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import { ancestorsOf, baseName, extensionOf, resolve } from '../../files/paths.js';
import type { Command, FileUse, Word } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import type { Model } from '../model.js';
import { namesIn } from '../programs/project-script.js';
import { tellingJobsOf } from './shapes.js';
import type { Step } from './timeline.js';
import { add } from './writers.js';

export interface OpenStep extends Step {
  /** The command without the words that name its job's target and prerequisites, which are accounted for. */
  readonly unexplained: Command;
  /** It is known to write its job's target. */
  readonly isTold: boolean;
}

/** Up to the first dot: `a` for `a.pb.cc`. */
export function stemOf(path: string): string {
  const name = baseName(path);
  const dot = name.indexOf('.', 1);
  return dot < 0 ? name : name.slice(0, dot);
}

export const kinOf = ({ output, action }: Job): string[] =>
  [output, ...action.prerequisites.map(({ to }) => to.name)].map(stemOf);

class OpenSteps {
  /** Steps that run the same program in the same way, so that any of them can stand for the rest. */
  readonly alike = new Map<string, OpenStep[]>();
  readonly subMakes: (OpenStep & { readonly job: Job })[] = [];
  /** Their recipes could not be read as shell. */
  readonly unreadJobs: Job[] = [];
  /** What `$(shell …)` is known to write and to make. */
  readonly earlyWrites: (Step & { readonly use: FileUse })[];
  private readonly byWord = new Map<string, OpenStep[]>();
  private readonly byKin = new Map<string, OpenStep[]>();
  private readonly byFolder = new Map<string, OpenStep[]>();

  constructor(private readonly model: Model) {
    const { build, programs } = model;
    const inRecipes = build.database.facts.functionUses.filter(
      ({ name, occasion, result }) => name === 'shell' && occasion.purpose === 'recipe' && hasHole(result),
    );
    const texts = new Set(inRecipes.map(({ args: [text = ''] }) => text));
    const early = [...programs.whileReading.commands, ...[...texts].flatMap((text) => programs.read(text).commands)];
    this.earlyWrites = early.flatMap((command) =>
      [...command.writes, ...command.makesDirectories].map((use) => ({ job: undefined, command, use })),
    );
    for (const command of early) this.enter(undefined, command);
    for (const job of tellingJobsOf(build)) {
      if (job.problem || job.lines.some(({ script }) => !script || script.errors.length > 0)) this.unreadJobs.push(job);
      for (const command of job.commands) this.enter(job, command);
    }
  }

  /** Those that have a word in common with the path or its absent folders, or whose job deals with its namesake. */
  concerning(path: string, folders: readonly string[]): Set<OpenStep> {
    const stem = stemOf(path);
    const words = [stem, ...[path, ...folders].map(baseName)].map((word) => this.byWord.get(word));
    const kin = Array.from(stem, (_, end) => this.byKin.get(stem.slice(0, end + 1)));
    return new Set([...words, ...kin].flatMap((steps) => steps ?? []));
  }

  /** Those that run in the folder, or whose job's target is the folder or lies in it. */
  workingIn(folder: string): readonly OpenStep[] {
    return this.byFolder.get(folder) ?? [];
  }

  private enter(job: Job | undefined, command: Command): void {
    const { isModelled, compiler, words, writes, directory, name, traits, reads, subMake } = command;
    if (isModelled || (compiler && !compiler.inputs.some(({ kind }) => kind === 'fortran'))) return;
    const { build } = this.model;
    const declared = new Set(
      job && [job.output, ...job.action.prerequisites.map(({ to }) => build.canonical(to.path))],
    );
    const isUnexplained = ({ value }: Word, index: number): boolean =>
      index === 0 ||
      !declared.has(build.canonical(resolve(directory, value))) ||
      (extensionOf(value) === '' && !value.includes('/'));
    const unexplained = { ...command, words: words.filter(isUnexplained) };
    const step = { job, command, unexplained, isTold: writes.some(({ path }) => path === job?.output) };
    if (subMake && job) return void this.subMakes.push({ ...step, job });
    const isScript = ({ via }: FileUse): boolean => via === 'program';
    const hasHoles = words.some(({ value }) => hasHole(value));
    add(this.alike, [name, reads.find(isScript)?.path, directory, !job, step.isTold, hasHoles, ...traits].join(), step);
    for (const word of new Set(unexplained.words.flatMap(({ value }) => namesIn(value)))) add(this.byWord, word, step);
    for (const stem of new Set(job && kinOf(job))) add(this.byKin, stem, step);
    const places = [directory, job?.output ?? '.'].flatMap((it) => [it, ...ancestorsOf(it)]);
    for (const folder of compiler ? [] : new Set(places)) add(this.byFolder, folder, step);
  }
}

export const openStepsOf = oncePer((model: Model) => new OpenSteps(model));
