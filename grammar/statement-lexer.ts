import { createToken, Lexer, type TokenType } from 'chevrotain';
import { FILLER, isBlank, referenceEnd } from './lines.js';
import { ANY_CHARACTER, LEXER_OPTIONS, scannedToken, type Scan } from './token.js';

function sticky(pattern: RegExp): Scan {
  return (text, offset) => {
    pattern.lastIndex = offset;
    return pattern.test(text) ? pattern.lastIndex : offset;
  };
}

const scanPlain = sticky(/[^ \t\f\v\r$:;=+?!&\\]+/y);

function scanWord(text: string, offset: number): number {
  let at = scanPlain(text, offset);
  for (; at < text.length; at = scanPlain(text, at)) {
    const character = text.charAt(at);
    const next = text[at + 1];
    if (character === '$') at = referenceEnd(text, at);
    else if (character === '\\') at += next === ':' || next === ';' || next === '\\' ? 2 : 1;
    else if (character === '&' ? next !== ':' || text[at + 2] === '=' : '+?!'.includes(character) && next !== '=') at++;
    else break;
  }
  return at;
}

export const Any = createToken({ name: 'Any', pattern: Lexer.NA });
/** A keyword is also a fine name for a variable or a target. */
export const Name = createToken({ name: 'Name', pattern: Lexer.NA, categories: Any });

function keyword(name: string, ...spellings: string[]): TokenType {
  const scan: Scan = (text, offset) => {
    for (const spelling of spellings) {
      const end = offset + spelling.length;
      if (text.startsWith(spelling, offset) && (end === text.length || isBlank(text[end]))) return end;
    }
    return offset;
  };
  return scannedToken(name, spellings.map((word) => word[0]).join(''), scan, { categories: Name });
}

export const ModifierWord = keyword('Modifier', 'export', 'unexport', 'override', 'private');
export const DefineWord = keyword('Define', 'define');
export const UndefineWord = keyword('Undefine', 'undefine');
export const IfWord = keyword('If', 'ifeq', 'ifneq', 'ifdef', 'ifndef');
export const ElseWord = keyword('Else', 'else');
export const EndifWord = keyword('Endif', 'endif');
export const DirectiveWord = keyword('Directive', 'include', '-include', 'sinclude', 'vpath', 'load', '-load');

const toRest = { categories: Any, push_mode: 'rest' };
export const Operator = scannedToken('Operator', ':+?!=', sticky(/(?::{1,3}|[+?!])?=/y), toRest);
export const Semicolon = scannedToken('Semicolon', ';', (_, offset) => offset + 1, toRest);
export const Separator = scannedToken('Separator', '&:', sticky(/&:(?!=):?|::?/y), { categories: Any });
export const Rest = scannedToken('Rest', ANY_CHARACTER, (text) => text.length, { categories: Any });

const Word = scannedToken('Word', ANY_CHARACTER, scanWord, { categories: Name });
const Blank = scannedToken('Blank', ' \t\f\v\r', sticky(new RegExp(`[ \\t\\f\\v\\r${FILLER}]+`, 'y')), {
  group: Lexer.SKIPPED,
});

const keywords = [ModifierWord, DefineWord, UndefineWord, IfWord, ElseWord, EndifWord, DirectiveWord];
const line = [Blank, Operator, Separator, Semicolon, ...keywords, Word];

export const statementTokens: TokenType[] = [Any, Name, ...line, Rest];

/** Reads one cooked logical line. */
export const statementLexer = new Lexer({ modes: { line, rest: [Rest] }, defaultMode: 'line' }, LEXER_OPTIONS);
