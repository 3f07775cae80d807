import { tablePer } from '../../common/once.js';
import type { Host } from '../../eval/database.js';
import { isAbsolute, isWithin } from '../../files/paths.js';
import type { Answer } from '../answer.js';
import type { Build } from '../build.js';
import type { Model } from '../model.js';
import { STAGING_VARIABLES } from '../names.js';
import { filesAmong } from './changes.js';
import { flagFaultsIn, type FlagFault } from './flags.js';
import { missingFoldersIn, type MissingFolder } from './folders.js';
import { danglingLinksIn, type DanglingLink } from './links.js';
import { closedFoldersIn, executableDataIn, type ClosedFolder, type ExecutableData } from './modes.js';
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
  private readonly answers = new Map<object, readonly unknown[]>();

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

  /** With a default such as `/usr/local`, the staging variable is the makefile's prefix. */
  get stagesIntoSystem(): boolean {
    return isInSystem(this.plain.build.expander.query(`$(${this.stagingVariable})`)?.trim() ?? '');
  }

  answerTo<T>(question: (it: Package) => Iterable<T>): readonly T[] {
    if (!this.answers.has(question)) this.answers.set(question, [...question(this)]);
    return this.answers.get(question) as readonly T[];
  }

  reaches({ directory }: Build): boolean {
    return this.plain.steps.some(({ build }) => build.directory === directory);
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
      ({ source, step }) => source && step.build.absolute(source.path) === build.absolute(path),
    );
  }
}

/** By directory. Each makefile that one of them runs shares its answers, and reports those that lie in its own text. */
const topsOf = tablePer<Host, Package | false>();

/**
 * What becomes of a packager's `DESTDIR`, prefix, tools and flags. Every answer is empty unless `make install` copies
 * the project's files into system folders. A project is judged once, from its top makefile and through its sub-makes.
 */
export class Packaging {
  private found: Package | false | undefined;

  constructor(private readonly model: Model) {}

  /** The steps of `install` and `uninstall` that change the running system although `DESTDIR` is given. */
  get unstaged(): readonly Unstaged[] {
    return this.ask(unstagedIn);
  }

  /** Where `DESTDIR` becomes part of what is installed. */
  get stageLeaks(): readonly StageLeak[] {
    return this.ask(stageLeaksIn);
  }

  /** The folders that an install into an empty `DESTDIR` lacks. */
  get missingFolders(): readonly Answer<MissingFolder>[] {
    return this.ask(missingFoldersIn);
  }

  /** Where `uninstall` does not undo `install`. */
  get mismatches(): readonly Answer<Mismatch>[] {
    return this.ask(mismatchesIn);
  }

  get executableData(): readonly ExecutableData[] {
    return this.ask(executableDataIn);
  }

  get closedFolders(): readonly ClosedFolder[] {
    return this.ask(closedFoldersIn);
  }

  /** The links that `install` makes to a neighbour that it does not install. */
  get danglingLinks(): readonly Answer<DanglingLink>[] {
    return this.ask(danglingLinksIn);
  }

  /** The paths that stay under `/usr` when another prefix is given. */
  get fixedPrefixes(): readonly FixedPrefix[] {
    return this.ask(fixedPrefixesIn);
  }

  get toolsByName(): readonly ToolByName[] {
    return this.ask(toolsByNameIn);
  }

  /** The assignments that overrule the environment's compiler. */
  get fixedCompilers(): readonly FixedCompiler[] {
    return this.ask(fixedCompilersIn);
  }

  get flagFaults(): readonly Answer<FlagFault>[] {
    return this.ask(flagFaultsIn);
  }

  /** The dates, user names and host names that go into a product. */
  get stamps(): readonly Stamp[] {
    return this.ask(stampsIn);
  }

  private ask<T>(question: (it: Package) => Iterable<T>): readonly T[] {
    return this.package ? this.package.answerTo(question) : [];
  }

  private get package(): Package | false {
    if (this.found !== undefined) return this.found;
    const { build } = this.model;
    const tops = topsOf(build.database.host);
    if (!build.isCalled) {
      tops.set(build.directory, (this.found = packageOf(this.model)) || (tops.get(build.directory) ?? false));
      return this.found;
    }
    // A sub-makefile is judged alone only when its callers are not linted.
    const callers = [...tops].filter(([directory]) => isWithin(directory, build.directory));
    if (callers.length === 0) return (this.found = packageOf(this.model));
    return (this.found = callers.map(([, it]) => it).find((it) => it && it.reaches(build)) ?? false);
  }
}

function packageOf(model: Model): Package | false {
  const { build } = model;
  if (build.isFragment || !goalNamed(build, INSTALL)) return false;
  const plain = new Trial(build);
  const installs = filesAmong(plain.changes(INSTALL).all).some(
    ({ path, step }) => isInSystem(path) && step.command.reads.some((source) => !isAbsolute(source.path)),
  );
  return installs && new Package(model, plain);
}
