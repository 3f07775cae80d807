import { files } from '../../support/mixed-sources.js';
import { testRule, unless } from '../../support/rule-tests.js';

testRule('shared-object-flags', {
  files,
  fires: {
    Fortran: [
      'all: one two\none: FFLAGS += -fopenmp\none two: f.o\n\tgfortran -o $@ $^\n%.o: %.f90\n\tgfortran $(FFLAGS) -c $<\n',
      2,
    ],
    'one drops a flag': ['CFLAGS = -DLEVEL=1\nall: one two\ntwo: CFLAGS =\none two: main.o\n\t$(CC) -o $@ $^\n', 3],
    'a test build': ['all: app tests\ntests: CPPFLAGS += -DLEVEL=9\napp tests: main.o\n\t$(CC) -o $@ $^\n', 2],
    'a static and a shared library': [
      'all: libb.a libb.so\nlibb.so: CFLAGS += -fPIC\nlibb.a: b.o\n\tar rcs $@ $^\nlibb.so: b.o\n\t$(CC) -shared -o $@ $^\n',
      2,
    ],
    "a variable of one's own": [
      'all: one two\none: N = 1\ntwo: N = 2\none two: main.o\n\t$(CC) -o $@ $^\n%.o: %.c\n\t$(CC) -DLEVEL=$(N) -c $<\n',
      3,
    ],
    'a template': [
      'define p\n$(1): CXXFLAGS += -DLEVEL=$(2)\n$(1): x.o\n\t$$(CXX) -o $$@ $$^\nendef\nall: one two\n$(eval $(call p,one,1))\n$(eval $(call p,two,2))\n',
      2,
    ],
    'a pattern': [
      'all: app app-asan\n%-asan: CFLAGS += -fsanitize=address\napp app-asan: a.o\n\t$(CC) $(CFLAGS) -o $@ $^\n',
      2,
    ],
    'two programs that nothing joins': [
      'one: CFLAGS += -DLEVEL=1\ntwo: CFLAGS += -DLEVEL=2\none two: main.o\n\t$(CC) -o $@ $^\n',
      2,
    ],
    'through an archive': [
      'all: one two\none: CFLAGS += -DLEVEL=1\none two: libm2.a\n\t$(CC) -o $@ $^\nlibm2.a: main.o\n\tar rcs $@ $^\n',
      2,
    ],
    'another compiler': ['all: one two\none: CC = arm-none-eabi-gcc\none two: a.o\n\t$(CC) -o $@ $^\n', 2],
  },
  silent: {
    private: [
      'all: one two\none: private CFLAGS += -DLEVEL=1\none two: main.o\n\t$(CC) -o $@ $^\n',
      unless(' private'),
    ],
    'the same flags': [
      'all: one two\none two: CFLAGS += -DLEVEL=1\none two: main.o\n\t$(CC) -o $@ $^\n',
      unless('one two: CFLAGS', 'one: CFLAGS'),
    ],
    'link flags': [
      'all: one two\none: LDLIBS += -lm\none two: main.o\n\t$(CC) -o $@ $^ $(LDLIBS)\n',
      unless('LDLIBS += -lm', 'CFLAGS += -O3'),
    ],
    'modes of several programs': [
      'all: one two\ndebug: CFLAGS += -g -DLEVEL=1\ndebug: all\nrelease: CFLAGS += -O2\nrelease: all\none two: main.o\n\t$(CC) -o $@ $^\n',
      unless('debug: all', 'debug: one'),
    ],
    'the object sets its own': [
      'all: one two\none: CFLAGS += -O3\nmain.o: CFLAGS = -O1\none two: main.o\n\t$(CC) -o $@ $^\n',
      unless('main.o: CFLAGS = -O1\n'),
    ],
    'a macro that the source never tests': [
      'all: one two\none: CFLAGS += -DOTHER\none two: a.o\n\t$(CC) -o $@ $^\n',
      unless('return 0', 'return OTHER', 'a.c'),
    ],
    warnings: ['all: one two\none: CFLAGS += -Wall\none two: a.o\n\t$(CC) -o $@ $^\n', unless('-Wall', '-O3')],
    'objects of their own': [
      'all: one two\none: CFLAGS += -O3\none: a.o\n\t$(CC) -o $@ $^\ntwo: m.o\n\t$(CC) -o $@ $^\n',
      unless('m.o', 'a.o'),
    ],
    'a goal that replaces the flags': [
      'CFLAGS = -O2 -DLEVEL=1\nall: one two\ndebug: CFLAGS = -g\ndebug: one\none two: main.o\n\t$(CC) -o $@ $^\n',
      unless('debug: CFLAGS', 'one: CFLAGS'),
    ],
  },
});
