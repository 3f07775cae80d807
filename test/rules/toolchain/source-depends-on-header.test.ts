import { doubt, testRule, unless } from '../../support/rule-tests.js';
import { files } from './sources.js';

const plain = Array.from({ length: 30 }, (_, index) => `part${index}.c`);

testRule('source-depends-on-header', {
  files,
  fires: {
    'beside an include of unknown place': [
      'include $(KIT_HOME)/cpu/host.mk\napp: main.o\n\t$(CC) -o $@ $^\nmain.c: cog.h\n',
      4,
    ],
    'beside an include that a command finds': [
      'include $(shell kit --home)/host.mk\napp: main.o\n\t$(CC) -o $@ $^\nmain.c: cog.h\n',
      4,
    ],
    'a pattern, beside an include from outside': ['include /opt/kit/rules.mk\nall: cog.o\n%.c: %.h\n', 3],
    'the last of many sources': [
      {
        Makefile: `S = ${plain.join(' ')} main.c\nall: $(S:.c=.o)\n$(S): cog.h\n$(filter-out main.o,$(S:.c=.o)): cog.h\n`,
        ...Object.fromEntries(plain.map((name) => [name, ''])),
      },
      3,
    ],
    'a source found by vpath': ['VPATH = src\napp: pin.o\n\t$(CC) -o $@ $^\npin.c: pin.h\n', 4],
    'a one-step build': ['app: main.c\n\t$(CC) -o $@ $<\nmain.c: cog.h\n', 3],
  },
  silent: {
    'unread flags may write the depfiles that are included': [
      'include /opt/kit/rules.mk\nall: main.o\nmain.c: cog.h\n-include main.d\n',
      doubt('hole'),
    ],
    'an empty recipe for a side product': ['app: main.o cog.o\n\t$(CC) -o $@ $^\nmain.c: cog.h ;\n', unless(' ;')],
    'order-only': ['app: main.o cog.o\n\t$(CC) -o $@ $^\nmain.c: | cog.h\n', unless(' |')],
    'nothing compiles it': [
      'docs.txt: main.c\n\t./extract $< > $@\nmain.c: cog.h\n',
      unless('./extract $< > $@', 'cc -o $@ $<'),
    ],
  },
  fixes: {
    'a substitution': [
      'SRC = main.c cog.c\napp: main.o cog.o\n\t$(CC) -o $@ $^\n$(SRC): cog.h\n',
      'SRC = main.c cog.c\napp: main.o cog.o\n\t$(CC) -o $@ $^\n$(SRC:.c=.o): cog.h\n',
    ],
  },
});
