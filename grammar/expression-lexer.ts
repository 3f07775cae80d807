import { Lexer, type IToken, type TokenType } from 'chevrotain';
import { FUNCTION_ARITY } from './functions.js';
import { closingBracket } from './lines.js';
import { ANY_CHARACTER, LEXER_OPTIONS, scannedToken } from './token.js';

export const MAX_NESTING = 200;

type Kind = 'Text' | 'Dollar' | 'Plain' | 'ReferenceOpen' | 'CallOpen' | 'Comma' | 'Close' | 'Unterminated' | 'TooDeep';

/** Most references are a name and no more, and are one token. */
const PLAIN_REFERENCE = /\$(?:\([\w.-]+\)|\{[\w.-]+\})/y;
const FUNCTION_NAME = /([a-z-]+)[ \t\n][ \t\n\0]*/y;

/**
 * make finds where a reference ends, and where its arguments part, before it looks inside. So a comma or bracket
 * is a token only at an offset that an enclosing reference has claimed.
 */
class Scanner {
  /** For each open reference, the offsets of its closing bracket and remaining commas, nearest last. */
  private stops: number[][] = [];
  private offset = -1;
  private kind: Kind = 'Text';
  private end = 0;
  private nextDollar = -1;

  reset(): void {
    this.stops = [];
    this.offset = this.nextDollar = -1;
  }

  scan(kind: Kind, text: string, offset: number): number {
    if (offset !== this.offset) {
      this.offset = offset;
      this.kind = this.classify(text, offset);
    }
    return kind === this.kind ? this.end : offset;
  }

  private classify(text: string, offset: number): Kind {
    const stops = this.stops.at(-1);
    const limit = stops?.at(-1) ?? text.length;
    if (stops && offset === limit) {
      this.end = offset + 1;
      stops.pop();
      if (stops.length > 0) return 'Comma';
      this.stops.pop();
      return 'Close';
    }
    if (text[offset] !== '$' || offset + 1 === limit) {
      if (this.nextDollar <= offset) this.nextDollar = text.indexOf('$', offset + 1);
      if (this.nextDollar < 0) this.nextDollar = text.length;
      this.end = Math.min(this.nextDollar, limit);
      return 'Text';
    }
    this.end = offset + 2;
    const next = text[offset + 1];
    return next === '(' || next === '{' ? this.open(text, offset + 1, limit) : next === '$' ? 'Dollar' : 'Plain';
  }

  private open(text: string, bracket: number, limit: number): Kind {
    PLAIN_REFERENCE.lastIndex = bracket - 1;
    if (PLAIN_REFERENCE.test(text) && PLAIN_REFERENCE.lastIndex <= limit) {
      this.end = PLAIN_REFERENCE.lastIndex;
      return 'Plain';
    }
    FUNCTION_NAME.lastIndex = bracket + 1;
    const arity = FUNCTION_ARITY.get(FUNCTION_NAME.exec(text)?.[1] ?? '');
    const close = arity ? closingBracket(text, bracket, limit) : referenceClose(text, bracket, limit);
    if (close < 0 || this.stops.length >= MAX_NESTING) {
      this.end = limit;
      return close < 0 ? 'Unterminated' : 'TooDeep';
    }
    this.stops.push(arity ? [close, ...commas(text, bracket, close, arity[1] - 1).reverse()] : [close]);
    if (arity) this.end = FUNCTION_NAME.lastIndex;
    return arity ? 'CallOpen' : 'ReferenceOpen';
  }
}

/** A name without references ends at the first closing bracket, balanced or not. */
function referenceClose(text: string, bracket: number, limit: number): number {
  const first = text.indexOf(text[bracket] === '(' ? ')' : '}', bracket);
  if (first < 0 || first >= limit) return -1;
  return text.slice(bracket, first).includes('$') ? closingBracket(text, bracket, limit) : first;
}

function commas(text: string, bracket: number, close: number, most: number): number[] {
  const found: number[] = [];
  for (let at = bracket + 1; at < close && found.length < most; at++) {
    if (text[at] === ',') found.push(at);
    else if (text[at] === text[bracket]) at = closingBracket(text, at);
  }
  return found;
}

const scanner = new Scanner();
const token = (kind: Kind, firstCharacters: string | typeof ANY_CHARACTER): TokenType =>
  scannedToken(kind, firstCharacters, (text, offset) => scanner.scan(kind, text, offset));

export const Plain = token('Plain', '$');
export const ReferenceOpen = token('ReferenceOpen', '$');
export const CallOpen = token('CallOpen', '$');
export const Dollar = token('Dollar', '$');
export const Unterminated = token('Unterminated', '$');
export const TooDeep = token('TooDeep', '$');
export const Comma = token('Comma', ',');
export const Close = token('Close', ')}');
export const Text = token('Text', ANY_CHARACTER);

export const expressionTokens = [Plain, CallOpen, ReferenceOpen, Dollar, Unterminated, TooDeep, Comma, Close, Text];

const lexer = new Lexer(expressionTokens, LEXER_OPTIONS);

export function tokenizeExpression(cooked: string): IToken[] {
  scanner.reset();
  return lexer.tokenize(cooked).tokens;
}
