// Lints one invocation of make: the default pass, then passes that enter the other branches.
import { Explorer, type Scenario } from '../eval/branches/explorer.js';
import { counterpartsIn } from '../eval/branches/novelty.js';
import type { Host, Invocation, MakefileSource } from '../eval/database.js';
import { asLimit, type LimitReached } from '../eval/limits.js';
import { isOnTheWayTo } from '../eval/origin.js';
import { Build } from '../model/build.js';
import type { Bound } from './bounds.js';
import { checkBuild, type Checking, type Mistake } from './check-build.js';
import { Confirmer, stopsOf } from './confirm.js';
import type { Finding, Severity, Withheld } from './finding.js';
import { rangeOf } from './positions.js';
import { Schedule, type ScheduledPass } from './schedule.js';
import { toFinding, toWithheld } from './to-finding.js';
import { mostFor, outweighs } from './weight.js';

export interface Root {
  readonly invocation: Invocation;
  readonly isFragment: boolean;
  /** It belongs to a bundled project that nothing runs. */
  readonly isDormant?: boolean;
}

export interface RootListener {
  /** Sees every pass first. Gives the files whose findings are wanted; with none, no rule is run. */
  onBuild(build: Build): ReadonlySet<string>;
  onFinding(key: string, make: () => Finding): void;
  onWithheld(key: string, make: () => Withheld): void;
  /** The weight with which it has been reported. */
  knownAs(key: string): Severity | undefined;
  onLimit(limit: LimitReached): void;
  onBound(bound: Bound): void;
  wantsBranches(): boolean;
  /** The files that `text` rules have seen. */
  readonly seenSources: Set<MakefileSource>;
}

export class RootLinter {
  private readonly explorer: Explorer;
  private readonly confirmer: Confirmer;
  private readonly readSources = new Set<MakefileSource>();
  private readonly defaultLines = new Set<string>();

  constructor(
    host: Host,
    private readonly root: Root,
    private readonly checking: Checking,
    private readonly listener: RootListener,
  ) {
    this.explorer = new Explorer(host, root.invocation);
    this.confirmer = new Confirmer((scenario, focus) => {
      const pass = this.explorer.run(scenario);
      return new Build(pass, root.isFragment, focus && counterpartsIn(pass.expander.database, focus));
    }, checking);
  }

  run(): void {
    const schedule = new Schedule(this.explorer);
    let pass: ScheduledPass | undefined;
    try {
      pass = this.explorer.first();
      while (pass) {
        schedule.note(this.lint(pass));
        pass = this.listener.wantsBranches() ? schedule.next() : undefined;
      }
    } catch (error) {
      const limit = asLimit(error, undefined);
      if (!limit) throw error;
      // What a sweep runs into, make may not.
      if (!pass?.sweep) this.listener.onLimit(limit);
    }
    if (schedule.isCutShort || this.confirmer.isCutShort) this.listener.onBound('branches');
    if (this.explorer.hasSkippedShared) this.listener.onBound('shared-branches');
  }

  private lint(pass: ScheduledPass): Build {
    const { listener } = this;
    const { database } = pass.expander;
    if (database.limit) throw database.limit;
    const build = new Build(pass, this.root.isFragment, pass.focus);
    const wanted = listener.onBuild(build);
    if (build.isDefault) this.confirmer.allowedStops = stopsOf(build);
    const newSources = [...database.sources].filter((file) => wanted.has(file.path) && !listener.seenSources.has(file));
    for (const source of newSources) listener.seenSources.add(source);

    const entered = [...database.sources].filter((file) => !this.readSources.has(file));
    for (const source of entered) this.readSources.add(source);
    if (wanted.size === 0) return build;
    const { mistakes, withheld, limit } = checkBuild(build, newSources, this.checking);
    if (build.isSampled) listener.onBound('sampled-jobs');
    if (!database.facts.isComplete) listener.onBound('facts');
    for (const suspicion of withheld.filter(({ origin }) => wanted.has(origin.span.source.path))) {
      const { key, against } = suspicion;
      if ('cause' in against && against.cause === 'budget') listener.onBound('search');
      listener.onWithheld(key, () => toWithheld(suspicion, build));
    }
    for (const mistake of mistakes) {
      const known = listener.knownAs(mistake.key);
      // Another makefile may meet under its defaults what an earlier one met only under a setting.
      const mayBeNews = !known || (build.isDefault && outweighs(mostFor(mistake.rule), known));
      if (wanted.has(mistake.origin.span.source.path) && mayBeNews) {
        this.report(mistake, build, pass.sweep?.scenarioFor(mistake.origin) ?? pass.scenario, entered);
      }
    }
    if (limit) throw limit;
    return build;
  }

  private report(mistake: Mistake, build: Build, scenario: Scenario, entered: readonly MakefileSource[]): void {
    const { key, origin, rule } = mistake;
    const { isDormant = false } = this.root;
    const line = `${rule.id} ${origin.span.source.path}:${rangeOf(origin.span).line}`;
    if (build.isDefault || rule.looksAt === 'text') {
      this.defaultLines.add(line);
      const premises = rule.looksAt === 'text' ? [] : this.explorer.premises;
      const conditions = premises.filter(({ branch }) => isOnTheWayTo(branch, origin));
      return this.listener.onFinding(key, () => toFinding(mistake, { build, settings: [], isDormant }, conditions));
    }
    // The same mistake may point at another word of its line under other settings.
    if (this.defaultLines.has(line)) return;
    // With most of the graph left out, only an error or warning in the text just entered is worth a pass to confirm.
    const isEntered = build.isSweep
      ? scenario.length > 0
      : entered.some((source) => source === origin.span.source) ||
        scenario.flat().some(({ branch }) => isOnTheWayTo(branch, origin));
    if (build.focus && (!isEntered || rule.severity === 'info')) return;
    const found = this.confirmer.confirm(mistake, build, scenario);
    if (!found) return;
    const settings = found.scenario.flat();
    this.listener.onFinding(key, () => toFinding(found.mistake, { build: found.build, settings, isDormant }, settings));
  }
}
