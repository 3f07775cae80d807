import { isBuiltInTarget } from '../eval/builtins.js';
import type { Database, MakeRule } from '../eval/database.js';
import type { Expander } from '../eval/expander.js';
import { expandGlob, fileNames, withoutDotSlash } from '../eval/names.js';
import { fillPattern, matchPattern, parsePattern } from '../eval/pattern.js';
import { Problem } from '../eval/problem.js';

import type { Variable } from '../eval/variable.js';
import { wordsOf } from '../eval/words.js';
import { ImplicitSearch, type Candidate, type Match } from './implicit-search.js';
import { Locator } from './locate.js';
import { ImplicitRules } from './pattern-rules.js';
import { looksLikeSource, presumesSourceOf } from './presumed-sources.js';
import { expandForPattern, expandForTarget, type KnownPrerequisites } from './second-expansion.js';
import { SourceKinds } from './source-kinds.js';
import { Target, type Action, type Edge } from './target.js';

/** `concat` is many times faster than `flat`, but its arguments must fit on the stack. */
const MAX_SPREAD = 1000;
const NO_NAMES: readonly string[] = [];
const NO_EDGES: readonly Edge[] = [];
const NONE_KNOWN: KnownPrerequisites = { prerequisites: NO_EDGES };

/** The targets and what each is made from. A target is worked out when it is first asked for. */
export class Graph {
  readonly database: Database;
  readonly implicitRules: ImplicitRules;
  readonly search: ImplicitSearch;
  readonly locator: Locator;
  private readonly targets = new Map<string, Target>();
  /** The names that only a lint rule's question has brought up. `find` must not show them to the next rule. */
  private readonly askedAbout = new Map<string, Target>();
  /** Goals and included files: make takes any name it has met for a file that ought to exist. */
  private readonly otherNames: ReadonlySet<string>;
  private readonly sharedEdges = new Map<MakeRule, readonly Edge[]>();
  private readonly expandedEdges = new Map<Target, (readonly Edge[])[]>();
  private readonly chosen = new Map<Target, Match>();
  /** The prerequisites of terminal rules, for which no implicit rule is tried. */
  private readonly terminals = new Set<Target>();

  constructor(readonly expander: Expander) {
    this.database = expander.database;
    for (const rule of this.database.rules) if (rule.kind !== 'pattern') this.enter(rule);
    this.implicitRules = new ImplicitRules(expander, (name) => this.find(name)?.rules ?? []);
    for (const { to } of this.explicitEdges(this.get('.PHONY'))) to.isPhony = true;
    this.locator = new Locator(expander, (name) => this.find(name));
    const kinds = new SourceKinds(this.database, this.implicitRules.all, this.locator, () => [
      ...this.targets.keys(),
      ...this.otherNames,
      ...this.database.targetVariables.keys(),
    ]);
    this.search = new ImplicitSearch({
      mayApply: (rule, directory) => kinds.mayApply(rule, directory),
      mayHaveAnySource: (name) => kinds.mayHaveAnySource(name),
      rules: this.implicitRules,
      isExact: this.database.invocation.isExact === true,
      oughtToExist: (name) => this.oughtToExist(withoutDotSlash(name)),
      presumes: this.database.invocation.presumesSources
        ? (name, rule, source) => presumesSourceOf(this.database, name, rule, source)
        : undefined,
      expandDeferred: (name, candidate) => {
        const target = this.find(name) ?? new Target(name);
        const asker = target.isResolved ? target : new Target(name);
        return expandForPattern(expander, asker, candidate, this.explicitEdges(target));
      },
      expandGlob: (name) => expandGlob(this.database, name),
      spend: (steps) => expander.spend(steps),
    });
    const { specials, invocation, includes } = this.database;
    this.otherNames = new Set([...(invocation.goals ?? []), ...includes.map(({ name }) => name)].map(withoutDotSlash));
    // make does every second expansion before it builds, needed or not.
    if (invocation.isExact && specials.has('.SECONDEXPANSION')) {
      for (const target of this.targets.values()) this.edgesByRule(target);
    }
  }

  /** Undefined when there is none, or several are named. */
  get defaultGoal(): Target | undefined {
    const [name, second] = wordsOf(this.expander.query('$(.DEFAULT_GOAL)') ?? '');
    return name === undefined || second !== undefined ? undefined : this.resolve(withoutDotSlash(name));
  }

  /** The target, if any rule has named it so far. It may not be resolved yet. */
  find(name: string): Target | undefined {
    return this.targets.get(name);
  }

  /** The names that a special target such as `.PRECIOUS` lists. */
  listedBy(special: string): string[] {
    return this.find(special)?.rules.flatMap((rule) => rule.prerequisites) ?? [];
  }

  /** Chooses the target's rule and prerequisites. `parent` counts only the first time. */
  resolve(nameOrTarget: string | Target, parent?: Target): Target {
    const target = typeof nameOrTarget === 'string' ? this.get(nameOrTarget) : nameOrTarget;
    if (target.isResolved) return target;
    target.isResolved = true;
    target.parent = parent;
    this.place(target);
    if (target.rules[0]?.isDoubleColon) {
      const stages = this.edgesByRule(target).map((edges, index) => {
        const action = this.actionOf(target, target.rules[index], edges);
        return { action, prerequisites: action?.prerequisites ?? edges };
      });
      target.stages = stages;
      target.actions = stages.flatMap(({ action }) => action ?? []);
      target.prerequisites = stages.flatMap((stage) => stage.prerequisites);
      return target;
    }
    const edges = this.withExtras(target, this.explicitEdges(target));
    const action = this.actionOf(
      target,
      target.rules.findLast(({ recipe }) => recipe),
      edges,
    );
    target.prerequisites = action?.prerequisites ?? edges;
    if (action) target.actions = [action];
    else if (this.isPresumed(target)) target.kind = 'file';
    return target;
  }

  /** Resolves a made-up target by the given rule, whether or not its prerequisites exist. */
  resolveSymbolic(name: string, candidate: Candidate): Target {
    const target = new Target(name);
    const [prerequisites, orderOnly] = this.search.prerequisitesOf(name, candidate);
    this.chosen.set(target, { ...candidate, prerequisites, orderOnly, intermediates: undefined });
    target.isSymbolic = true;
    return this.resolve(target);
  }

  /** The name that a recipe sees: a file that `vpath` found elsewhere is remade under its own name. */
  pathOf(target: Target): string {
    const { actions, path, name, borrowedRules } = this.resolve(target);
    if (path === name || borrowedRules) return borrowedRules ? withoutDotSlash(path) : name;
    return actions.length === 0 || this.locator.isRemadeInPlace(target) ? path : name;
  }

  /** The prerequisites that make knows of so far, without looking for an implicit rule. */
  knownPrerequisites(name: string): readonly Edge[] {
    const target = this.get(name);
    return target.isResolved ? target.prerequisites : this.explicitEdges(target);
  }

  private isPresumed({ kind, name, rules, isPhony }: Target): boolean {
    if (!this.database.invocation.presumesSources) return false;
    return kind === 'absent' && rules.length === 0 && !isPhony && looksLikeSource(name);
  }

  private get(name: string): Target {
    const table = this.database.facts.isSealed ? this.askedAbout : this.targets;
    let target = this.targets.get(name) ?? this.askedAbout.get(name);
    if (!target) table.set(name, (target = new Target(name)));
    return target;
  }

  private enter(rule: MakeRule): void {
    for (const name of rule.targets) {
      const target = this.get(name);
      const first = target.rules[0];
      target.isMentioned = true;
      if (first && first.isDoubleColon !== rule.isDoubleColon) {
        const message = `\`${name}\` has both a \`:\` rule and a \`::\` rule`;
        this.database.problems.push(new Problem('bad-rule', message, rule.span, [first.span]));
      } else if (target.rules.at(-1) !== rule || this.database.invocation.isExact) target.addRule(rule);
    }
    if (rule.isGrouped && !rule.recipe) {
      this.database.problems.push(new Problem('bad-rule', 'grouped targets (`&:`) need a recipe', rule.span));
    }
    if (rule.kind === 'explicit' && rule.deferred === undefined) {
      this.sharedEdges.set(rule, this.toEdges(rule, rule.prerequisites, rule.orderOnly));
    } else if (rule.deferred === undefined) this.mentionStatic(rule);
  }

  /** What a static pattern rule's targets need counts as mentioned, before any of them is resolved. */
  private mentionStatic({ targetPattern, targets, prerequisites, orderOnly }: MakeRule): void {
    const stems = targetPattern
      ? targets.map((name) => matchPattern(targetPattern, name)).filter((stem) => stem !== undefined)
      : [''];
    for (const pattern of [...prerequisites, ...orderOnly].map(parsePattern)) {
      for (const stem of pattern.suffix === undefined ? stems.slice(0, 1) : stems) {
        const name = fillPattern(pattern, stem);
        if (name !== '.WAIT' && name !== '') this.get(withoutDotSlash(name)).isMentioned = true;
      }
    }
  }

  private place(target: Target): void {
    if (target.isPhony) return void (target.kind = this.locator.kindOf(target.name));
    const { path, kind } = this.locator.locate(target.name);
    target.path = path;
    target.kind = kind;
    if (path === target.name) return;
    const there = this.find(withoutDotSlash(path));
    if (!there || there === target) return;
    const isTarget = target.rules.length > 0;
    if (
      there.isPhony ||
      (isTarget && there.rules.length + there.actions.length > 0) ||
      (!there.isMentioned && there.actions.length > 0)
    ) {
      this.doubt(`\`vpath\` makes one target of \`${target.name}\` and \`${there.name}\``);
    }
    if (!there.isMentioned || (isTarget && there.rules.length === 0)) return;
    if (target.rules.some(({ recipe }) => recipe)) return;
    target.borrowedRules = there.rules;
    for (const rule of there.rules) target.addRule(rule);
    this.expandedEdges.delete(target);
  }

  /** Only a plan needs to hear of these. */
  private doubt(reason: string): void {
    if (this.database.invocation.isExact) this.database.guess(reason, this.expander.occasion.statement);
  }

  private oughtToExist(name: string): boolean {
    const { isExact } = this.database.invocation;
    if (name === '.WAIT' && !isExact) return true;
    if (isExact && isBuiltInTarget(name)) this.doubt(`make may take its built-in target \`${name}\` for a file`);
    const known = this.find(name);
    if (known && (known.isMentioned || isExact)) return true;
    if (this.otherNames.has(name) || this.database.targetVariables.has(name)) return true;
    const { path, kind } = this.locator.search(name);
    if (kind === undefined) this.doubt(`whether \`${name}\` exists is unknown`);
    return kind === 'absent' ? path !== name : kind !== undefined;
  }

  private toEdges(rule: MakeRule, normal: readonly string[], orderOnly: readonly string[], isMentioned = true): Edge[] {
    const names = orderOnly.length > 0 ? normal.concat(orderOnly) : normal;
    const edges = names.map((name, index): Edge | undefined => {
      if (name === '.WAIT' || name === '') return undefined;
      const to = this.get(withoutDotSlash(name));
      to.isMentioned ||= isMentioned;
      return { to, isOrderOnly: index >= normal.length, rule, followsWait: index > 0 && names[index - 1] === '.WAIT' };
    });
    return edges.includes(undefined) ? edges.filter((edge) => edge !== undefined) : (edges as Edge[]);
  }

  private edgesOf(target: Target, rule: MakeRule, known: KnownPrerequisites = NONE_KNOWN): readonly Edge[] {
    const shared = this.sharedEdges.get(rule);
    if (shared) return shared;
    const stem = rule.targetPattern && matchPattern(rule.targetPattern, nameIn(rule, target));
    if (rule.targetPattern && stem === undefined) return [];
    if (rule.deferred !== undefined) {
      const star = stem ?? this.implicitRules.stemOf(target.name);
      return this.toEdges(rule, ...expandForTarget(this.expander, target.name, rule, star, known));
    }
    const fill = (name: string): string => (name.includes('%') ? fillPattern(parsePattern(name), stem ?? '') : name);
    return this.toEdges(rule, rule.prerequisites.map(fill), rule.orderOnly.map(fill));
  }

  /** The prerequisites of each of the target's rules, in make's order. A second expansion happens only once. */
  private edgesByRule(target: Target): (readonly Edge[])[] {
    const done = this.expandedEdges.get(target);
    if (done) return done;
    const isDoubleColon = target.rules[0]?.isDoubleColon;
    const rules = isDoubleColon ? target.rules : recipesFirst(target.rules);
    const lists = rules.map((rule) => (rule.deferred === undefined ? this.edgesOf(target, rule) : undefined));
    if (lists.every((list) => list !== undefined)) return lists;
    const expanded = rules.map((rule, index) => {
      if (lists[index] || isDoubleColon) return lists[index] ?? this.edgesOf(target, rule);
      const first = lists.find((list) => list?.length !== 0) ? undefined : '';
      return (lists[index] = this.edgesOf(target, rule, { prerequisites: lists.flatMap((list) => list ?? []), first }));
    });
    this.expandedEdges.set(target, expanded);
    return expanded;
  }

  private explicitEdges(target: Target): readonly Edge[] {
    if (target.rules.length === 0) return NO_EDGES;
    const lists = this.edgesByRule(target);
    if (lists.length > MAX_SPREAD) return lists.flat();
    return (lists.length === 1 && lists[0]) || NO_EDGES.concat(...lists);
  }

  private extraEdges(variable: Variable | undefined, target: Target, rule: MakeRule | undefined): readonly Edge[] {
    if (!variable || !rule) return NO_EDGES;
    const names = fileNames(this.database, this.expander.query(variable.unexpanded) ?? '');
    if (names.includes(target.name)) return NO_EDGES;
    return this.toEdges(rule, names, []).map((edge) => ({ ...edge, isExtra: true }));
  }

  /** The global `.EXTRA_PREREQS` passes over a target that has any variable of its own. */
  private withExtras(target: Target, edges: readonly Edge[]): readonly Edge[] {
    const { variables, targetVariables } = this.database;
    const table = targetVariables.get(target.name) ?? (target.rules.length > 0 ? variables : undefined);
    const variable = table?.get('.EXTRA_PREREQS');
    if (!variable) return edges;
    const rule = target.rules[0] ?? target.parent?.prerequisites[0]?.rule ?? this.database.rules[0];
    return edges.concat(this.extraEdges(variable, target, rule));
  }

  private actionOf(target: Target, rule: MakeRule | undefined, edges: readonly Edge[]): Action | undefined {
    if (!rule?.recipe) return target.isPhony ? undefined : this.implicitAction(target, edges);
    const stemRule = rule.targetPattern ? rule : target.rules.findLast((other) => other.targetPattern);
    const stem =
      stemRule?.targetPattern && (matchPattern(stemRule.targetPattern, nameIn(stemRule, target)) ?? target.name);
    const alsoMakes = rule.isGrouped ? rule.targets.filter((name) => name !== target.name) : NO_NAMES;
    return { rule, prerequisites: edges, stem, alsoMakes };
  }

  private lastResort(target: Target): Action | undefined {
    // A file that exists is up to date, unless `-B` says otherwise.
    if (target.rules.length > 0 || (target.exists && !this.database.invocation.isExact)) return undefined;
    const rule = this.find('.DEFAULT')?.rules.findLast((each) => each.recipe || each.prerequisites.length === 0);
    return rule?.recipe && { rule, prerequisites: NO_EDGES, stem: undefined, alsoMakes: NO_NAMES };
  }

  private implicitAction(target: Target, explicit: readonly Edge[]): Action | undefined {
    const name = target.borrowedRules ? withoutDotSlash(target.path) : target.name;
    const match = this.chosen.get(target) ?? (this.terminals.has(target) ? undefined : this.search.find(name));
    if (!match) return this.lastResort(target);
    this.enterIntermediates(match);
    const { patternRule, directory, target: pattern } = match;
    const { rule, targets } = patternRule;
    const implied = this.toEdges(rule, match.prerequisites, match.orderOnly, false);
    if (patternRule.isTerminal) for (const { to } of implied) this.terminals.add(to);
    const extras = this.extraEdges(this.database.variables.get('.EXTRA_PREREQS'), target, rule);
    const stem = directory + match.stem;
    const others = targets.length > 1 ? targets.filter((other) => other !== pattern) : undefined;
    const alsoMakes = others?.map((other) => fillPattern(other, stem)) ?? NO_NAMES;
    return { rule, prerequisites: implied.concat(extras, explicit), stem, alsoMakes, pattern };
  }

  private enterIntermediates(match: Match): void {
    for (const [name, link] of match.intermediates ?? []) {
      const intermediate = this.get(withoutDotSlash(name));
      intermediate.isIntermediate = true;
      this.chosen.set(intermediate, link);
      this.enterIntermediates(link);
    }
  }
}

/** A target takes over the rules for the path at which `vpath` finds it. */
function nameIn(rule: MakeRule, target: Target): string {
  return target.borrowedRules?.includes(rule) ? withoutDotSlash(target.path) : target.name;
}

/** A rule with a recipe puts its prerequisites in front of those read so far. */
function recipesFirst(rules: readonly MakeRule[]): readonly MakeRule[] {
  if (rules.length < 2) return rules;
  return [...rules.filter(({ recipe }) => recipe).reverse(), ...rules.filter(({ recipe }) => !recipe)];
}
