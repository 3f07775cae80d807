import { isAbsolute, normalize } from '../../files/paths.js';
import type { Answer } from '../answer.js';
import type { Model } from '../model.js';
import { STAGING_VARIABLES } from '../names.js';
import { filesAmong } from './changes.js';
import { flagFaultsIn, type FlagFault } from './flags.js';
import { missingFoldersIn, type MissingFolder } from './folders.js';
import { executableDataIn, type ExecutableData } from './modes.js';
import { isInSystem, STAGE } from './places.js';
import { fixedPrefixesIn, GIVEN_PREFIX, prefixVariablesOf, type FixedPrefix } from './prefixes.js';
import { goalNamed, type Step } from './run.js';
import { stageLeaksIn, unstagedIn, type StageLeak, type Unstaged } from './staging.js';
import { stampsIn, type Stamp } from './stamps.js';
import { fixedCompilersIn, toolsByNameIn, type FixedCompiler, type ToolByName } from './tools.js';
import { COMPILER_MARKERS, FLAG_MARKERS, INSTALL, Trial } from './trial.js';
import { mismatchesIn, type Mismatch } from './uninstall.js';

/** A makefile that installs into system folders, under three sets of settings. */
export class Package {
  /** `DESTDIR`, or the makefile's own name for it. */
  readonly stagingVariable: string;
  private withStage: Trial | undefined;
  private withCommandLine: Trial | undefined;

  /** @param plain With no settings. */
  constructor(
    readonly model: Model,
    readonly plain: Trial,
  ) {
    this.stagingVariable = STAGING_VARIABLES.find((name) => model.variables.names.isRead(name)) ?? 'DESTDIR';
  }

  /** With `DESTDIR`, and with compilers and flags in the environment. */
  get staged(): Trial {
    const environment = [...FLAG_MARKERS, ...COMPILER_MARKERS];
    return (this.withStage ??= this.plain.given([[this.stagingVariable, STAGE]], environment));
  }

  /** With the prefix and the flags on the command line. */
  get overridden(): Trial {
    return (this.withCommandLine ??= this.plain.given([
      ...prefixVariablesOf(this.plain).map((name) => [name, GIVEN_PREFIX] as const),
      ...FLAG_MARKERS,
    ]));
  }

  /** A path of the staged trial, as the step's makefile would write it. */
  spell({ build }: Step, path: string): string {
    const { spelling } = this.model.of(build);
    const spelled = (folder: string): string => spelling.ofPath(`${folder}/`).slice(0, -1);
    const whole = spelled(path);
    return whole.startsWith(STAGE) ? `$(${this.stagingVariable})${spelled(path.slice(STAGE.length))}` : whole;
  }

  /** `make install` copies this file of the step's makefile. */
  installs({ build }: Step, path: string): boolean {
    return filesAmong(this.plain.changes(INSTALL).all).some(
      ({ source, step }) => source && normalize(step.build.absolute(source.path)) === build.absolute(path),
    );
  }
}

/**
 * What becomes of a packager's `DESTDIR`, prefix, tools and flags. Every answer is empty unless `make install` copies
 * the project's files into system folders. A project is judged once, from its top makefile and through its sub-makes.
 */
export class Packaging {
  private found: Package | false | undefined;

  constructor(private readonly model: Model) {}

  get installsIntoSystem(): boolean {
    return this.package !== false;
  }

  /** The steps of `install` and `uninstall` that change the running system although `DESTDIR` is given. */
  get unstaged(): Unstaged[] {
    return this.ask(unstagedIn);
  }

  /** Where `DESTDIR` becomes part of what is installed. */
  get stageLeaks(): StageLeak[] {
    return this.ask(stageLeaksIn);
  }

  /** The folders that an install into an empty `DESTDIR` lacks. */
  get missingFolders(): Answer<MissingFolder>[] {
    return this.ask(missingFoldersIn);
  }

  /** Where `uninstall` does not undo `install`. */
  get mismatches(): Answer<Mismatch>[] {
    return this.ask(mismatchesIn);
  }

  get executableData(): ExecutableData[] {
    return this.ask(executableDataIn);
  }

  /** The paths that stay under `/usr` when another prefix is given. */
  get fixedPrefixes(): FixedPrefix[] {
    return this.ask(fixedPrefixesIn);
  }

  get toolsByName(): ToolByName[] {
    return this.ask(toolsByNameIn);
  }

  /** The assignments that overrule the environment's compiler. */
  get fixedCompilers(): FixedCompiler[] {
    return this.ask(fixedCompilersIn);
  }

  get flagFaults(): Answer<FlagFault>[] {
    return this.ask(flagFaultsIn);
  }

  /** The dates, user names and host names that go into a product. */
  get stamps(): Stamp[] {
    return this.ask(stampsIn);
  }

  private ask<T>(question: (it: Package) => Iterable<T>): T[] {
    return this.package ? [...question(this.package)] : [];
  }

  private get package(): Package | false {
    if (this.found !== undefined) return this.found;
    const { build } = this.model;
    if (build.isCalled || build.isFragment || !goalNamed(build, INSTALL)) return (this.found = false);
    const plain = new Trial(build);
    const installs = filesAmong(plain.changes(INSTALL).all).some(
      ({ path, source }) => isInSystem(path) && source !== undefined && !isAbsolute(source.path),
    );
    return (this.found = installs && new Package(this.model, plain));
  }
}
