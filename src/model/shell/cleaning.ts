// What the cleaning targets remove, and what they count on being there.
import { isWhollyUnknown, hasHole } from '../../eval/hole.js';
import { wordsOf } from '../../eval/words.js';
import { matchesGlob } from '../../files/glob.js';
import { ancestorsOf, isWithin } from '../../files/paths.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Target } from '../../graph/target.js';
import type { Command, FileUse } from '../../recipe/command.js';
import { emptyExpansionsIn, variableOf } from '../../recipe/expansions.js';
import type { Job } from '../../recipe/job.js';
import { aimed, answer, certain, general, type Answer, type Doubt } from '../answer.js';
import { mayName } from '../files/writers.js';
import type { Model } from '../model.js';
import { hasOption, removalsIn, type Removal } from './removals.js';

/** What a command fails on when it is not there: a file, or any name at all from `xargs`. */
export type Requirement = FileUse | 'names';

/** The phony targets among all that the goals need. */
function helpersOf(goals: readonly Target[]): Set<Target> {
  const reached = new Set(goals);
  for (const { prerequisites } of reached) for (const { to } of prerequisites) reached.add(to);
  return new Set([...reached].filter(({ isPhony }) => isPhony));
}

export class Cleaning {
  /** The jobs of the cleaning targets. */
  private readonly ownJobs: ReadonlySet<Job>;
  /** Those, and the jobs of the tasks that they need. */
  readonly jobs: ReadonlySet<Job>;
  /** What the cleaning targets' own recipes remove. */
  readonly ownRemovals: readonly Removal[];
  private readonly byPath = new Map<string, Removal>();
  private readonly vague: Removal[] = [];
  private unread: readonly Doubt[] | undefined;

  constructor(private readonly model: Model) {
    const cleans = (target: Target): boolean => model.roles.purposeOf(target) === 'clean';
    const helpers = helpersOf(model.targets.filter((target) => target.rules.length > 0 && cleans(target)));
    this.ownJobs = new Set(model.jobs.filter(({ target }) => cleans(target)));
    this.jobs = new Set([...this.ownJobs, ...model.jobs.filter(({ target }) => helpers.has(target))]);
    const removals = [...this.jobs].flatMap(removalsIn);
    this.ownRemovals = removals.filter(({ job }) => this.ownJobs.has(job));
    for (const removal of removals) {
      if (removal.isGlob || !removal.isKnown) this.vague.push(removal);
      else if (!this.byPath.get(removal.path)?.isRecursive) this.byPath.set(removal.path, removal);
    }
  }

  /** Where a further name belongs: the first removal of plain `clean`, if there is one. */
  get mainRemoval(): Removal | undefined {
    return this.ownRemovals.find(({ job }) => job.target.name === 'clean') ?? this.ownRemovals[0];
  }

  /** Whether any cleaning target removes the canonical path. */
  removes(path: string): Answer<boolean> {
    const exact = [path, ...ancestorsOf(path)].flatMap((each) => this.byPath.get(each) ?? []);
    if ([...exact, ...this.vague].some((removal) => removal.takes(path))) return certain(true);
    return answer(false, this.doubtsAbout(path));
  }

  /** What must be there for the command to succeed, although a clean tree need not have it. */
  requirementOf(job: Job, command: Command): Answer<Requirement> | undefined {
    const { traits, words, removes, fate, isConditional } = command;
    if (!traits.has('removes') || command.name === 'unlink' || fate.kind !== 'stops' || isConditional) return undefined;
    if (hasOption(command, 'fiI', '--force', '--interactive')) return undefined;
    const earlier = job.commands.slice(0, job.commands.indexOf(command));
    const launcher = earlier.at(-1);
    if (launcher?.name === 'xargs' && command.isInLoop) {
      const own = { ...launcher, words: launcher.words.filter(({ start }) => start < command.start) };
      return hasOption(own, 'rIi', '--no-run-if-empty', '--replace') ? undefined : certain('names');
    }
    const made = new Set(
      [
        ...[...dependenciesOf(job.target)].map(({ name }) => name),
        ...earlier.flatMap((other) => [...other.writes, ...other.makesDirectories].map(({ path }) => path)),
      ].flatMap((path) => [path, ...ancestorsOf(path)]),
    );
    // Names that were just listed from the disk are there, and one at the root has lost its folder.
    const use = removes.find(({ path }) => !hasHole(path) && path.lastIndexOf('/') !== 0 && !made.has(path));
    if (!use) return undefined;
    return answer(use, [
      words.some(({ value }) => isWhollyUnknown(value)) && aimed('hole', 'a word that is unknown may be `-f`'),
      ...earlier.flatMap((other) =>
        other.subMake ? [] : this.model.programs.doubtsAbout(other, use.path, job.spanOf(other)),
      ),
    ]);
  }

  private *doubtsAbout(path: string): Iterable<Doubt> {
    for (const { job, command, use, isKnown } of this.vague)
      if (!isKnown && mayName(use, path)) yield aimed('hole', `this may remove \`${path}\``, job.spanOf(command));
    const lists = (pattern: string): boolean => matchesGlob(this.model.build.canonical(pattern), path);
    const listing = this.model.build.database.facts.functionUses.find(
      ({ name, args: [patterns = ''] }) => name === 'wildcard' && wordsOf(patterns).some(lists),
    );
    if (listing)
      yield aimed('fresh-clone', `once \`${path}\` is there, \`$(wildcard)\` may list it for removal`, listing.span);
    for (const job of this.jobs) {
      for (const command of job.commands) {
        const directory = command.subMake?.directory;
        const mayReach =
          directory !== undefined && (hasHole(directory) || directory === '.' || isWithin(directory, path));
        if (mayReach) yield aimed('unknown-program', `a sub-make may remove \`${path}\``, job.spanOf(command));
        else if (directory === undefined && !command.isModelled)
          yield general('unknown-program', `it is not known what \`${command.name}\` removes`, job.spanOf(command));
      }
    }
    yield* (this.unread ??= this.unreadDoubts());
  }

  /** Text that was not read may add a step to cleaning, or fill a list that it leaves empty here. */
  private unreadDoubts(): Doubt[] {
    const { unseen } = this.model;
    const lines = [...this.jobs].flatMap((job) => job.lines);
    const blanks = new Set(lines.flatMap(emptyExpansionsIn).flatMap((it) => variableOf(it) ?? []));
    return [
      ...[...this.ownJobs].flatMap(({ target }) => unseen.prerequisitesOf(target).doubts),
      ...[...blanks].flatMap((name) => unseen.settingOf(name, () => false).doubts),
    ];
  }
}
