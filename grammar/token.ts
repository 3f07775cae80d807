import { createToken, type ILexerConfig, type ITokenConfig, type TokenType } from 'chevrotain';

/** Gives the offset where the token at `offset` ends, or `offset` when it is not there. */
export type Scan = (text: string, offset: number) => number;

export const ANY_CHARACTER = Symbol('any character');

/** Safe mode tries the tokens in turn. Chevrotain's index by first character cannot hold one that starts with any. */
export const LEXER_OPTIONS: ILexerConfig = { positionTracking: 'onlyOffset', skipValidations: true, safeMode: true };

/** make's tokens nest brackets and depend on what came before, which no regular expression can follow. */
export function scannedToken(
  name: string,
  firstCharacters: string | typeof ANY_CHARACTER,
  scan: Scan,
  config: Partial<ITokenConfig> = {},
): TokenType {
  return createToken({
    name,
    line_breaks: false,
    pattern(text, offset) {
      if (firstCharacters !== ANY_CHARACTER && !firstCharacters.includes(text.charAt(offset))) return null;
      const end = scan(text, offset);
      return end > offset ? [text.slice(offset, end)] : null;
    },
    ...config,
  });
}
