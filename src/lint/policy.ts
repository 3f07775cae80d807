// The one place that decides whether a suspicion is firm enough to report. docs/not-reported.md tells users.
import type { Doubt } from '../model/answer.js';
import type { Report } from './rule.js';

/**
 * An aimed doubt withholds a report. A general one does too, unless something corroborates the report.
 * @param wantsBest Go on looking for an aimed doubt, which explains more, once the report is sure to be withheld.
 */
export function doubtAgainst({ restsOn = [], corroboration }: Report, wantsBest: boolean): Doubt | undefined {
  let general: Doubt | undefined;
  for (const answer of restsOn) {
    const doubts = answer?.doubts ?? [];
    const aimed = doubts.find(({ isAimed }) => isAimed);
    if (aimed) return aimed;
    if (!corroboration) general ??= doubts[0];
    if (general && !wantsBest) break;
  }
  return general;
}
