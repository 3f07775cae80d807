// Races in which one target needs what another has yet to make.
import { hasHole } from '../../eval/hole.js';
import { directoryOf, extensionOf, isWithin, resolve } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { filesOfSubMake, pathsReadBy } from '../files/sub-make-files.js';
import { isDefinite, mayMakeDirectory } from '../files/writers.js';
import type { Model } from '../model.js';
import { fileKind, isLinkable } from '../programs/file-kinds.js';
import { representatives, type Race } from './race.js';

/** The paths that a program which is not modelled is handed as plain operands. */
function operandsOf({ isModelled, subMake, compiler, words, directory }: Command): string[] {
  if (isModelled || subMake || compiler) return [];
  const isOption = (text: string): boolean => text.startsWith('-') && !text.includes('=');
  return words
    .filter(({ value }, index) => index > 0 && /^[^-=]*[./]/.test(value) && !isOption(words[index - 1]?.value ?? ''))
    .map(({ value }) => resolve(directory, value));
}

function add<K, V>(index: Map<K, V[]>, key: K, value: V): void {
  if (!index.get(key)?.push(value)) index.set(key, [value]);
}

export class Handovers {
  private readonly producers = new Map<string, Target[]>();
  private readonly subMakes = new Map<string, Target[]>();
  private readonly subMakeNeeds = new Map<Job, string[]>();
  private readonly makesHeaders: boolean;

  constructor(
    private readonly model: Model,
    private readonly jobs: readonly Job[],
  ) {
    const { build, roles } = model;
    this.makesHeaders = build.targets.some(({ name, actions }) => actions.length > 0 && fileKind(name) === 'header');
    for (const job of jobs) {
      for (const command of job.commands) {
        for (const product of this.productsOf(command)) add(this.producers, product, job.target);
        // Reading each sub-make again in every branch would cost more than all the rest.
        if (!command.subMake || !build.isDefault || roles.purposeOf(job.target) === 'clean') continue;
        const { makes = [], needs = [] } = filesOfSubMake(build, job, command) ?? {};
        for (const made of makes) add(this.subMakes, build.canonical(made), job.target);
        for (const needed of needs) add(this.subMakeNeeds, job, build.canonical(needed));
      }
    }
  }

  *races(): Generator<Race> {
    const { build } = this.model;
    for (const file of build.targets) {
      if (file.actions.length > 0 || file.isPhony || (file.exists && !isLinkable(fileKind(file.name)))) continue;
      const path = build.canonical(file.name);
      const races = this.race('makes', this.undeclaredMakersOf(path, file.exists), file, path);
      yield* races.filter((race) => !this.isSideOutput(race));
    }
    yield* this.forModules();
    for (const job of this.jobs) yield* [...this.forFiles(job), ...this.forFolders(job), ...this.forProducts(job)];
  }

  /** A second file that a file's recipe writes lacks a rule, whatever the order. */
  private isSideOutput({ actor, other }: Race): boolean {
    const { build, roles } = this.model;
    const descends = build.jobsOf(actor).some(({ commands }) => commands.some(({ subMake }) => subMake));
    return other.rules.length === 0 && !descends && !roles.isTask(actor);
  }

  /** In the wrong order too: the module file of an earlier build hides that. */
  private forModules(): Race[] {
    const { build, toolchain } = this.model;
    return toolchain.fortran.unordered.flatMap(({ user, maker, module }) => {
      const meeting = build.concurrency.meetingOf(maker, user);
      return meeting ? { kind: 'makes', actor: maker, other: user, path: `${module}.mod`, meeting } : [];
    });
  }

  private forFiles(job: Job): Race[] {
    const { build, roles } = this.model;
    const { target, commands } = job;
    const certain = commands.filter(({ isConditional }) => !isConditional);
    const isOfTask = roles.isTask(target);
    const known = new Set(target.prerequisites.map(({ to }) => build.canonical(to.path))).add(job.output);
    for (const { writes } of commands) for (const { path } of writes) known.add(path);
    const racesFor = (path: string, countsDeclared: boolean): Race[] => {
      if (known.has(path)) return [];
      const file = build.targetAt(path);
      const isDeclared = file !== undefined && file.actions.length > 0 && !roles.isTask(file);
      if (isDeclared && (!countsDeclared || this.isCheckedIn(file))) return [];
      const makers = this.undeclaredMakersOf(path, build.graph.locator.kindOf(path) !== 'absent');
      return this.race('makes', isDeclared ? [file, ...makers] : makers, target, path);
    };
    const indirect = [
      ...(isOfTask ? certain.flatMap(operandsOf) : []),
      ...(this.subMakeNeeds.get(job) ?? []),
      ...this.headersOf(job),
    ];
    return [
      // A file that is made from a declared file lacks a prerequisite, whatever the order.
      ...certain.flatMap(pathsReadBy).flatMap((path) => racesFor(path, isOfTask)),
      ...indirect.flatMap((path) => racesFor(path, true)),
    ];
  }

  /** What is not one known file: a glob, an image, a build tree. */
  private forProducts({ target, commands }: Job): Race[] {
    const usesProducts = ({ compiler, reads }: Command): boolean => !compiler || reads.some(({ word }) => word.isGlob);
    if (this.producers.size === 0 || !commands.some(usesProducts)) return [];
    const own = new Set(commands.flatMap((command) => this.productsOf(command)));
    const waitsForNothing = target.prerequisites.every(({ to }) => to.kind === 'file' && to.actions.length === 0);
    return commands
      .filter(({ isConditional }) => !isConditional)
      .flatMap((command) => [
        ...this.model.programs.productsUsedBy(command),
        ...command.reads.filter(({ word }) => waitsForNothing && word.isGlob).map(({ path }) => path),
      ])
      .flatMap((product) =>
        own.has(product) ? [] : this.race('makes', this.producers.get(product) ?? [], target, product),
      );
  }

  private *forFolders({ target, commands }: Job): Generator<Race> {
    const { build, files } = this.model;
    for (const [index, command] of commands.entries()) {
      const written = command.writes.filter(isDefinite).map(({ path }) => directoryOf(path));
      for (const folder of new Set([command.directory, ...(command.traits.has('makes-own-folders') ? [] : written)])) {
        if (build.graph.locator.kindOf(folder) !== 'absent') continue;
        if (commands.slice(0, index + 1).some((each) => mayMakeDirectory(each, folder))) continue;
        const makers = files.makersOf(folder).map(({ job }) => job.target);
        const races = this.race('makes-directory', makers, target, folder);
        if (races.length > 0 && ![...dependenciesOf(target)].some((it) => this.mayPrepare(it, folder))) yield* races;
      }
      if (!command.isModelled && !command.compiler) return;
    }
  }

  private mayPrepare(before: Target, folder: string): boolean {
    const { build } = this.model;
    if (before.actions.length === 0) return false;
    if (hasHole(before.name) || isWithin(folder, build.canonical(before.name))) return true;
    const mayMake = (job: Job): boolean => !job.isModelled || job.commands.some((it) => mayMakeDirectory(it, folder));
    return extensionOf(before.name) === '' && build.jobsOf(before).some(mayMake);
  }

  private productsOf(command: Command): string[] {
    const objects = command.compiler ? command.writes.filter(({ path }) => path.endsWith('.o')) : [];
    return [
      ...this.model.programs.productsOf(command),
      ...objects.map(({ path }) => resolve(directoryOf(path), '*.o')),
    ];
  }

  /** Depfiles know of a generated header only after the first compile. Without them, the header is simply not declared. */
  private headersOf(job: Job): string[] {
    const { toolchain } = this.model;
    const steps = this.makesHeaders ? toolchain.stepsOf(job).filter(({ call }) => call.depfile) : [];
    const headers = steps.flatMap(({ units }) => units.flatMap((unit) => toolchain.code.includedBy(unit)));
    return headers.filter(({ isCertain }) => isCertain).map(({ path }) => path);
  }

  /** Generated text that comes with the sources, so a fresh clone has it too. */
  private isCheckedIn({ name, path, kind }: Target): boolean {
    const mayBeText = extensionOf(name) !== '' && !isLinkable(fileKind(name));
    return kind === 'file' && mayBeText && !this.model.files.isGitIgnored(path);
  }

  private undeclaredMakersOf(path: string, exists: boolean): Target[] {
    // A task that rewrites a file which is there anyway, as a formatter does, brings nothing about.
    const writes = this.model.files
      .writersOf(path)
      .filter(({ use }) => use.via !== 'append' && use.via !== 'in-place' && (!exists || use.via === 'option'));
    return [...writes.map(({ job }) => job.target), ...(this.subMakes.get(path) ?? [])];
  }

  private race(kind: Race['kind'], makers: readonly Target[], other: Target, path: string): Race[] {
    const { concurrency } = this.model.build;
    if (makers.length === 0 || makers.some((maker) => concurrency.areOrdered(maker, other))) return [];
    for (const actor of representatives(makers, (maker) => maker)) {
      const meeting = concurrency.meetingOf(actor, other);
      // The other way round it fails without `-j` too, which is no race.
      if (meeting?.isInOrder) return [{ kind, actor, other, path, meeting }];
    }
    return [];
  }
}
