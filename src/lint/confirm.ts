// A pass changes many settings at once, which no user would. So a finding off the default path counts only if it
// comes back with one setting from each group, and those settings are then what it is said to depend on.
import { presumesGoal, type Assumption } from '../eval/branches/assumption.js';
import type { Scenario } from '../eval/branches/explorer.js';
import { placesOf } from '../eval/branches/novelty.js';
import type { MakeRule } from '../eval/database.js';
import { isOnTheWayTo, type Origin } from '../eval/origin.js';
import type { Build } from '../model/build.js';
import { checkBuild, type Checking, type Mistake } from './check-build.js';
import type { Rule } from './rule.js';

/** For each rule, in the steps of `LIMITS.work`. What is not confirmed within it is not reported. */
const CONFIRMATION_WORK = 3_000_000;
const STEPS_PER_TRIAL = 1000;

interface Confirmed {
  readonly mistake: Mistake;
  readonly build: Build;
  readonly scenario: Scenario;
}

/** How many `$(error …)` guards the reading ran into. */
export function stopsOf({ database }: Build): number {
  return database.problems.filter(({ kind }) => kind === 'deliberate').length;
}

/** Under a goal that was only made up, the recipes that it would not run cannot be judged. */
function isJudgedUnder(scenario: Scenario, { origin, value = origin }: Mistake): boolean {
  const goals = scenario.flat().filter(presumesGoal);
  return goals.every(({ branch }) => isOnTheWayTo(branch, origin) || isOnTheWayTo(branch, value));
}

/** Those of the rules whose text holds the place, or all when it stands elsewhere. */
function rulesHolding(origin: Origin, rules: ReadonlySet<MakeRule>): ReadonlySet<MakeRule> {
  const holding = [...rules].filter(({ span, recipe = [] }) =>
    [span, ...recipe].some((it) => isOnTheWayTo(it, origin)),
  );
  return holding.length > 0 ? new Set(holding) : rules;
}

/** The fewest settings under which `recurs` holds, or undefined when it takes several of one group. */
function narrow(scenario: Scenario, recurs: (scenario: Scenario) => boolean): Scenario | undefined {
  let narrowed = scenario;
  for (let index = scenario.length - 1; index >= 0; index--) {
    const recursWith = (group: readonly Assumption[]): boolean => recurs(narrowed.with(index, group));
    let group: readonly Assumption[] | undefined = scenario.length > 1 && recursWith([]) ? [] : scenario[index];
    while (group && group.length > 1) {
      const middle: number = group.length >> 1;
      group = [group.slice(0, middle), group.slice(middle)].find(recursWith);
    }
    if (!group) return undefined;
    narrowed = narrowed.with(index, group);
  }
  return recurs(narrowed) ? narrowed : undefined;
}

export class Confirmer {
  /** Settings that run into more guards than the default pass did are ones that the makefile refuses. */
  allowedStops = 0;
  /** Some rule had no work left to confirm a suspicion. */
  isCutShort = false;
  private readonly trials = new Map<string, { build: Build; byRule: Map<string, readonly Mistake[]> }>();
  private readonly dismissed = new Set<string>();
  private readonly work = new Map<Rule, number>();

  constructor(
    private readonly buildUnder: (scenario: Scenario, focus: Build['focus']) => Build,
    private readonly checking: Checking,
  ) {}

  confirm(mistake: Mistake, build: Build, scenario: Scenario): Confirmed | undefined {
    if (this.dismissed.has(mistake.key)) return undefined;
    const recurrence = (tried: Scenario, focus: Build['focus']): Confirmed | undefined => {
      const isSame = !build.isSweep && build.focus === focus && tried.flat().length === scenario.flat().length;
      const again = isSame ? { mistake, build, scenario } : this.trial(mistake, tried, focus);
      return again && stopsOf(again.build) <= this.allowedStops ? again : undefined;
    };
    const focus = build.focus && rulesHolding(mistake.origin, build.focus);
    const recurs = (tried: Scenario): boolean => recurrence(tried, focus) !== undefined;
    const enclosing = scenario.map((group) =>
      group.filter(({ branch }) => isOnTheWayTo(branch, mistake.origin)).slice(0, 1),
    );
    const isEnclosed = enclosing.some((group) => group.length > 0);
    // In a large build a search through the settings would take many slow passes.
    const narrowed =
      isEnclosed && recurs(enclosing) ? enclosing : isEnclosed && build.focus ? undefined : narrow(scenario, recurs);
    const finalFocus = mistake.rule.looksAt === 'each-recipe' ? focus : undefined;
    const confirmed = narrowed && isJudgedUnder(narrowed, mistake) ? recurrence(narrowed, finalFocus) : undefined;
    if (!confirmed) this.dismissed.add(mistake.key);
    return confirmed;
  }

  private trial({ rule, key }: Mistake, scenario: Scenario, focus: Build['focus']): Confirmed | undefined {
    const settings = JSON.stringify([
      scenario.flat().map(({ subject, value }) => [subject, value]),
      focus && placesOf(focus),
    ]);
    const known = this.trials.get(settings);
    // A rule pays for a pass that another has asked for too, so its budget is its own.
    const [isNew, spent] = [!known?.byRule.has(rule.id), this.work.get(rule) ?? 0];
    if (isNew && spent > CONFIRMATION_WORK) return void (this.isCutShort = true);
    const { build, byRule } = known ?? {
      build: this.buildUnder(scenario, focus),
      byRule: new Map<string, Mistake[]>(),
    };
    const rules = this.checking.rules.filter((other) => other === rule || other.silences?.includes(rule.id));
    const mistakes = byRule.get(rule.id) ?? checkBuild(build, [], { ...this.checking, rules }).mistakes;
    if (isNew) this.work.set(rule, spent + build.cost + STEPS_PER_TRIAL);
    this.trials.set(settings, { build, byRule: byRule.set(rule.id, mistakes) });
    const mistake = mistakes.find((each) => each.key === key);
    return mistake && { mistake, build, scenario };
  }
}
