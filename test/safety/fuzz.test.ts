import { expect, it } from 'vitest';
import { fuzz } from '../fuzz/stages.js';
import { cases } from '../support/corpus.js';

it('no stage crashes on generated and mutated input', () => {
  const projects = cases.map(({ files }) => files).filter(({ Makefile }) => Makefile);
  expect(fuzz(15_000, 7, projects).flatMap(({ crashes }) => [...crashes])).toEqual([]);
});
