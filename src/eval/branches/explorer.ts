// Evaluates a makefile again and again, under changed settings, until each branch has been entered.
// Every pass but a sweep is a real evaluation under one consistent set of settings, so exclusive branches never mix in it.
import type { ConditionListener } from '../conditionals.js';
import type { Host, Invocation } from '../database.js';
import { evaluate } from '../evaluate.js';
import type { Expander, Observer } from '../expander.js';
import { SYSTEM_NAME } from '../functions/world.js';
import { assuming, isIdleGoal, presumesFile, type Assumption } from './assumption.js';
import { Detours } from './detours.js';
import { layoutOf, sideKeysOf, sidesOf, type Branch } from './layout.js';
import type { Novelty } from './novelty.js';
import { SharedBranches } from './shared-branches.js';
import { Sweep } from './sweep.js';
import { findTurn } from './turn.js';

/** Each later group was found under the earlier ones. The assumptions of one group are independent. */
export type Scenario = readonly (readonly Assumption[])[];

export interface Pass {
  readonly expander: Expander;
  /** Empty for the default pass. */
  readonly scenario: Scenario;
  /** Only for a pass that looks into all branches at once. It has no scenario. */
  readonly sweep?: Sweep;
}

interface Lead {
  readonly key: string;
  readonly assumption: Assumption;
  readonly scenario: Scenario;
  /** Leads of a lower rank go first. */
  readonly rank: number;
}

/** A makefile that asks which system it is on rarely caters for "none of them", so the default pass takes a common one. */
const COMMON_MACHINE: ReadonlyMap<string, string> = new Map([
  [SYSTEM_NAME, 'Linux'],
  ['$(shell uname -m)', 'x86_64'],
]);
const MAX_RESTARTS = 5;
/** A sweep looks for mistakes in a branch's own text, and those show in a loop's first rounds. */
const SWEPT_COMMAND_ROUNDS = 8;
const RANK = { rules: 0, variables: 1, derived: 2, file: 3, retry: 4 };

export class Explorer {
  /** It left out a branch that other makefiles have entered. */
  hasSkippedShared = false;
  private readonly shared: SharedBranches;
  private readonly mayRepeat: boolean;
  private isRepeating = false;
  private readonly adopted: Assumption[] = [];
  private machinePremises: Assumption[] = [];
  private invocation: Invocation;
  private readonly entered = new Set<string>();
  private readonly pursued = new Set<string>();
  private leads: Lead[] = [];
  private escapes: Assumption[] = [];

  constructor(
    private readonly host: Host,
    invocation: Invocation,
    private readonly observer?: Observer,
  ) {
    this.invocation = { ...invocation, presumptions: COMMON_MACHINE };
    this.shared = SharedBranches.of(host.files);
    this.mayRepeat = this.shared.mayRepeat;
  }

  /** What the default pass took for granted, about the machine or to get past `$(error)` guards. */
  get premises(): readonly Assumption[] {
    return [...this.machinePremises, ...this.adopted];
  }

  first(): Pass {
    for (let restarts = 0; ; restarts++) {
      const pass = this.run([], true);
      const fresh = this.escapes.filter(({ subject }) => !this.adopted.some((other) => other.subject === subject));
      if (fresh.length === 0 || restarts === MAX_RESTARTS || pass.expander.database.limit) return pass;
      this.adopted.push(...fresh);
      this.invocation = assuming(this.invocation, fresh.toReversed());
      this.entered.clear();
      this.pursued.clear();
      [this.leads, this.escapes, this.machinePremises] = [[], [], []];
    }
  }

  /** Whether a branch is left to enter. To be asked before each further pass. */
  hasLeads(): boolean {
    for (const { key } of this.leads) if (this.entered.has(key)) this.shared.noteVisit(key);
    this.leads = this.leads.filter(({ key }) => !this.entered.has(key) && this.wants(key));
    return this.leads.length > 0;
  }

  /** A pass that enters as many new branches as it can. */
  next(): Pass {
    const best = this.leads.reduce((a, b) => (a.rank <= b.rank ? a : b));
    const group = new Map([[best.assumption.subject, best.assumption]]);
    for (const { assumption, scenario, rank } of this.leads) {
      const isCompany = rank !== RANK.retry && (rank === best.rank || Math.max(rank, best.rank) <= RANK.variables);
      if (isCompany && scenario === best.scenario && !group.has(assumption.subject))
        group.set(assumption.subject, assumption);
    }
    const pass = this.run([...best.scenario, [...group.values()]], true);
    // Another setting of the group may have hidden the branch, so a lead that failed in company gets a second try.
    this.leads = this.leads.filter((lead) => lead !== best);
    if (group.size > 1) this.leads.push({ ...best, rank: RANK.retry });
    else this.shared.noteVisit(best.key);
    return pass;
  }

  /** For the branches that are left when further passes would take too long. */
  sweep(novelty: Novelty): Pass {
    const detours = new Detours((key) => this.wants(key));
    // A sweep may put together a command that make never would.
    const host = this.host.allowShell ? { ...this.host, allowShell: false } : this.host;
    const expander = evaluate(host, this.invocation, { onCondition: detours.listener });
    expander.commandRounds = SWEPT_COMMAND_ROUNDS;
    const sweep = new Sweep(detours, expander.database, novelty);
    if (!sweep.hasLeftRules) for (const { key } of this.leads) this.entered.add(key);
    return { expander, scenario: [], sweep };
  }

  run(scenario: Scenario, findsLeads = false): Pass {
    const onCondition = findsLeads ? this.listener(scenario) : undefined;
    return {
      expander: evaluate(this.host, assuming(this.invocation, scenario.flat()), {
        onCondition,
        observer: this.observer,
      }),
      scenario,
    };
  }

  /** To be told what each further pass cost. */
  spend(work: number): void {
    if (this.isRepeating) this.shared.spendOnRepeat(work);
  }

  private wants(key: string): boolean {
    if (!this.shared.isRepeat(key)) return true;
    if (this.mayRepeat) this.isRepeating = true;
    else this.hasSkippedShared = true;
    return this.mayRepeat;
  }

  private listener(scenario: Scenario): ConditionListener {
    return (expander, condition, line, verdict) => {
      const { facts, sources } = expander.database;
      if (line.source.path === undefined && !facts.isComplete) return;
      const { taken: takenKey, skipped: key } = sideKeysOf(line, verdict.holds);
      this.entered.add(takenKey);
      if (this.entered.has(key) || this.pursued.has(key)) return;

      const unsurveyed: Branch = { source: line.source, start: line.start, end: line.end, holds: 'rules' };
      const [taken = unsurveyed, other = unsurveyed] =
        line.source.path === undefined ? [] : sidesOf(line, verdict.holds);
      const isDefault = scenario.length === 0;
      if (isDefault) this.noteMachine(verdict.holes, line, taken);
      const isStuck = isDefault && taken.holds === 'guard';
      if (other.holds === 'guard' || (other.holds === 'nothing' && !isStuck)) return;
      const setting = findTurn(expander, condition, line, verdict);
      if (!setting) return;
      this.pursued.add(key);
      const assumption = { ...setting, condition: line, branch: other };
      const isCommon = setting.via === 'presumptions' && /^linux$/i.test(setting.value);
      const isWayOut = isStuck && !presumesFile(assumption) && !isIdleGoal(assumption);
      if (isWayOut || (isDefault && isCommon)) this.escapes.push(assumption);
      // A variable that another branch sets is best reached through that branch, with all else that it sets.
      const isDerived = [...sources].some((source) => layoutOf(source).conditionalNames.has(setting.subject));
      const kind = presumesFile(assumption) ? 'file' : isDerived ? 'derived' : other.holds;
      this.leads.push({ key, assumption, scenario, rank: RANK[kind === 'nothing' ? 'variables' : kind] });
    };
  }

  private noteMachine(holes: readonly string[], condition: Assumption['condition'], branch: Branch): void {
    const subject = this.host.unknowns.subjectsOf(holes).find((each) => COMMON_MACHINE.has(each));
    const value = this.invocation.presumptions?.get(subject ?? '');
    if (subject && value && branch.holds !== 'guard')
      this.machinePremises.push({ subject, value, via: 'presumptions', condition, branch });
  }
}
