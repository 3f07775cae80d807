import { doubt, testRule, unless } from '../../support/rule-tests.js';
import { files } from './sources.js';

testRule('link-depends-on-header', {
  files,
  fires: {
    'a shared library': ['libcog.so: cog.o cog.h\n\t${CC} -shared -o $@ cog.o\n\tstrip $@\n', 1],
    'an archive': ['libcog.a: cog.o cog.h\n\tar rcs $@ cog.o\n', 1],
    'a line of its own': ['app: main.o cog.o\n\t$(CC) -o $@ $^\napp: ./cog.h\n', 3],
  },
  silent: {
    'the objects list the header too': [
      {
        Makefile: 'app: a.o a.h\n\t$(CC) -o $@ a.o\n%.o: %.c a.h\n\t$(CC) -c $<\n',
        'a.c': '#include "a.h"\n',
        'a.h': '',
      },
      unless('%.c a.h', '%.c'),
    ],
    'a linker script is preprocessed': [
      'app: main.o cog.h\n\tcpp link.in link.ld\n\tld -T link.ld -o $@ main.o\n',
      unless('\tcpp link.in link.ld\n'),
    ],
    'a sub-make': ['app: main.o cog.h\n\t$(MAKE) -C lib\n\t$(CC) -o $@ main.o\n', doubt('unknown-program')],
    'a generated header': ['app: made.h main.o\n\t$(CC) -o $@ main.o\nmade.h:\n\ttouch $@\n', unless('made.h:\n')],
    'unknown inputs': ['app: main.o cog.h\n\t$(CC) -o $@ main.o $(shell ./more)\n', doubt('unknown-program')],
  },
});
