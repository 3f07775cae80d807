// The text functions on text with holes: as much of the result is kept as no value of a hole could change.
// A hole may hold several words, so a word with one in it never drops out of a result unnoticed.
import { hasHole, holesIn, isWhollyUnknown, knownParts, mayEqual, nextHole, replaceHoles, UNKNOWN } from '../hole.js';
import { matchPattern, parsePattern } from '../pattern.js';
import type { Unknown, Unknowns } from '../unknowns.js';
import { trimSpace, wordAround, wordsOf } from '../words.js';
import { matcher, TEXT_FUNCTIONS, type TextFunction } from './text.js';

type WordTest = (word: string) => boolean;

const lastKnownPart = (word: string): string => knownParts(word).at(-1) ?? '';

/** For functions that map each word: whether a word's known ends settle what becomes of it. */
const SETTLES: Readonly<Record<string, (patterns: string) => WordTest>> = {
  patsubst: (from) => (word) => from.includes('%') && matchPattern(parsePattern(from), word) !== undefined,
  filter: matcher,
  'filter-out': (patterns) => {
    const shapes = wordsOf(patterns).map((pattern) => pattern.replace('%', UNKNOWN));
    return (word) => !isWhollyUnknown(word) && !shapes.some((shape) => mayEqual(shape, word));
  },
  dir: () => (word) => lastKnownPart(word).includes('/'),
  basename: () => (word) => /[./]/.test(lastKnownPart(word)),
  notdir: () => () => false,
  suffix: () => () => false,
};

/** These move words about whole, or add to them. */
const PASSES_HOLES = new Set(['addprefix', 'addsuffix', 'strip']);
const FINDS = new Set(['filter', 'findstring']);

export function applyText(name: string, args: readonly string[], unknowns: Unknowns): string {
  const apply = TEXT_FUNCTIONS[name] as TextFunction;
  if (!args.some(hasHole)) return apply(args);
  const [options, text = ''] = [args.slice(0, -1), args.at(-1)];
  const known = (part: string): string => apply([...options, part]);
  const unknown = (part: string): string => derive(name, [...options, part], unknowns);

  if (name !== 'subst' && name !== 'join' && trimSpace(text) === '') return '';
  if (PASSES_HOLES.has(name)) return apply(args);
  if (name === 'sort') return sort(wordsOf(apply(args)), unknowns);
  if (hasHole(options[0] ?? '') || name === 'join') return unknown(text);

  const isSettled = SETTLES[name]?.(options[0] ?? '');
  if (isSettled) {
    return byStretches(text, isSettled, known, (words) => {
      if (!name.startsWith('filter')) return words.map(keepEnd).join(' ');
      // One hole for them all: a space between two would tell a condition that the result cannot be empty.
      return derive(name, [...options, words.join(' ')], unknowns, presumedOfList(words, unknowns));
    });
  }
  if (name === 'subst') {
    const holes = holesIn(text);
    const parts = knownParts(text).map((part) => (options[0] === '' ? part : known(part)));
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

function derive(name: string, args: readonly string[], unknowns: Unknowns, presumed?: Unknown['presumed']): string {
  const compute = (known: readonly string[]): string => applyText(name, known, unknowns);
  return unknowns.derive(name, args, compute, FINDS.has(name) ? 'empty' : presumed);
}

function presumedOfList(words: readonly string[], unknowns: Unknowns): Unknown['presumed'] {
  return words.some((word) => unknowns.of(word.slice(nextHole(word, 0))).presumed === 'filled') ? 'filled' : 'empty';
}

/** Gives `known` each stretch of settled words, and `unknown` all the others between two results of that. */
function byStretches(
  text: string,
  isSettled: WordTest,
  known: (stretch: string) => string,
  unknown: (words: readonly string[]) => string,
): string {
  const results: string[] = [];
  const open: string[] = [];
  let settledFrom = 0;
  const closeOpen = (): void => {
    if (open.length > 0) results.push(unknown(open.splice(0)));
  };
  const settleUpTo = (end: number): void => {
    const settled = trimSpace(text.slice(settledFrom, end));
    const result = settled && known(settled);
    if (result === '') return;
    closeOpen();
    results.push(result);
  };
  for (let at = nextHole(text, 0); at >= 0;) {
    const { start, end } = wordAround(text, at);
    const word = text.slice(start, end);
    at = nextHole(text, end);
    if (isSettled(word)) continue;
    settleUpTo(start);
    open.push(word);
    settledFrom = end;
  }
  settleUpTo(text.length);
  closeOpen();
  return results.join(' ');
}

/** Sorting twice gives what sorting once does, so a makefile that repeats until a list stays the same comes to an end. */
function sort(sorted: readonly string[], unknowns: Unknowns): string {
  const membersOf = (word: string): string[] => {
    const { recipe } = unknowns.of(word);
    return recipe?.operation === 'sort' && holesIn(word).length === 1 ? wordsOf(recipe.inputs[0] ?? '') : [word];
  };
  const holeFor = (words: readonly string[]): string => {
    const members = [...new Set(words.flatMap(membersOf))].sort();
    return derive('sort', [members.join(' ')], unknowns, presumedOfList(members, unknowns));
  };
  const whollyUnknown = sorted.filter(isWhollyUnknown);
  const others = sorted
    .filter((word) => !isWhollyUnknown(word))
    .map((word) => replaceHoles(word, (hole) => holeFor([hole])))
    .join(' ');
  if (whollyUnknown.length === 0) return others;
  const hole = holeFor(whollyUnknown);
  // An unknown word may come first or last, and version checks ask just that.
  return others === '' ? hole : `${hole} ${others} ${hole}`;
}
