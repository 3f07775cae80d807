// The text functions on text with holes: as much of the result is kept as no value of a hole could change.
// A hole may hold several words, so a word with one in it never drops out of a result unnoticed.
import { hasHole, holesIn, isWhollyUnknown, knownParts, mayEqual, nextHole, replaceHoles, UNKNOWN } from '../hole.js';
import { matchPattern, parsePattern } from '../pattern.js';
import type { Unknowns } from '../unknowns.js';
import { trimSpace, wordAround, wordsOf } from '../words.js';
import { matcher, TEXT_FUNCTIONS, type TextFunction } from './text.js';

const lastKnownPart = (word: string): string => knownParts(word).at(-1) ?? '';

/** For functions that map each word: whether a word's known ends settle what becomes of it. */
const IS_SETTLED: Readonly<Record<string, (word: string, args: readonly string[]) => boolean>> = {
  patsubst: (word, [from = '']) => from.includes('%') && matchPattern(parsePattern(from), word) !== undefined,
  filter: (word, [patterns = '']) => matcher(patterns)(word),
  'filter-out': (word, [patterns = '']) =>
    !isWhollyUnknown(word) && !wordsOf(patterns).some((pattern) => mayEqual(pattern.replace('%', UNKNOWN), word)),
  dir: (word) => lastKnownPart(word).includes('/'),
  basename: (word) => /[./]/.test(lastKnownPart(word)),
  notdir: () => false,
  suffix: () => false,
};

/** These move words about whole, or add to them. */
const PASSES_HOLES = new Set(['addprefix', 'addsuffix', 'strip']);
const FINDS = new Set(['filter', 'findstring']);

export function applyText(name: string, args: readonly string[], unknowns: Unknowns): string {
  const apply = TEXT_FUNCTIONS[name] as TextFunction;
  if (!args.some(hasHole)) return apply(args);
  const [options, text = ''] = [args.slice(0, -1), args.at(-1)];
  const unknown = (part: string): string =>
    unknowns.derive(
      name,
      [...options, part],
      (known) => applyText(name, known, unknowns),
      FINDS.has(name) ? 'empty' : undefined,
    );

  if (name !== 'subst' && name !== 'join' && trimSpace(text) === '') return '';
  if (PASSES_HOLES.has(name)) return apply(args);
  if (name === 'sort') {
    // An unknown word may come first or last, and version checks ask just that.
    const sorted = wordsOf(apply(args));
    const atBothEnds = sorted.length > 1 ? sorted.filter(isWhollyUnknown).slice(0, 1) : [];
    return [...atBothEnds, ...sorted].map((word) => replaceHoles(word, unknown)).join(' ');
  }
  if (hasHole(options[0] ?? '') || name === 'join') return unknown(text);

  const isSettled = IS_SETTLED[name];
  if (isSettled) {
    const results: string[] = [];
    let settledFrom = 0;
    const applyUpTo = (end: number): void => {
      const settled = trimSpace(text.slice(settledFrom, end));
      if (settled !== '') results.push(apply([...options, settled]));
    };
    for (let at = nextHole(text, 0); at >= 0;) {
      const { start, end } = wordAround(text, at);
      const word = text.slice(start, end);
      at = nextHole(text, end);
      if (isSettled(word, args)) continue;
      applyUpTo(start);
      results.push(keepEnd(word));
      settledFrom = end;
    }
    applyUpTo(text.length);
    return results.filter((result) => result !== '').join(' ');
  }
  if (name === 'subst') {
    const holes = holesIn(text);
    const parts = knownParts(text).map((part) => (options[0] === '' ? part : apply([...options, part])));
    return parts.map((part, at) => part + (at < holes.length ? unknown(holes[at] ?? '') : '')).join('');
  }
  if (name === 'findstring' && apply(args) !== '') return apply(args);
  const words = wordsOf(text);
  if (name === 'lastword' && !hasHole(words.at(-1) ?? '')) return apply(args);
  const lastNeeded = name === 'firstword' ? 1 : name.startsWith('word') ? Number(options.at(-1)) : NaN;
  return lastNeeded <= words.findIndex(hasHole) ? apply(args) : unknown(text);

  function keepEnd(word: string): string {
    const end = lastKnownPart(word);
    if (name !== 'notdir' || end.includes('/')) return unknown(word);
    return unknown(word.slice(0, word.length - end.length)) + end;
  }
}
