import { files } from '../../support/mixed-sources.js';
import { doubt, fact, testRule, unless, unlessGone } from '../../support/rule-tests.js';

testRule('missing-header-dependency', {
  files,
  fires: {
    'an optional settings file': ['-include config.mk\napp: main.o\n\t$(CC) -o $@ $^\n', 2],
    'settings that configure writes': [
      { Makefile: 'include config.mk\nmain.o: main.c\n\t$(CC) -c $<\n', configure: 'echo CC=cc > config.mk\n' },
      2,
    ],
    'unknown flags': [
      'CFLAGS = $(shell pkg-config --cflags x) -I include\nobj/core.o: src/core.c\n\tmkdir -p obj; $(CC) $(CFLAGS) -c $< -o $@\n',
      2,
    ],
    'an absolute search path': ['core.o: src/core.c\n\t$(CC) -I$(CURDIR)/include -c $<\n', 1],
    'a search path from pwd': ['core.o: src/core.c\n\t$(CC) -I$(shell pwd)/include -c $<\n', 1],
    'a search path from PWD': ['core.o: src/core.c\n\t$(CC) -I$(PWD)/include -c $<\n', 1],
    'search paths from find': ['core.o: src/core.c\n\t$(CC) $(addprefix -I,$(shell find include -type d)) -c $<\n', 1],
    'a header of the same name only': ['all: main.o util.o\n%.o: %.c\n\t$(CC) -c $<\nutil.o: util.h\n', 2],
    'a pattern with no recipe adds nothing': ['app: main.o\n\t$(CC) -o $@ $^\n%.o: util.h\n', 1],
    'a suffix rule ignores prerequisites': ['app: main.o\n\t$(CC) -o $@ $^\n.c.o: util.h\n\t$(CC) -c $<\n', 3],
    'an order-only header': ['main.o: main.c | util.h\n\t$(CC) -c $<\n', 1],
    'the header is on the goal': ['all: util.h main.o\n', 1],
    'a generated header': [{ Makefile: 'all: v.h w.o\nv.h: a.txt\n\tcp $< $@\n', 'w.c': '#include "v.h"\n' }, 1],
    'preprocessed assembly': [{ Makefile: 'all: e.o\n', 'e.S': '#include "util.h"\n' }, 1],
    CUDA: [{ Makefile: 'q.o: q.cu\n\tnvcc -c $<\n', 'q.cu': '#include "q.cuh"\n', 'q.cuh': '' }, 1],
    'a glob of sources': ['app: main.c util.c\n\tgcc -o app *.c\n', 1],
    'sources in a folder by a glob': ['app: src/*.c\n\tgcc -Iinclude -o app src/*.c\n', 1],
    'an object that goes through a move': ['obj/main.o: main.c\n\tmkdir -p obj\n\t$(CC) -c $<\n\tmv main.o obj/\n', 1],
    'angle brackets': [{ Makefile: 'w.o: w.c\n\t$(CC) -Iinclude -c $<\n', 'w.c': '#include <core.h>\n' }, 1],
    'a default for a missing macro': [
      { Makefile: 'w.o: w.c\n\t$(CC) -c $<\n', 'w.c': '#ifndef UTIL_H\n#include "util.h"\n#endif\n' },
      1,
    ],
    'a directory is made by an order-only task': [
      '.PHONY: dirs\nmain.o: main.c | dirs\n\t$(CC) -c $<\ndirs:\n\tmkdir -p x\n',
      2,
    ],
    'a byte-order mark and CRLF': [{ Makefile: 'w.o: w.c\n\t$(CC) -c $<\n', 'w.c': '﻿#  include"util.h"\n' }, 1],
    'a list of headers that is set below': ['%.o: %.c $(HDRS)\n\t$(CC) -c $<\nHDRS = util.h\nall: main.o\n', 1],
    'the headers of one folder only': [
      'HDRS = $(wildcard src/*.h)\ncore.o: src/core.c $(HDRS)\n\t$(CC) -I./include -c $<\n',
      2,
    ],
    'a relative include': [{ Makefile: 'w.o: src/w.c\n\t$(CC) -c $<\n', 'src/w.c': '#include "../util.h"\n' }, 1],
    'an included table': [
      { Makefile: 'w.o: w.c\n\t$(CC) -c $<\n', 'w.c': 'int t[] = {\n#include "t.def"\n};\n', 't.def': '' },
      1,
    ],
    'an included source': [{ Makefile: 'w.o: w.c\n\t$(CC) -c $<\n', 'w.c': '#include "b.c"\n' }, 1],
    'a macro of the command line': [
      {
        Makefile: 'w.o: w.c\n\t$(CC) -DFULL -c $<\n',
        'w.c': '#if defined(FULL) && !defined(NEVER_SET) || 1\n#endif\n#ifdef FULL\n#include "util.h"\n#endif\n',
      },
      1,
    ],
  },
  silent: {
    'every header through a wildcard': [
      '%.o: %.c $(wildcard *.h)\n\t$(CC) -c $<\nall: main.o\n',
      unless(' $(wildcard *.h)'),
    ],
    'a glob of headers': ['main.o: main.c *.h\n\t$(CC) -c $<\n', unless(' *.h')],
    'through vpath': [
      'vpath %.h include\nvpath %.c src\ncore.o: core.c core.h\n\t$(CC) -Iinclude -c $<\n',
      unless('vpath %.h include\n'),
    ],
    'through a precompiled header': [
      'main.o: main.c util.h.gch\n\t$(CC) -c $<\nutil.h.gch: util.h\n\t$(CC) $<\n',
      unless('util.h.gch: util.h\n'),
    ],
    'extra prerequisites': [
      '.EXTRA_PREREQS = util.h\nmain.o: main.c\n\t$(CC) -c $<\n',
      unless('.EXTRA_PREREQS = util.h\n'),
    ],
    'lists from the shell': [
      'main.o: $(shell gcc -MM main.c | cut -d: -f2)\n\t$(CC) -c main.c\n',
      unless('$(shell gcc -MM main.c | cut -d: -f2)', 'main.c'),
    ],
    'plain assembly has comments': [
      { Makefile: 'e.o: e.s\n\tas -o $@ $<\n', 'e.s': '#include "util.h"\n' },
      unless('as -o', 'cc -x assembler-with-cpp -c -o'),
    ],
    'an absent list of headers': [
      'main.o: main.c\n\t$(CC) -c $<\n-include Makefile.deps\ndeps:\n\t./scan > Makefile.deps\n',
      doubt('unknown-program'),
    ],
    'the environment asks for depfiles': [
      'main.o: main.c\n\tDEPENDENCIES_OUTPUT=main.d $(CC) -c $<\n-include main.d\n',
      fact(({ toolchain }) => toolchain.depfiles.track(toolchain.units.all[0]).value),
    ],
    'under #if 0': [
      { Makefile: 'w.o: w.c\n\t$(CC) -c $<\n', 'w.c': '#if 0\n#include "util.h"\n#endif\n' },
      unless('#if 0\n', '', 'w.c'),
    ],
    'for another system': [
      {
        Makefile: 'w.o: w.c\n\t$(CC) -c $<\n',
        'w.c': '#ifdef _WIN32\n#include "util.h"\n#endif\n',
      },
      unless('#ifdef _WIN32\n', '', 'w.c'),
    ],
    'an angled name with no search path': [
      { Makefile: 'w.o: w.c\n\t$(CC) -c $<\n', 'w.c': '#include <util.h>\n' },
      unless('-c', '-I. -c'),
    ],
    'a stamp of the headers': ['main.o: main.c h.stamp\nh.stamp: util.h\n\ttouch $@\n', unless(' h.stamp')],
    'a header is touched for its includes': [
      {
        Makefile: 'w.o: w.c w.h\nw.h: util.h\n\ttouch $@\n',
        'w.c': '#include "w.h"\n',
        'w.h': '#include "util.h"\n',
      },
      unless('\ttouch $@\n'),
    ],
    'always rebuilt': ['MAKEFLAGS += -B\nmain.o: main.c\n', unless('MAKEFLAGS += -B\n')],
    'rules from the shell': ['$(eval $(shell $(CC) -MM main.c))\nall: main.o\n', doubt('unread-text')],
    'a list of headers that configure writes': [
      {
        Makefile: 'include config.mk\nmain.o: main.c $(HEADERS)\n\t$(CC) -c $<\n',
        configure: 'echo HEADERS=util.h > config.mk\n',
      },
      unless('include config.mk\n'),
    ],
    'flags that configure writes': [
      {
        Makefile: 'include config.mk\nmain.o: main.c\n\t$(CC) $(CFLAGS) -c $<\n-include main.d\n',
        configure: 'echo CFLAGS=-MMD > config.mk\n',
      },
      doubt('hole'),
    ],
    'a script of a task writes the lists': [
      {
        Makefile: 'main.o: main.c\n\t$(CC) -c $<\n-include headers.mk\nscan:\n\t./scan.sh\n',
        'scan.sh': 'gcc -MM *.c > headers.mk\n',
      },
      doubt('unread-text'),
    ],
    'a depend task writes a makefile': [
      'main.o: main.c\n\t$(CC) -c $<\n-include headers.mk\ndepend:\n\t$(CC) -MM main.c > headers.mk\n',
      unless('\t$(CC) -MM main.c > headers.mk\n'),
    ],
    'a depend task appends to the makefile': [
      'main.o: main.c\n\t$(CC) -c $<\ndepend:\n\t$(CC) -MM main.c >> Makefile\n',
      unless('\t$(CC) -MM main.c >> Makefile\n'),
    ],
    'depfiles with another ending': [
      'main.o: main.c\n\t$(CC) -MMD -MF main.mk -c $<\n-include main.mk\n',
      unless('\t$(CC) -MMD -MF main.mk -c $<\n'),
    ],
    'each recipe lists its headers': [
      'main.o: main.c\n\t$(CC) -MM $< > .main.make\n\t$(CC) -c $<\n-include .main.make\n',
      unless('\t$(CC) -MM $< > .main.make\n'),
    ],
    'a shadowing header is the one listed': [
      {
        Makefile: 'w.o: src/w.c src/util.h\n\t$(CC) -I. -c $<\n',
        'src/w.c': '#include "util.h"\n',
        'src/util.h': '',
      },
      unlessGone('src/util.h'),
    ],
    'a system folder of the project': [
      {
        Makefile: 'w.o: w.c\n\t$(CC) -isystem include -c $<\n',
        'w.c': '#include <core.h>\n',
      },
      unless('-isystem', '-I'),
    ],
    'a copy of the header is listed': [
      {
        Makefile: 'w.o: w.c out/util.h\n\t$(CC) -c $<\nout/util.h: util.h\n\tmkdir -p out; cp $< $@\n',
        'w.c': '#include "util.h"\n',
      },
      unless('out/util.h: util.h\n'),
    ],
  },
});
