// Which targets can run at the same time under `make -j`.
import { hasHole } from '../eval/hole.js';
import { wordsOf } from '../eval/words.js';
import type { Graph } from './graph.js';
import type { Edge, Target } from './target.js';

/** The list of prerequisites that asks for two targets side by side. */
export interface Meeting {
  readonly parent: Target;
  /** The edge that leads to the first target asked about, and the one that leads to the second. */
  readonly edges: readonly [Edge, Edge];
  /** Without `-j`, the first of the two is reached first. */
  readonly isInOrder: boolean;
}

const MAX_CACHED_ANCESTORS = 2_000_000;

function isSerial({ database, expander }: Graph, listed: readonly string[]): boolean {
  if (database.specials.has('.NOTPARALLEL') && (listed.length === 0 || listed.some(hasHole))) return true;
  const flags = wordsOf(expander.query('$(MAKEFLAGS) $(GNUMAKEFLAGS)') ?? '').join(' ');
  return /(?:^| )(?:-j ?|--jobs[= ])1(?: |$)/.test(flags);
}

export class Concurrency {
  /** The makefile has switched `-j` off. */
  readonly isSerial: boolean;
  /** What `.NOTPARALLEL` lists. make 4.4 serialises only their prerequisites, where 4.3 serialises the whole run. */
  readonly serialTargets: ReadonlySet<string>;
  private readonly parents = new Map<Target, Target[]>();
  private readonly ancestors = new Map<Target, ReadonlySet<Target>>();
  private cachedCount = 0;

  /** `targets` are resolved, and include all that they need. */
  constructor(
    private readonly graph: Graph,
    targets: readonly Target[],
  ) {
    const listed = graph.listedBy('.NOTPARALLEL');
    this.isSerial = isSerial(graph, listed);
    this.serialTargets = new Set(listed);
    for (const target of targets) {
      for (const { to } of target.prerequisites) {
        const parents = this.parents.get(to);
        if (!parents) this.parents.set(to, [target]);
        else if (parents.at(-1) !== target) parents.push(target);
      }
    }
  }

  /** The targets that list it. */
  parentsOf(target: Target): readonly Target[] {
    return this.parents.get(target) ?? [];
  }

  /** The target and all that wait for it, by normal or order-only edges; the nearest come first. */
  waitingFor(target: Target): ReadonlySet<Target> {
    const known = this.ancestors.get(target);
    if (known) return known;
    const found = new Set([target]);
    for (const next of found) for (const parent of this.parentsOf(next)) found.add(parent);
    this.graph.expander.spend(found.size / 16);
    if ((this.cachedCount += found.size) < MAX_CACHED_ANCESTORS) this.ancestors.set(target, found);
    return found;
  }

  /** One waits for the other, or one run of a recipe makes both. */
  areOrdered(a: Target, b: Target): boolean {
    return this.waits(a, b) || this.waits(b, a);
  }

  /** Where one goal starts both with nothing to order them. Undefined when they cannot run together. */
  meetingOf(a: Target, b: Target): Meeting | undefined {
    if (this.isSerial || this.areOrdered(a, b)) return undefined;
    const [aboveA, aboveB] = [this.waitingFor(a), this.waitingFor(b)];
    for (const parent of aboveA) {
      if (!aboveB.has(parent) || this.serialTargets.has(parent.name) || this.isMereList(parent)) continue;
      const { prerequisites, rules } = parent;
      this.graph.expander.spend(prerequisites.length / 64);
      const first = prerequisites.findIndex(({ to }) => aboveA.has(to));
      const second = prerequisites.findIndex(({ to }) => aboveB.has(to));
      const [toA, toB] = [prerequisites[first], prerequisites[second]];
      // An edge that leads to both leaves the question to a list further down.
      if (!toA || !toB || aboveB.has(toA.to) || aboveA.has(toB.to)) continue;
      if (rules[0]?.isDoubleColon && toA.rule !== toB.rule) continue;
      const between = prerequisites.slice(Math.min(first, second) + 1, Math.max(first, second) + 1);
      if (!between.some(({ followsWait }) => followsWait))
        return { parent, edges: [toA, toB], isInOrder: first < second };
    }
    return undefined;
  }

  /** Nobody asks for a target such as `.phony`, which has a dot, no recipe and nothing that needs it. */
  private isMereList(target: Target): boolean {
    return /^\.\w+$/.test(target.name) && target.actions.length === 0 && this.parentsOf(target).length === 0;
  }

  private waits(later: Target, earlier: Target): boolean {
    if (this.waitingFor(earlier).has(later)) return true;
    for (const { alsoMakes } of earlier.actions) {
      for (const name of alsoMakes) {
        const sibling = this.graph.find(name);
        if (sibling && this.waitingFor(sibling).has(later)) return true;
      }
    }
    return false;
  }
}
