// Which targets make would find out of date now, from the files' times.
import { hasMakeFlag } from '../eval/make-flags.js';
import type { Graph } from '../graph/graph.js';
import type { Action, Edge, Target } from '../graph/target.js';
import { walk } from '../graph/walk.js';

/** In nanoseconds; undefined when that cannot be known. */
export type TimeOf = (target: Target) => bigint | undefined;

export interface Cause {
  /** `always`: a `::` rule without prerequisites. `forced`: `-B`. `remade`: its recipe runs first. */
  readonly kind: 'phony' | 'absent' | 'always' | 'forced' | 'newer' | 'remade' | 'unknown';
  /** The target itself, or the prerequisite. */
  readonly subject: Target;
}

export interface Verdict {
  /** Why its recipe would run. Empty if it would not, or has none. */
  readonly causes: readonly Cause[];
  /** A file whose time is unknown, and could make it run. */
  readonly doubt: Target | undefined;
}

const hasCommands = (action: Action | undefined): boolean =>
  action?.rule.recipe?.some(({ text }) => /[^\s@+-]/.test(text)) === true;

/** make takes `lib.a(x.o)` for a member of an archive, which has a time of its own. */
const isMember = ({ name }: Target): boolean => /.\(.+\)$/.test(name);

export class Freshness {
  /** In the order in which make gets to them. */
  private readonly verdicts = new Map<Target, Verdict>();
  private readonly declaredIntermediate: ReadonlySet<string>;
  private readonly neverIntermediate: ReadonlySet<string>;
  private readonly isAllSecondary: boolean;
  private readonly isForced: boolean;

  constructor(
    private readonly graph: Graph,
    private readonly goal: Target,
    private readonly timeOf: TimeOf,
  ) {
    const secondary = graph.listedBy('.SECONDARY');
    this.declaredIntermediate = new Set([...graph.listedBy('.INTERMEDIATE'), ...secondary]);
    this.neverIntermediate = new Set(graph.listedBy('.NOTINTERMEDIATE'));
    this.isAllSecondary = graph.database.specials.has('.SECONDARY') && secondary.length === 0;
    this.isForced = hasMakeFlag(graph.database, 'B', '--always-make');
    for (const target of walk(graph, [goal]).targets) this.verdicts.set(target, this.judge(target));
  }

  of(target: Target): Verdict {
    return this.verdicts.get(target) ?? { causes: [], doubt: undefined };
  }

  /** The targets that make would get to. An intermediate file is passed over unless what needs it is out of date. */
  reached(): Target[] {
    const wanted = new Set([this.goal]);
    const all = [...this.verdicts.keys()];
    for (const target of all.toReversed()) {
      const isDue = wanted.has(target) && (target.isPhony || !target.exists || this.of(target).causes.length > 0);
      for (const { to } of target.prerequisites) if (isDue || !this.isIntermediate(to)) wanted.add(to);
    }
    return all.filter((target) => wanted.has(target));
  }

  /** make takes a file that is already there for an ordinary one. */
  private isIntermediate({ name, isPhony, isIntermediate, kind }: Target): boolean {
    if (isPhony || kind !== 'absent' || this.neverIntermediate.has(name)) return false;
    return isIntermediate || this.isAllSecondary || this.declaredIntermediate.has(name);
  }

  private judge(target: Target): Verdict {
    const stages = target.stages ?? [{ prerequisites: target.prerequisites, action: target.actions[0] }];
    const found = stages
      .filter(({ action }) => hasCommands(action))
      .flatMap(({ prerequisites }) => this.causesFor(target, prerequisites));
    const causes = found.filter(({ kind }) => kind !== 'unknown');
    return { causes, doubt: causes.length > 0 ? undefined : found[0]?.subject };
  }

  private causesFor(target: Target, edges: readonly Edge[]): Cause[] {
    const own = (kind: Cause['kind']): Cause[] => [{ kind, subject: target }];
    if (target.isPhony) return own('phony');
    if (this.isForced) return own('forced');
    if (target.stages && edges.length === 0) return own('always');
    if (target.kind === 'absent' && !isMember(target)) return own('absent');
    const time = this.timeOf(target);
    const causes = time === undefined ? own('unknown') : [];
    const needs = new Set<Target>();
    const add = (more: readonly Edge[]): void => {
      // make drops an edge that closes a cycle, and its end has no verdict yet.
      for (const { to, isOrderOnly } of more) if (!isOrderOnly && this.verdicts.has(to)) needs.add(to);
      this.graph.expander.spend(1 + more.length / 16);
    };
    add(edges);
    for (const need of needs) {
      // It need not exist: what it is made from is held against the target instead.
      if (this.isIntermediate(need)) add(need.prerequisites);
      else causes.push(...this.causeIn(need, time));
    }
    return causes;
  }

  private causeIn(subject: Target, time: bigint | undefined): Cause[] {
    const { causes, doubt } = this.of(subject);
    if (subject.isPhony) return [{ kind: 'phony', subject }];
    if (causes.length > 0) return [{ kind: 'remade', subject }];
    if (subject.kind === 'absent' && !isMember(subject)) return [{ kind: 'absent', subject }];
    const own = this.timeOf(subject);
    if (own === undefined) return [{ kind: 'unknown', subject }];
    if (time !== undefined && own > time) return [{ kind: 'newer', subject }];
    return doubt ? [{ kind: 'unknown', subject: doubt }] : [];
  }
}
