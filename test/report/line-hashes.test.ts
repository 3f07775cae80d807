import { expect, test } from 'vitest';
import { lineHashesOf } from '../../src/report/line-hashes.js';

test("gives the values that GitHub's upload step does", () => {
  expect(lineHashesOf([''])(1)).toBe('c129715d7a2bc9a3:1');
  expect([1, 4].map(lineHashesOf([' a', 'b', '  \t\tc', ' d']))).toEqual(['271789c17abda88f:1', 'a23a3dc5e078b07b:1']);
});

test('counts repeats', () => {
  const [first, second] = [1, 2].map(lineHashesOf(Array(99).fill('a = b')));
  expect(second).toBe(first.replace(':1', ':2'));
});
