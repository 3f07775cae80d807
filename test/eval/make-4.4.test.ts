// make 4.3 cannot judge these. The expected values follow the manual of 4.4.
import { describe, expect, it } from 'vitest';
import { planOf, valueOf } from './evaluated.js';

describe('make 4.4', () => {
  it.each([
    ['$(let a b,1 2 3,[$a][$b])', '[1][2 3]'],
    ['$(let a b c,1,[$a][$b][$c])', '[1][][]'],
    ['$(let a,1,$(let a,2,$a)$a)[$a]', '21[]'],
    ['$(intcmp 1,2,lt,eq,gt) $(intcmp 2,2,lt,eq,gt) $(intcmp 10,-2,lt,eq,gt)', 'lt eq gt'],
    ['[$(intcmp 9,7,lt)] [$(intcmp 9,7,lt,ge)] [$(intcmp 9,7,lt,ge,)]', '[] [ge] []'],
    ['[$(intcmp 07,7)] [$(intcmp 1,2)]', '[7] []'],
    ['$(intcmp a,1)', 'make stops'],
  ])('%s', (text, value) => expect(valueOf(text)).toBe(value));

  it('expands `:::=` at once, and what is appended later', () => {
    expect(valueOf('$a|$(value a)|$(flavor a)', 'v = 1$$\na :::= $v\na += $v\nv = 2')).toBe('1$ 2|1$$ $v|recursive');
  });

  it("appends to a pattern's `:::=` once for each target", () => {
    const makefile = '%.k: X :::= a\n%.k: X += b\nall: 1.k 2.k\n%.k: ; echo $X';
    expect(planOf(makefile).lines).toEqual(['echo a b', 'echo a b']);
  });

  it('takes .WAIT for no file', () => {
    expect(planOf('all: a .WAIT b ; echo $^\na b: ;')).toMatchObject({ status: 0, lines: ['echo a b'] });
  });

  it.each(['a.m', '%.m', ''])('keeps files under .NOTINTERMEDIATE: %s', (listed) => {
    const chain = 'all: a.k\n%.k: %.m ; two\n%.m: %.x ; one\n';
    expect(planOf({ Makefile: chain, 'a.x': '' }).lines).toEqual(['one', 'two', 'rm a.m']);
    expect(planOf({ Makefile: `${chain}.NOTINTERMEDIATE: ${listed}`, 'a.x': '' }).lines).toEqual(['one', 'two']);
  });
});
