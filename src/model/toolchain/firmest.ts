import type { Answer } from '../answer.js';

/** The values that are beyond doubt or, when there is none, the first with its doubts. */
export function firmest<T>(answers: readonly Answer<T>[]): Answer<T[]> {
  const firm = answers.filter(({ doubts }) => doubts.length === 0);
  const chosen = firm.length > 0 ? firm : answers.slice(0, 1);
  return { value: chosen.map(({ value }) => value), doubts: chosen[0]?.doubts ?? [] };
}
