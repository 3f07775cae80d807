import { testRule, unless } from '../../support/rule-tests.js';

const BUILD = 'm.o: m.c\n';
const SHOW = 'show: ; echo $(X)\n';

testRule('ineffective-assignment', {
  files: { 'm.c': '' },
  fires: {
    'a fallback for an empty default': [`X ?= $(shell git describe)\nX ?= unknown\n${SHOW}`, 2],
    'a default for one case below the general one': [`X ?= a\nifdef B\nX ?= b\nendif\n${SHOW}`, 3],
    'another compiler': [`CC ?= clang\n${BUILD}`, 1],
    'a compiler as good as the built-in one': [`CC ?= gcc\n${BUILD}`, 1],
    'a tool that nothing uses': [`LD ?= gold\n${BUILD}`, 1],
    'cross tools, as one finding': [`CC ?= $(CROSS)gcc\nAR ?= $(CROSS)ar\nm.a: m.o\n\t$(AR) r $@ $^\n${BUILD}`, 1],
    'the shell': ['SHELL ?= /bin/bash\nall: ; true\n', 1],
    'the default goal': ['.DEFAULT_GOAL ?= help\nall: ; true\nhelp: ; true\n', 1],
    'flags that .POSIX brings': [`.POSIX:\nCFLAGS ?= -O2 -Wall\n${BUILD}`, 2],
    'clang where cc is clang': [`ifeq ($(shell uname),Darwin)\nCC ?= clang\nendif\n${BUILD}`, 2],
    'in a branch': [`ifdef FAST\nCC ?= clang\nendif\n${BUILD}`, 2],
    'appends above the first value': [`X += a\nX += b\nX := c\n${SHOW}`, 1],
    'an append in a branch': [`ifdef DEBUG\nCFLAGS += -g\nendif\nCFLAGS = -Wall\n${BUILD}`, 2],
    'an append above the include that sets it': [
      { Makefile: `X += a\ninclude base.mk\n${SHOW}`, 'base.mk': 'X = b\n' },
      1,
    ],
    'for one target': [`show: X += a\nshow: X = b\n${SHOW}`, 1],
  },
  silent: {
    'a default for one case above the general one': [
      `ifdef B\nX ?= b\nendif\nX ?= a\n${SHOW}`,
      unless('ifdef B\nX ?= b\nendif', 'X ?= b'),
    ],
    'the same default twice': [`X ?= a\nX ?=  a\n${SHOW}`, unless('  a', ' b')],
    'a default ahead of an included one': [
      { Makefile: `X ?= a\ninclude base.mk\n${SHOW}`, 'base.mk': 'X ?= b\n' },
      unless('include base.mk', 'X ?= b'),
    ],
    'a variable that make leaves unset': [`CFLAGS ?= -O2\n${BUILD}`, unless('CFLAGS', 'CC')],
    'without built-in variables': [`MAKEFLAGS += -R\nCC ?= clang\n${BUILD}`, unless('-R', '-s')],
    'after undefine': [`undefine CC\nCC ?= clang\n${BUILD}`, unless('undefine CC\n')],
    'beside a test of the origin': [
      `ifeq ($(origin CC),default)\nCC = clang\nendif\nCC ?= clang\n${BUILD}`,
      unless('ifeq ($(origin CC),default)\nCC = clang\nendif\n'),
    ],
    'a fallback for settings that are there': [
      { Makefile: `include config.mk\nCC ?= clang\n${BUILD}`, 'config.mk': 'CC = tcc\n' },
      unless('include config.mk\n'),
    ],
    'given by the parent': [
      { Makefile: 'export CC = tcc\nall:\n\t$(MAKE) -C lib\n', 'lib/Makefile': `CC ?= clang\n${BUILD}`, 'lib/m.c': '' },
      unless('export '),
    ],
    'read in between': [`X += a\nY := $(X)\nX := b\n${SHOW}`, unless('Y := $(X)\n')],
    'read in another branch': [
      `X += a\nifdef KEEP\nY := $(X)\nendif\nX := b\n${SHOW}`,
      unless('$(X)\nendif', '1\nendif'),
    ],
    'made from the old value': [`X += a\nX := $(sort $(X))\n${SHOW}`, unless('$(sort $(X))', 'b')],
    'reset to nothing': [`X += a\nX :=\n${SHOW}`, unless(':=', ':= b')],
    'replaced under a condition': [
      `X += a\nifdef SMALL\nX := b\nendif\n${SHOW}`,
      unless('ifdef SMALL\nX := b\nendif', 'X := b'),
    ],
    'replaced with override': [`X += a\noverride X := b\n${SHOW}`, unless('override ')],
    'given again': [`X += a\nX := a b\n${SHOW}`, unless('a b', 'b')],
    'included defaults that are replaced': [
      { Makefile: `include base.mk\nX = b\n${SHOW}`, 'base.mk': 'X += a\n' },
      unless('include base.mk', 'X += a'),
    ],
  },
  fixes: {
    'a default': [`CC ?= clang # ours\n${BUILD}`, `ifeq ($(origin CC),default)\nCC = clang # ours\nendif\n${BUILD}`],
    'the shell': ['SHELL ?= /bin/bash\nall: ; true\n', 'SHELL = /bin/bash\nall: ; true\n'],
    'a wipe': [`X += a\nX += b\nX := c\n${SHOW}`, `X += a\nX += b\nX += c\n${SHOW}`],
  },
});
