// The one place that decides whether a suspicion is firm enough to report. docs/not-reported.md tells users.
import type { Doubt } from '../model/answer.js';
import type { Report } from './rule.js';

/** An aimed doubt withholds a report. A general one does too, unless something corroborates the report. */
export function doubtAgainst({ restsOn = [], corroboration }: Report): Doubt | undefined {
  const doubts = restsOn.flatMap((answer) => answer?.doubts ?? []);
  return doubts.find(({ isAimed }) => isAimed) ?? (corroboration ? undefined : doubts[0]);
}
