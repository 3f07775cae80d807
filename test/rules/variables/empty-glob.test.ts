import { testRule, unless } from '../../support/rule-tests.js';

testRule('empty-glob', {
  files: { b: '', 'm.c': '' },
  fires: {
    derived: ['S = $(wildcard src/*.c)\nO = $(S:.c=.o)\na: $(O)\n\tcc -o $@ $^\n', 1],
    'sources in src': [
      { Makefile: 'SRCS := ${wildcard *.cc}\napp: $(SRCS:.cc=.o)\n\tc++ $^ -o $@\n', 'src/a.cc': '' },
      1,
    ],
    'a misnamed folder': [
      { Makefile: 'DIR = source\napp: $(wildcard $(DIR)/*.go)\n\tgo build -o $@\n', 'cmd/a.go': '' },
      2,
    ],
    'two stars': [{ Makefile: 'app: $(wildcard src/**/*.c)\n\tcc $^ -o $@\n', 'src/a.c': '' }, 1],
    'two patterns': [{ Makefile: 'app: $(wildcard *.cc *.cpp)\n\tc++ $^ -o $@\n', 'src/a.cc': '' }, 1],
    'beside the makefile itself': [
      { Makefile: 'book.txt: $(wildcard *.md) Makefile\n\tcat text/*.md > $@\n', 'text/a.md': '' },
      1,
    ],
    'deep in a package': [
      { Makefile: 'app.jar: $(wildcard src/*.java)\n\tjavac $^\n', 'src/main/java/org/A.java': '' },
      1,
    ],
    'a prefix': [{ Makefile: 'check: $(wildcard test_*.py)\n\tpytest $^\n', 'tests/test_a.py': '' }, 1],
    'a space before the slash in a fragment': [
      {
        Makefile: 'include files.mk\napp: $(OBJS)\n\tcc $^ -o $@\n',
        'src/a.c': '',
        'files.mk': 'OBJS := $(patsubst %.c,%.o,$(wildcard lib/*.c))\n',
      },
      'files.mk:1',
    ],
  },
  silent: {
    optional: ['a: m.c $(wildcard x/*.c)\n\tcc -o $@ $^\n', unless(' m.c')],
    nowhere: ['a: $(wildcard *.S)\n\ttouch $@\n', unless('*.S', 'src/*.c')],
    'a test of existence': [
      { Makefile: 'ifneq ($(wildcard *.c),)\nall: a\nendif\n', 'src/a.c': '' },
      unless('ifneq ($(wildcard *.c),)\nall: a\nendif', 'all: $(wildcard lib/*.c) ; cc $^'),
    ],
    'another kind beside it': [
      {
        Makefile: 'SRCS := $(wildcard *.c) $(wildcard *.cpp)\napp: $(SRCS)\n\tcc $^ -o $@\n',
        'a.c': '',
        'test/b.cpp': '',
      },
      unless(' $(wildcard *.c)'),
    ],
    'files to remove': [
      { Makefile: 'clean:\n\trm -f $(wildcard *.log)\n', 'logs/a.log': '' },
      unless('clean:\n\trm -f $(wildcard *.log)', 'all.txt: $(wildcard *.log)\n\tcat $^ > $@'),
    ],
    'optional headers': [
      { Makefile: 'HEADERS := $(wildcard *.h)\na.o: a.c $(HEADERS)\n\tcc -c a.c\n', 'a.c': '', 'include/b.h': '' },
      unless('a.o: a.c', 'a.o:'),
    ],
    'files only in a dependency': [
      { Makefile: 'all: $(wildcard *.js)\n\techo $^\n', 'node_modules/x/a.js': '' },
      unless('*.js', 'src/*.c'),
    ],
    'nothing of the kind anywhere': ['app: $(wildcard *.rs) ; cargo build\n', unless('*.rs', 'src/*.c')],
    'objects that are not built yet': [
      { Makefile: 'lib.a: $(wildcard out/*.o) ; ar rcs $@ $^\n', 'old/a.o': '' },
      unless('*.o', '*.c'),
    ],
    'optional patches for a stamp': [
      { Makefile: 'all: m\nm: m.c $(wildcard patches/*.c) ; cc $^ -o $@\n', 'm.c': '' },
      unless(' m.c'),
    ],
    'a fallback': [
      {
        Makefile: 'SRCS := $(or $(wildcard *.c),$(wildcard src/*.c))\napp: $(SRCS) ; cc $^ -o $@\n',
        'src/a.c': '',
      },
      unless('$(or $(wildcard *.c),$(wildcard src/*.c))', '$(wildcard lib/*.c)'),
    ],
  },
});
