import type { Database, MakeRule } from '../database.js';
import { placeKey } from '../origin.js';

const keyOf = ({ span, recipe = [] }: MakeRule): string => [span, ...recipe].map(placeKey).join();

/** Tells the rules that a pass has brought to light from those that earlier passes had. */
export class Novelty {
  private readonly seen = new Set<string>();

  has(rule: MakeRule): boolean {
    return this.seen.has(keyOf(rule));
  }

  /** The rules that are new or have a new recipe line. They count as seen from now on. */
  rulesIn({ rules }: Database): Set<MakeRule> {
    const novel = new Map(rules.map((rule) => [keyOf(rule), rule] as const).filter(([key]) => !this.seen.has(key)));
    for (const key of novel.keys()) this.seen.add(key);
    return new Set(novel.values());
  }
}

export function placesOf(rules: Iterable<MakeRule>): string[] {
  return Array.from(rules, ({ span }) => placeKey(span));
}

/** The rules of this pass that are written where those of another are. */
export function counterpartsIn({ rules }: Database, others: ReadonlySet<MakeRule>): Set<MakeRule> {
  const places = new Set(placesOf(others));
  return new Set(rules.toReversed().filter(({ span }) => places.delete(placeKey(span))));
}
