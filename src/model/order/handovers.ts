// Races in which one target needs what another has yet to make.
import { hasHole } from '../../eval/hole.js';
import { directoryOf, extensionOf, isWithin, resolve } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import { dependenciesOf } from '../../graph/walk.js';
import { isGitIgnored } from '../files/absence.js';
import type { Build } from '../build.js';
import type { Command } from '../../recipe/command.js';
import { fileKind, isLinkable } from '../programs/file-kinds.js';
import type { Job } from '../../recipe/job.js';
import { filesOfSubMake, pathsReadBy } from '../files/sub-make-files.js';
import { isNamedLikeCleaning, isTask } from '../roles/tasks.js';
import { Model } from '../model.js';
import { stepsOf } from '../toolchain/steps.js';
import { isDefinite, mayMakeDirectory, writersIn } from '../files/writers.js';
import { MAX_COMPARED, type Race } from './race.js';
import { productsOf, productsUsedBy } from './tool-products.js';

/** Generated text that comes with the sources, so a fresh clone has it too. */
function isCheckedIn(build: Build, { name, path, kind }: Target): boolean {
  const mayBeText = extensionOf(name) !== '' && !isLinkable(fileKind(name));
  return kind === 'file' && mayBeText && !isGitIgnored(build.files, build.absolute(path));
}

/** What a program that is not modelled is handed as a plain operand. */
function operandsOf({ isModelled, subMake, compiler, words, directory }: Command): string[] {
  if (isModelled || subMake || compiler) return [];
  return words
    .filter(
      ({ value }, index) => index > 0 && /^[^-=]*[./]/.test(value) && !/^-[^=]*$/.test(words[index - 1]?.value ?? ''),
    )
    .map(({ value }) => resolve(directory, value));
}

function unnamedProductsOf(command: Command): string[] {
  const objects = command.compiler ? command.writes.map(({ path }) => path).filter((it) => it.endsWith('.o')) : [];
  return [...productsOf(command), ...objects.map((path) => resolve(directoryOf(path), '*.o'))];
}

export class Handovers {
  private readonly producers = new Map<string, Target[]>();
  private readonly subMakes = new Map<string, Target[]>();
  private readonly subMakeNeeds = new Map<Job, string[]>();

  constructor(
    private readonly build: Build,
    jobs: readonly Job[],
  ) {
    for (const { target, commands } of jobs) {
      for (const product of commands.flatMap(unnamedProductsOf))
        if (!this.producers.get(product)?.push(target)) this.producers.set(product, [target]);
    }
    for (const job of build.isDefault ? jobs : []) {
      for (const command of isNamedLikeCleaning(job.target.name) ? [] : job.commands) {
        const { makes = [], needs = [] } = filesOfSubMake(build, job, command) ?? {};
        for (const made of makes) {
          const path = build.canonical(made);
          this.subMakes.set(path, [...(this.subMakes.get(path) ?? []), job.target]);
        }
        this.subMakeNeeds.set(job, [
          ...(this.subMakeNeeds.get(job) ?? []),
          ...[...needs].map((path) => build.canonical(path)),
        ]);
      }
    }
  }

  /** A prerequisite with no recipe of its own, which a task or a sub-make brings about. */
  ofPrerequisite(file: Target): Race | undefined {
    const path = this.build.canonical(file.name);
    return this.race('makes', this.undeclaredMakersOf(path, file.exists), file, path);
  }

  *ofJob(job: Job): Generator<Race> {
    const { build } = this;
    const { target, commands } = job;
    const certain = commands.filter(({ isConditional }) => !isConditional);
    const isOfTask = isTask(build, target);
    const known = new Set(target.prerequisites.map(({ to }) => build.canonical(to.path))).add(job.output);
    for (const { writes } of commands) for (const { path } of writes) known.add(path);
    // A file target that reads a declared file is missing-prerequisite's to report.
    const inputs: [readonly string[], boolean][] = [
      [certain.flatMap(pathsReadBy), isOfTask],
      [isOfTask ? certain.flatMap(operandsOf) : [], true],
      [this.subMakeNeeds.get(job) ?? [], true],
      [this.generatedHeadersOf(job), true],
    ];
    for (const [paths, countsDeclared] of inputs) {
      for (const path of paths.filter((each) => !known.has(each))) {
        const file = build.targetAt(path);
        const isDeclared = file !== undefined && file.actions.length > 0 && !isTask(build, file);
        if (isDeclared && (!countsDeclared || isCheckedIn(build, file))) continue;
        const makers = this.undeclaredMakersOf(path, build.graph.locator.kindOf(path) !== 'absent');
        const race = this.race('makes', isDeclared ? [file, ...makers] : makers, target, path);
        if (race) yield race;
      }
    }
    yield* this.directoriesOf(job);
    yield* this.productsOf(job);
  }

  /** What is not one known file: a glob, an image, a build tree. */
  private *productsOf({ target, commands }: Job): Generator<Race> {
    const usesProducts = ({ compiler, reads }: Command): boolean => !compiler || reads.some(({ word }) => word.isGlob);
    if (this.producers.size === 0 || !commands.some(usesProducts)) return;
    const own = new Set(commands.flatMap(unnamedProductsOf));
    const waitsForNothing = target.prerequisites.every(({ to }) => to.kind === 'file' && to.actions.length === 0);
    for (const command of commands.filter(({ isConditional }) => !isConditional)) {
      const globs = waitsForNothing ? command.reads.filter(({ word }) => word.isGlob).map(({ path }) => path) : [];
      for (const product of [...productsUsedBy(command), ...globs]) {
        const race = !own.has(product) && this.race('makes', this.producers.get(product) ?? [], target, product);
        if (race) yield race;
      }
    }
  }

  /** Dependency files know of a header only after the first compile. Without them missing-header-dependency speaks. */
  private generatedHeadersOf(job: Job): string[] {
    const { build } = this;
    if (!this.hasGeneratedHeaders()) return [];
    const units = stepsOf(job)
      .filter(({ call }) => call.depfile)
      .flatMap((step) => step.units);
    return units.flatMap((unit) =>
      Model.of(build)
        .toolchain.code.includedBy(unit)
        .filter(({ isCertain }) => isCertain)
        .map(({ path }) => path),
    );
  }

  private makesHeaders: boolean | undefined;

  private hasGeneratedHeaders(): boolean {
    return (this.makesHeaders ??= this.build.targets.some(
      ({ name, actions }) => actions.length > 0 && fileKind(name) === 'header',
    ));
  }

  private *directoriesOf(job: Job): Generator<Race> {
    const { build } = this;
    for (const [index, command] of job.commands.entries()) {
      const needed = [command.directory, ...command.writes.filter(isDefinite).map(({ path }) => directoryOf(path))];
      for (const directory of new Set(command.name === 'go' ? [] : needed)) {
        const makers = writersIn(build).ofDirectory(directory);
        if (makers.length === 0 || build.graph.locator.kindOf(directory) !== 'absent') continue;
        const mayMake = (commands: Job['commands']): boolean =>
          commands.some((each) => mayMakeDirectory(each, directory));
        if (mayMake(job.commands.slice(0, index + 1))) continue;
        const race = this.race(
          'makes-directory',
          makers.map((maker) => maker.job.target),
          job.target,
          directory,
        );
        const isPrepared = (before: Target): boolean =>
          before.actions.length > 0 &&
          (hasHole(before.name) ||
            isWithin(directory, build.canonical(before.name)) ||
            (extensionOf(before.name) === '' &&
              build.jobsOf(before).some((it) => mayMake(it.commands) || !it.isModelled)));
        if (race && ![...dependenciesOf(job.target)].some(isPrepared)) yield race;
      }
      if (!command.isModelled && !command.compiler) return;
    }
  }

  private undeclaredMakersOf(path: string, exists: boolean): Target[] {
    // A task that rewrites a file which is there anyway, as a formatter does, brings nothing about.
    const writes = writersIn(this.build)
      .of(path)
      .filter(({ use }) => use.via !== 'append' && use.via !== 'in-place' && (!exists || use.via === 'option'));
    return [...writes.map(({ job }) => job.target), ...(this.subMakes.get(path) ?? [])];
  }

  private race(kind: Race['kind'], makers: readonly Target[], other: Target, path: string): Race | undefined {
    if (makers.length === 0) return undefined;
    const { concurrency } = this.build;
    if (makers.some((maker) => concurrency.areOrdered(maker, other))) return undefined;
    for (const actor of makers.slice(0, MAX_COMPARED)) {
      const meeting = concurrency.meetingOf(actor, other);
      // The other way round it fails without `-j` too, which other rules report.
      if (meeting?.isInOrder) return { kind, actor, other, path, meeting };
    }
    return undefined;
  }
}
