// Objects that would be compiled in two ways, depending on which target asks first.
import { oncePer, tablePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import type { Span } from '../../eval/source.js';
import type { Assignment } from '../../eval/variable.js';
import { Target } from '../../graph/target.js';
import { dependenciesOf } from '../../graph/walk.js';
import { Job } from '../../recipe/job.js';
import { aimed, answer, type Answer } from '../answer.js';
import type { Model } from '../model.js';
import { isAlwaysRemade } from '../order/triggers.js';
import { isSystemMacro, optionMeans } from '../programs/compiler-options.js';
import { handedDown, isGoal, routesToObjects, type Route, type Routes } from './routes.js';
import { stepsOf, type Step, type Unit } from './steps.js';

export interface Clash {
  readonly object: Target;
  readonly giver: Target;
  readonly rival: Target;
  /** The giver's assignment that makes the difference, and the rival's first. */
  readonly assignment: Assignment;
  readonly rivalAssignment: Assignment | undefined;
  /** The flags that the giver adds, those that it takes away, and those that only the rival has. */
  readonly added: readonly string[];
  readonly dropped: readonly string[];
  readonly others: readonly string[];
}

const ownGivers = (route: Route, other: Route): Target[] => route.givers.filter((each) => !other.givers.includes(each));

/** The macro that a `-D` or `-U` is about, if only the project's code can test it. */
function ownMacroOf(flag: string): string | undefined {
  const name = /^-[DU](\w+)/.exec(flag)?.[1];
  return name === undefined || isSystemMacro(name) ? undefined : name;
}

/** The program and those of its options that can change an object. */
const wordsOf = oncePer(({ call, command }: Step): string[] => {
  const options = call.options.map(({ value }) => value).filter((word) => !optionMeans(word, 'feeds-preprocessor'));
  const joined = call.flags
    .map(({ option, value }) => option + value)
    .filter((word) => optionMeans(word, 'feeds-preprocessor'));
  return [command.name, ...options, ...joined].filter(
    (word) => !optionMeans(word, 'leaves-object-alone') && !hasHole(word),
  );
});

export class Variants {
  private readonly compiles = tablePer<Target, Step | undefined>();
  private readonly needsOf = oncePer((target: Target) => dependenciesOf(target));
  private readonly usersOf = oncePer((target: Target) => new Set(this.model.build.concurrency.parentsOf(target)));
  private walked: Routes | undefined;

  constructor(private readonly model: Model) {}

  /** One for each pair of targets. */
  get clashes(): Clash[] {
    const found = new Map<string, Clash>();
    for (const [object, routes] of this.routes.shared) {
      for (const [one, two] of routes.flatMap((a) => routes.map((b) => [a, b] as const))) {
        const [giver, rival] = [ownGivers(one, two).at(-1), ownGivers(two, one).at(-1) ?? two.product];
        const key = [giver?.name, rival?.name].sort().join(' ');
        const clash = giver && rival && !found.has(key) && this.clashOf(object, one, two, giver, rival);
        if (!clash) continue;
        found.set(key, clash);
        break;
      }
    }
    return [...found.values()];
  }

  /** Where a target is reached in more ways than were compared, so that a clash may have gone unseen. */
  get uncompared(): Answer<Span | undefined> {
    const { crowded } = this.routes;
    const at = crowded?.rules[0]?.span ?? crowded?.parent?.rules[0]?.span;
    return answer(at, [crowded && aimed('budget', `only some of the ways to \`${crowded.name}\` were compared`, at)]);
  }

  private get routes(): Routes {
    const { build, toolchain } = this.model;
    const { targetVariables, patternVariables } = build.database;
    const mayDiffer = targetVariables.size + patternVariables.length > 0 && toolchain.steps.length > 0;
    return (this.walked ??= mayDiffer ? routesToObjects(build) : { shared: [], crowded: undefined });
  }

  private clashOf(object: Target, one: Route, two: Route, giver: Target, rival: Target): Clash | undefined {
    const { build } = this.model;
    const [first, second] = [ownGivers(one, two), ownGivers(two, one)];
    const rivalUsers = this.usersOf(second[0] ?? rival);
    const isAskedTogether = build.concurrency.parentsOf(first[0] ?? giver).some((user) => rivalUsers.has(user));
    const areSeparate = one.product !== two.product && this.leadsElsewhere(one, two) && this.leadsElsewhere(two, one);
    const mayClash = isAskedTogether
      ? areSeparate || second.length > 0
      : areSeparate && this.outlivesRun(object, [...first, ...second]);
    if (!mayClash) return undefined;

    const common = one.givers.filter((each) => !first.includes(each));
    const [here, there, plain] = [one.givers, two.givers, common].map((givers) => this.compileUnder(object, givers));
    if (!here || !there || !plain) return undefined;
    const others = this.extraFlags(there, here);
    // A goal such as `debug` sets a mode for a whole run. It clashes with a program outside it only by changing the code.
    const isMode = !isAskedTogether && first.some(isGoal) && !(others.length > 0 && second.some(isGoal));
    // A flag that the compile has anyway is not this route's doing.
    const given = wordsOf(here.like).filter((word) => !wordsOf(plain.like).includes(word));
    const added = this.extraFlags(here, there).filter(
      (flag) => given.includes(flag) && (!isMode || (flag.startsWith('-D') && ownMacroOf(flag))),
    );
    const dropped = second.length === 0 && !isMode ? others.filter((flag) => wordsOf(plain.like).includes(flag)) : [];
    // The first assignment that shows in the flags is the same for every object, so one mistake has one place.
    const shows = (text: string): boolean => text !== '' && given.some((it) => text.includes(it) || it.endsWith(text));
    const assignments = first.flatMap((each) => handedDown(build, each));
    const assignment = assignments.find(({ value }) => shows(value.text.trim())) ?? assignments.at(-1);
    if (added.length + dropped.length === 0 || !assignment) return undefined;
    return { object, giver, rival, assignment, rivalAssignment: handedDown(build, rival)[0], added, dropped, others };
  }

  /** The compile as it would run if make came by these targets. Siblings share one expansion. */
  private compileUnder(object: Target, givers: readonly Target[]): Unit | undefined {
    const { build, toolchain } = this.model;
    const [unit] = toolchain.units.of(object);
    const sample = unit?.like.job.target ?? object;
    const known = this.compiles(sample);
    const key = givers.map(({ name }) => name).join(' ');
    if (!known.has(key)) {
      let parent: Target | undefined;
      for (const { name } of givers) parent = Object.assign(new Target(name), { parent });
      const target = Object.assign(new Target(sample.name), sample, { parent, scope: undefined });
      const steps = sample.actions
        .slice(0, 1)
        .flatMap((action) => stepsOf(new Job(build.graph, target, action, build.programTable)));
      known.set(
        key,
        steps.find(({ call, sources }) => call.mode === 'object' && sources.length > 0),
      );
    }
    const like = known.get(key);
    const [source] = like?.sources ?? [];
    return like && source && { ...like.unitOf(source), path: unit?.path ?? source.path };
  }

  /** The options that only `unit` has, and that change its object. */
  private extraFlags(unit: Unit, other: Unit): string[] {
    const { code } = this.model.toolchain;
    const headersOf = (each: Unit): string =>
      code
        .includedBy(each)
        .map(({ path }) => path)
        .join();
    return wordsOf(unit.like).filter((word) => {
      if (wordsOf(other.like).includes(word)) return false;
      if (optionMeans(word, 'searches-headers')) return headersOf(unit) !== headersOf(other);
      const macro = ownMacroOf(word);
      return macro === undefined || code.mayUseMacro(unit, macro);
    });
  }

  /** None of the givers that only `route` has would build the other route's product. */
  private leadsElsewhere(route: Route, other: Route): boolean {
    const { product } = other;
    return !!product && ownGivers(route, other).every((each) => each !== product && !this.needsOf(each).has(product));
  }

  /** A later run of make would take the object as it is. */
  private outlivesRun(object: Target, goals: readonly Target[]): boolean {
    const startsClean = goals.some(({ prerequisites }) =>
      prerequisites.some(({ to }) => this.model.roles.purposeOf(to) === 'clean'),
    );
    return !startsClean && !object.isIntermediate && !object.prerequisites.some(({ to }) => isAlwaysRemade(to));
  }
}
