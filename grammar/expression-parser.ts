import { EmbeddedActionsParser, type IOrAlt, type IToken } from 'chevrotain';
import type { Call, Expression, Part, Reference, Text } from './ast.js';
import * as Token from './expression-lexer.js';
import { withoutFiller } from './lines.js';

export function textPart(cooked: string, start: number): Text {
  return { kind: 'text', start, end: start + cooked.length, value: withoutFiller(cooked) };
}

const text = (token: IToken): Text => textPart(token.image, token.startOffset);

function leaf(kind: 'dollar' | 'unterminated' | 'too-deep', token: IToken): Part {
  return { kind, start: token.startOffset, end: token.startOffset + token.image.length };
}

/** `$X`, `$(NAME)` or `${NAME}`. */
function plainReference({ startOffset: start, image }: IToken): Reference {
  const isShort = image.length === 2;
  const name = isShort ? image.slice(1) : image.slice(2, -1);
  const inside = [textPart(name, start + (isShort ? 1 : 2))];
  return { kind: 'reference', start, end: start + image.length, inside, name };
}

export class ExpressionParser extends EmbeddedActionsParser {
  private partAlternatives: IOrAlt<Part>[] | undefined;

  constructor(skipValidations = true) {
    super(Token.expressionTokens, { maxLookahead: 1, skipValidations });
    this.performSelfAnalysis();
  }

  parse(cooked: string): Expression {
    this.input = Token.tokenizeExpression(cooked);
    return this.expression();
  }

  private readonly expression = this.RULE('expression', (): Expression => {
    const parts: Part[] = [];
    const alternatives = (this.partAlternatives ??= [
      { ALT: () => text(this.CONSUME(Token.Text)) },
      { ALT: () => plainReference(this.CONSUME(Token.Plain)) },
      { ALT: () => this.SUBRULE(this.reference) },
      { ALT: () => this.SUBRULE(this.call) },
      { ALT: () => leaf('dollar', this.CONSUME(Token.Dollar)) },
      { ALT: () => leaf('unterminated', this.CONSUME(Token.Unterminated)) },
      { ALT: () => leaf('too-deep', this.CONSUME(Token.TooDeep)) },
    ]);
    this.MANY(() => parts.push(this.OR(alternatives)));
    return parts;
  });

  private readonly reference = this.RULE('reference', (): Reference => {
    const start = this.CONSUME(Token.ReferenceOpen).startOffset;
    const inside = this.SUBRULE(this.expression);
    const end = this.CONSUME(Token.Close).startOffset + 1;
    const only = inside.length === 1 ? inside[0] : undefined;
    return { kind: 'reference', start, end, inside, name: only?.kind === 'text' ? only.value : undefined };
  });

  private readonly call = this.RULE('call', (): Call => {
    const open = this.CONSUME(Token.CallOpen);
    const args = [this.SUBRULE(this.expression)];
    this.MANY(() => {
      this.CONSUME(Token.Comma);
      args.push(this.SUBRULE2(this.expression));
    });
    const end = this.CONSUME(Token.Close).startOffset + 1;
    return { kind: 'call', start: open.startOffset, end, name: withoutFiller(open.image.slice(2)).trimEnd(), args };
  });
}
