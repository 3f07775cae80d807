// What a report for people shows in full, and what it only lists or counts.
import { groupBy } from '../common/group-by.js';
import type { Finding } from '../lint/finding.js';
import { shellcheckCodeOf } from '../lint/shellcheck-rule.js';
import type { Report } from './report.js';

/** Some two screens. */
const MOST_ENTRIES_OF_A_SHORT_REPORT = 10;

/** A finding to show in full, then its repeats. */
export type Entry = readonly [Finding, ...Finding[]];

export interface Folded {
  readonly entries: readonly Entry[];
  /** The info that is only counted. */
  readonly unshown: readonly Finding[];
  readonly isLong: boolean;
}

export function fold({ findings, detail }: Report): Folded {
  const kindOf = (each: Finding): string => `${each.rule} ${shellcheckCodeOf(each)} ${each.severity} ${each.file}`;
  const entries = [...groupBy(findings, kindOf).values()];
  const isLong = entries.length > MOST_ENTRIES_OF_A_SHORT_REPORT;
  if (detail === 'everything') return { entries: findings.map((finding) => [finding]), unshown: [], isLong };
  if (!isLong || detail === 'info') return { entries, unshown: [], isLong };
  return {
    entries: entries.filter(([{ severity }]) => severity !== 'info'),
    unshown: findings.filter(({ severity }) => severity === 'info'),
    isLong,
  };
}
