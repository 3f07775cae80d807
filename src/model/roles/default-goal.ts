// Whether the first target was meant to be what plain `make` builds.
import type { MakeRule } from '../../eval/database.js';
import { isDepfile } from '../../eval/directives.js';
import { hasHole } from '../../eval/hole.js';
import { originOf } from '../../eval/origin.js';
import type { Source, Span } from '../../eval/source.js';
import { wordsOf } from '../../eval/words.js';
import { baseName, extensionOf, withoutExtension } from '../../files/paths.js';
import type { Edge, Target } from '../../graph/target.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { MAKEFILE_NAMES } from '../../recipe/sub-make.js';
import { aimed, answer, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { DEFAULT_GOALS } from '../names.js';
import { fileKind, isCode } from '../programs/file-kinds.js';
import { isDocumentedAsDefault } from '../variables/documentation.js';
import { isAmong, purposeByName, wordsIn, type Purpose } from './naming.js';
import { changesNothing, makesOwnTarget } from './recipes.js';

export interface Accident {
  /** Where the makefile that has `all` lets the first rule in. */
  readonly at: Span;
  /** It cleans, installs or publishes. */
  readonly isHarmful: boolean;
  /** What `all` builds and the first target does not. */
  readonly leftOut: readonly Target[];
}

const HARMFUL: readonly (Purpose | undefined)[] = ['clean', 'install', 'publish'];
const EXTRAS: readonly (Purpose | undefined)[] = ['test', 'install', 'document', 'inspect', 'run', 'package'];

const fileOf = (span: Span): Source | undefined => originOf(span)?.span.source;
const callsItself = ({ subMake }: Command): boolean => subMake?.directory === '.' && subMake.makefiles.length === 0;
const buildsSomething = ({ compiler, subMake, writes, traits }: Command): boolean =>
  (compiler ?? subMake) !== undefined || traits.has('delivers') || writes.some(({ via }) => via === 'option');

const onlyMakesFolder = ({ commands }: Job): boolean =>
  commands.length > 0 && commands.every(({ traits }) => traits.has('makes-folders'));

export class DefaultGoal {
  constructor(private readonly model: Model) {}

  /** The target that plain `make` builds only because it is read first. Undefined when `.DEFAULT_GOAL` chooses. */
  get first(): Answer<Target | undefined> {
    const { build, unseen } = this.model;
    const { facts, invocation } = build.database;
    const isSet = facts.assignments.some(({ name, value }) => name === '.DEFAULT_GOAL' && value.text.trim() !== '');
    const isHelper = build.isCalled && !MAKEFILE_NAMES.includes(baseName(invocation.makefiles[0] ?? ''));
    return answer(isSet ? undefined : build.graph.defaultGoal, [
      isHelper && aimed('unknown-caller', 'another makefile calls this one, and may name its goal'),
      ...unseen.settingOf('.DEFAULT_GOAL').doubts,
      ...unseen.ruleFor('all', 'this-pass').doubts,
    ]);
  }

  /** What plain `make` would be expected to build: `all`, or else `build` or the one final program. */
  expectedBeside(goal: Target): Target | undefined {
    const { build, roles } = this.model;
    const [all, task] = ['all', 'build'].map((name) =>
      build.graph.find(name)?.rules.length ? build.graph.resolve(name) : undefined,
    );
    // A calling makefile knows which goal to ask for.
    if (all || build.isCalled) return all;
    const purpose = roles.purposeOf(goal);
    const isHarmful = HARMFUL.includes(purpose);
    if (task && roles.isTask(task)) {
      const servesBuild = [...build.concurrency.waitingFor(goal)].some(
        (it) => it !== goal && wordsIn(it.name)[0] === 'build',
      );
      return isHarmful || servesBuild || purpose === 'prepare' ? task : undefined;
    }
    const [program, second] = this.finalPrograms;
    if (!program || second) return undefined;
    const isIngredient =
      fileKind(goal.name) === 'object' || isCode(fileKind(goal.name)) || build.jobsOf(goal).some(onlyMakesFolder);
    return isHarmful || (isIngredient && dependenciesOf(program).has(goal)) ? program : undefined;
  }

  /** Undefined when `goal` seems to stand first on purpose, or does as well as `all`. */
  accidentOf(goal: Target, all: Target): Accident | undefined {
    const { build, roles } = this.model;
    const [[first], [allRule]] = [goal.rules, all.rules];
    const built = new Set([goal, ...dependenciesOf(goal)]);
    if (!first || !allRule || built.has(all) || [...built].some(({ name }) => hasHole(name))) return undefined;
    const jobs = build.jobsOf(goal);
    if (this.isPutFirst(goal, first, jobs)) return undefined;
    const at = this.placeOf(first, allRule);
    if (HARMFUL.includes(roles.purposeOf(goal))) return { at, isHarmful: true, leftOut: [] };
    if (isDocumentedAsDefault(build, goal.name) && jobs.some(makesOwnTarget)) return undefined;
    const isPart = dependenciesOf(all).has(goal);
    if (!isPart && goal.prerequisites.length === 0 && jobs.length > 0 && jobs.every(changesNothing)) return undefined;
    // A group of its own at the top of the same file is the author's choice of what to build.
    const { rules } = build.database;
    const isGroup = jobs.length === 0 && extensionOf(goal.name) === '' && goal.prerequisites.length > 0;
    const isApart = rules[rules.indexOf(first) + 1] === allRule || !all.prerequisites.some(({ to }) => to === goal);
    if (isGroup && isApart && at === first.targetsSpan && !purposeByName(goal.name)) return undefined;
    const leftOut = this.leftOut(all, built, isPart);
    return leftOut.length > 0 ? { at, isHarmful: false, leftOut } : undefined;
  }

  /** Where dependency files that the build writes are included above the goal's first rule. */
  depfilesAbove(goal: Target): Span | undefined {
    const { includes, facts } = this.model.build.database;
    const time = goal.rules[0]?.time ?? 0;
    const included = includes.find((it) => it.time < time && it.outcome === 'missing' && isDepfile(it.name));
    const search = facts.functionUses.find(
      ({ name, args: [patterns = ''], occasion }) =>
        (name === 'wildcard' || name === 'shell') &&
        occasion.purpose === 'directive' &&
        occasion.time < time &&
        wordsOf(patterns.replace(/['"]/g, '')).some(isDepfile),
    );
    const at = included?.span ?? search?.occasion.statement;
    return at && this.model.toolchain.depfiles.writes.length > 0 ? at : undefined;
  }

  /** The linked files that no other file needs, except tests and demonstrations. */
  private get finalPrograms(): Target[] {
    const { build, roles, jobs } = this.model;
    const links = ({ commands, output }: Job): boolean =>
      commands.some(({ compiler, writes }) => compiler?.mode === 'link' && writes.some(({ path }) => path === output));
    const isFinal = (it: Target): boolean =>
      it.rules.length > 0 &&
      !it.isPhony &&
      !hasHole(it.name) &&
      !purposeByName(withoutExtension(it.name)) &&
      build.concurrency.parentsOf(it).every((parent) => roles.isTask(parent));
    return jobs.flatMap((job) => (links(job) && isFinal(job.target) ? job.target : []));
  }

  private isPutFirst({ name, rules }: Target, first: MakeRule, jobs: readonly Job[]): boolean {
    // A bare `release:` at the top is there only to be first.
    if (!first.recipe && first.prerequisitesSpan.start === first.prerequisitesSpan.end && rules.length > 1) return true;
    if (jobs.some(({ commands }) => commands.some(callsItself))) return true;
    const words = wordsIn(name);
    const isNamedSo =
      isAmong(DEFAULT_GOALS, words.join('-')) ||
      words.some((word) => word === 'all' || word === 'default' || purposeByName(word) === 'help');
    return isNamedSo && !jobs.some(makesOwnTarget);
  }

  /** When the goal is a part of `all`, more tasks such as tests do not count. */
  private leftOut(all: Target, built: ReadonlySet<Target>, isPart: boolean): Target[] {
    const { build, roles } = this.model;
    const repeats = (command: Command): boolean =>
      callsItself(command) &&
      command.subMake?.goals.every(({ value }) => built.has(build.graph.resolve(value))) === true;
    const adds = (job: Job): boolean => {
      if (job.commands.every(repeats)) return false;
      if (!isPart) return !changesNothing(job);
      return job.commands.some(buildsSomething) && !EXTRAS.includes(roles.purposeOf(job.target));
    };
    const builds = (target: Target): boolean =>
      target.actions.length > 0 &&
      roles.purposeOf(target) !== 'clean' &&
      (!roles.isTask(target) || build.jobsOf(target).some(adds));
    const isWanted = ({ to }: Edge): boolean => !(isPart && roles.purposeOf(to) === 'test');
    return [...dependenciesOf(all, isWanted), all].filter((target) => !built.has(target) && builds(target));
  }

  private placeOf(first: MakeRule, all: MakeRule): Span {
    const { includes } = this.model.build.database;
    const home = fileOf(all.span);
    let at: Span = first.targetsSpan;
    for (let hops = 0; fileOf(at) !== home && hops < includes.length; hops++) {
      const path = fileOf(at)?.path;
      const call = originOf(at)?.evalCalls.find((span) => fileOf(span) === home);
      const next = call ?? includes.find((include) => include.path === path)?.span;
      if (!next) return first.targetsSpan;
      at = next;
    }
    return at;
  }
}
