// Where the chain from a compiler's header list to its object breaks.
import { hasHole, UNKNOWN } from '../../eval/hole.js';
import { extensionOf, withoutExtension } from '../../files/paths.js';
import type { Command } from '../../recipe/command.js';
import { aimed, answer, general, type Answer } from '../answer.js';
import { mayMatch } from '../files/may-match.js';
import type { Model } from '../model.js';
import { optionMeans } from '../programs/compiler-options.js';
import { SYMBOLIC_STEM } from '../survey.js';
import { isVague, type IncludedName } from './depfile-includes.js';
import type { Depfiles, DepfileWrite } from './depfiles.js';
import type { Step, Unit } from './steps.js';

/** The step writes `path`, and no include reads it. */
export interface Unread {
  readonly step: Step;
  readonly path: string;
  readonly units: readonly Unit[];
  /** An include that was meant to. */
  readonly astray: IncludedName | undefined;
}

/** make reads `path`, which gives the headers of the units to the target `named`. */
export interface Misnamed {
  readonly step: Step;
  readonly path: string;
  readonly units: readonly [Unit, ...Unit[]];
  readonly named: string;
}

/** make looks for the unit's depfile, and nothing writes it. */
export interface Unwritten {
  readonly unit: Unit;
  readonly awaited: IncludedName;
}

const shown = ({ job }: Step, path: string): string =>
  job.target.isSymbolic ? path.replace(SYMBOLIC_STEM, '%') : path;

/** make takes two spellings of a path for two targets, but for a leading `./`. */
const spelling = (name: string): string => name.replace(/^(?:\.\/+)+/, '');

export class DepfileFaults {
  private written: ReadonlySet<string> | undefined;

  constructor(private readonly model: Model) {}

  get unread(): Answer<Unread>[] {
    const { writes, depfiles } = this;
    const isAnyRead = writes.length > 0 && depfiles.writes.some((write) => depfiles.isRead(write));
    return writes.flatMap((write) => (depfiles.isRead(write) ? [] : (this.asUnread(write, isAnyRead) ?? [])));
  }

  get misnamed(): Answer<Misnamed>[] {
    return this.writes.flatMap((write) => (this.depfiles.isRead(write) && this.asMisnamed(write)) || []);
  }

  get unwritten(): Answer<Unwritten>[] {
    const { units, steps, flags } = this.model.toolchain;
    if (units.surveyed.length === 0 || this.depfiles.included.length === 0) return [];
    const isNoneWritten = this.depfiles.writes.length === 0;
    // One list of depfiles often takes in objects, such as assembled ones, that have no headers to track.
    const needsHarm = !isNoneWritten || steps.some((step) => flags.wordsOf(step).doubts.length > 0);
    return units.surveyed.flatMap((unit) => this.asUnwritten(unit, isNoneWritten, needsHarm) ?? []);
  }

  private get depfiles(): Depfiles {
    return this.model.toolchain.depfiles;
  }

  /** A pattern rule for depfiles may go unused just because nothing includes them. */
  private get writes(): DepfileWrite[] {
    if (this.model.toolchain.units.surveyed.length === 0) return [];
    const { writes, included } = this.depfiles;
    return writes.filter(
      ({ step }) => !step.job.target.isSymbolic || (step.call.mode === 'dependencies' && included.length === 0),
    );
  }

  /** The compiles whose headers the depfile lists. */
  private unitsServed({ step }: DepfileWrite): readonly Unit[] {
    if (step.call.mode !== 'dependencies') return step.units;
    const patterns = step.call.inputs.map(({ path }) => shown(step, path).replace('%', UNKNOWN));
    const [exact, vague] = [new Set(patterns), patterns.filter(isVague)];
    return this.model.toolchain.units.surveyed.filter(
      ({ path }) => exact.has(path) || vague.some((pattern) => mayMatch(pattern, path)),
    );
  }

  private isWritten({ path }: IncludedName): boolean {
    this.written ??= new Set(this.depfiles.writes.flatMap(({ paths }) => paths));
    return this.written.has(path) || [...this.written].some((written) => mayMatch(path, written));
  }

  /** It is added to a makefile, or another recipe reads it, as when the lists are joined into one file. */
  private isPassedOn({ paths, step }: DepfileWrite): boolean {
    const { build } = this.model;
    const reads = ({ compiler, traits, removes, isModelled, reads, words }: Command): boolean =>
      !compiler &&
      removes.length === 0 &&
      !traits.has('removes') &&
      (isModelled ? reads.map((use) => use.path) : words.map((word) => word.value)).some(
        (name) => name.includes('.') && paths.some((path) => mayMatch(name, path)),
      );
    return (
      [...build.database.sources].some((source) => paths.some((path) => source.path === build.absolute(path))) ||
      this.depfiles.jobs.some((job) => job !== step.job && job.commands.some(reads))
    );
  }

  private asUnread(write: DepfileWrite, isAnyRead: boolean): Answer<Unread> | undefined {
    const { build, toolchain } = this.model;
    const { depfiles } = this;
    const { step } = write;
    const path = write.paths.at(-1);
    const units = this.unitsServed(write).filter(({ target }) => !target.isPhony);
    const [unit] = units;
    if (path === undefined || !unit || this.isPassedOn(write)) return undefined;
    // A link gets the flag only because it shares the compiles' flags.
    const needsHarm = isAnyRead || step.call.mode === 'link';
    if (needsHarm && !units.some((each) => toolchain.needs.undeclaredHeaders(each).length > 0)) return undefined;
    // A large build's other compiles are not all looked at, so what they write may not be known.
    const isOfAnotherObject = (name: IncludedName): boolean => {
      const object = build.targetAt(withoutExtension(name.path) + extensionOf(step.job.output));
      return !!object?.actions.length && object !== step.job.target && !step.job.target.isSymbolic;
    };
    const astray = [...depfiles.namesakesOf(step), ...depfiles.included.slice(0, isAnyRead ? 0 : 1)].find(
      (name) => !this.isWritten(name) && !depfiles.hasOtherWriter(name) && !isOfAnotherObject(name),
    );
    const mayBeMoved = write.isRewritten && !step.job.isModelled && depfiles.included.length > 0;
    const isForCaller = build.isCalled && units.every(({ target }) => target.isSymbolic);
    return answer({ step, path: shown(step, path), units, astray }, [
      mayBeMoved && general('unknown-program', 'a later command may move the depfile', step.job.span),
      isForCaller && aimed('unknown-caller', 'the calling make may read the lists that this one writes'),
      ...toolchain.needs.listsFor(unit.target, path).doubts,
      ...(depfiles.included.length > 0 ? toolchain.flags.settingsOf(step).doubts : []),
    ]);
  }

  private asMisnamed(write: DepfileWrite): Answer<Misnamed> | undefined {
    const { step, paths } = write;
    const targets = step.call.depfile?.targets ?? [];
    if (write.isRewritten || targets.some(hasHole)) return undefined;
    const named = new Set(targets.map(spelling));
    const globs = [...named].filter(isVague);
    const isReached = ({ target, action, step: { job } }: Unit): boolean =>
      target.isPhony ||
      hasHole(job.output) ||
      paths.includes(job.output) ||
      globs.some((glob) => mayMatch(glob, job.output)) ||
      // Once the depfile has named the object, make builds the program by way of it.
      (action.pattern !== undefined && named.has(`${job.output}.o`)) ||
      [target.name, target.path, ...action.alsoMakes].some((name) => named.has(spelling(name))) ||
      action.prerequisites.some(({ to }) => to.actions.length > 0 && named.has(spelling(to.name)));
    const served = this.unitsServed(write);
    const reached = new Set(served.filter(isReached).map(({ path }) => path));
    const [unit, ...others] = served.filter(({ path }) => !reached.has(path));
    if (!unit) return undefined;
    const wrong = targets[step.call.inputs.findIndex(({ path }) => path === unit.path)] ?? [...named][0] ?? '';
    const { doubts } = this.model.toolchain.flags.wordsOf(step);
    return answer({ step, path: paths[0] ?? '', units: [unit, ...others], named: wrong }, [
      ...doubts,
      ...this.model.unseen.placeOf(unit.path).doubts,
    ]);
  }

  private asUnwritten(unit: Unit, isNoneWritten: boolean, needsHarm: boolean): Answer<Unwritten> | undefined {
    const { toolchain, unseen } = this.model;
    const { depfiles } = this;
    const tracked = depfiles.track(unit);
    if (unit.target.isSymbolic || tracked.value) return undefined;
    const awaited = [...depfiles.namesakesOf(unit.step), ...(isNoneWritten ? depfiles.shared : [])].find(
      (name) => name.isAwaited && !hasHole(name.path) && !this.isWritten(name),
    );
    if (!awaited || (needsHarm && toolchain.needs.undeclaredHeaders(unit).length === 0)) return undefined;
    const turnsOn = (word: string): boolean => isNoneWritten && optionMeans(word, 'writes-depfile');
    const { job } = unit.step;
    return answer({ unit, awaited }, [
      ...tracked.doubts,
      !job.isModelled && general('unknown-program', 'a command of the recipe may write it', job.span),
      ...toolchain.flags.settingsOf(unit.step, turnsOn).doubts,
      ...unseen.ruleFor(awaited.name).doubts,
    ]);
  }
}
