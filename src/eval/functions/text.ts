// The functions that depend on their arguments alone, for text without holes.
import { hasHole } from '../hole.js';
import { fillPattern, matchPattern, parsePattern, type Pattern } from '../pattern.js';
import { isOneWord, wordsOf } from '../words.js';

export type TextFunction = (args: readonly string[]) => string;

function eachWord(text: string, change: (word: string) => string | undefined): string {
  if (isOneWord(text)) return change(text) ?? '';
  const results = wordsOf(text).map(change);
  return (results.includes(undefined) ? results.filter((result) => result !== undefined) : results).join(' ');
}

function suffixStart(word: string): number {
  const dot = word.lastIndexOf('.');
  return dot > word.lastIndexOf('/') ? dot : word.length;
}

function replacePattern(pattern: Pattern, replacement: Pattern, text: string): string {
  const isErased = replacement.prefix === '' && replacement.suffix === undefined;
  return eachWord(text, (word) => {
    const stem = matchPattern(pattern, word);
    return stem === undefined ? word : isErased ? undefined : fillPattern(replacement, stem);
  });
}

function patsubst([from = '', to = '', text = '']: readonly string[]): string {
  const [pattern, replacement] = [parsePattern(from), parsePattern(to)];
  if (pattern.suffix !== undefined) return replacePattern(pattern, replacement, text);
  if (from === '') return /^[ \t\n]?$/.test(text.slice(-1)) ? text + fillPattern(replacement, '%') : text;
  // With no `%`, whole words are replaced and the white space between them stays.
  return text.replace(/[^ \t\n]+/g, (word) => (word === pattern.prefix ? fillPattern(replacement, '%') : word));
}

export function matcher(patterns: string): (word: string) => boolean {
  const literals = new Set<string>();
  const wild: Pattern[] = [];
  for (const pattern of wordsOf(patterns).map(parsePattern)) {
    if (pattern.suffix === undefined) literals.add(pattern.prefix);
    else wild.push(pattern);
  }
  return (word) => literals.has(word) || wild.some((pattern) => matchPattern(pattern, word) !== undefined);
}

function filter(keepsMatches: boolean): TextFunction {
  return ([patterns = '', text = '']) => {
    const matches = matcher(patterns);
    return eachWord(text, (word) => (matches(word) === keepsMatches ? word : undefined));
  };
}

function join([first = '', second = '']: readonly string[]): string {
  const [left, right] = [wordsOf(first), wordsOf(second)];
  return (left.length > right.length ? left : right).map((_, at) => (left[at] ?? '') + (right[at] ?? '')).join(' ');
}

/** The white space between the chosen words stays. */
function wordlist([first = '', last = '', text = '']: readonly string[]): string {
  const words = [...text.matchAll(/[^ \t\n\r\f\v]+/g)].slice(Number(first) - 1, Number(last));
  const final = words.at(-1);
  return final ? text.slice(words[0]?.index, final.index + final[0].length) : '';
}

/** make compares first bytes as signed numbers, so words that start outside ASCII come first. */
function sort(text: string): string {
  const words = [...new Set(wordsOf(text))].sort();
  const split = words.findLastIndex((word) => word.charCodeAt(0) < 0x80) + 1;
  return (split === words.length || hasHole(text) ? words : words.slice(split).concat(words.slice(0, split))).join(' ');
}

export const TEXT_FUNCTIONS: Readonly<Record<string, TextFunction>> = {
  subst: ([from = '', to = '', text = '']) => (from === '' ? text + to : text.split(from).join(to)),
  patsubst,
  strip: ([text = '']) => wordsOf(text).join(' '),
  findstring: ([wanted = '', text = '']) => (text.includes(wanted) ? wanted : ''),
  filter: filter(true),
  'filter-out': filter(false),
  sort: ([text = '']) => sort(text),
  word: ([index = '', text = '']) => wordsOf(text)[Number(index) - 1] ?? '',
  wordlist,
  words: ([text = '']) => String(wordsOf(text).length),
  firstword: ([text = '']) => /[^ \t\n\r\f\v]+/.exec(text)?.[0] ?? '',
  lastword: ([text = '']) => {
    const trimmed = text.trimEnd();
    let start = trimmed.length;
    while (start > 0 && !' \t\n'.includes(trimmed.charAt(start - 1))) start--;
    return trimmed.slice(start);
  },
  dir: ([text = '']) => eachWord(text, (word) => word.slice(0, word.lastIndexOf('/') + 1) || './'),
  notdir: ([text = '']) => eachWord(text, (word) => word.slice(word.lastIndexOf('/') + 1)),
  suffix: ([text = '']) => eachWord(text, (word) => word.slice(suffixStart(word)) || undefined),
  basename: ([text = '']) => eachWord(text, (word) => word.slice(0, suffixStart(word))),
  addsuffix: ([suffix = '', text = '']) => eachWord(text, (word) => word + suffix),
  addprefix: ([prefix = '', text = '']) => eachWord(text, (word) => prefix + word),
  join,
};
