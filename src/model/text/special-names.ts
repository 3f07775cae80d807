// The names that make treats specially, and which of them a slip was meant to be.
import { distance } from 'fastest-levenshtein';

const TARGETS =
  '.PHONY .SUFFIXES .DEFAULT .PRECIOUS .INTERMEDIATE .NOTINTERMEDIATE .SECONDARY .SECONDEXPANSION .DELETE_ON_ERROR ' +
  '.IGNORE .LOW_RESOLUTION_TIME .SILENT .EXPORT_ALL_VARIABLES .NOTPARALLEL .ONESHELL .POSIX';
const VARIABLES = '.DEFAULT_GOAL .SHELLFLAGS .RECIPEPREFIX .EXTRA_PREREQS';

export const SPECIAL_TARGETS: readonly string[] = TARGETS.split(' ');
export const SPECIAL_VARIABLES: readonly string[] = VARIABLES.split(' ');

/** Near to a name of GNU make's, but special to BSD make, Sun make or dmake. */
const OF_OTHER_MAKES = ['.NO_PARALLEL', '.PARALLEL', '.SHELL', '.EXPORT', '.MAKEFLAGS'];
const GUESSED: Readonly<Record<string, string>> = {
  '.DEFAULT_TARGET': '.DEFAULT_GOAL',
  '.DEFAULT_RULE': '.DEFAULT_GOAL',
  '.EXPORT_ALL': '.EXPORT_ALL_VARIABLES',
  '.EXPORT_ALL_VARS': '.EXPORT_ALL_VARIABLES',
  '.SECONDARY_EXPANSION': '.SECONDEXPANSION',
  '.SECONDARYEXPANSION': '.SECONDEXPANSION',
  '.SUFFIX': '.SUFFIXES',
  '.NOPARALLEL': '.NOTPARALLEL',
};

const lettersOf = (name: string): string => name.toUpperCase().replace(/[._-]/g, '');

const SPECIALS = [...SPECIAL_TARGETS, ...SPECIAL_VARIABLES];
const SPECIAL_LETTERS = new Set(`${TARGETS} ${VARIABLES} PHONEY`.replaceAll('.', '').replaceAll('_', '').split(' '));

const sorted = (letters: string): string => [...letters].sort().join('');

function isSlipFor(name: string, special: string): boolean {
  const [written, meant] = [lettersOf(name), lettersOf(special)];
  if (Math.abs(written.length - meant.length) > 2) return false;
  const [isDotted, isCapitals] = [name.startsWith('.'), name === name.toUpperCase()];
  // `default`, `silent` and `POSIX` are fine names for one's own targets, and `.ignore` for a file.
  if (special !== '.PHONY' && !(isDotted && isCapitals)) {
    return written === meant && (isDotted || (isCapitals && !['.DEFAULT', '.POSIX', '.IGNORE'].includes(special)));
  }
  if (!isDotted) return written === meant || written === 'PHONEY';
  const slips = distance(written, meant);
  if (!isCapitals && written === 'PHONE') return false;
  return slips <= (meant.length > 8 ? 2 : 1) || (slips === 2 && sorted(written) === sorted(meant));
}

/** The special name that `name` is, or is a slip for. */
export function specialMeantBy(name: string): string | undefined {
  if (name.length > 24 || !/^(?:\.[A-Za-z0_-]{4,}|[A-Z_]{5,}|[Pp]hone?y)$/.test(name) || OF_OTHER_MAKES.includes(name))
    return undefined;
  // Without its dot, only the very letters count, and most names of a makefile are of that kind.
  if (!name.startsWith('.') && !SPECIAL_LETTERS.has(lettersOf(name))) return undefined;
  return SPECIALS.includes(name) ? name : (GUESSED[name] ?? SPECIALS.find((special) => isSlipFor(name, special)));
}
