// Runs rules on one build, withholds what is in doubt, and applies "one mistake, one finding".
import { groupBy } from '../common/group-by.js';
import type { MakefileSource } from '../eval/database.js';
import { LimitReached, LIMITS } from '../eval/limits.js';
import { deepOriginOf, originOf, type Origin } from '../eval/origin.js';
import type { Span } from '../eval/source.js';
import type { Doubt } from '../model/answer.js';
import type { Build } from '../model/build.js';
import { Model } from '../model/model.js';
import { asOneFinding } from './merging.js';
import { doubtAgainst } from './policy.js';
import { rangeOf } from './positions.js';
import type { RuleInfo, RuleOptions } from './rule-info.js';
import type { Report, Rule } from './rule.js';

const WORK_AFTER_A_LIMIT = 1_000_000;

export interface Checking {
  readonly rules: readonly Rule[];
  readonly showWithheld?: boolean;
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
}

/** A report that is not made: for a doubt, or because another rule speaks of the same mistake. */
export interface Suspicion extends Placed {
  readonly key: string;
  readonly against: Doubt | Rule;
}

export interface Verdicts {
  readonly mistakes: readonly Mistake[];
  readonly withheld: readonly Suspicion[];
  /** What stopped a rule before its end. */
  readonly limit: LimitReached | undefined;
}

function applies(rule: Rule, build: Build, newSources: readonly MakefileSource[]): boolean {
  if (rule.looksAt === 'text') return newSources.length > 0;
  if (rule.looksAt === 'default-pass') return build.isDefault;
  return !build.focus || rule.severity !== 'info' || rule.silences !== undefined;
}

function run(
  rule: Rule,
  build: Build,
  newSources: readonly MakefileSource[],
  checking: Checking,
): { reports: Map<Report, Doubt | undefined>; limit?: LimitReached } {
  const reports = new Map<Report, Doubt | undefined>();
  const report = (it: Report): void => void reports.set(it, doubtAgainst(it, checking.showWithheld === true));
  const optionsFor = (file: string): RuleOptions => ({
    ...Object.fromEntries(Object.entries(rule.options ?? {}).map(([name, option]) => [name, option.default])),
    ...checking.optionsFor(rule, file),
  });
  try {
    rule.check({ model: Model.of(build), newSources, optionsFor, report });
  } catch (error) {
    if (error instanceof LimitReached) return { reports, limit: error };
    checking.onCrash(rule, error);
  }
  return { reports };
}

function placed(rule: Rule, report: Report): Placed[] {
  const origin = report.pointsAtValue ? deepOriginOf(report.at) : originOf(report.at);
  return origin ? [{ rule, report, origin }] : [];
}

function byRootCause(rule: Rule, reports: readonly Report[]): Report[] {
  return [...groupBy(reports, (report) => report.rootCause ?? report).values()].flatMap((group) =>
    group.length === 1 ? group : (rule.merge?.(group) ?? asOneFinding(group)),
  );
}

function keyOf({ rule, report }: Placed, { span }: Origin): string {
  return `${rule.id} ${span.source.path}:${span.start} ${report.variant ?? ''}`;
}

function topicsOf({ origin, report }: Placed): string[] {
  const { file, line } = rangeOf(origin.span);
  return [`${file}:${line}`, ...(report.about ?? [])];
}

function linesOf(span: Span): string[] {
  const place = originOf(span)?.span;
  if (!place) return [];
  const { file, line, endLine } = rangeOf(place);
  return Array.from({ length: endLine - line + 1 }, (_, index) => `${file}:${line + index}`);
}

function byPlace(reports: readonly Placed[]): Mistake[] {
  const mistakes = new Map<string, Mistake>();
  for (const each of reports) {
    const { rule, report, origin } = each;
    const value = deepOriginOf(report.at) ?? origin;
    const [key, valueKey] = [keyOf(each, origin), keyOf(each, value)];
    const known = mistakes.get(key) ?? mistakes.get(valueKey);
    const mistake = known ?? { key, rule, origin, value: valueKey === key ? undefined : value, reports: [report] };
    known?.reports.push(report);
    mistakes.set(key, mistake).set(valueKey, mistake);
  }
  return [...new Set(mistakes.values())];
}

export function checkBuild(build: Build, newSources: readonly MakefileSource[], checking: Checking): Verdicts {
  // Expanding the recipes adds to the database's facts, so it comes before any rule.
  void build.jobs;
  build.database.facts.isSealed = true;
  let limit: LimitReached | undefined;
  const withheld: Suspicion[] = [];
  const withholds = (each: Placed, against: Doubt | Rule | undefined): boolean => {
    if (against) withheld.push({ ...each, key: keyOf(each, each.origin), against });
    return against !== undefined;
  };
  const firm = checking.rules.flatMap((rule) => {
    if (!applies(rule, build, newSources)) return [];
    // Each rule has the same work to spend. Once one has run out, the rest get less, so that the pass still ends soon.
    build.database.work = limit ? LIMITS.work - WORK_AFTER_A_LIMIT : build.cost;
    const outcome = run(rule, build, newSources, checking);
    limit ??= outcome.limit;
    const reports = [...outcome.reports.keys()].filter((report) =>
      placed(rule, report).some((each) => !withholds(each, outcome.reports.get(report))),
    );
    return byRootCause(rule, reports).flatMap((report) => placed(rule, report));
  });
  const speakers = new Map<string, Rule>();
  for (const each of firm) {
    for (const quiet of each.rule.silences ?? [])
      for (const topic of topicsOf(each)) speakers.set(`${quiet} ${topic}`, each.rule);
  }
  const speakerFor = (each: Placed): Rule | undefined =>
    [...topicsOf(each), ...(each.report.mayFollowFrom ?? []).flatMap(linesOf)]
      .map((topic) => speakers.get(`${each.rule.id} ${topic}`))
      .find(Boolean);
  return { mistakes: byPlace(firm.filter((each) => !withholds(each, speakerFor(each)))), withheld, limit };
}
