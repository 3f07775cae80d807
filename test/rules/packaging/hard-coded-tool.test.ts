import { testRule, unless } from '../../support/rule-tests.js';
import { BUILD_APP, files, packaged, recipe } from './projects.js';

const stripping = (strip: string): string => packaged(`${BUILD_APP}\t${strip} $@\n`);

testRule('hard-coded-tool', {
  files,
  fires: {
    'CC overrules the environment': [packaged(`CC := gcc\n${BUILD_APP}`), 1],
    strip: [stripping('strip'), 3],
    'gcc beside CC': [packaged(recipe('app: app.o', 'gcc -o $@ $^')), 2],
    'pkg-config, once for all': [
      packaged(`CFLAGS += $(shell pkg-config --cflags x)\nLDFLAGS += \`pkg-config --libs x\`\n${BUILD_APP}`),
      2,
    ],
  },
  silent: {
    'no install': [`CC = gcc\n${BUILD_APP}${recipe('put: app', 'cp app /usr/bin')}`, unless('put', 'install')],
    "the system's compiler": [packaged(`CC = cc\n${BUILD_APP}`), unless('= cc', '= gcc')],
    'only in place of the default': [
      packaged(`ifeq ($(origin CC),default)\nCC = gcc\nendif\n${BUILD_APP}`),
      unless('default', 'environment'),
    ],
    'a cross prefix': [stripping('$(CROSS_COMPILE)strip'), unless('CROSS_COMPILE', 'Q')],
    'a variable of its own': [`S = strip\n${stripping('$(S)')}`, unless('$(S)', 'strip')],
    firmware: [packaged(`CC = gcc\nCFLAGS += -ffreestanding\n${BUILD_APP}`), unless('-ffreestanding')],
    'a helper for the build': [
      packaged(`${BUILD_APP}app: t.h\n${recipe('t.h: gen', './gen > $@')}${recipe('gen: gen.c', 'gcc -o $@ $<')}`),
      unless('./gen', 'echo'),
    ],
    'no variable for any tool': [packaged(recipe('app: app.c', 'gcc -o $@ $<')), unless('app:', 'AR = ar\napp:')],
  },
  fixes: {
    'adds a default': [stripping('strip'), `STRIP ?= strip\n${stripping('$(STRIP)')}`],
    'guards the assignment': [
      packaged(`CC = gcc\n${BUILD_APP}`),
      packaged(`ifeq ($(origin CC),default)\nCC = gcc\nendif\n${BUILD_APP}`),
    ],
  },
});
