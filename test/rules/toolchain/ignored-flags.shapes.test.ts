import { files } from '../../support/mixed-sources.js';
import { doubt, fact, testRule, unless } from '../../support/rule-tests.js';
import { sourcesOf } from './facts.js';

testRule('ignored-flags', {
  files,
  fires: {
    "a name of one's own": ['FLAGS = -std=c++17 -Wall\napp: x.o\n\t$(CXX) -o $@ $^\n', 1],
    "the compile has pkg-config's flags only": [
      'app: main.o\n\t$(CC) -DLEVEL=2 -o $@ $^\nmain.o: main.c\n\t$(CC) $(shell pkg-config --cflags gtk) -c $<\n',
      2,
    ],
    "pkg-config's libraries in LIBS": ['LIBS = $(shell pkg-config --libs gtk)\na: a.o\n', 1],
    'an optional include is absent': ['-include local.mk\nCFLAGS = -std=c++17\napp: x.o\n\t$(CXX) -o $@ $^\n', 2],
    'a separate search path': ['INC = -I include\napp: src/core.o\n\t$(CC) -o $@ $^\n', 1],
    'one of two compiles lacks them': [
      'CFLAGS = -Iinclude\napp: src/core.o b.o\n\t$(CC) $(CFLAGS) -o $@ $^\nb.o: b.c\n\t$(CC) $(CFLAGS) -c b.c\nsrc/core.o: src/core.c\n\t$(CC) -c $< -o $@\n',
      7,
    ],
    'libraries for one target': ['m: LIBS = -lm\nm: m.o\n', 1],
    'definitions for one target': ['main.o: DEFS = -DLEVEL=2\nall: main.o\n', 1],
    'a recipe that leaves CFLAGS out': ['CFLAGS = -Wall -Iinclude\ncore.o: src/core.c\n\t$(CC) -c $<\n', 1],
    'CFLAGS on the link only': [
      'CFLAGS = -std=c99 -DLEVEL=2\napp: main.o\n\t${CC} ${CFLAGS} -o $@ $^\nmain.o: main.c util.h\n\t${CC} -c main.c\n',
      3,
    ],
    'CXXFLAGS for C': ['CXXFLAGS = -DLEVEL=1\napp: main.o\n\t$(CC) -o $@ $^\n', 1],
    'INCLUDES with the built-in rule': ['INCLUDES = -Iinclude\napp: src/core.o\n\t$(CC) -o $@ $^\n', 1],
    'CPPFLAGS left out of a recipe': [
      'CPPFLAGS = -DLEVEL=1\nCFLAGS = -O2\nmain.o: main.c\n\t$(CC) $(CFLAGS) -c $<\n',
      1,
    ],
    'in LDFLAGS': ['LDFLAGS = -Iinclude\nsrc/core: src/core.o\n', 1],
    "a name of one's own, on the link": ['OPTS = -std=c++17 -Wall\napp: x.o\n\t$(CXX) $(OPTS) -o $@ $^\n', 3],
    'CFLAGS for C++, with pkg-config': [
      'CFLAGS = -std=c++17 $(shell pkg-config --cflags x)\napp: x.o\n\t$(CXX) -o $@ $^\n',
      1,
    ],
    'LDLIBS left out of a recipe': ['LDLIBS = -lm\napp: m.o\n\t$(CC) $(LDFLAGS) -o $@ $^\n', 1],
  },
  silent: {
    'they are in CC': [
      'CC = gcc -std=c99\napp: a.o\n\t$(CC) -o $@ $^\n',
      unless('$^\n', '$^\na.o: a.c\n\tgcc -c $<\n'),
    ],
    'the link repeats them': [
      'CFLAGS = -std=c99 -Iinclude\napp: src/core.o\n\t$(CC) $(CFLAGS) -o $@ $^\n',
      unless('$^\n', '$^\nsrc/core.o: src/core.c\n\tcc -c $< -o $@\n'),
    ],
    'for a sub-make': [
      'CFLAGS = -DLEVEL=1\nall: x.o\n\t$(MAKE) -C src CFLAGS="$(CFLAGS)"\nCXXFLAGS = -DLEVEL=1\n',
      unless('\t$(MAKE) -C src CFLAGS="$(CFLAGS)"\nCXXFLAGS = -DLEVEL=1\n'),
    ],
    'for a checker': [
      'INCLUDES = -Iinclude\nall: a.o\nlint:\n\tcppcheck $(INCLUDES) src\n',
      unless('all: a.o\nlint:\n\tcppcheck $(INCLUDES) src\n', 'all: src/core.o\n'),
    ],
    LOADLIBES: ['LOADLIBES = -lm\nm: m.o\n', unless('LOADLIBES', 'LIBS')],
    'a library only': ['LIBS = -lm\nlibm2.a: m.o\n\tar rcs $@ $^\n', unless('ar rcs', 'cc -o')],
    CPATH: [
      'export CPATH = include\napp: src/core.o\n\t$(CC) -Iinclude -o $@ $^\n',
      unless('export CPATH = include\n'),
    ],
    'warnings only': ['CFLAGS = -Wall -O2\napp: x.o\n\t$(CXX) -o $@ $^\n', unless('-O2', '-std=c++17')],
    'COMPILE.cpp is redefined': [
      'CFLAGS = -DLEVEL=2\nCOMPILE.cpp = $(CXX) $(CFLAGS) -c\napp: x.o\n\t$(CXX) -o $@ $^\n',
      unless('COMPILE.cpp = $(CXX) $(CFLAGS) -c\n'),
    ],
    'through a response file': [
      'CFLAGS = -DLEVEL=2\nmain.o: main.c flags\n\t$(CC) @flags -c $<\nflags:\n\techo $(CFLAGS) > $@\n',
      unless(' @flags -c $<\nflags:\n\techo $(CFLAGS) > $@\n', ' -c $<\nflags:\n'),
    ],
    'for a package file': [
      "LIBS = -lm\na: a.o\na.pc:\n\techo 'Libs: $(LIBS)' > $@\n",
      unless("\techo 'Libs: $(LIBS)' > $@\n"),
    ],
    'each language has its own': [
      'CFLAGS = -std=c11\nCXXFLAGS = -std=c++17\napp: b.o x.o\n\t$(CXX) -o $@ $^\n',
      unless('CXXFLAGS', 'FLAGS'),
    ],
    'a template keeps CXXFLAGS for later': [
      'CFLAGS = -std=c11\nCXXFLAGS = -std=c++17\napp: a.o\n\t$(CC) -o $@ $^\n',
      sourcesOf('a.o', ['a.c']),
    ],
    "a package's libraries reach the link": [
      'LIBS = $(shell pkg-config --libs x)\nLDLIBS = $(LIBS)\na: a.o\n',
      unless('LDLIBS = $(LIBS)\n'),
    ],
    'a list of folders becomes flags': [
      'INCLUDES = -I include\nCPPFLAGS = $(INCLUDES)\napp: src/core.o\n\t$(CC) -o $@ $^\n',
      unless('CPPFLAGS = $(INCLUDES)\n'),
    ],
    'a package may bring the library': [
      'LIBS = -lm\napp: m.o\n\t$(CC) -o $@ $^ $(shell pkg-config --libs x)\n',
      doubt('hole'),
    ],
    "a target's libraries reach the link": ['LDLIBS = $(LIBS)\nm: LIBS = -lm\nm: m.o\n', unless('LDLIBS = $(LIBS)\n')],
    'flags for another tool': [
      'FLAGS = -Ddraft\nall: a.o c.txt\nc.txt: a.txt\n\tm4 $(FLAGS) $< > $@\n',
      fact((model) => model.toolchain.flags.wordsInUse('other programs').includes('-Ddraft')),
    ],
    'a standard for a branch': ['STD = -std=c99\nifdef OLD\nCFLAGS = $(STD)\nendif\nall: a.o\n', doubt('unread-text')],
  },
});
