// One evaluation that looks into every branch. At each conditional it first reads the side that make would skip, under
// a setting that leads there, and then puts the variables back. The rest of the makefile never feels that setting, so
// what the result suggests holds only once a real pass confirms it.
import type { ConditionListener } from '../conditionals.js';
import type { Database, MakeRule } from '../database.js';
import type { Expander } from '../expander.js';
import { isEndlessExpansion } from '../limits.js';
import { originOf } from '../origin.js';
import type { Snippet, Span } from '../source.js';
import { Variable } from '../variable.js';
import { assuming, type Assumption } from './assumption.js';
import { sideKeysOf, sidesOf } from './layout.js';
import { findTurn } from './turn.js';

export interface Detour {
  /** The settings that lead here, outermost first. */
  readonly route: readonly Assumption[];
  /** The branch as it is written, and the files that it was the first to include. */
  readonly texts: Span[];
  /** Without those of the detours inside it. */
  readonly rules: MakeRule[];
  /** What it set for those rules, as it left them. */
  readonly variables: Variable[];
}

/** Lines that a detour added to a recipe which starts above its conditional. */
export interface Insertion {
  readonly rule: MakeRule;
  readonly lines: readonly Snippet[];
  /** The side of the conditional that make takes. */
  readonly usual: Span;
}

// Beyond either, later branches are left. The work is in the steps of `LIMITS.work`.
const MAX_DETOURS = 3000;
const DETOURS_WORK = 3_000_000;

export class Detours {
  /** Each before those inside it. */
  readonly taken: Detour[] = [];
  readonly insertions: Insertion[] = [];
  /** The first that ran into a limit. With only part of the makefile under its setting, that need not be real. */
  stuck: Detour | undefined;
  private readonly visited = new Set<string>();
  private route: readonly Assumption[] = [];
  private work = 0;

  /** `isWanted` is asked with the key of a branch. */
  constructor(private readonly isWanted: (key: string) => boolean) {}

  readonly listener: ConditionListener = (expander, condition, line, verdict, otherSide) => {
    if (this.taken.length >= MAX_DETOURS || this.work > DETOURS_WORK) return;
    if (line.source.path === undefined && !expander.database.facts.isComplete) return;
    const { taken: takenKey, skipped: key } = sideKeysOf(line, verdict.holds);
    this.visited.add(takenKey);
    if (this.visited.has(key) || !this.isWanted(key)) return;
    const [usual, branch] = sidesOf(line, verdict.holds);
    if (!usual || !branch || branch.holds === 'guard' || branch.holds === 'nothing') return;
    const setting = findTurn(expander, condition, line, verdict);
    if (!setting) return;
    this.visited.add(key);
    const { rule, read } = otherSide;
    const linesBefore = rule?.recipe?.length ?? 0;
    this.take(expander, { ...setting, condition: line, branch: originOf(branch)?.span ?? branch }, read);
    const lines = rule?.recipe?.slice(linesBefore) ?? [];
    if (rule && lines.length > 0) this.insertions.push({ rule, lines, usual });
  };

  private take({ database }: Expander, assumption: Assumption, read: () => void): void {
    const { route, work } = this;
    const detour: Detour = { route: [...route, assumption], texts: [assumption.branch], rules: [], variables: [] };
    const { invocation, isOpen, originals, rules, sources, work: workBefore } = database;
    const [ruleCount, sourceCount] = [rules.length, sources.size];
    this.taken.push(detour);
    this.route = detour.route;
    database.originals = new Map();
    try {
      assume(database, assumption);
      read();
    } catch (error) {
      if (!isEndlessExpansion(error, database.work)) throw error;
      this.stuck ??= detour;
    } finally {
      for (const rule of rules.splice(ruleCount)) detour.rules.push(rule);
      for (const [name, original] of database.originals) {
        const changed = database.variables.get(name);
        if (changed && detour.rules.length > 0) detour.variables.push(changed);
        if (original) database.variables.set(name, original);
        else database.variables.delete(name);
      }
      for (const source of sources.size > sourceCount ? [...sources].slice(sourceCount) : [])
        detour.texts.push({ source, start: 0, end: source.text.length });
      database.invocation = invocation;
      database.isOpen = isOpen;
      database.originals = originals;
      this.route = route;
      this.work = work + database.work - workBefore;
    }
  }
}

function assume(database: Database, assumption: Assumption): void {
  const { subject, value, via } = assumption;
  if (via === 'presumptions') return void (database.invocation = assuming(database.invocation, [assumption]));
  database.willChange(subject);
  database.variables.set(subject, Variable.simple(subject, via === 'variables' ? 'command line' : via, value));
}
