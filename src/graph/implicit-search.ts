// make's search for a pattern rule that can make a file.
import { fillPattern, matchPattern, type Pattern } from '../eval/pattern.js';
import { isGlob } from '../files/glob.js';
import type { ImplicitRules, PatternRule } from './pattern-rules.js';

export interface Candidate {
  readonly patternRule: PatternRule;
  readonly target: Pattern;
  /** Set aside before matching a pattern that has no slash, and put back in front of the prerequisites. */
  readonly directory: string;
  readonly stem: string;
}

export interface Match extends Candidate {
  readonly prerequisites: readonly string[];
  readonly orderOnly: readonly string[];
  /** The prerequisites that only further pattern rules can make. */
  readonly intermediates: ReadonlyMap<string, Match> | undefined;
}

export interface SearchWorld {
  readonly rules: ImplicitRules;
  /** make even finds `*.o` its sources through `%.o: %.c`, which would only hide the mistake from the linter. */
  readonly isExact: boolean;
  mayHaveAnySource(name: string): boolean;
  /** A quick test that may rule out a candidate for a name in this directory. */
  mayApply(rule: PatternRule, directory: string): boolean;
  /** It exists, or a rule names it. */
  oughtToExist(name: string): boolean;
  /** Only for a pasted makefile: whether the rule's absent source is taken to be there. */
  readonly presumes?: (name: string, rule: PatternRule, source: string) => boolean;
  /** The prerequisites of a rule under `.SECONDEXPANSION`. */
  expandDeferred(name: string, candidate: Candidate): [string[], string[]];
  readonly expandGlob: (name: string) => string | string[];
  spend(steps: number): void;
}

const matchesAnything = ({ prefix, suffix }: Pattern): boolean => prefix === '' && suffix === '';

export class ImplicitSearch {
  private readonly inUse = new Set<PatternRule>();
  private readonly likely = new Map<string, readonly PatternRule[]>();
  private readonly impossible = new Set<string>();

  constructor(private readonly world: SearchWorld) {}

  find(name: string): Match | undefined {
    const member = /^.+(\(.+\))$/.exec(name.endsWith(')') ? name : '')?.[1];
    return this.search(name, false) ?? (member === undefined ? undefined : this.search(member, false));
  }

  /** The rules whose target matches, best first. */
  candidates(name: string, isChained = false, isPruned = false): Candidate[] {
    const slash = name.startsWith('(') ? 0 : name.lastIndexOf('/', name.length - 2) + 1;
    const folder = name.slice(0, slash);
    const base = name.slice(slash);
    const found: Candidate[] = [];
    let isKnownKind = false;
    for (const patternRule of isPruned ? this.likelyRules(name, folder) : this.world.rules.candidatesFor(name)) {
      const { rule, targets, prerequisites, orderOnly, isTerminal } = patternRule;
      const isCancelled = !rule.recipe && (prerequisites.length + orderOnly.length > 0 || rule.deferred !== undefined);
      if (isCancelled || this.inUse.has(patternRule)) continue;
      for (const target of targets) {
        if (isChained && !isTerminal && matchesAnything(target)) continue;
        const isWhole = slash === 0 || target.prefix.includes('/') || target.suffix?.includes('/') === true;
        const stem = matchPattern(target, isWhole ? name : base);
        if (stem === undefined || (stem === '' && isWhole)) continue;
        isKnownKind ||= !matchesAnything(target);
        if (!rule.recipe || (isPruned && !this.world.mayApply(patternRule, folder))) continue;
        found.push({ patternRule, target, directory: isWhole ? '' : folder, stem });
      }
    }
    if (found.length === 0 || (found.length === 1 && !isKnownKind)) return found;
    const length = ({ directory, stem }: Candidate): number => directory.length + stem.length;
    return found
      .filter(({ patternRule }) => !isKnownKind || patternRule.isTerminal || !patternRule.targets.some(matchesAnything))
      .sort((a, b) => length(a) - length(b));
  }

  /** The normal and the order-only prerequisites that the candidate asks for. */
  prerequisitesOf(name: string, candidate: Candidate): [string[], string[]] {
    const { patternRule, directory, stem } = candidate;
    if (patternRule.rule.deferred !== undefined) return this.world.expandDeferred(name, candidate);
    const fill = (pattern: Pattern): string =>
      pattern.suffix === undefined ? pattern.prefix : directory + fillPattern(pattern, stem);
    const names: [string[], string[]] = [patternRule.prerequisites.map(fill), patternRule.orderOnly.map(fill)];
    if (!patternRule.hasGlob && !(this.world.isExact && isGlob(directory + stem))) return names;
    return [names[0].flatMap(this.world.expandGlob), names[1].flatMap(this.world.expandGlob)];
  }

  /** Leaves out the built-in suffix rules that cannot apply in the folder; each suffix has its own marker rule. */
  private likelyRules(name: string, folder: string): readonly PatternRule[] {
    const key = folder + name.slice(-1);
    let rules = this.likely.get(key);
    if (!rules) {
      const { world } = this;
      const isLikely = (rule: PatternRule): boolean => !rule.isFromSuffixes || world.mayApply(rule, folder);
      this.likely.set(key, (rules = world.rules.candidatesFor(name).filter(isLikely)));
    }
    return rules;
  }

  private search(name: string, isChained: boolean): Match | undefined {
    const candidates = this.candidates(name, isChained, !this.world.mayHaveAnySource(name));
    this.world.spend(candidates.length + 1);
    if (candidates.length === 0) return undefined;
    const lacking: [Match, string[]][] = [];
    for (const candidate of candidates) {
      const [prerequisites, orderOnly] = this.prerequisitesOf(name, candidate);
      const missing = prerequisites.concat(orderOnly).filter((needed) => !this.world.oughtToExist(needed));
      const { patternRule, target, directory, stem } = candidate;
      const match = { patternRule, target, directory, stem, prerequisites, orderOnly, intermediates: undefined };
      if (missing.length === 0) return match;
      if (!patternRule.isTerminal) lacking.push([match, missing]);
    }
    for (const [match, missing] of lacking) {
      const intermediates = this.chain(match.patternRule, missing);
      if (intermediates) return { ...match, intermediates };
    }
    const { presumes } = this.world;
    if (!presumes) return undefined;
    // Through a built-in link rule, any misspelt goal would have a source.
    if (isChained && [...this.inUse].some(({ rule }) => rule.isBuiltIn)) return undefined;
    return lacking.find(([match, missing]) => missing.every((it) => presumes(name, match.patternRule, it)))?.[0];
  }

  private chain(patternRule: PatternRule, missing: readonly string[]): Map<string, Match> | undefined {
    let intermediates: Map<string, Match> | undefined;
    this.inUse.add(patternRule);
    try {
      for (const name of missing) {
        const match = this.impossible.has(name) ? undefined : this.search(name, true);
        if (!match) return void this.impossible.add(name);
        (intermediates ??= new Map()).set(name, match);
      }
      return intermediates;
    } finally {
      this.inUse.delete(patternRule);
    }
  }
}
