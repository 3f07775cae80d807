import { expect, it } from 'vitest';
import { findingsOf } from '../../support/lint.js';
import { testRule, unless } from '../../support/rule-tests.js';

testRule('whitespace', {
  fires: { 'blanks and tabs': ['a: \n\ttrue\t\n', 1, 2], 'no final newline': ['a:\nb:', 2] },
  silent: {
    'a clean file': ['a:\n\n\ttrue\n', unless('true', 'true ')],
    'an empty file': ['', unless('', 'a:')],
    'a blank before a comment': ['a: # why\n', unless('# why')],
  },
  fixes: { both: ['a:  \nb:', 'a:\nb:\n'] },
});

it.each([
  ['a: \n', true],
  ['X = \n', true],
  ['X = a # why \n', true],
  ['X = a \n', false],
  ['a: X = a \n', false],
  ['X = a\\ \n', false],
  ['define X\na \nendef\n', false],
  ['a:\n\t\n', false],
])('knows whether the fix of %j is safe', (text, safe) => {
  expect(findingsOf('whitespace', text).map(({ fix }) => fix.safe)).toEqual([safe]);
});
