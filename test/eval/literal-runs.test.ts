import { describe, expect, it } from 'vitest';
import { deepOriginOf } from '../../src/eval/origin.js';
import { Snippet } from '../../src/eval/source.js';
import { evaluated, valueOf } from './evaluated.js';

const adding = (words: string) =>
  words
    .split(' ')
    .map((word) => `L += ${word}\n`)
    .join('');

describe('a list built by many lines', () => {
  it('keeps its order around references', () => {
    expect(valueOf('$(L)', `${adding('a b c d e $(X) f g h i')}X = x\n`)).toBe('a b c d e x f g h i');
  });

  it('has what was added after an earlier use', () => {
    const makefile = `${adding('a b c d')}EARLY := $(L)\n${adding('e f g h i')}`;
    expect(valueOf('$(EARLY)|$(L)', makefile)).toBe('a b c d|a b c d e f g h i');
  });

  it('leads each word back to its own line', () => {
    const makefile = adding('one two three four five');
    const source = evaluated(makefile).expandTraced(Snippet.of('x $(L)'));
    for (const word of ['one', 'three', 'five']) {
      const start = source.text.indexOf(word);
      expect(deepOriginOf({ source, start, end: start + word.length })?.span.start).toBe(makefile.indexOf(word));
    }
  });
});
