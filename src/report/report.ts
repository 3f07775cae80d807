import { relative } from '../files/paths.js';
import type { FileOutcome, Finding, Severity } from '../lint/finding.js';
import type { RuleInfo } from '../lint/rule-info.js';
import type { SourceLines } from '../project/source-lines.js';
import { printable } from './text.js';

/** What every format is made from. Paths are absolute. */
export interface Report {
  readonly findings: readonly Finding[];
  readonly files: readonly FileOutcome[];
  readonly rules: readonly RuleInfo[];
  readonly cwd: string;
  /** What paths are relative to in the formats that a code host reads. */
  readonly repository: string;
  readonly linesOf: SourceLines;
  readonly hasColour: boolean;
  /** What `pretty` shows even in a long report. */
  readonly detail?: 'info' | 'everything';
  /** `pretty` also counts by rule. */
  readonly hasStatistics?: boolean;
  /** How many findings a baseline hid; undefined without one. */
  readonly baselined?: number;
}

export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(?:\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}

/** As in "2 errors, 1 info". */
export function severityCounts(findings: readonly Finding[]): string {
  const severities: Severity[] = ['error', 'warning', 'info'];
  const counts = severities.map((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count === 0 ? '' : severity === 'info' ? `${count} info` : counted(count, severity);
  });
  return counts.filter(Boolean).join(', ');
}

/** For the start of a line, where a CI runner takes `::` for a command. */
export function shownPath(cwd: string, path: string): string {
  const shown = printable(relative(cwd, path));
  return /^\s*::/.test(shown) ? `./${shown}` : shown;
}
