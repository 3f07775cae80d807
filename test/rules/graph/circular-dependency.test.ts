import { expect, it } from 'vitest';
import { findingsOf } from '../../support/lint.js';
import { testRule, unless } from '../../support/rule-tests.js';

testRule('circular-dependency', {
  files: { 'main.c': '' },
  fires: {
    itself: ['a: a\n\ttouch $@\n', 1],
    'three tasks': ['a: b\nb: c\nc: a\n', 3],
    'through a built-in rule': ['app: main.o\n\t$(CC) -o $@ $^\nmain.o: app\n', 3],
    'an order-only edge': ['out/a: | out\n\ttouch $@\nout: out/a\n\tmkdir $@\n', 3],
    'a match-anything rule': ['all: x\n%: setup\n\ttouch $@\nsetup:\n', 2],
    'in a branch': ['a: b\nb:\nifdef X\nb: a\nendif\n', 4],
  },
  silent: {
    'a diamond': ['a: b c\nb: d\nc: d\nd:\n', unless('\nd:', '\nd: a')],
    'pattern rules in both directions': [
      {
        Makefile: 'all: a.y\n%.y: %.x\n\tcp $< $@\n%.z: %.y\n\tcp $< $@\n',
        'a.x': '',
      },
      unless('%.z:', '%.x:'),
    ],
    'opposite conditions': ['ifdef X\na: b\nendif\nifndef X\nb: a\nendif\n', unless('ifndef', 'ifdef')],
    'unknown names': ['$(shell ./a): $(shell ./a)\n', unless('$(shell ./a): $(shell ./a)', 'a: a')],
    'a sub-make of itself': ['a:\n\t$(MAKE) b\nb: a\n', unless('a:\n\t$(MAKE) b', 'a: b')],
  },
});

// Whole projects, with no files in common.
testRule('circular-dependency', {
  fires: {
    'a program among its own objects': [
      { Makefile: 'NAME = app\nOBJS = main.o $(NAME)\n${NAME}: ${OBJS}\n\t$(CC) -o $@ $^\n', 'main.c': '' },
      3,
    ],
    'two tasks': ['.PHONY: test build\ntest: build\n\tgo test\nbuild: test\n\tgo build\n', 4],
    'a header and its object': [{ Makefile: 'a.o: a.c a.h\na.h: a.o\n', 'a.c': '', 'a.h': '' }, 2],
    'through a pattern rule': [
      { Makefile: 'all: a.o\n%.o: %.c gen.h\n\t$(CC) -c $<\ngen.h: a.o\n\tnm $< > $@\n', 'a.c': '' },
      4,
    ],
    'through an order-only edge': ['out: out/a\n\tmkdir -p out\nout/a: | out\n\ttouch $@\n', 3],
    'a substitution that changes nothing': [
      {
        Makefile: 'SRC = main.cpp\nOBJ = $(SRC:.c=.o)\napp: $(OBJ)\n\t$(CXX) -o $@ $^\n$(OBJ): $(SRC)\n',
        'main.cpp': '',
      },
      5,
    ],
    'two converting patterns': [
      { Makefile: 'all: a.jpg\n%.jpg: %.png\n\tconvert $< $@\n%.png: %.jpg\n\tconvert $< $@\n', 'a.png': '' },
      4,
    ],
    'a dot-slash spelling': [{ Makefile: 'app: ./app a.c\n\t$(CC) -o $@ a.c\n', 'a.c': '' }, 1],
  },
  silent: {
    'branches on one value': [
      'ifeq ($(MODE),up)\na: b\nendif\nifeq ($(MODE),down)\nb: a\nendif\na b:\n\ttouch $@\n',
      unless('down', 'up'),
    ],
    'ifdef and ifndef': ['ifdef X\na: b\nendif\nifndef X\nb: a\nendif\na b:\n\ttouch $@\n', unless('ifndef', 'ifdef')],
    'a diamond': ['all: a b\na b: c\n\ttouch $@\nc:\n\ttouch $@\n', unless('\nc:', '\nc: a')],
    'a catch-all that lists the makefile': [
      '.PHONY: Makefile\nhelp:\n\tsphinx-build -M help . _b\n%: Makefile\n\tsphinx-build -M $@ . _b\n',
      unless('help:\n', 'help: html\nMakefile: help\nhelp:\n'),
    ],
    'the target filtered out': [
      {
        Makefile: 'all.md: $(filter-out all.md,$(wildcard *.md))\n\tcat $^ > $@\n',
        'a.md': '',
        'all.md': '',
      },
      unless('filter-out all.md', 'filter-out a.md'),
    ],
    'a catch-all that lists a task': ['all: x\n%: prepare\n\techo $@\nprepare:\n\ttrue\n', unless('\ttrue\n')],
    'a pattern for backups of anything': [
      'all: a.bak\n%.bak: %\n\tcp $< $@\na:\n\ttouch a\n',
      unless('\na:', '\na: a.bak'),
    ],
    'a same name found along vpath': [
      { Makefile: 'vpath %.txt src\nout/a.txt: a.txt\n\tcp $< $@\n', 'src/a.txt': '' },
      unless('out/a.txt:', 'a.txt:'),
    ],
    'a chain of else-ifs': [
      'ifeq ($(M),1)\na: b\nelse ifeq ($(M),2)\nb: c\nelse\nc: a\nendif\na b c:\n\ttouch $@\n',
      unless('c: a', 'c: a\na: c'),
    ],
    'a program named after its unset directory': [
      'DIR ?=\nall: $(DIR)out/app\n$(DIR)out/app: app\n\tcp $< $@\napp:\n\ttouch $@\n',
      unless('$(DIR)out/app: app', '$(DIR)app: app'),
    ],
  },
});

it('finds a ring that comes after hundreds of others', () => {
  const tangle = Array.from({ length: 300 }, (_, index) => `t${index}: t0 t${index + 1}\n`).join('');
  const findings = findingsOf('circular-dependency', `${tangle}t300:\na: b\nb: a\n`);
  expect(findings.map(({ line }) => line)).toEqual([1, 303]);
});
