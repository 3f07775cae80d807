import { testRule, unless } from '../../support/rule-tests.js';

testRule('posix-portability', {
  fires: {
    'a function': ['X = $(wildcard *.c)\n', 1],
    'a conditional': ['ifdef X\nendif\n', 1],
    'a pattern rule': ['%.o: %.c\n\ttrue\n', 1],
    'an order-only prerequisite': ['a: | b\n', 1],
  },
  silent: {
    'what the standard has': [
      '.POSIX:\nX ?= a.c\nX += b.c\n-include c.mk\n.c.o:\n\tcc -c $<\n',
      unless('.c.o:', '%.o: %.c'),
    ],
    'a substitution with a pattern': ['a: $(X:%.c=%.o)\n$(X:%.c=%.o): b\n', unless('$(X:%.c=%.o): b', '%.o: %.c')],
    'a pipe in a recipe': ['a: ; ls | wc\n', unless(' ;')],
    'a GNUmakefile': { GNUmakefile: 'X := $(wildcard *.c)\n' },
  },
});
