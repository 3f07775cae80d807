import { testRule, unless } from '../../support/rule-tests.js';

testRule('ineffective-substitution', {
  files: { b: '', 'm.c': '' },
  fires: {
    'a name to filter out that lacks its folder': [
      {
        Makefile: 'S := $(filter-out main.c,$(wildcard src/*.c))\nt: $(S)\n\tcc -o $@ $^\n',
        'src/main.c': '',
        'src/a.c': '',
      },
      1,
    ],
    star: ['O := $(patsubst *.c,*.o,m.c)\n', 1],
    'no equals': ['S = m.c\nO := $(S:.c:.o)\n', 2],
    'C++ sources with the C suffix': [
      {
        Makefile: 'SRCS := $(wildcard src/*.cpp)\nOBJS := ${SRCS:.c=.o}\napp: $(OBJS)\n\tg++ $^ -o $@\n',
        'src/a.cpp': '',
      },
      2,
    ],
    'the wrong folder': [
      {
        Makefile: 'SRCS := src/a.c\nOBJS := $(patsubst source/%.c,obj/%.o,$(SRCS))\napp: $(OBJS)\n\tcc $^ -o $@\n',
        'src/a.c': '',
      },
      2,
    ],
    'a leading dot from find': [
      {
        Makefile: "SRCS := $(shell find . -name '*.c')\nOBJS := $(SRCS:src/%.c=obj/%.o)\napp: $(OBJS)\n\tcc $^ -o $@\n",
        'src/a.c': '',
      },
      2,
    ],
    'no percent in patsubst': ['OBJS := $(patsubst .c,.o,a.c)\n', 1],
    'a percent in subst': ['OBJS := $(subst %.c,%.o,a.c)\n', 1],
    'a star in a reference': ['SRCS = a.c\nOBJS := $(SRCS:*.c=*.o)\n', 2],
    'spaces around the equals sign': ['SRCS = a.c\nOBJS := $(SRCS:.c = .o)\n', 2],
    'a space after the colon': ['SRCS = a.c\nOBJS := $(SRCS: .c=.o)\n', 2],
    'the suffixes the wrong way round': [
      { Makefile: 'SRCS = a.c b.c\nOBJS = $(SRCS:.o=.c)\napp: $(OBJS)\n\tcc $^ -o $@\n', 'a.c': '', 'b.c': '' },
      2,
    ],
    'the name of the list for its value': ['SRCS = a.c\nOBJS := $(patsubst %.c,%.o,SRCS)\n', 2],
    'the value of the list for its name': ['SRCS = a.c\nOBJS := $($(SRCS):.c=.o)\n', 2],
    'no stem on the right': ['SRCS = a.c\nOBJS := $(SRCS:%.c=.o)\n', 2],
    'nothing on the right': [
      { Makefile: 'SRCS = a.c\nOBJS := $(SRCS:%.c=)\napp: $(OBJS)\n\tcc $^ -o $@\n', 'a.c': '' },
      2,
    ],
    'a percent on the right only': ['SRCS = a.c\nOBJS := $(SRCS:.c=obj/%.o)\n', 2],
    'a star on the right': ['OBJS := $(patsubst %.c,*.o,a.c)\n', 1],
    'depfiles from the wrong list': ['SRCS = a.c\n-include $(SRCS:.o=.d)\n', 2],
    pages: [{ Makefile: 'PAGES := $(wildcard *.markdown)\nall: $(PAGES:.md=.html)\n', 'a.markdown': '' }, 2],
    'programs from sources of another kind': [{ Makefile: 'SRCS = a.cpp\nall: $(SRCS:.c=)\n', 'a.cpp': '' }, 2],
    'a glob that make has not expanded': [{ Makefile: 'SRCS = *.cpp\nall: $(SRCS:.c=.o)\n', 'a.cpp': '' }, 2],
    'subst on a longer suffix': ['OBJS := $(subst .c,.o,a.c b.cpp)\n', 1],
    'subst in a file name': ['OBJS := $(subst src,obj,src/srcmap.c)\n', 1],
    'subst on a dotted folder': ['PAGES := $(subst .md,.html,notes.md.d/a.md)\n', 1],
    'subst of a bare letter': ['OBJS := $(subst c,o,calc.c)\n', 1],
    'in a template': [
      {
        Makefile: 'define program\n$(1): $$($(1)_SRCS:.c=.o)\nendef\na_SRCS = a.cc\n$(eval $(call program,a))\n',
        'a.cc': '',
      },
      2,
    ],
    'in an untaken branch': [
      { Makefile: 'ifdef GUI\nGUI_SRCS = w.cpp\napp: $(GUI_SRCS:.c=.o)\nendif\n', 'w.cpp': '' },
      3,
    ],
  },
  silent: {
    'the name to filter out is another file': [
      {
        Makefile: 'S := $(filter-out m.c,$(wildcard src/*.c))\nt: $(S)\n\tcc -o $@ $^\n',
        'src/m.c': '',
        'src/a.c': '',
      },
      unless('m.c', 'a.c'),
    ],
    'a second filter takes the file out': [
      {
        Makefile: 'S := $(filter-out %/a.c,$(filter-out a.c,$(wildcard src/*.c)))\nt: $(S)\n\tcc -o $@ $^\n',
        'src/b.c': '',
        'src/a.c': '',
      },
      unless('%/a.c', '%/z.c'),
    ],
    'a suffix picked out of a name': [
      {
        Makefile:
          'URL = https://example.org/tool-1.zip\nFILE := tool$(patsubst %.zip,.zip,$(URL))\n$(FILE):\n\tcurl -o $@ $(URL)\n',
      },
      unless('%.zip,.zip', '%.c,%.o'),
    ],
    'done already': ['S = m.o\nO := $(S:.c=.o)\n', unless('m.o', 'm.cpp')],
    'plain subst': ['O := $(subst .c,.o,m.c)\n', unless('m.c)', 'm.cpp)')],
    'two steps': [
      'SRCS = a.cpp\nOBJS := $(SRCS:.c=.o)\nOBJS := $(OBJS:.cpp=.o)\n',
      unless('OBJS := $(OBJS:.cpp=.o)\n'),
    ],
    'nested steps': ['OBJS := $(patsubst %.c,%.o,$(patsubst %.cpp,%.o,a.cpp))\n', unless('%.cpp,', '%.cc,')],
    'nested steps, the idle one inside': [
      'OBJS := $(patsubst %.cpp,%.o,$(patsubst %.c,%.o,a.cpp))\n',
      unless('%.cpp,', '%.cc,'),
    ],
    'a filter for each kind': [
      'SRCS = a.c\nOBJS := $(patsubst %.S,%.o,$(filter %.S,$(SRCS)))\n',
      unless('$(filter %.S,$(SRCS))', '$(SRCS)'),
    ],
    'a filter on a later line': [
      'SRCS = a.c\nASM := $(SRCS:.S=.o)\nOBJS := $(filter %.o,$(ASM))\n',
      unless('OBJS := $(filter %.o,$(ASM))\n'),
    ],
    'an empty list': ['OBJS := $(NONE:.c=.o)\n', unless('OBJS', 'NONE = a.cpp\nOBJS')],
    'a suffix that is dropped if it is there': [
      'NAME := $(patsubst %.exe,%,tool)\nLIB := $(patsubst %.git,%,ring.js)\n',
      unless('%.exe,%,tool', '%.c,%.o,tool.cpp'),
    ],
    'a trailing slash': ['DIR := $(patsubst %/,%,out)\n', unless('%/,%,out', '%.c,%.o,out.cpp')],
    'dots of a version': ['V := $(subst ., ,1.2.3) $(subst .,_,1.2.3)\n', unless('.,_,1.2.3', '.c,.o,a.core.c')],
    'a package as a path': ['P := $(subst .,/,org.example.app)\n', unless('.,/,org.example.app', '.c,.o,org.core.c')],
    'a name that is replaced throughout': [
      'P := $(subst debug,release,debug/libdebug_x.a)\nall: ; echo $(P)\n',
      unless('debug,release,debug/libdebug_x.a', '.c,.o,debug.conf/x.c'),
    ],
    'words that are taken out of a list': [
      'FILES = a.c b.h\nHEADERS := $(FILES:%.c=)\n',
      unless('%.c=)', '%.cpp=%.o)'),
    ],
    'a list that the user may replace': ['MAIN ?= a.o\nOBJ := $(MAIN:.c=.o)\n', unless('a.o', 'a.cpp')],
    'a list that fits in another branch': [
      'ifdef CXX_PORT\nSRCS = a.cpp\nelse\nSRCS = a.c\nendif\nA := $(SRCS:.c=.o)\nB := $(A:.cpp=.o)\n',
      unless('SRCS:.c=', 'SRCS:.cc='),
    ],
    'a mixed list': ['SRCS = a.c b.S\nOBJS := $(SRCS:.c=.o)\nALL := $(OBJS:.S=.o)\n', unless('a.c b.S', 'a.cpp b.cpp')],
    'steps in a recursive variable': [
      {
        Makefile: 'SRCS = a.c\nOBJS = $(patsubst %.cc,%.o,$(STEP))\nSTEP = $(SRCS:.c=.o)\nall: $(OBJS)\n',
        'a.c': '',
      },
      unless('SRCS = a.c', 'SRCS = a.cpp'),
    ],
    'depfiles of objects': ['OBJS = a.o\n-include $(OBJS:.o=.d)\n', unless('a.o', 'a.c')],
    'programs without a suffix': [{ Makefile: 'SRCS = a.c\nall: $(SRCS:.c=)\n', 'a.c': '' }, unless('a.c', 'a.cpp')],
    'programs of two languages': [
      'SRCS = a.c\nPROGS := $(patsubst %.cpp,%,$(patsubst %.c,%,$(SRCS)))\n',
      unless('%.cpp,%,$(patsubst %.c,%,$(SRCS))', '%.cpp,%.o,$(SRCS)'),
    ],
    'programs of two languages, the idle step first': [
      'SRCS = a.cpp\nPROGS := $(patsubst %.cpp,%,$(patsubst %.c,%,$(SRCS)))\n',
      unless(' $(patsubst'),
    ],
    'a suffix for every word': [
      'NAMES = a b\nOBJS := $(NAMES:=.o) $(NAMES:%=out/%.o)\n',
      unless('a b\nOBJS := $(NAMES:=.o) $(NAMES:%=out/%.o)', 'a.cpp\nOBJS := $(NAMES:.c=.o)'),
    ],
    'patterns that are made on purpose': ['PATTERNS := $(patsubst %.c,%.%,a.c)\n', unless('%.%,a.c', '%.o,a.cpp')],
    'a macro for lists of any kind': [
      'objects = $(patsubst %.c,%.o,$(1))\nA := $(call objects,a.c)\nB := $(call objects,b.s)\n',
      unless('a.c)', 'a.s)'),
    ],
    'a macro for each language': [
      'objects = $(patsubst %.S,%.o,$(patsubst %.cc,%.o,$(patsubst %.c,%.o,$(1))))\nA := $(call objects,a.c)\n',
      unless('$(call objects,a.c)', '$(patsubst %.cc,%.o,a.c)'),
    ],
    'a list from a command': [
      'SRCS := $(shell git ls-files)\nOBJS := $(SRCS:.c=.o)\n',
      unless('$(shell git ls-files)', 'a.cpp'),
    ],
    'a test whether a name has a suffix': [
      'ifeq ($(patsubst %.c,,a.c),)\nendif\n',
      unless('ifeq ($(patsubst %.c,,a.c),)\nendif', 'A := $(patsubst %.cpp,%.o,a.c)'),
    ],
    'a version without its letter': [
      'V := $(patsubst v%,%,1.2.3) $(subst v,,v1.2)\n',
      unless('v%,%,1.2.3', '%.c,%.o,a.cpp'),
    ],
    'a library name on another system': [
      'LIB = libring.so\nDLL := $(LIB:.dylib=.so)\n',
      unless('libring.so', 'libring.a'),
    ],
    'a header beside a parser': [
      { Makefile: 'a.c: a.y ; bison -o $@ --header=$(@:.c=.h) $<\n', 'a.y': '' },
      unless('@:.c', '@:.cc'),
    ],
    'a folder that is renamed once': ['OBJS := $(subst src/,obj/,src/a.o)\n', unless('src/a.o', 'src/mysrc/a.o')],
    'a recipe for sources of either kind': [
      {
        Makefile: 'a.o: a.c ; cc -c $< -MF $(patsubst %.cpp,%.d,$(<:.c=.d))\n',
        'a.c': '',
      },
      unless('$(<:.c=.d)', '$<'),
    ],
    'spaces that are joined': [
      'empty :=\nP := $(subst $(empty) ,:,a.jar b.jar)\n',
      unless('$(empty) ,:,a.jar', '.c,.o,a.core.c'),
    ],
    'a comma list': ['comma := ,\nL := $(subst $(comma), ,a,b)\n', unless('$(comma), ,a,b', '.c,.o,a.core.c')],
  },
});
