import { crypto } from '../common/on-demand.js';
import { identify, placeKey } from '../project/baseline.js';
import type { Report } from './report.js';

/** One for each finding: all different, and the same after lines move or a message is reworded. */
export function fingerprintsOf({ findings, repository, linesOf }: Report): string[] {
  const { createHash } = crypto();
  const counts = new Map<string, number>();
  return findings.map((finding) => {
    const key = placeKey(identify(finding, repository, linesOf));
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return createHash('sha256').update(`${key}${count}`).digest('hex').slice(0, 32);
  });
}
