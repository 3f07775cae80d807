import { hasHole } from '../../src/eval/hole.js';
import { matchPattern } from '../../src/eval/pattern.js';
import type { Assignment } from '../../src/eval/variable.js';
import { Target } from '../../src/graph/target.js';
import { dependenciesOf } from '../../src/graph/walk.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/common/wording.js';
import type { Build } from '../../src/model/build.js';
import { fileKind } from '../../src/model/programs/file-kinds.js';
import { Job } from '../../src/recipe/job.js';
import { sourcesOf, stepsOf, Toolchain, type Unit } from '../../src/model/toolchain/toolchain.js';
import { isAlwaysRemade } from '../../src/model/order/triggers.js';

/** One way that make can come to a target. */
interface Route {
  /** The targets on the way that hand variables down, outermost first. */
  readonly givers: readonly Target[];
  /** The last program or library on the way. */
  readonly product: Target | undefined;
}

const MAX_ROUTES = 8;
const MAX_COMPARISONS = 100;
/** Options that leave the object as it is. */
const WITHOUT_EFFECT = /^-(?:W|w$|[lLM]|pedantic|pthread$|pipe$|s$|static|shared$|rdynamic$)/;

const isGoal = ({ isPhony, actions }: Target): boolean => isPhony || actions.length === 0;

function handedDown({ database }: Build, { name }: Target): Assignment[] {
  if (!database.targetVariables.has(name) && database.patternVariables.length === 0) return [];
  const own = [...(database.targetVariables.get(name)?.values() ?? [])].flatMap(({ assignments }) => assignments);
  const byPattern = database.patternVariables.filter(({ pattern }) => matchPattern(pattern, name) !== undefined);
  return [...own, ...byPattern.map(({ assignment }) => assignment)].filter(
    ({ modifiers, name: variable }) => !modifiers.includes('private') && !/^(?:LD|LIBS$)/.test(variable),
  );
}

/** The objects that inherit a variable on some route, and all that leads to them. */
function exposedTargets(build: Build): Set<Target> {
  const inheriting = new Set<Target>();
  const exposed = new Set<Target>();
  for (const target of build.targets.toReversed()) {
    if (target.prerequisites.length === 0) continue;
    if (fileKind(target.name) === 'object') {
      if (inheriting.has(target)) exposed.add(target);
    } else if (inheriting.has(target) || handedDown(build, target).length > 0) {
      for (const { to } of target.prerequisites) inheriting.add(to);
    }
  }
  for (const target of exposed) for (const parent of build.concurrency.parentsOf(target)) exposed.add(parent);
  return exposed;
}

function routesToObjects(build: Build): Map<Target, Route[]> {
  const exposed = exposedTargets(build);
  const routes = new Map<Target, Route[]>();
  const isSame = (a: Route, b: Route): boolean =>
    a.givers.length === b.givers.length &&
    a.givers.every((giver, index) => giver === b.givers[index]) &&
    (a.product === b.product || a.givers.length === 0);
  for (const target of build.targets.toReversed()) {
    if (!exposed.has(target) || fileKind(target.name) === 'object') continue;
    const gives = handedDown(build, target).length > 0;
    const isProduct = !isGoal(target);
    const inward = routes.get(target) ?? [];
    const isStart = isGoal(target) || inward.length === 0;
    const onward = (isStart ? [{ givers: [], product: undefined }, ...inward] : inward).map(({ givers, product }) => ({
      givers: gives ? [...givers.slice(-MAX_ROUTES), target] : givers,
      product: isProduct && !(product && fileKind(target.name) === 'archive') ? target : product,
    }));
    for (const { to } of target.prerequisites) {
      if (!exposed.has(to)) continue;
      const known = routes.get(to) ?? [];
      routes.set(to, known);
      for (const route of onward)
        if (known.length < MAX_ROUTES && !known.some((each) => isSame(each, route))) known.push(route);
    }
  }
  return routes;
}

/** The compile as it would run if make came this way. */
function compileOn(build: Build, object: Target, { givers }: Route): Unit | undefined {
  let copy: Target | undefined;
  for (const { name } of [...givers, object]) copy = Object.assign(new Target(name), { parent: copy });
  const [action] = object.actions;
  const target = Object.assign(new Target(object.name), object, { parent: copy?.parent, scope: undefined });
  const steps = action ? stepsOf(new Job(build.graph, target, action)) : [];
  return steps.flatMap((step) =>
    step.call.mode === 'object' ? sourcesOf(step.call).map((source) => ({ source, step })) : [],
  )[0];
}

function compileWordsOf({ step: { call, command } }: Unit): string[] {
  return [
    command.name,
    ...call.options.map(({ value }) => value).filter((word) => !/^-(?:[DU]|include)/.test(word)),
    ...call.flags.filter(({ option }) => /^-(?:[DU]|include)$/.test(option)).map(({ option, value }) => option + value),
  ];
}

/** The first assignment that shows in the added flags. It is the same for every object, so one mistake has one place. */
function causeOf(assignments: readonly Assignment[], added: readonly string[]): Assignment | undefined {
  const flags = added.filter((flag) => !WITHOUT_EFFECT.test(flag));
  const shows = (text: string): boolean =>
    text !== '' && flags.some((flag) => text.includes(flag) || flag.endsWith(text));
  return assignments.find(({ value }) => shows(value.text.trim())) ?? assignments.at(-1);
}

/** The options that only `unit` has, and that change its object. */
function extraFlags(toolchain: Toolchain, unit: Unit, other: Unit): string[] {
  const shared = new Set(compileWordsOf(other));
  const headers = (each: Unit): string =>
    toolchain
      .includedBy(each)
      .map(({ path }) => path)
      .join();
  return compileWordsOf(unit).filter((word) => {
    if (shared.has(word) || WITHOUT_EFFECT.test(word) || hasHole(word)) return false;
    if (/^-(?:I|iquote|isystem)/.test(word)) return headers(unit) !== headers(other);
    const macro = /^-[DU](?!_|NDEBUG)(\w+)/.exec(word)?.[1];
    return macro === undefined || toolchain.mentions(unit, new RegExp(`\\b${macro}\\b`)) !== false;
  });
}

const ownGivers = (route: Route, other: Route): Target[] => route.givers.filter((each) => !other.givers.includes(each));

/** A later run of make would take the object as it is. */
function outlivesRun(object: Target, goals: readonly Target[]): boolean {
  const startsClean = goals.some(({ prerequisites }) => prerequisites.some(({ to }) => to.name.includes('clean')));
  return !startsClean && !object.isIntermediate && !object.prerequisites.some(({ to }) => isAlwaysRemade(to));
}

class Comparison {
  private readonly toolchain: Toolchain;
  private readonly needs = new Map<Target, Set<Target>>();
  private readonly settled = new Set<string>();
  private count = 0;

  constructor(private readonly build: Build) {
    this.toolchain = Toolchain.of(build);
  }

  conflict(object: Target, one: Route, two: Route): Report | undefined {
    const [first, second] = [ownGivers(one, two), ownGivers(two, one)];
    const giver = first.at(-1);
    const rival = second.at(-1) ?? two.product;
    const key = [giver?.name, rival?.name].sort().join(' ');
    if (!giver || !rival || this.settled.has(key) || this.count >= MAX_COMPARISONS) return undefined;
    const isAskedTogether = this.shareUser(first[0] ?? giver, second[0] ?? rival);
    const areSeparate = one.product !== two.product && this.leadsElsewhere(one, two) && this.leadsElsewhere(two, one);
    const mayClash = isAskedTogether
      ? areSeparate || second.length > 0
      : areSeparate && outlivesRun(object, [...first, ...second]);
    if (!mayClash) return undefined;

    this.count++;
    const [here, there] = [compileOn(this.build, object, one), compileOn(this.build, object, two)];
    if (!here || !there) return undefined;
    const others = extraFlags(this.toolchain, there, here);
    const isRivalMode = others.length > 0 && second.some(isGoal);
    // A goal such as `debug` sets a mode for a whole run. It clashes with a program outside it only by changing the code.
    const isMode = !isAskedTogether && first.some(isGoal) && !isRivalMode;
    // A flag that the compile has anyway is not this route's doing.
    const plain = compileOn(this.build, object, { ...one, givers: one.givers.filter((each) => !first.includes(each)) });
    if (!plain) return undefined;
    const counts =
      (changes: readonly string[]) =>
      (flag: string): boolean =>
        changes.includes(flag) && (!isMode || /^-D(?!_|NDEBUG)/.test(flag));
    const added = compileWordsOf(here).filter((word) => !compileWordsOf(plain).includes(word));
    const own = extraFlags(this.toolchain, here, there).filter(counts(added));
    const dropped = others.filter(counts(second.length === 0 && !isMode ? compileWordsOf(plain) : []));
    const assignment = causeOf(
      first.flatMap((each) => handedDown(this.build, each)),
      added,
    );
    if (own.length + dropped.length === 0 || !assignment) return undefined;
    this.settled.add(key);
    const thus = own.length > 0 ? `with ${listOf(own)}` : `without ${listOf(dropped)}`;
    const otherwise = others.length > 0 ? `with ${listOf(others)}` : 'without';
    return {
      at: assignment.span,
      message: `\`${object.name}\` is compiled ${thus} for \`${giver.name}\` and ${otherwise} for \`${rival.name}\`, but there is one such file, so whichever builds first wins`,
      help: 'give each variant its own objects, in a directory of its own or under another name',
      related: handedDown(this.build, rival)
        .slice(0, 1)
        .map(({ span }) => ({ at: span, message: 'the other flags are set here' })),
      about: [object.name],
    };
  }

  private shareUser(one: Target, two: Target): boolean {
    return this.build.concurrency.parentsOf(one).some((user) => this.build.concurrency.parentsOf(two).includes(user));
  }

  /** None of the givers that only `route` has would build the other route's product. */
  private leadsElsewhere(route: Route, other: Route): boolean {
    const { product } = other;
    return !!product && ownGivers(route, other).every((each) => each !== product && !this.needsOf(each).has(product));
  }

  private needsOf(target: Target): Set<Target> {
    const needs = this.needs.get(target) ?? dependenciesOf(target);
    this.needs.set(target, needs);
    return needs;
  }
}

export default {
  id: 'shared-object-flags',
  group: 'toolchain',
  severity: 'warning',
  summary: 'two targets hand different compile flags down to one object',
  explanation: `A target-specific variable (\`app: CFLAGS += -DFAST\`) also applies to the target's prerequisites. But an
object that two targets share is compiled once, with the flags of whichever asks first, and make does not recompile it
when the flags differ. One of the two programs then holds code that was built for the other.

Give each variant its own objects, such as \`fast/%.o\` and \`plain/%.o\`. If the flags are meant only for the link, mark
them \`private\`.

The rule is silent for alternative goals that build the same program, such as \`debug\` and \`release\`, and when the
flags that differ cannot change the object.`,
  example: {
    wrong: '.PHONY: all\nall: app fast\n\nfast: CFLAGS += -O3\n\napp fast: main.o\n\t$(CC) -o $@ $^\n',
    right:
      '.PHONY: all\nall: app fast\n\nfast: CFLAGS += -O3\n\napp fast: %: %-main.o\n\t$(CC) -o $@ $^\n\n%-main.o: main.c\n\t$(CC) $(CFLAGS) -c -o $@ $<\n',
    files: { 'main.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'every-branch',
  check({ build, report }) {
    const { targetVariables, patternVariables } = build.database;
    if (targetVariables.size + patternVariables.length === 0 || Toolchain.of(build).steps.length === 0) return;
    const comparison = new Comparison(build);
    for (const [object, routes] of routesToObjects(build)) {
      if (routes.length < 2 || fileKind(object.name) !== 'object') continue;
      // The plainest routes name the real cause.
      routes.sort((one, two) => one.givers.length - two.givers.length);
      const pairs = routes.flatMap((one) => routes.filter((two) => two !== one).map((two) => [one, two] as const));
      for (const [one, two] of pairs) {
        const found = comparison.conflict(object, one, two);
        if (!found) continue;
        report(found);
        break;
      }
    }
  },
} satisfies Rule;
