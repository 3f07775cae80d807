import { describe, expect, it } from 'vitest';
import { findingsOf, lint } from '../support/lint.js';

const flawed = (name = 'out/a.o') => `${name}: a.c\n\tmkdir -p out\n\t$(CC) -c a.c\n`;
const messages = (Makefile, files = {}) =>
  findingsOf('missing-output-flag', { Makefile, 'a.c': '', ...files }).map(({ message }) => message);
const conditionOf = (Makefile, files = {}) => messages(Makefile, files).map((text) => /\(when (.*)\)$/.exec(text)?.[1]);

describe('a mistake off the default path says when it applies', () => {
  it.each([
    ['ifdef DEBUG', '`DEBUG` is set'],
    ['ifeq ($(OS),Windows_NT)', '`OS=Windows_NT`'],
    ['MODE ?= fast\nifeq "$(MODE)" "safe"', '`MODE=safe`'],
    ['SHARED = 0\nifeq ($(strip $(SHARED)),1)', '`SHARED=1`'],
    ['ifeq (1,1)\nRANDOM = kernel\nendif\nifeq ($(RANDOM),openssl)', '`RANDOM=openssl`'],
    ['ifneq (,$(filter arm mips,$(ARCH)))', '`ARCH=arm`'],
    ['SYSTEM := $(shell uname -s)\nifeq ($(SYSTEM),Darwin)', '`SYSTEM=Darwin`'],
    ['ifneq ($(shell uname -m),x86_64)', '`$(shell uname -m)` gives something else'],
    ['ifeq ($(shell uname),Linux)', 'the system is `Linux`'],
    ['BSD := $(findstring BSD,$(shell uname))\nifneq ($(BSD),)', 'the system is `BSD`'],
    ['DEBUGS := $(filter debug,$(MODE))\nifneq ($(DEBUGS),)', '`MODE=debug`'],
    ['V := $(or $(V),0)\nifeq ($(V),1)', '`V=1`'],
    ['ifneq ($(wildcard local.cfg),)', '`local.cfg` exists'],
    ['ifeq ($(shell ./probe),)', '`$(shell ./probe)` gives nothing'],
  ])('%s', (head, condition) => {
    expect(conditionOf(`${head}\n${flawed()}endif\n`)).toEqual([condition]);
  });

  it('names each setting on the way to a nested branch', () => {
    expect(conditionOf(`ifdef A\nifdef B\n${flawed()}endif\nendif\nifdef C\nX = 1\nendif\n`)).toEqual([
      '`A` is set and `B` is set',
    ]);
  });

  it('enters every arm of a chain', () => {
    const arms = ['x', 'y', 'z'].map((name) => `ifeq ($(CPU),${name})\n${flawed(`out/${name}.o`)}`);
    expect(conditionOf(`${arms.join('else ')}endif\n`)).toEqual(['`CPU=x`', '`CPU=y`', '`CPU=z`']);
  });

  it('follows a variable that a branch sets to the recipe that it spoils', () => {
    const makefile = 'OUT = -o $@\nifdef QUIET\nOUT =\nendif\nout/a.o: a.c\n\tmkdir -p out\n\t$(CC) -c $< $(OUT)\n';
    expect(conditionOf(makefile)).toEqual(['`QUIET` is set']);
  });

  it('reads a file that only a branch includes', () => {
    expect(conditionOf('ifdef EXTRA\ninclude extra.mk\nendif\n', { 'extra.mk': flawed() })).toEqual(['`EXTRA` is set']);
  });
});

describe('branches are never mixed', () => {
  it.each([
    'ifdef A\nx:\n\ttouch $@\nendif\nifndef A\nx:\n\tdate > $@\nendif\n',
    'ifeq ($(CPU),a)\nx:\n\ttouch $@\nendif\nifeq ($(CPU),b)\nx:\n\tdate > $@\nendif\n',
    'ifeq ($(shell uname),Darwin)\nx:\n\ttouch $@\nendif\nifeq ($(shell uname -s),Linux)\nx:\n\tdate > $@\nendif\n',
    'ifdef WITH_A\nx:\n\ttouch $@\nendif\nifdef WITH_B\nx:\n\tdate > $@\nendif\n',
  ])('%j', (makefile) => expect(findingsOf('overridden-recipe', makefile)).toEqual([]));

  it('leaves a block that is switched off for good', () => {
    expect(lint('.PHONY: all\nall:\nifeq (0,1)\nany prose at all\nendif\n').findings).toEqual([]);
  });
});

it('takes a few passes for 500 independent conditionals', () => {
  const options = Array.from(
    { length: 500 },
    (_, at) => `ifdef O${at}\n${at === 377 ? flawed() : `X += ${at}\n`}endif\n`,
  );
  let passes = 0;
  const counter = { id: 'counter', looksAt: 'every-branch', check: () => passes++ };
  lint({ Makefile: options.join(''), 'a.c': '' }, { using: [counter] });
  expect(passes).toBe(2);
  expect(conditionOf(options.join(''))).toEqual(['`O377` is set']);
});

it('finds a mistake in a branch of a build too large to check whole each time', () => {
  const objects = Array.from({ length: 30_000 }, (_, at) => `t${at}`).join(' ');
  const makefile = `.PHONY: all\nall: ${objects}\nt%:\n\ttouch $@\nifdef DEBUG\n${flawed()}endif\n`;
  expect(conditionOf(makefile)).toEqual(['`DEBUG` is set']);
});

it.each([
  'ifndef BOARD\n$(error set BOARD)\nendif\n',
  '$(if $(BOARD),,$(error set BOARD))\n',
  'ifeq ($(wildcard config.mk),)\n$(error run configure)\nendif\n',
])('reads on after the guard %j', (guard) => expect(messages(guard + flawed())).toHaveLength(1));

it('takes a default for a setting, but not a macro', () => {
  const mistakesWith = (value) =>
    lint(`.PHONY: all\npick ?= ${value}\nall:\nifneq ($(pick),)\n\techo $HOME\nendif\n`).findings.length;
  expect([mistakesWith('$(NONE)'), mistakesWith('$(1)')]).toEqual([1, 0]);
});

it('takes an unset variable for a setting, but not one that is called', () => {
  const mistakesWith = (test) => lint(`.PHONY: all\nall:\nifneq (${test},)\n\techo $HOME\nendif\n`).findings.length;
  expect([mistakesWith('$(pick)'), mistakesWith('$(call pick,a)')]).toEqual([1, 0]);
});
