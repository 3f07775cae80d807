// The names that make treats specially, and which of them a slip was meant to be.
import { distance } from 'fastest-levenshtein';
import {
  EVERYDAY_SPECIALS,
  GUESSED_NAMES,
  SPECIAL_TARGETS,
  SPECIAL_VARIABLES,
  SPECIALS_OF_OTHER_MAKES,
} from '../names.js';

const lettersOf = (name: string): string => name.toUpperCase().replace(/[._-]/g, '');

const SPECIALS = [...SPECIAL_TARGETS, ...SPECIAL_VARIABLES];
const SPECIAL_LETTERS = new Set([...SPECIALS.map(lettersOf), 'PHONEY']);

const sorted = (letters: string): string => [...letters].sort().join('');

function isSlipFor(name: string, special: string): boolean {
  const [written, meant] = [lettersOf(name), lettersOf(special)];
  if (Math.abs(written.length - meant.length) > 2) return false;
  const [isDotted, isCapitals] = [name.startsWith('.'), name === name.toUpperCase()];
  // `default`, `silent` and `POSIX` are fine names for one's own targets, and `.ignore` for a file.
  if (special !== '.PHONY' && !(isDotted && isCapitals)) {
    return written === meant && (isDotted || (isCapitals && !EVERYDAY_SPECIALS.includes(special)));
  }
  if (!isDotted) return written === meant || written === 'PHONEY';
  const slips = distance(written, meant);
  if (!isCapitals && written === 'PHONE') return false;
  return slips <= (meant.length > 8 ? 2 : 1) || (slips === 2 && sorted(written) === sorted(meant));
}

/** The special name that `name` is, or is a slip for. */
export function specialMeantBy(name: string): string | undefined {
  if (
    name.length > 24 ||
    !/^(?:\.[A-Za-z0_-]{4,}|[A-Z_]{5,}|[Pp]hone?y)$/.test(name) ||
    SPECIALS_OF_OTHER_MAKES.includes(name)
  )
    return undefined;
  // Without its dot, only the very letters count, and most names of a makefile are of that kind.
  if (!name.startsWith('.') && !SPECIAL_LETTERS.has(lettersOf(name))) return undefined;
  return SPECIALS.includes(name)
    ? name
    : (GUESSED_NAMES.get(name) ?? SPECIALS.find((special) => isSlipFor(name, special)));
}
