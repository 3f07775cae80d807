import { testRule, unless } from '../../support/rule-tests.js';
import { modeOf } from './facts.js';
import { files } from './sources.js';

testRule('wrong-compiler-input', {
  files,
  fires: {
    'a pattern rule with the header first': ['app: main.o cog.o\n\t$(CC) -o $@ $^\n%.o: cog.h %.c\n\t$(CC) -c $<\n', 4],
    '$+ in a template': ['define T\n$1.o: $1.c cog.h\n\t$$(CC) -c $$+ -o $$@\nendef\n$(eval $(call T,main))\n', 3],
    'a pattern rule with one fixed source': [
      'app: main.o cog.o\n\t$(CC) -o $@ $^\n%.o: main.c\n\t$(CC) -c $< -o $@\n',
      4,
    ],
    'programs from one source': ['all: main cog\nmain cog: main.c cog.c\n\t$(CC) $< -o $@\n', 3],
    'depfiles of a one-step build': ['app: main.c\n\t$(CC) -MMD $^ -o $@\n-include app.d\n', 2],
  },
  silent: {
    'a precompiled header': ['cog.h.gch: cog.h\n\t$(CC) $<\n', modeOf('cog.h.gch', 'precompile')],
    'a folder of precompiled headers': [
      'cog.h.gch/c: cog.h main.c\n\t$(CC) -c $< -o $@\n',
      unless('cog.h.gch/c', 'out/c'),
    ],
    'a wrapper includes the source': [
      {
        Makefile: 'cog.o: wrap.c cog.c\n\t$(CC) -c $< -o $@\n',
        'wrap.c': '#include "cog.c"\n',
      },
      unless('#include "cog.c"', '', 'wrap.c'),
    ],
    'a syntax check': ['check: cog.h main.c\n\t$(CC) -fsyntax-only $^\n', unless(' -fsyntax-only')],
    'a dependency pass': ['deps: cog.h main.c\n\t$(CC) -MM $^ > $@\n', unless(' -MM')],
    'depfiles with no project header': [
      'plain.o: plain.c\n\t$(CC) -MMD -c $^ -o $@\n-include plain.d\n',
      unless('int plain', '#include "cog.h"\nint plain', 'plain.c'),
    ],
  },
  fixes: {
    '$^': ['main.o: main.c cog.h\n\t$(CC) -c $^ -o $@\n', 'main.o: main.c cog.h\n\t$(CC) -c $< -o $@\n'],
    'the built-in rule': [
      'main: main.c cog.h\n',
      'main: main.c cog.h\n\t$(LINK.c) $(filter-out %.h,$^) $(LOADLIBES) $(LDLIBS) -o $@\n',
    ],
    'a header first': [
      'main.o: cog.h main.c\n\t$(CC) -c $< -o $@\n',
      'main.o: cog.h main.c\n\t$(CC) -c $(filter %.c,$^) -o $@\n',
    ],
    'paired lists': [
      'S = main.c cog.c\nmain.o cog.o: $(S) cog.h\n\t$(CC) -c $< -o $@\n',
      'S = main.c cog.c\nmain.o cog.o: %.o: %.c cog.h\n\t$(CC) -c $< -o $@\n',
    ],
  },
});
