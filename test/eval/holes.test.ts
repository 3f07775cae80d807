import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_HOLE_ID, mayEqual, showHoles, UNKNOWN } from '../../src/eval/hole.js';
import { carriedTo, withRoomForHoles } from '../../src/eval/host.js';
import { evaluated, planOf, valueOf } from './evaluated.js';

const UNKNOWN_X = 'X := $(shell ./probe)\nf = <$1>\n';

describe('a hole flows through', () => {
  it.each([
    ['$(addprefix obj/,a $X)', 'obj/a obj/‹…›'],
    ['$(addsuffix .o,$X b)', '‹…›.o b.o'],
    ['$(strip  a   $X )', 'a ‹…›'],
    ['$(subst a,b,a/$X/a)', 'b/‹…›/b'],
    ['$(subst $X,b,a)', '‹…›'],
    ['$(patsubst %.c,%.o,a.c $X.c $X)', 'a.o ‹…›.o ‹…›'],
    ['$(X:.c=.o)', '‹…›'],
    ['$(filter %.c,a.c b.h $X.c)', 'a.c ‹…›.c'],
    ['$(filter $X,a)', '‹…›'],
    ['$(filter $X,)', ''],
    ['$(filter-out %.c,a.c b.h $X)', 'b.h ‹…›'],
    ['$(findstring a,ba$X)', 'a'],
    ['$(findstring a,b$X)', '‹…›'],
    ['$(filter a,$X b $X.d a $X)', '‹…› a ‹…›'],
    ['$(filter-out a,$X a $X b $X)', '‹…› b ‹…›'],
    ['$(sort $X b $(shell ./other))', '‹…› b ‹…›'],
    ['$(sort b $X a)', '‹…› a b ‹…›'],
    ['$(firstword $(sort 4.1 $X)) $(lastword $(sort 4.1 $X))', '‹…› ‹…›'],
    ['$(word 1,a $X) $(word 2,$X a)', 'a ‹…›'],
    ['$(wordlist 1,2,a b $X) $(wordlist 1,2,a $X)', 'a b ‹…›'],
    ['$(words a $X)', '‹…›'],
    ['$(firstword a $X) $(firstword $X a)', 'a ‹…›'],
    ['$(lastword $X a) $(lastword a $X)', 'a ‹…›'],
    ['$(dir $X/a d/$X)', '‹…›/ ‹…›'],
    ['$(notdir $X.c)', '‹…›.c'],
    ['$(basename $X.c) $(suffix $X)', '‹…› ‹…›'],
    ['$(join a b,$X)', '‹…›'],
    ['$(wildcard $X/*.c) $(realpath $X) $(abspath $X)', '‹…› ‹…› ‹…›'],
    ['$(if $X,a,b) $(if a$X,a,b)', '‹…› a'],
    ['$(or a,$X) $(or $X,a)', 'a ‹…›'],
    ['[$(and ,$X)] $(and $X,a)', '[] ‹…›'],
    ['$(foreach v,a $X,$v.o)', 'a.o ‹…›.o'],
    ['$(call f,$X) $(call $X,a)', '<‹…›> ‹…›'],
    ['$($X) $(value $X) $(origin $X) $(flavor $X)', '‹…› ‹…› ‹…› ‹…›'],
    ['$(let a b,1 $X,$a $b) $(intcmp $X,1,a,b)', '1 ‹…› ‹…›'],
    ['$(shell echo $X) $(file <$X) $(guile 1)', '‹…› ‹…› ‹…›'],
    ['$(HOME)/bin $(wildcard /usr/*) $(file </etc/hostname)', '‹…›/bin ‹…› ‹…›'],
  ])('%s', (text, value) => expect(valueOf(text, UNKNOWN_X)).toBe(value));

  it('leaves room for the true result, whichever word it stands for', () => {
    const list = fc.array(fc.constantFrom('$X', '$X.c', 'd/$X', '$X/a.c', 'a.c', 'b', 'd/b.h'), { maxLength: 3 });
    const call = fc.constantFrom(
      ...'strip|words|firstword|lastword|dir|notdir|suffix|basename|word 2,|wordlist 1,2,|addprefix d/,'.split('|'),
      ...'filter %.c,|filter-out %.c b,|findstring a,|subst a,b,|patsubst %.c,%.o,|patsubst d/%,%,|join a b,'.split(
        '|',
      ),
    );
    const word = fc.constantFrom('a', 'b', 'a.c', 'd/e.h');
    const squeezed = (makefile, text) => evaluated(makefile).query(text)!.replaceAll(' ', '');
    const holds = (name, words, value) => {
      const text = `$(${name} ${words.join(' ')})`;
      return mayEqual(squeezed(UNKNOWN_X, text), squeezed(`X := ${value}`, text));
    };
    fc.assert(fc.property(call, list, word, holds), { seed: 7, numRuns: 1500 });
  });
});

describe('a list with several unknown words', () => {
  const LIST = 'L := $(shell ./one) b $(shell ./two)\n';

  it('is not taken to hold whatever is looked for', () => {
    expect(valueOf('$V', `${LIST}ifneq (,$(filter a,$L))\nV = found\nendif\n`)).toBe('');
  });

  it('is worked out from any of its unknowns', () => {
    const expander = evaluated(LIST);
    const values = new Map([['$(shell ./two)', 'a c']]);
    expect(showHoles(expander.database.host.unknowns.resolve(expander.query('$(filter a,$L)')!, values))).toBe('‹…› a');
  });

  it('stays the same when it is sorted again', () => {
    const expander = evaluated(`${LIST}S := $(sort $L d/$(shell ./one))\n`);
    expect(expander.query('$(sort $S $L)')).toBe(expander.query('$S'));
  });
});

describe('a run that has used many holes', () => {
  const caller = evaluated(UNKNOWN_X);
  const { host, invocation } = caller.database;
  const variables = new Map([['V', caller.query('$(subst a,b,$(notdir $X))')!]]);
  for (let count = 0; count < MAX_HOLE_ID; count++) host.unknowns.root(`N${count}`, 'empty');

  it('gives the next makefile room for its own', () => {
    const next = withRoomForHoles(host);
    expect(next.unknowns.root('A', 'empty')).not.toBe(next.unknowns.root('B', 'empty'));
    expect(withRoomForHoles(next)).toBe(next);
  });

  it('keeps what the holes of a call stand for', () => {
    const next = withRoomForHoles(host);
    const value = carriedTo(next, { ...invocation, variables, unknowns: host.unknowns }).variables!.get('V')!;
    expect(next.unknowns.resolve(value, new Map([['$(shell ./probe)', 'd/a.c']]))).toBe('b.c');
  });
});

describe('mayEqual', () => {
  it.each([
    ['obj/?.o', 'obj/a.o', true],
    ['obj/?.o', 'src/a.o', false],
    ['a?a', 'a', false],
    ['a?b?c', 'a-b-c', true],
    ['a?', '?b', true],
    ['?.c', '?.o', false],
  ])('%s and %s: %s', (left, right, expected) => {
    expect(mayEqual(left.replaceAll('?', UNKNOWN), right.replaceAll('?', UNKNOWN))).toBe(expected);
  });
});

describe('a plan admits that it cannot know', () => {
  it.each([
    ['a command that was not run', 'all: ; echo $(shell date)'],
    ['a command that may have made files', '$(shell ./generate)\nall: ; echo $(wildcard *.c)'],
    ['a condition on the environment', 'ifeq ($(OS),Windows_NT)\nE = .exe\nendif\nall: ; echo a$E'],
    ['a default that the environment may set', 'TMPDIR ?= /tmp\nall: ; echo $(TMPDIR)'],
    ['a prerequisite outside the project', 'all: /usr/include/stdio.h ; echo'],
    ['a prerequisite with an unknown name', 'all: $(HOME)/a ; echo'],
    ['an include outside the project', '-include ../config.mk\nall: ; echo'],
    ['the order of find', 'all: ; echo $(shell find .)'],
    ['a line that make runs even so', 'all: ; +./script'],
    ['a list that may be empty', 'all: ; echo $(if $(addprefix -I,$(wildcard /opt/*)),a,b)'],
    ['a command for another shell', 'SHELL = pwsh\nall: ; echo $(shell echo a b)'],
    ['a failure in a strict shell', '.SHELLFLAGS = -ec\nall: ; echo $(shell false; echo a)'],
    ['loaded code', 'load ./plugin.so\nall: ; echo'],
    ['an option that changes the output', 'MAKEFLAGS += --trace\nall: ; echo'],
    ['a command that reads what $(file) wrote', '$(file >a,1)\nall: ; echo $(shell cat a)'],
    ['an $(error) under an unknown condition', 'ifndef CI\n$(error no)\nendif\nall: ; echo'],
  ])('%s', (_, makefile) => expect(planOf(makefile).status).toBe(3));

  it('but not about what does not matter', () => {
    expect(planOf('PREFIX = $(HOME)\nV = $(shell date)\nall: ; $(MAKE) -C sub')).toMatchObject({
      status: 0,
      lines: ['make -C sub'],
    });
    expect(planOf('$(error stop)\nV := $(shell date)\nall: ;')).toMatchObject({ status: 1, stop: { reason: 'stop' } });
  });
});
