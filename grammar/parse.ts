// The grammar's entry. Whether a line is a recipe is known only while evaluating, so the reader asks line by line.
import type { Expression, Part, Statement } from './ast.js';
import { skipSpace } from './comparison.js';
import { ExpressionParser, textPart } from './expression-parser.js';
import { cutComment, joinContinuations } from './lines.js';
import { StatementParser } from './statement-parser.js';

export interface ParsedLine {
  /** As long as the line up to its comment: see lines.ts. */
  readonly cooked: string;
  readonly statement: Statement;
}

const CACHED_PARSES = 50_000;
const MAX_SHAPE_LENGTH = 60;

function cached<T>(parse: (text: string) => T): (text: string) => T {
  const cache = new Map<string, T>();
  return (text) => {
    let result = cache.get(text);
    if (result === undefined) {
      if (cache.size >= CACHED_PARSES) cache.clear();
      cache.set(text, (result = parse(text)));
    }
    return result;
  };
}

const statementParser = new StatementParser();
const expressionParser = new ExpressionParser();

/** Up to the first `=`, when nothing before it can hide that from the lexer. */
const PLAIN_HEAD = /^[^$\\=]{0,100}=/;
const parseShape = cached((shape) => statementParser.parse(shape));

/** A statement is keywords and offsets, and no keyword has a capital. So `ifdef NO_X` and `ifdef NO_Y` share a parse. */
function parseStatement(cooked: string): Statement {
  return parseShape(cooked.length > MAX_SHAPE_LENGTH ? cooked : cooked.replace(/[A-Z0-9_]/g, 'X'));
}

const parseHead = cached(parseStatement);

/** A value is one token, so the hundreds of lines that add to a list share one parse. */
function sharedParse(cooked: string): Statement | undefined {
  const head = PLAIN_HEAD.exec(cooked)?.[0];
  const statement = head === undefined ? undefined : parseHead(head);
  if (statement?.kind !== 'assignment') return undefined;
  return { ...statement, value: { start: skipSpace(cooked, statement.value.start), end: cooked.length } };
}

function parseJoinedLine(joined: string): ParsedLine {
  const cooked = cutComment(joined);
  const shared = sharedParse(cooked);
  if (shared) return { cooked, statement: shared };
  const statement = parseStatement(cooked);
  if (statement.kind !== 'rule') return { cooked, statement };
  if (!statement.assignment) {
    // The lexer takes all after an `=` for a value. Here it is part of a name, so a `;` may yet follow.
    const start = statement.separator?.end ?? cooked.length;
    if (statement.semicolon !== undefined || !cooked.includes(';', start)) return { cooked, statement };
    return {
      cooked,
      statement: statementParser.parse(cooked.slice(0, start) + cooked.slice(start).replaceAll('=', '_')),
    };
  }
  // make has set a `;` and what follows aside as a recipe, comment and all, before it sees the assignment.
  const semicolon = cooked.indexOf(';', statement.assignment.value.start);
  if (semicolon < 0) return { cooked, statement };
  const whole = cooked.slice(0, semicolon) + joined.slice(semicolon);
  return { cooked: whole, statement: statementParser.parse(whole) };
}

const parseCachedLine = cached(parseJoinedLine);
const parseCachedExpression = cached((cooked) => expressionParser.parse(cooked));

/** Parses a logical line that is not part of a recipe. */
export function parseLine(line: string, isPosix = false): ParsedLine {
  // Comments are many, and each is a text of its own to the cache.
  return parseCachedLine(line[0] === '#' ? '' : joinContinuations(line, isPosix));
}

export function parseExpression(cooked: string): Expression {
  if (cooked.includes('$')) return parseCachedExpression(cooked);
  return cooked === '' ? [] : [textPart(cooked, 0)];
}

/** Calls `visit` on every part, outer before inner, with the parts that enclose it. */
export function walkExpression(
  expression: Expression,
  visit: (part: Part, ancestors: readonly Part[]) => void,
  ancestors: readonly Part[] = [],
): void {
  for (const part of expression) {
    visit(part, ancestors);
    if (part.kind === 'call') for (const arg of part.args) walkExpression(arg, visit, [...ancestors, part]);
    else if (part.kind === 'reference' && part.name === undefined) {
      walkExpression(part.inside, visit, [...ancestors, part]);
    }
  }
}
