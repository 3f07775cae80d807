// make drops characters before it parses: backslash-newlines, escapes, recipe prefixes. "Cooking" a text overwrites
// each of those with FILLER, so offsets into the cooked text are offsets into the original.
import type { Extent } from './ast.js';

export const FILLER = '\0';

export function withoutFiller(cooked: string): string {
  return cooked.includes(FILLER) ? cooked.replaceAll(FILLER, '') : cooked;
}

export function isBlank(character: string | undefined): boolean {
  return character === ' ' || character === '\t';
}

export function backslashesBefore(text: string, offset: number): number {
  let count = 0;
  while (offset > count && text[offset - count - 1] === '\\') count++;
  return count;
}

/** The offset of the newline that ends the logical line at `start`, or the end of the text. */
export function logicalLineEnd(text: string, start: number): number {
  let end = text.indexOf('\n', start);
  while (end >= 0 && backslashesBefore(text, end) % 2 === 1) end = text.indexOf('\n', end + 1);
  return end < 0 ? text.length : end;
}

/** The offset of the bracket that closes the one at `open`, or -1. make counts only brackets of the same kind. */
export function closingBracket(text: string, open: number, limit: number = text.length): number {
  const opener = text.charCodeAt(open);
  const closer = opener === 0x28 ? 0x29 : 0x7d;
  let depth = 0;
  for (let at = open; at < limit; at++) {
    const code = text.charCodeAt(at);
    if (code === opener) depth++;
    else if (code === closer && --depth === 0) return at;
  }
  return -1;
}

/** The offset after the reference whose `$` is at `dollar`. An unclosed one takes the rest of the text. */
export function referenceEnd(text: string, dollar: number): number {
  const next = text[dollar + 1];
  if (next !== '(' && next !== '{') return Math.min(dollar + 2, text.length);
  return closingBracket(text, dollar + 1) + 1 || text.length;
}

/** Each backslash-newline, with the blanks around it, becomes one space. Under `.POSIX` blanks before it stay. */
export function joinContinuations(text: string, keepsBlanks = false): string {
  if (!text.includes('\\\n')) return text;
  let cooked = '';
  let from = 0;
  for (let at = text.indexOf('\\\n'); at >= 0; at = text.indexOf('\\\n', Math.max(from, at + 2))) {
    const backslashes = backslashesBefore(text, at + 1);
    if (backslashes % 2 === 0) continue;
    let start = at - (backslashes - 1) / 2;
    while (!keepsBlanks && start > from && isBlank(text[start - 1])) start--;
    let end = at + 2;
    while (isBlank(text[end])) end++;
    const followsAnother = !keepsBlanks && start === from && from > 0;
    cooked += text.slice(from, start) + (followsAnother ? FILLER : ' ') + FILLER.repeat(end - start - 1);
    from = end;
  }
  return cooked + text.slice(from);
}

/** Cuts the comment off, and unescapes `\#`. A `#` inside a reference starts no comment. */
export function cutComment(line: string): string {
  if (!line.includes('#')) return line;
  let cooked = '';
  let from = 0;
  for (let at = line.search(/[$#]/); at < line.length; at++) {
    if (line[at] === '$') at = referenceEnd(line, at) - 1;
    else if (line[at] === '#') {
      const backslashes = backslashesBefore(line, at);
      const dropped = Math.ceil(backslashes / 2);
      cooked += line.slice(from, at - dropped) + FILLER.repeat(dropped);
      if (backslashes % 2 === 0) return cooked;
      from = at;
    }
  }
  return cooked + line.slice(from);
}

/** The shell gets a recipe's backslash-newlines, less the prefix after them; those inside a reference are joined. */
export function cookRecipe(text: string, prefix: string): string {
  if (!text.includes('\n')) return text;
  let cooked = '';
  let from = 0;
  for (const match of text.matchAll(/\$[({]/g)) {
    if (match.index < from) continue;
    const end = referenceEnd(text, match.index);
    const reference = text.slice(match.index, end).replaceAll(`\\\n${prefix}`, '\\\n ');
    cooked += text.slice(from, match.index) + joinContinuations(reference);
    from = end;
  }
  return (cooked + text.slice(from)).replaceAll(`\n${prefix}`, `\n${FILLER}`);
}

export interface DefineBody extends Extent {
  /** Where the `endef` line ends; undefined when there is none. */
  readonly closedAt: number | undefined;
}

const DEFINE_KEYWORD = /[ \t]*(define|endef)(?=[ \t\n]|\\\n|$)/y;

/** The body of the `define` whose first line ends at `lineEnd`. */
export function findDefineBody(text: string, lineEnd: number, recipePrefix: string): DefineBody {
  const start = Math.min(lineEnd + 1, text.length);
  let depth = 1;
  for (let at = start; at < text.length; at = logicalLineEnd(text, at) + 1) {
    DEFINE_KEYWORD.lastIndex = at;
    const keyword = text[at] === recipePrefix ? undefined : DEFINE_KEYWORD.exec(text)?.[1];
    if (keyword) depth += keyword === 'define' ? 1 : -1;
    if (depth === 0) return { start, end: Math.max(start, at - 1), closedAt: logicalLineEnd(text, at) };
  }
  return { start, end: text.length, closedAt: undefined };
}
