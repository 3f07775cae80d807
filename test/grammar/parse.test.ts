import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ExpressionParser } from '../../grammar/expression-parser.js';
import { cookRecipe, findDefineBody, joinContinuations, withoutFiller } from '../../grammar/lines.js';
import { parseExpression, parseLine, walkExpression } from '../../grammar/parse.js';
import { StatementParser } from '../../grammar/statement-parser.js';

/** The statement, with each extent replaced by the text that it covers in the line as written. */
function spelled(line: string) {
  const spell = (_, value) => (value?.end === undefined ? value : line.slice(value.start, value.end));
  return JSON.parse(JSON.stringify(parseLine(line).statement, spell));
}

const noise = fc.string({
  unit: fc.constantFrom(
    ...'$(){},:;=+?!&|#\\%"\' \tab\u00e9\u4e2d',
    '\\\n',
    '$(if ',
    'ifeq ',
    'else ',
    'define ',
    'export ',
  ),
  maxLength: 25,
});

describe('statements', () => {
  it.each([
    ['A := b c # d', { kind: 'assignment', name: 'A', operator: ':=', value: 'b c ' }],
    ['override export A+=\\\n  b', { modifiers: ['override', 'export'], name: 'A', operator: '+=', value: 'b' }],
    ['$(a:b=c)_x :::= 1', { name: '$(a:b=c)_x', operator: ':::=' }],
    ['export = 1', { kind: 'assignment', modifiers: [], name: 'export' }],
    ['export A B', { kind: 'directive', keyword: 'export', operands: 'A B' }],
    ['-include a.mk', { kind: 'directive', keyword: '-include', operands: 'a.mk' }],
    ['override define A :=', { kind: 'define', modifiers: ['override'], name: 'A', operator: ':=' }],
    ['undefine A', { kind: 'undefine', name: 'A' }],
    ['ifeq ($(f a,b) , c)', { kind: 'condition', keyword: 'ifeq', operands: ['$(f a,b)', 'c'] }],
    ['ifneq "a" \'b\'', { operands: ['a', 'b'] }],
    ['ifeq (a', { kind: 'condition', operands: [] }],
    ['else ifdef A', { kind: 'else', condition: { keyword: 'ifdef', operands: ['A'] } }],
    ['endif # A', { kind: 'endif' }],
    [
      'a \\\n $(b c) &: d | e ; f',
      { targets: ['a', '$(b c)'], separator: '&:', prerequisites: 'd | e', semicolon: 21 },
    ],
    ['a\\:b:: c', { targets: ['a\\:b'], separator: '::', prerequisites: 'c' }],
    ['a: private V = 1;2 # 3', { targets: ['a'], assignment: { modifiers: ['private'], name: 'V', value: '1;2 # 3' } }],
    ['just words', { kind: 'rule', targets: ['just', 'words'] }],
    ['  # comment', { kind: 'blank' }],
  ])('%j', (line, expected) => expect(spelled(line)).toMatchObject(expected));

  it('shares a parse only among lines that parse alike', () => {
    const parser = new StatementParser();
    const words = [...'AB1_x $():=+,"', 'ifdef ', 'IFDEF ', 'ifeq ', 'else ', 'define ', 'export ', 'include '];
    const lines = fc.string({ unit: fc.constantFrom(...words), maxLength: 8 });
    fc.assert(
      fc.property(lines, (line) => void expect(parseLine(line).statement).toEqual(parser.parse(line))),
      { seed: 1, numRuns: 2000 },
    );
  });

  it('makes some statement of any line', () => {
    const holds = (line) =>
      parseLine(line).statement.kind !== undefined && parseLine(line).cooked.length <= line.length;
    fc.assert(fc.property(noise, holds), { seed: 1, numRuns: 2000 });
  });
});

describe('expressions', () => {
  function partsOf(text: string) {
    const parts: string[] = [];
    walkExpression(parseExpression(text), (part) => parts.push(`${part.kind} ${text.slice(part.start, part.end)}`));
    return parts;
  }

  it.each([
    ['a$$b$c', ['text a', 'dollar $$', 'text b', 'reference $c']],
    ['${a$(b)}', ['reference ${a$(b)}', 'text a', 'reference $(b)']],
    ['$(if (a,b),c,d,e)', ['call $(if (a,b),c,d,e)', 'text (a,b)', 'text c', 'text d,e']],
    ['$(other a,b)', ['reference $(other a,b)']],
    ['a $(b', ['text a ', 'unterminated $(b']],
    ['$(dir ${a) b', ['call $(dir ${a)', 'unterminated ${a', 'text  b']],
  ])('%s', (text, parts) => expect(partsOf(text)).toEqual(parts));

  it('covers any text with its parts, in order', () => {
    const holds = (text) =>
      parseExpression(text)
        .map(({ start, end }) => text.slice(start, end))
        .join('') === text;
    fc.assert(fc.property(noise, holds), { seed: 1, numRuns: 2000 });
  });

  it('marks nesting that is too deep', () => {
    expect(partsOf(`${'$('.repeat(5000)}a${')'.repeat(5000)}`).at(-1)).toMatch(/^too-deep/);
  });
});

describe('lines', () => {
  it('keeps offsets when it joins lines', () => {
    const holds = (text) =>
      [joinContinuations(text), cookRecipe(text, '\t')].every(({ length }) => length === text.length);
    fc.assert(fc.property(noise, holds), { seed: 1, numRuns: 2000 });
    expect(withoutFiller(joinContinuations('a  \\\n\\\n\tb'))).toBe('a b');
  });

  it('finds the end of a define past nested ones', () => {
    const text = 'define a\ndefine b\nendef\n\tendef\nendef\nrest';
    const { start, end, closedAt } = findDefineBody(text, text.indexOf('\n'), '\t');
    expect([text.slice(start, end), text.slice(closedAt)]).toEqual(['define b\nendef\n\tendef', '\nrest']);
    expect(findDefineBody('define a\nb', 8, '\t').closedAt).toBeUndefined();
  });
});

it("passes Chevrotain's checks of a grammar, which the product skips to start faster", () => {
  expect(() => [new StatementParser(false), new ExpressionParser(false)]).not.toThrow();
});

it('gives an assignment the same parse whether or not it shares one', () => {
  const parser = new StatementParser();
  const holds = (text) => {
    const { cooked, statement } = parseLine(text);
    if (statement.kind === 'assignment') expect(statement).toEqual(parser.parse(cooked));
    else expect(parser.parse(cooked).kind).not.toBe('assignment');
  };
  fc.assert(fc.property(noise, holds), { seed: 2, numRuns: 5000 });
});
