import { doubt, testRule, unless } from '../../support/rule-tests.js';
import { files } from './sources.js';

testRule('ignored-flags', {
  files,
  fires: {
    'header folders in a variable of any name': [
      { Makefile: 'PATHS = -Isrc\nall: w.o\n', 'w.c': '#include "pin.h"\n' },
      1,
    ],
    'a compile that reads no variable, beside an unread include': [
      'include /opt/kit/rules.mk\napp: main.o\n\tcc -DLEVEL=1 -o $@ $^\nmain.o: main.c\n\tcc -c $<\n',
      3,
    ],
    'C++ needs what C gets': [{ Makefile: 'CFLAGS = -Isrc\nall: plain.o use.o\n', 'use.cpp': '#include "pin.h"\n' }, 1],
    'CFLAGS for one object': ['all: tree.o\ntree.o: CFLAGS += -std=c++17\n', 2],
    'CFLAGS in an untaken branch': ['all: tree.o\nifdef NEW\nCFLAGS += -std=c++17\nendif\n', 3],
    '-std on the link': ['app: tree.o\n\t$(CXX) -std=c++17 -o $@ $^\n', 2],
    '-D in LDFLAGS': ['LDFLAGS = -DLEVEL=1\nmain: main.o\n', 1],
    'part of CFLAGS is in CXXFLAGS too': ['CFLAGS = -I. -std=c++17\nCXXFLAGS = -I.\nall: tree.o\n', 1],
    'a link that forgets LDLIBS': ['LDLIBS = -lz\napp: main.o cog.o\n\t$(CC) -o $@ $^\n\n', 1],
  },
  silent: {
    'an unread include may give the compile its flags': [
      'include /opt/kit/rules.mk\napp: main.o\n\tcc -DLEVEL=1 -o $@ $^\n',
      unless('include /opt/kit/rules.mk\n'),
    ],
    'NDEBUG is nothing to assembly': [
      {
        Makefile: 'app: a.o\n\t$(CC) -DNDEBUG -o $@ $^\n%.o: %.S\n\t$(CC) -c -o $@ $<\n',
        'a.S': '',
      },
      unless('', '#ifdef NDEBUG\n#endif\n', 'a.S'),
    ],
    'a compile by way of assembly': [
      {
        Makefile:
          'F = -DN64\napp: a.o\n\t$(CC) $(F) -o $@ $^\n%.o: %.c\n\t$(CC) $(F) -S -o $@.s $<\n\t$(CC) -c -o $@ $@.s\n',
        'a.c': '#ifdef N64\n#endif\n',
      },
      unless('%.o: %.c\n'),
    ],
    'shared settings that one directory does not use': [
      {
        Makefile: 'all:\n\t$(MAKE) -C one\n',
        'common.mk': 'CXXSTD = -std=c++20\n',
        'one/Makefile': 'include ../common.mk\napp: app.cpp\n\t$(CXX) -o $@ $<\n',
        'one/app.cpp': '',
      },
      doubt('unknown-caller'),
    ],
    'the link shares the flags': [
      'CFLAGS = -DLEVEL=1\napp: main.o\n\t$(CC) $(CFLAGS) -o $@ $^\n',
      unless('$^\n', '$^\nmain.o: main.c\n\tcc -c $<\n'),
    ],
    'a macro that no source has': ['app: main.o\n\t$(CC) -DOTHER -o $@ $^\n', unless('-DOTHER', '-DLEVEL')],
    'a C standard with C++ sources': ['CFLAGS = -std=c99\nall: tree.o\n', unless('c99', 'c++17')],
    'passed to a sub-make': [
      'CFLAGS = -std=c++17\nall: tree.o\n\t$(MAKE) -C sub CFLAGS="$(CFLAGS)"\n',
      unless('\t$(MAKE) -C sub CFLAGS="$(CFLAGS)"\n'),
    ],
    'written to a pkg-config file': [
      'LIBS = -lz\napp: main.o cog.o\n\t$(CC) -o $@ $^\ncog.pc:\n\techo "Libs: $(LIBS)" > $@\n',
      unless('\techo "Libs: $(LIBS)" > $@\n'),
    ],
    'no link at all': ['LIBS = -lz\nall: main.o\n', unless('main.o\n', 'main.o\n\tcc -o app $^\n')],
  },
});
