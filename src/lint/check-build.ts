// Runs rules on one build, and applies "one mistake, one finding".
import type { MakefileSource } from '../eval/database.js';
import { LimitReached } from '../eval/limits.js';
import { deepOriginOf, originOf, type Origin } from '../eval/origin.js';
import type { Build } from '../recipe/build.js';
import { rangeOf } from './positions.js';
import type { RuleInfo, RuleOptions } from './rule-info.js';
import type { Report, Rule } from './rule.js';

export interface Checking {
  readonly rules: readonly Rule[];
  optionsFor(rule: RuleInfo, file: string): RuleOptions;
  onCrash(rule: Rule, error: unknown): void;
}

/** The reports of one rule at one written place. */
export interface Mistake {
  readonly key: string;
  readonly rule: Rule;
  readonly origin: Origin;
  /** Where the text itself stands, when that is in a variable. */
  readonly value: Origin | undefined;
  readonly reports: [Report, ...Report[]];
}

interface Placed {
  readonly rule: Rule;
  readonly report: Report;
  readonly origin: Origin;
  readonly topics: readonly string[];
}

function collect(build: Build, newSources: readonly MakefileSource[], checking: Checking): Placed[] {
  const placed: Placed[] = [];
  for (const rule of checking.rules) {
    if (rule.looksAt === 'whole-build' && (!build.isDefault || build.isFragment)) continue;
    if (rule.looksAt === 'text' && newSources.length === 0) continue;
    if (build.focus && rule.severity === 'info' && rule.looksAt !== 'text' && !rule.silences) continue;
    const report = (report: Report): void => {
      const origin = report.pointsAtValue ? deepOriginOf(report.at) : originOf(report.at);
      if (!origin) return;
      const { file, line } = rangeOf(origin.span);
      placed.push({ rule, report, origin, topics: [`${file}:${line}`, ...(report.about ?? [])] });
    };
    const optionsFor = (file: string): RuleOptions => ({
      ...Object.fromEntries(Object.entries(rule.options ?? {}).map(([name, option]) => [name, option.default])),
      ...checking.optionsFor(rule, file),
    });
    try {
      rule.check({ build, newSources, optionsFor, report });
    } catch (error) {
      if (error instanceof LimitReached) throw error;
      checking.onCrash(rule, error);
    }
  }
  return placed;
}

export function checkBuild(build: Build, newSources: readonly MakefileSource[], checking: Checking): Mistake[] {
  // Expanding the recipes adds to the database's facts, so it comes before any rule.
  void build.jobs;
  const placed = collect(build, newSources, checking);
  const silenced = new Set<string>();
  for (const { rule, topics } of placed) {
    for (const quiet of rule.silences ?? []) for (const topic of topics) silenced.add(`${quiet} ${topic}`);
  }
  const mistakes = new Map<string, Mistake>();
  for (const { rule, report, origin, topics } of placed) {
    if (topics.some((topic) => silenced.has(`${rule.id} ${topic}`))) continue;
    const keyOf = ({ span }: Origin): string => `${rule.id} ${span.source.path}:${span.start} ${report.variant ?? ''}`;
    const value = deepOriginOf(report.at) ?? origin;
    const key = keyOf(origin);
    const known = mistakes.get(key) ?? mistakes.get(keyOf(value));
    const mistake = known ?? { key, rule, origin, value: keyOf(value) === key ? undefined : value, reports: [report] };
    known?.reports.push(report);
    mistakes.set(key, mistake).set(keyOf(value), mistake);
  }
  return [...new Set(mistakes.values())];
}
