import { doubt, fact, testRule, unless } from '../../support/rule-tests.js';

testRule('overridden-recipe', {
  files: { 'main.c': '' },
  fires: {
    'an exception to a list': ['O = main.o b.o\n$(O): %.o: %.c\n\t$(CC) -c $<\nmain.o: main.c\n\t$(CC) -O0 -c $<\n', 4],
    'an exception to what a setting selects': [
      'V = 2\nD_2 = sdk2\nD = $(D_$(V))\n$(D)/.dir:\n\tunzip sdk.zip\n\ttouch $@\n$(D_2)/.dir:\n\ttouch $@\n',
      7,
    ],
    'in an include': [{ Makefile: 'include c.mk\nclean:\n\trm -f a\n', 'c.mk': 'clean:\n\trm -f b\n' }, 2],
    'spelled with ./': ['a:\n\techo 1\n./a:\n\techo 2\n', 3],
    'two static patterns': ['a.o: %.o: %.c\n\t$(CC) -c -o $@ $<\na.o b.o: %.o: %.s\n\t$(CC) -c -o $@ $<\n', 3],
    'a shared target in a template': ['define T\nout:\n\tmkdir $$@\nendef\n$(foreach p,a b,$(eval $(T)))\n', 2],
    'a pattern rule twice': ['%.o: %.c\n\t$(CC) -c -o $@ $<\n%.o: %.c\n\t$(CC) -g -c $<\n', 3],
    'in a branch': ['a:\n\techo 1\nifdef X\na:\n\techo 2\nendif\n', 4],
    'notdir with vpath': [
      {
        Makefile: 'S = a/io.c b/io.c\nvpath %.c a b\napp: $(notdir $(S:.c=.o))\n\t$(CC) -o $@ $^\n',
        'a/io.c': '',
        'b/io.c': '',
      },
      3,
    ],
  },
  silent: {
    'nobody sets an include guard': [
      {
        Makefile: 'include c.mk\nall: a\n$(A):\n\techo 1\n$(B):\n\techo 2\n',
        'c.mk': 'ifeq ($(C_MK_INCLUDED),yes)\nA = a\nB = a\nelse\nC_MK_INCLUDED := yes\nA = a\nB = b\nendif\n',
      },
      unless('B = b', 'B = a', 'c.mk'),
    ],
    'branches that an absent configuration chooses between': [
      {
        Makefile:
          'include system.conf\nifeq ($(SYS),$(filter $(SYS),Linux))\nso: ; ./a\nendif\nifeq ($(SYS),$(filter $(SYS),NetBSD))\nso: ; ./b\nendif\n',
      },
      doubt('unread-text'),
    ],
    'more prerequisites': ['a: b\n\techo\na: c\nb c:\n', unless('a: c\n', 'a: c\n\techo\n')],
    'double colons': ['a::\n\techo 1\na::\n\techo 2\n', unless('a::\n\techo 1\na::', 'a:\n\techo 1\na:')],
    'an explicit rule beside a pattern': [
      '%.o: %.c\n\t$(CC) -c -o $@ $<\nmain.o: main.c\n\t$(CC) -c -o $@ $<\n',
      unless('%.o: %.c', 'a.o main.o:'),
    ],
    'a pattern that replaces an included one': [
      {
        Makefile: 'include c.mk\n%.o: %.c\n\tcc -g -c $<\n',
        'c.mk': '%.o: %.c\n\t$(CC) -c -o $@ $<\n',
      },
      unless('include c.mk\n', '%.o: %.c\n\tcc -c $<\n'),
    ],
    'a pattern replaced under a condition': [
      '%.o: %.c\n\t$(CC) -c -o $@ $<\nifdef G\n%.o: %.c\n\tcc -g -c $<\nendif\n',
      unless('ifdef G\n%.o: %.c\n\tcc -g -c $<\nendif', '%.o: %.c\n\tcc -g -c $<'),
    ],
    'one test for each system': [
      'U := $(shell uname)\nifeq ($(U),Linux)\na: ; echo 1\nendif\nifeq ($(U),Darwin)\na: ; echo 2\nendif\n',
      unless('Darwin', 'Linux'),
    ],
    'an object listed twice': [
      { Makefile: 'vpath %.c a b\napp: io.o io.o\n\t$(CC) -o $@ $^\n', 'a/io.c': '' },
      fact(({ roles }) => [...roles.lostSources], []),
    ],
    'a source that shadows another on purpose': [
      {
        Makefile: 'vpath %.c a b\napp: io.o\n\t$(CC) -o $@ $^\n',
        'a/io.c': '',
        'b/io.c': '',
      },
      unless('app: io.o', 'app: io.o io.o'),
    ],
  },
});

// Whole projects, with no files in common.
testRule('overridden-recipe', {
  fires: {
    'two sources with one stem': [
      {
        Makefile:
          'OBJ = $(patsubst %.c,%.o,$(wildcard *.c)) $(patsubst %.cpp,%.o,$(wildcard *.cpp))\napp: $(OBJ)\n\t$(CXX) -o $@ $^\n',
        'util.c': '',
        'util.cpp': '',
      },
      2,
    ],
    'flattened names under two pattern rules': [
      {
        Makefile:
          'SRC = $(wildcard a/*.c b/*.c)\nOBJ = $(addprefix obj/,$(notdir $(SRC:.c=.o)))\napp: $(OBJ)\n\t$(CC) -o $@ $^\nobj/%.o: a/%.c\n\t$(CC) -c -o $@ $<\nobj/%.o: b/%.c\n\t$(CC) -c -o $@ $<\n',
        'a/util.c': '',
        'b/util.c': '',
        'obj/.keep': '',
      },
      3,
    ],
    'a copied rule': [{ Makefile: 'a.o: a.c\n\t$(CC) -c $<\na.o: b.c\n\t$(CC) -c $<\n', 'a.c': '', 'b.c': '' }, 3],
    'through two variables': [
      {
        Makefile: 'APP = tool\nTEST = tool\n${APP}: a.c\n\t$(CC) -o $@ $<\n${TEST}: a.c\n\t$(CC) -DT -o $@ $<\n',
        'a.c': '',
      },
      5,
    ],
    'a directory and a task of one name': [
      { Makefile: 'BUILD = build\nbuild: $(BUILD)/a\n\techo done\n$(BUILD):\n\tmkdir -p $@\n', 'a.c': '' },
      4,
    ],
    'an included fragment': [
      { Makefile: 'include common.mk\nclean:\n\trm -f a\n', 'common.mk': 'clean:\n\trm -f b\n' },
      2,
    ],
    'a dot-slash spelling': ['./out:\n\tmkdir out\nout:\n\tmkdir -p out\n', 3],
    'two static patterns over one list': [
      {
        Makefile: 'OBJ = a.o b.o\n$(OBJ): %.o: %.c\n\t$(CC) -c $<\n$(OBJ): %.o: %.cpp\n\t$(CXX) -c $<\n',
        'a.c': '',
        'b.cpp': '',
      },
      4,
    ],
    'a directory rule inside a template': [
      'define T\nout/$(1): | out\n\ttouch $$@\nout:\n\tmkdir out\nendef\n$(foreach n,a b,$(eval $(call T,$(n))))\n',
      4,
    ],
    'a fragment included twice': [
      { Makefile: 'include a.mk\ninclude a.mk\n', 'a.mk': 'clean:\n\trm -f x\n' },
      'a.mk:1',
    ],
    'an added branch': ['install:\n\tcp a /usr/bin\nifeq ($(OS),Windows_NT)\ninstall:\n\tcopy a c:\nendif\n', 4],
  },
  silent: {
    'an object listed twice': [
      {
        Makefile:
          'app: obj/util.o obj/util.o\n\t$(CC) -o $@ $^\nobj/%.o: a/%.c\n\t$(CC) -c -o $@ $<\nobj/%.o: b/%.c\n\t$(CC) -c -o $@ $<\n',
        'a/util.c': '',
        'obj/.keep': '',
      },
      fact(({ roles }) => [...roles.lostSources], []),
    ],
    'a port that replaces a generic source': [
      {
        Makefile:
          'app: obj/io.o\n\t$(CC) -o $@ $^\nobj/%.o: port/%.c\n\t$(CC) -c -o $@ $<\nobj/%.o: generic/%.c\n\t$(CC) -c -o $@ $<\n',
        'port/io.c': '',
        'generic/io.c': '',
        'obj/.keep': '',
      },
      unless('app: obj/io.o', 'app: obj/io.o obj/io.o'),
    ],
    'two tests of one system': [
      'UNAME := $(shell uname)\nifeq ($(UNAME),Linux)\nopen:\n\txdg-open a\nendif\nifeq ($(UNAME),Darwin)\nopen:\n\topen a\nendif\n',
      unless('Darwin', 'Linux'),
    ],
    'an include guard': [
      {
        Makefile: 'include a.mk\ninclude a.mk\n',
        'a.mk': 'ifndef A_MK\nA_MK = 1\nclean:\n\trm -f x\nendif\n',
      },
      unless('A_MK = 1\n', '', 'a.mk'),
    ],
    'an explicit rule beside a pattern': [
      {
        Makefile: 'a.o: a.c\n\t$(CC) -O0 -c $<\n%.o: %.c\n\t$(CC) -c $<\n',
        'a.c': '',
      },
      unless('%.o: %.c', 'a.o main.o:'),
    ],
    'fragments for alternative boards': [
      {
        Makefile: 'BOARD ?= a\ninclude $(BOARD).mk\n',
        'a.mk': 'flash:\n\ta\n',
        'b.mk': 'flash:\n\tb\n',
      },
      unless('$(BOARD).mk', 'a.mk b.mk'),
    ],
    'arguments turned into idle goals': [
      'ifeq (run,$(firstword $(MAKECMDGOALS)))\nARGS := $(wordlist 2,$(words $(MAKECMDGOALS)),$(MAKECMDGOALS))\n$(eval $(ARGS):;@:)\nendif\nrun:\n\t./app $(ARGS)\n',
      fact(({ roles }) => [...roles.lostRecipes], []),
    ],
    'a source that is generated for a twice-listed object': [
      { Makefile: 'app: p.o p.o\n\t$(CC) -o $@ $^\n', 'p.y': '' },
      fact(({ roles }) => [...roles.lostSources], []),
    ],
    'a directory listed once by sort': [
      'D = $(sort out out)\n$(D):\n\tmkdir $@\n',
      fact(({ roles }) => [...roles.lostRecipes], []),
    ],
    'two directories that are the same by default': [
      'A = out\nB = out\n$(A) $(B):\n\tmkdir -p $@\n',
      fact(({ roles }) => [...roles.lostRecipes], []),
    ],
    'a default that a project may replace': [
      '%: %-default\n\t@true\nbuild-default:\n\techo a\nbuild:\n\techo b\n',
      fact(({ roles }) => [...roles.lostRecipes], []),
    ],
  },
});

// What is true, and weighs less.
testRule('overridden-recipe', {
  files: { 'a.c': '', 'b.c': '' },
  fires: {
    'the same rule twice': ['a.o: a.c\n\t$(CC) -c $<\na.o: a.c\n\t$(CC) -c $<\n', 3],
    'a file of an include is no default': [
      { Makefile: 'include c.mk\na.o: b.c\n\tcc -c -o $@ $<\n', 'c.mk': 'a.o: a.c\n\tcc -c $<\n' },
      2,
    ],
    'an include replaces the task of its includer': [
      { Makefile: 'test:\n\techo 1\ninclude c.mk\n', 'c.mk': 'test:\n\techo 2\n' },
      'c.mk:1',
    ],
    'one finding for a file that is read twice': [
      { Makefile: 'include c.mk c.mk\n', 'c.mk': 'a:\n\techo 1\nb:\n\techo 2\n' },
      'c.mk:1',
    ],
  },
  silent: {},
});
