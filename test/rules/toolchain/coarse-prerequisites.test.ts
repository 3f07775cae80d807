import { doubt, testRule, unless } from '../../support/rule-tests.js';
import { files } from './sources.js';

testRule('coarse-prerequisites', {
  files,
  fires: {
    'a line of its own': ['all: main.o cog.o\nmain.o cog.o: main.c cog.c\n', 2],
    'a pattern for programs': ['all: bin/main bin/root\nbin/%: main.o root.o\n\t$(CC) -o $@ $*.o\n', 2],
  },
  silent: {
    'one object': [
      'main.o: main.c cog.c\n\t$(CC) -c $<\n',
      unless('main.o: main.c cog.c\n\t$(CC) -c $<', 'main.o cog.o: main.c cog.c\n\t$(CC) -c $*.c'),
    ],
    'a script may use them': [
      'all: main root\nmain root: main.o root.o\n\t$(CC) -o $@ $@.o\n\t./stamp $@\n',
      doubt('unknown-program'),
    ],
    'order-only': ['all: main.o cog.o\nmain.o cog.o: | main.c cog.c\n', unless(' |')],
  },
});
