import { doubt, testRule, unless } from '../../support/rule-tests.js';
import { modeOf, sourcesOf } from './facts.js';
import { files } from './sources.js';

testRule('object-depends-on-object', {
  files,
  fires: {
    'a cross compiler': ['main.o: main.c cog.o\n\tarm-none-eabi-gcc -c $< -o $@\n', 1],
    'a compiler that a command finds': ['CC := $(shell ./find-cc)\nmain.o: cog.o\n', 2],
    'an untaken branch': ['all: main.o\nifdef X\nmain.o: cog.o\nendif\n', 3],
    'a pattern rule': ['all: obj/main.o\nobj/%.o: %.c plain.o\n\t$(CC) -c $< -o $@\n', 2],
    '$^ hands the object to the compile': ['main.o: main.c cog.o\n\t$(CC) -c $^\n', 1],
  },
  silent: {
    'the other object leads to the step that unpacks the source': [
      'all: kit/b.o\nkit/b.o: kit/a.o\n\t$(CC) -c kit/b.c -o $@\nkit/a.o: unpacked\n\t$(CC) -c kit/a.c -o $@\nunpacked:\n\ttar xf kit.tar\n\ttouch $@\n',
      doubt('unknown-program'),
    ],
    'a whole-program compile of a source that the recipe writes': [
      {
        Makefile: 'whole.o: a.o b.o\n\tprintf \'#include "%s"\\n\' a.c b.c > whole.c\n\t$(CC) -c whole.c -o $@\n',
        'a.c': '',
        'b.c': '',
      },
      unless('\tprintf \'#include "%s"\\n\' a.c b.c > whole.c\n'),
    ],
    'a program named like an object': ['app.o: main.c cog.o\n\t$(CC) $^ -o $@\n', modeOf('app.o', 'link')],
    'an unknown tool takes the object': [
      'main.o: main.c cog.o\n\t$(CC) -c $<\n\t./patch-symbols $@ cog.o\n',
      doubt('unknown-program'),
    ],
    'a parser header comes with the object': [
      {
        Makefile: 'scan.o: parse.o\nparse.c: parse.y\n\tbison -d -o $@ $<\n',
        'scan.c': '#include "parse.h"\n',
        'parse.y': '\n',
      },
      doubt('unknown-program'),
    ],
    Ada: [{ Makefile: 'a.o: a.adb b.o\n\tgcc -c $<\n', 'a.adb': '\n', 'b.o': '\n' }, sourcesOf('a.o', [])],
    'a C++ module with no flag': [
      { Makefile: 'use.o: tree.o\n', 'use.cpp': 'import tree;\n' },
      unless('import tree;\n', '', 'use.cpp'),
    ],
  },
  fixes: {
    'a path from ./': [
      'app: main.o cog.o\n\t$(CC) -o $@ $^\nmain.o: cog.h ./cog.o\n',
      'app: main.o cog.o\n\t$(CC) -o $@ $^\nmain.o: cog.h\n',
    ],
    'a word': [
      'app: main.o cog.o\n\t$(CC) -o $@ $^\nmain.o: cog.o cog.h\n',
      'app: main.o cog.o\n\t$(CC) -o $@ $^\nmain.o: cog.h\n',
    ],
    'a list': [
      'O = cog.o plain.o\napp: main.o $(O)\nmain.o: cog.h $(O)\n',
      'O = cog.o plain.o\napp: main.o $(O)\nmain.o: cog.h\n',
    ],
    'nothing when only that edge builds it': [
      'app: main.o\n\t$(CC) -o $@ main.o cog.o\nmain.o: cog.o\n',
      'app: main.o\n\t$(CC) -o $@ main.o cog.o\nmain.o: cog.o\n',
    ],
  },
});
