import { files } from '../../support/mixed-sources.js';
import { fact, testRule, unless } from '../../support/rule-tests.js';

testRule('source-depends-on-header', {
  files,
  fires: {
    'a pattern': ['app: main.o util.o\n\t$(CC) -o $@ $^\n%.c: %.h\n', 3],
    'an optional include is absent': ['-include local.mk\napp: main.o\n\t$(CC) -o $@ $^\nmain.c: util.h\n', 4],
    'C++': [{ Makefile: 'app: z.o\n\t$(CXX) -o $@ $^\nz.cpp: util.h\n', 'z.cpp': '#include "util.h"\n' }, 3],
    'a one-step build': ['app: main.c\n\t$(CC) -o $@ $<\nmain.c: util.h\n', 3],
    'through vpath': ['VPATH = src include\napp: core.o\n\t$(CC) -o $@ $^\ncore.c: core.h\n', 4],
    'with a dot': [
      'app: obj/core.o\n\t$(CC) -o $@ $^\nobj/%.o: ./src/%.c\n\tmkdir -p obj; $(CC) -Iinclude -c $< -o $@\n./src/core.c: ./include/core.h\n',
      5,
    ],
  },
  silent: {
    depfiles: [
      'CFLAGS = -MMD\napp: main.o\n\t$(CC) -o $@ $^\nmain.c: util.h\n-include main.d\n',
      unless('CFLAGS = -MMD\n'),
    ],
    "a scanner waits for the parser's header": [
      'app: s.o\n\t$(CC) -o $@ $^\ns.c: util.h\n',
      fact((model) => model.target('s.c').actions.length, 1),
    ],
    'the object lists it too': [
      'app: main.o\n\t$(CC) -o $@ $^\nmain.c main.o: util.h\n',
      unless('main.c main.o', 'main.c'),
    ],
    'a suffix rule generates it': [
      'app: p.o\n\t$(CC) -o $@ $^\np.c: util.h\n',
      fact((model) => model.target('p.c').actions.length, 1),
    ],
    'a pattern rule touches it': [
      'app: main.o\n\t$(CC) -o $@ $^\nmain.c: util.h\n%.c:\n\ttouch $@\n',
      unless('\ttouch $@\n'),
    ],
    'a pattern, and the objects list the headers': [
      'app: util.o\n\t$(CC) -o $@ $^\n%.c: %.h\nutil.o: util.h\n',
      unless('util.o: util.h\n'),
    ],
    'the program compiles it and lists it': [
      'app: main.c util.h\n\t$(CC) -o $@ $<\nmain.c: util.h\n',
      unless(' util.h'),
    ],
    'a task compiles it': ['.PHONY: all\nall: main.c\n\t$(CC) $<\nmain.c: util.h\n', unless('.PHONY: all\n')],
    'order-only': ['app: main.o\n\t$(CC) -o $@ $^\nmain.c: | util.h\n', unless(' |')],
  },
});
