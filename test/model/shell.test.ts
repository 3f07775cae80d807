import { describe, expect, it } from 'vitest';
import { doubtsOf, modelOf } from '../support/model.js';

const recipe = (...lines) => `all:\n${lines.map((line) => `\t${line}\n`).join('')}`;
const inShort = (answer) => answer && [answer.value, ...doubtsOf(answer)];

describe('which shell runs a line', () => {
  const dialect = (text) => {
    const model = modelOf(text);
    return inShort(model.shell.dialectOf(model.job('all')));
  };
  it.each([
    ['', ['sh']],
    ['SHELL := /usr/bin/env bash\n', ['bash']],
    ['SHELL := python3\n', ['other']],
    ['SHELL := $(shell ./pick)\n', ['bash', 'aimed hole']],
  ])('%j', (head, expected) => expect(dialect(head + recipe('ls'))).toEqual(expected));

  it('doubts a recipe that is written for cmd.exe', () =>
    expect(dialect(recipe('if exist out rmdir out'))).toEqual(['sh', 'aimed unknown-caller']));

  it.each([
    ['', [true]],
    ['ifeq ($(ARCH),vax)\nSHELL := bash\nendif\n', [true]],
    ['ifneq ($(wildcard /bin/bash),)\nSHELL := /bin/bash\nendif\n', [true, 'aimed unread-text']],
  ])('lacks bash under %j', (head, expected) => {
    const { shell, jobs } = modelOf(head + recipe('ls'));
    expect(inShort(shell.lacksBash('/bin/sh -c', jobs[0].span))).toEqual(expected);
  });
});

describe('what the shell rejects', () => {
  const rejection = (text) => {
    const model = modelOf(text);
    return model.shell.rejectionIn(model.job('all'));
  };
  it('tells a block that is cut off', () =>
    expect(rejection(recipe('if true; then', 'ls', 'fi'))).toMatchObject({ value: { isCutOff: true }, doubts: [] }));

  it('names the empty reference, and doubts one that the caller is to give', () => {
    const { value, doubts } = rejection(recipe('cd a && $(CMD)'));
    expect([value.gap.part.name, ...doubtsOf({ doubts })]).toEqual(['CMD', 'aimed unknown-caller']);
  });

  it('looks past a line that an unknown part may mend', () =>
    expect(rejection(recipe('if true; then ls $(shell ./end) fi', 'echo "a')).value.line.text).toBe('echo "a'));
});

describe('what a line leaves in its shell', () => {
  const losses = (...lines) => {
    const model = modelOf(recipe(...lines));
    return model.shell
      .lossesIn(model.job('all'))
      .map(({ value }) => [value.state.kind, value.state.subject, value.lines.length]);
  };
  it.each([
    [['cd web', './a', './b', 'echo done'], [['directory', 'cd web', 3]]],
    [['cd web', './a', 'cd ..', './b'], [['directory', 'cd web', 2]]],
    [['n=1', 'ls', 'echo $$n'], [['variable', 'n', 3]]],
    [['set -e', './a; ./b'], [['options', 'set -e', 2]]],
    [['umask 077', 'touch key'], [['limit', 'umask', 2]]],
    [['umask', 'touch key'], []],
  ])('%j', (lines, expected) => expect(losses(...lines)).toEqual(expected));

  it('finds a user however far down it stands', () =>
    expect(losses('n=1', ...Array(200).fill('ls'), 'echo $$n')).toEqual([['variable', 'n', 202]]));
});

describe('which dollars make ate', () => {
  const eaten = (text) =>
    modelOf(text).shell.eatenDollars.map((it) => [it.value.meaning, it.value.whole, ...doubtsOf(it)]);
  it.each([
    [recipe('echo $USER'), [['variable', 'USER']]],
    [recipe('ls $(pwd)'), [['command', 'pwd']]],
    [recipe('./a; rc=$?'), [['status', '?']]],
    [recipe("grep -E 'a$|b' c"), [['anchor', '|']]],
    [`FIELDS = gawk\nsum = $(FIELDS) '{ n += $2 }' $1\n${recipe('$(call sum,a)')}`, [['other', '2']]],
    [recipe('ls # $USER'), []],
    [`ifdef A\nO = out\nendif\n${recipe('ls $OBJ')}`, [['variable', 'OBJ', 'aimed unread-text']]],
  ])('%j', (text, expected) => expect(eaten(text)).toEqual(expected));
});

describe('what cleaning removes', () => {
  const removes = (line, path) => inShort(modelOf(`clean:\n\t${line}\n`).shell.cleaning.removes(path));
  it.each([
    ['rm -f a.o', 'a.o', [true]],
    ['rm -f *.o', 'obj/a.o', [false]],
    ['rm -f obj', 'obj/a.o', [false]],
    ['rm -rf obj', 'obj/deep/a.o', [true]],
    ['cd obj && rm -f *.o', 'obj/a.o', [true]],
    ['rm -f $(shell ./list).o', 'a.o', [false, 'aimed hole']],
    ['$(MAKE) -C lib clean', 'lib/a.o', [false, 'aimed unknown-program']],
    ['$(MAKE) -C lib clean', 'a.o', [false]],
    ['./tidy', 'a.o', [false, 'general unknown-program']],
  ])('%j of %j', (line, path, expected) => expect(removes(line, path)).toEqual(expected));

  it('finds a former name among hundreds of removals', () => {
    const litter = Array.from({ length: 400 }, (_, index) => `note${index}.log`).join(' ');
    const model = modelOf({ Makefile: `shop: a.c\n\tcc $< -o $@\nclean:\n\trm -f ${litter} store\n`, 'a.c': '' });
    const former = model.shell.formerNameOf(model.job('shop'));
    expect([former.value.path, ...doubtsOf(former)]).toEqual(['store']);
  });

  it('counts the helpers of every cleaning target', () => {
    const goals = Array.from(
      { length: 30 },
      (_, index) => `.PHONY: p${index}\nclean-${index}: p${index}\np${index}: ; rm a\n`,
    );
    expect(modelOf(goals.join('')).shell.cleaning.jobs.size).toBe(30);
  });
});
