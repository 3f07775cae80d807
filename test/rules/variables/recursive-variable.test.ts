import { fact, testRule, unless } from '../../support/rule-tests.js';

/** make expands all that the build uses without meeting a loop. */
const expandsWell = fact(
  ({ build, jobs }) => [...build.database.problems, ...jobs.flatMap((job) => job.problem ?? [])],
  [],
);

testRule('recursive-variable', {
  files: { b: '', 'm.c': '' },
  fires: {
    cycle: ['A = $(B)\nB = $(A)\na:\n\tls $(A)\n', 2],
    'a search path': ['PATH = $(PATH):./bin\nall:\n\techo $(PATH)\n', 1],
    'an exported search path that no recipe names': ['export PATH = ./bin:$(PATH)\nall:\n\tlint\n', 1],
    'an exported Python path': ['export PYTHONPATH = ${PYTHONPATH}:src\ntest:\n\tpytest\n', 1],
    'a default that names itself': ['TAG ?= $(TAG)\nall:\n\tdocker push shop:$(TAG)\n', 1],
    'in a function': [
      {
        Makefile: 'SRCS = a.c b.c\nSRCS = $(filter-out b.c,$(SRCS))\napp: $(SRCS)\n\tcc $^ -o $@\n',
        'a.c': '',
        'b.c': '',
      },
      2,
    ],
    'in a substitution': [
      { Makefile: 'FILES = a.c\nFILES = $(FILES:.c=.o)\napp: $(FILES)\n\tcc $^ -o $@\n', 'a.c': '' },
      2,
    ],
    'in an untaken branch': [
      {
        Makefile:
          'LIBS = -lm\nifeq ($(OS),Windows_NT)\nLIBS = $(LIBS) -lws2_32\nendif\nm: m.c\n\tcc m.c -o m $(LIBS)\n',
        'm.c': '',
      },
      3,
    ],
    'an append': [{ Makefile: 'CFLAGS += $(CFLAGS) -g\nm.o: m.c\n', 'm.c': '' }, 1],
    'for a pattern': [{ Makefile: '%.o: CFLAGS = $(CFLAGS) -g\nall: m.o\n', 'm.c': '' }, 1],
    'in a canned recipe': [{ Makefile: 'define build\n$(build) -c m.c\nendef\nm.o: m.c\n\t$(build)\n', 'm.c': '' }, 2],
  },
  silent: {
    simple: ['A := $(A) x\na:\n\tls $(A)\n', expandsWell],
    'never used': ['TAR ?= $(TAR)\n', expandsWell],
    'an append to a simple variable': [
      { Makefile: 'CFLAGS := -g\nCFLAGS += $(CFLAGS)\nm.o: m.c\n', 'm.c': '' },
      unless('CFLAGS := -g\n'),
    ],
    'a default that is already set': [{ Makefile: 'CC ?= $(CC)\nm.o: m.c\n', 'm.c': '' }, expandsWell],
    'a search of folders': [
      {
        Makefile: 'walk = $(foreach d,$(wildcard $1/*),$(call walk,$d) $d)\nall: ; echo $(call walk,src)\n',
        'src/a/b': '',
      },
      expandsWell,
    ],
    'a value that stores itself': [
      'NOW = $(eval NOW := $$(shell date))$(NOW)\nall: ; echo $(NOW)\n',
      unless(' $(eval'),
    ],
    "the shell's variable": ['RUN = RUN=1 ./a $$RUN\nall: ; $(RUN)\n', expandsWell],
    'a name that only begins alike': ['LIB = $(LIB_$(ARCH)) $(LIBS)\nall: ; echo $(LIB)\n', expandsWell],
    'an exported simple variable': ['export PATH := ./bin:$(PATH)\nall: ; lint\n', expandsWell],
    'an exported default that the environment sets': ['export HOME ?= $(HOME)\nall: ; lint\n', expandsWell],
    'replaced before any use': ['A = $(A) x\nA = y\nall: ; echo $(A)\n', unless('A = y\n')],
    'exported after it was made simple': [
      'PYTHONPATH := $(PYTHONPATH):src\nexport PYTHONPATH\nall: ; pytest\n',
      expandsWell,
    ],
    'a target-specific append': [{ Makefile: 'CFLAGS = -g\nm.o: CFLAGS += -O2\nm.o: m.c\n', 'm.c': '' }, expandsWell],
    'a target-specific simple value': [
      { Makefile: 'CFLAGS = -g\nm.o: CFLAGS := $(CFLAGS) -O2\nm.o: m.c\n', 'm.c': '' },
      expandsWell,
    ],
  },
  fixes: { append: ['CFLAGS = $(CFLAGS) -g\nm.o: m.c\n', 'CFLAGS += -g\nm.o: m.c\n'] },
});
