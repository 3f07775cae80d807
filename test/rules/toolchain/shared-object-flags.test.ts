import { doubt, testRule, unless } from '../../support/rule-tests.js';
import { files } from './sources.js';

testRule('shared-object-flags', {
  files,
  fires: {
    'a static and a shared library': [
      'all: libcog.a libcog.so\nlibcog.so: CFLAGS += -fPIC\nlibcog.so: cog.o\n\t$(CC) -shared -o $@ $^\nlibcog.a: cog.o\n\tar rcs $@ $^\n',
      2,
    ],
    'a macro as a word of its own': [
      'all: a b\nCFLAGS = -D LEVEL=$(N)\na: N = 1\na b: main.o\n\t$(CC) -o $@ $^\n\n',
      3,
    ],
    'a test goal with its own program': [
      '.PHONY: test\na b: main.o\n\t$(CC) -o $@ $^\ntest: CFLAGS += -DLEVEL=1\ntest: b\n',
      4,
    ],
    'both goals asked for at once': [
      '.PHONY: all x y\nall: x y\nx: CFLAGS += -O0\ny: CFLAGS += -O2\nx y: main\nmain: main.o\n',
      4,
    ],
  },
  silent: {
    'more programs than are compared': [
      'P = a b c d e f g h i j\nall: $(P)\n$(P): CFLAGS += -O2\n$(P): main.o\n\t$(CC) -o $@ $^\n',
      doubt('budget'),
    ],
    'a debug goal over two programs': [
      '.PHONY: all debug\nall: a b\ndebug: CFLAGS += -g\ndebug: all\na b: main.o\n\t$(CC) -o $@ $^\n\n',
      unless('debug: CFLAGS', 'a: CFLAGS'),
    ],
    'a mode for the main program only': [
      '.PHONY: fast\nfast: CFLAGS += -O3\nfast: a\na b: main.o\n\t$(CC) -o $@ $^\n\n',
      unless('-O3', '-DLEVEL=1'),
    ],
    'such a mode with no .PHONY': [
      'fast: CFLAGS += -O3\nfast: a\na b: main.o\n\t$(CC) -o $@ $^\n\n',
      unless('-O3', '-DLEVEL=1'),
    ],
    'warnings only': ['a: CFLAGS += -Wall\na b: main.o\n\t$(CC) -o $@ $^\n\n', unless('-Wall', '-O3')],
    'a macro that the source ignores': [
      'a: CFLAGS += -DOTHER\na b: main.o\n\t$(CC) -o $@ $^\n\n',
      unless('-DOTHER', '-DLEVEL'),
    ],
    'set on the object': [
      'main.o: CFLAGS += -O3\na b: main.o\n\t$(CC) -o $@ $^\n\n',
      unless('main.o: CFLAGS', 'a: CFLAGS'),
    ],
  },
});
