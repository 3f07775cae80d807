import type { Extent } from '../../grammar/ast.js';

const WORD = /[^ \t\n\r\f\v]+/g;
const SPACE = /[ \t\n\r\f\v]/;

const isSpace = (code: number): boolean => code === 0x20 || (code >= 0x09 && code <= 0x0d);

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

export function isOneWord(text: string): boolean {
  return text !== '' && !SPACE.test(text);
}

/** Where the word that holds the offset starts and ends. */
export function wordAround(text: string, offset: number): Extent {
  let [start, end] = [offset, offset];
  while (start > 0 && !isSpace(text.charCodeAt(start - 1))) start--;
  while (end < text.length && !isSpace(text.charCodeAt(end))) end++;
  return { start, end };
}

/** Unlike `String.trim`, it keeps no-break spaces, as make does. */
export function trimSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}
