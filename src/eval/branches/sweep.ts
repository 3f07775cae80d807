// Puts the rules that detours found into one database, so that one graph serves all branches.
import type { Database, MakeRule } from '../database.js';
import { lineAt } from '../mentions.js';
import { isOnTheWayTo, originOf, type Origin } from '../origin.js';
import { encloses } from '../source.js';
import type { Assumption } from './assumption.js';
import type { Detour, Detours, Insertion } from './detours.js';
import type { Novelty } from './novelty.js';

/** What a later rule with the same claim would take over. */
function claimsOf({ kind, targets, prerequisites, recipe, isDoubleColon }: MakeRule): readonly string[] {
  if (!recipe || isDoubleColon) return [];
  return kind === 'pattern' ? [`${targets.join(' ')}: ${prerequisites.join(' ')}`] : targets;
}

function standsInBranch({ span }: MakeRule): boolean {
  const origin = originOf(span);
  return [origin?.span, ...(origin?.evalCalls ?? [])].some((at) => at?.source.path && lineAt(at)?.depth);
}

/** The default pass has judged the usual lines, and beside the others they could hide a mistake. */
function dropUsualLines(insertions: readonly Insertion[]): void {
  const inserted = new Set(insertions.flatMap(({ lines }) => lines));
  for (const { rule, usual } of insertions.filter(({ usual }) => usual.start < usual.end))
    rule.recipe = rule.recipe?.filter((line) => inserted.has(line) || !encloses(usual, line));
}

const scenarioOf = ({ route }: Detour): Assumption[][] => route.map((assumption) => [assumption]);

export class Sweep {
  /** Two branches give one target a recipe, and the second waits for another sweep. */
  hasLeftRules = false;

  constructor(
    private readonly detours: Detours,
    { rules, variables }: Database,
    novelty: Novelty,
  ) {
    dropUsualLines(detours.insertions);
    const claimed = new Map<string, Detour>();
    const added: MakeRule[] = [];
    for (const detour of detours.taken) {
      const isRival = (other: Detour | undefined): boolean =>
        other?.route.some((it) => !detour.route.includes(it)) === true;
      const fresh = detour.rules.filter((rule) => !rule.recipe || !novelty.has(rule));
      const admitted = fresh.filter((rule) => !claimsOf(rule).some((claim) => isRival(claimed.get(claim))));
      this.hasLeftRules ||= admitted.length < fresh.length;
      for (const rule of admitted) {
        added.push(rule);
        for (const claim of claimsOf(rule)) claimed.set(claim, detour);
      }
      if (!admitted.some(({ recipe }) => recipe)) continue;
      for (const variable of detour.variables)
        if (!variables.has(variable.name)) variables.set(variable.name, variable);
    }
    const givesWay = (rule: MakeRule): boolean =>
      claimsOf(rule).some((claim) => claimed.has(claim)) && standsInBranch(rule);
    for (const rule of rules.splice(0)) if (!givesWay(rule)) rules.push(rule);
    for (const rule of added) rules.push(rule);
  }

  /** The settings under which make would read that place; none when no detour led there. */
  scenarioFor(origin: Origin): Assumption[][] {
    const detour = this.detours.taken.findLast(({ texts }) => texts.some((text) => isOnTheWayTo(text, origin)));
    return detour ? scenarioOf(detour) : [];
  }

  /** The settings under which make may never finish reading. */
  get doubtfulScenario(): Assumption[][] | undefined {
    return this.detours.stuck && scenarioOf(this.detours.stuck);
  }
}
