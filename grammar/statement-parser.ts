import { EmbeddedActionsParser, EOF, tokenMatcher, type IOrAlt, type IToken, type TokenType } from 'chevrotain';
import type * as Ast from './ast.js';
import { comparisonSides, skipSpace } from './comparison.js';
import * as Token from './statement-lexer.js';

const endOf = (token: IToken): number => token.startOffset + token.image.length;
const extentOf = (token: IToken): Ast.Extent => ({ start: token.startOffset, end: endOf(token) });

/** Every line is some statement: what make rejects is a `rule` without a separator, or a malformed `condition`. */
export class StatementParser extends EmbeddedActionsParser {
  private text = '';
  private statementAlternatives: IOrAlt<Ast.Statement>[] | undefined;

  constructor(skipValidations = true) {
    super(Token.statementTokens, { maxLookahead: 1, skipValidations });
    this.performSelfAnalysis();
  }

  parse(cookedLine: string): Ast.Statement {
    this.text = cookedLine;
    this.input = Token.statementLexer.tokenize(cookedLine).tokens;
    return this.statement();
  }

  private sees(distance: number, type: TokenType): boolean {
    return tokenMatcher(this.LA(distance), type);
  }

  /** `export = 1` sets a variable called export. */
  private seesModifier(distance: number): boolean {
    return this.sees(distance, Token.ModifierWord) && !this.sees(distance + 1, Token.Operator);
  }

  private afterModifiers(): number {
    let distance = 1;
    while (this.seesModifier(distance)) distance++;
    return distance;
  }

  private seesAssignment(): boolean {
    const distance = this.afterModifiers();
    return this.sees(this.sees(distance, Token.Name) ? distance + 1 : distance, Token.Operator);
  }

  private seesDefinition(): boolean {
    const distance = this.afterModifiers();
    return this.sees(distance, Token.DefineWord) || this.sees(distance, Token.UndefineWord);
  }

  private nextOffset(): number {
    return this.sees(1, EOF) ? this.text.length : this.LA(1).startOffset;
  }

  private readonly statement = this.RULE('statement', (): Ast.Statement => {
    this.statementAlternatives ??= [
      { GATE: () => this.seesAssignment(), ALT: () => this.SUBRULE(this.assignment) },
      { GATE: () => this.seesDefinition(), ALT: () => this.SUBRULE(this.definition) },
      { ALT: () => this.SUBRULE(this.condition) },
      { ALT: () => this.SUBRULE(this.elseLine) },
      { ALT: () => (this.CONSUME(Token.EndifWord), this.SUBRULE(this.remainder), { kind: 'endif' }) },
      { GATE: () => !/^(?:override|private)$/.test(this.LA(1).image), ALT: () => this.SUBRULE(this.directive) },
      { ALT: () => this.SUBRULE(this.ruleLine) },
    ];
    return this.OR({ IGNORE_AMBIGUITIES: true, DEF: this.statementAlternatives });
  });

  private readonly modifiers = this.RULE('modifiers', (): Ast.Modifier[] => {
    const modifiers: Ast.Modifier[] = [];
    this.MANY({
      GATE: () => this.seesModifier(1),
      DEF: () => modifiers.push(this.CONSUME(Token.ModifierWord).image as Ast.Modifier),
    });
    return modifiers;
  });

  private readonly remainder = this.RULE('remainder', (): Ast.Extent => {
    const start = this.ACTION(() => this.nextOffset());
    this.MANY(() => this.CONSUME(Token.Any));
    return { start, end: this.text.length };
  });

  private readonly assignment = this.RULE('assignment', (): Ast.Assignment => {
    const modifiers = this.SUBRULE(this.modifiers);
    const name = this.OPTION(() => this.CONSUME(Token.Name));
    const operator = this.CONSUME(Token.Operator);
    this.OPTION2(() => this.CONSUME(Token.Rest));
    return this.ACTION(() => ({
      kind: 'assignment',
      modifiers,
      name: name ? extentOf(name) : { start: operator.startOffset, end: operator.startOffset },
      operator: operator.image as Ast.AssignmentOperator,
      operatorStart: operator.startOffset,
      value: { start: skipSpace(this.text, endOf(operator)), end: this.text.length },
    }));
  });

  private readonly definition = this.RULE('definition', (): Ast.Define | Ast.Undefine => {
    const modifiers = this.SUBRULE(this.modifiers);
    const keyword = this.OR([
      { ALT: () => this.CONSUME(Token.DefineWord) },
      { ALT: () => this.CONSUME(Token.UndefineWord) },
    ]);
    const start = this.ACTION(() => this.nextOffset());
    let end = start;
    this.MANY({ GATE: () => !this.sees(1, Token.Operator), DEF: () => (end = endOf(this.CONSUME(Token.Any))) });
    const operator = this.OPTION(() => this.CONSUME(Token.Operator).image as Ast.AssignmentOperator) ?? '=';
    this.SUBRULE(this.remainder);
    const name = { start, end };
    return keyword.image === 'define'
      ? { kind: 'define', modifiers, name, operator }
      : { kind: 'undefine', modifiers, name };
  });

  private readonly condition = this.RULE('condition', (): Ast.Condition => {
    const keyword = this.CONSUME(Token.IfWord).image as Ast.ConditionKeyword;
    const operand = this.SUBRULE(this.remainder);
    const operands = this.ACTION(() =>
      keyword.endsWith('def') ? [operand] : comparisonSides(this.text, operand.start),
    );
    return { kind: 'condition', keyword, operands };
  });

  private readonly elseLine = this.RULE('elseLine', (): Ast.Else => {
    this.CONSUME(Token.ElseWord);
    const condition = this.OPTION(() => this.SUBRULE(this.condition));
    this.SUBRULE(this.remainder);
    return { kind: 'else', condition };
  });

  private readonly directive = this.RULE('directive', (): Ast.Directive => {
    const keyword = this.OR([
      { ALT: () => this.CONSUME(Token.DirectiveWord) },
      { ALT: () => this.CONSUME(Token.ModifierWord) },
    ]).image as Ast.DirectiveKeyword;
    return { kind: 'directive', keyword, operands: this.SUBRULE(this.remainder) };
  });

  private readonly ruleLine = this.RULE('ruleLine', (): Ast.Statement => {
    const targets: Ast.Extent[] = [];
    this.MANY({
      GATE: () => !this.sees(1, Token.Separator) && !this.sees(1, Token.Semicolon),
      DEF: () => targets.push(extentOf(this.CONSUME(Token.Any))),
    });
    const separator = this.OPTION(() => extentOf(this.CONSUME(Token.Separator)));
    const assignment = this.OPTION2({ GATE: () => this.seesAssignment(), DEF: () => this.SUBRULE(this.assignment) });
    const start = this.ACTION(() => this.nextOffset());
    let end = start;
    this.MANY2({ GATE: () => !this.sees(1, Token.Semicolon), DEF: () => (end = endOf(this.CONSUME2(Token.Any))) });
    const semicolon = this.OPTION3(() => this.CONSUME(Token.Semicolon).startOffset);
    this.OPTION4(() => this.CONSUME(Token.Rest));
    if (targets.length === 0 && !separator && semicolon === undefined) return { kind: 'blank' };
    return { kind: 'rule', targets, separator, prerequisites: { start, end }, assignment, semicolon };
  });
}
