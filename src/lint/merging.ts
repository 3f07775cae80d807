import { placeKey } from '../eval/origin.js';
import { groupBy } from '../common/group-by.js';
import type { Report } from './rule.js';

/** One finding, at the first place, for a mistake that was made in several. Its fix mends them all. */
export function asOneFinding(reports: readonly Report[]): Report[] {
  const places = [...groupBy(reports, ({ at }) => placeKey(at)).values()].map(([report]) => report);
  const [first, ...others] = places;
  if (!first) return [];
  const changes = places.flatMap(({ fix }) => fix?.changes ?? []);
  const isUnsafe = places.some(({ fix }) => fix?.isUnsafe);
  return [
    {
      ...first,
      harm: places.every(({ harm }) => harm) ? first.harm : undefined,
      related: [...(first.related ?? []), ...others.map(({ at }) => ({ at, message: 'and here' }))],
      about: [...new Set(reports.flatMap(({ about = [] }) => about))],
      fix:
        first.fix && places.every(({ fix }) => fix?.changes.length) ? { ...first.fix, changes, isUnsafe } : undefined,
    },
  ];
}
