import { backslashesBefore } from '../../grammar/lines.js';

/** Text split at its `%`. With no `%`, `suffix` is undefined and `prefix` is the whole text. */
export interface Pattern {
  readonly prefix: string;
  readonly suffix: string | undefined;
}

/** Splits at the first unescaped `character`, halving the backslashes before each one on the way. */
function splitUnescaped(text: string, character: string): [string, string | undefined] {
  let before = '';
  let from = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) {
    const backslashes = backslashesBefore(text, at);
    before += text.slice(from, at - Math.ceil(backslashes / 2));
    if (backslashes % 2 === 0) return [before, text.slice(at + 1)];
    from = at;
  }
  return [before + text.slice(from), undefined];
}

export function parsePattern(text: string): Pattern {
  const percent = text.indexOf('%');
  if (percent < 0) return { prefix: text, suffix: undefined };
  if (text.charAt(percent - 1) !== '\\') return { prefix: text.slice(0, percent), suffix: text.slice(percent + 1) };
  const [prefix, suffix] = splitUnescaped(text, '%');
  return { prefix, suffix };
}

/** The stem, which may be empty, or undefined when the word does not match. */
export function matchPattern({ prefix, suffix }: Pattern, word: string): string | undefined {
  if (suffix === undefined) return word === prefix ? '' : undefined;
  const matches = word.length >= prefix.length + suffix.length && word.endsWith(suffix) && word.startsWith(prefix);
  return matches ? word.slice(prefix.length, word.length - suffix.length) : undefined;
}

export function fillPattern({ prefix, suffix }: Pattern, stem: string): string {
  return suffix === undefined ? prefix : prefix + stem + suffix;
}
