import { groupBy } from '../common/group-by.js';
import type { Finding } from '../lint/finding.js';
import { severityCounts } from './report.js';

/** The findings of each rule, the commonest first. */
export function byFrequency(findings: readonly Finding[]): [string, Finding[]][] {
  return [...groupBy(findings, ({ rule }) => rule)].sort(
    ([a, one], [b, other]) => other.length - one.length || (a < b ? -1 : 1),
  );
}

/** A line for each rule. */
export function statistics(findings: readonly Finding[]): string {
  const rules = byFrequency(findings);
  const countWidth = String(rules[0]?.[1].length).length;
  const ruleWidth = Math.max(...rules.map(([rule]) => rule.length));
  const lines = rules.map(([rule, found]) => {
    const fixable = found.filter(({ fix }) => fix?.safe).length;
    const kinds = severityCounts(found) + (fixable > 0 ? `; ${fixable} fixable with --fix` : '');
    return `${String(found.length).padStart(countWidth)}  ${rule.padEnd(ruleWidth)}  ${kinds}\n`;
  });
  return lines.join('');
}
