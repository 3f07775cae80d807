import { expect, it, vi } from 'vitest';
import { oncePer, oncePerText, tablePer } from '../../src/common/once.js';

it('works an answer out once for each object', () => {
  const compute = vi.fn(({ name }) => name === 'a');
  const [isA, a, b] = [oncePer(compute), { name: 'a' }, { name: 'b' }];
  expect([a, b, a, b].map((each) => isA(each))).toEqual([true, false, true, false]);
  expect(compute).toHaveBeenCalledTimes(2);
});

it('keeps the tables of two objects apart', () => {
  const [tableOf, a, b] = [tablePer(), {}, {}];
  tableOf(a).set('key', 1);
  expect([tableOf(a).get('key'), tableOf(b).get('key')]).toEqual([1, undefined]);
});

it('remembers an undefined answer for a text, but not every text for ever', () => {
  const compute = vi.fn(() => undefined);
  const lookUp = oncePerText(compute);
  lookUp('a');
  lookUp('a');
  expect(compute).toHaveBeenCalledTimes(1);
  for (let count = 0; count < 10_000; count++) lookUp(String(count));
  lookUp('a');
  expect(compute).toHaveBeenCalledTimes(10_002);
});
