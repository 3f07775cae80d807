import { leftTo, testRule, unless } from '../../support/rule-tests.js';

testRule('empty-automatic-variable', {
  files: { b: '', 'm.c': '' },
  fires: {
    list: ['a: $@.c\n\ttouch $@\n', 1],
    'flags that are frozen on a later line': [
      {
        Makefile:
          'CFLAGS = -MMD -MF $(@F).d\nCFLAGS += -MT $@\nPLAIN := $(CFLAGS) -O2\nall: a.o b.o\n%.o: %.c\n\tcc $(PLAIN) -c $< -o $@\n',
        'a.c': '',
        'b.c': '',
      },
      3,
    ],
    'a command kept in a simple variable': [
      { Makefile: 'COMPILE := $(CC) -c $< -o $@\nm.o: m.c\n\t$(COMPILE)\n', 'm.c': '' },
      1,
    ],
    'an append to a simple variable': [
      { Makefile: 'LDFLAGS := -s\nLDFLAGS += -Wl,-Map=$@.map\nm: m.c\n', 'm.c': '' },
      2,
    ],
    'a target-specific simple assignment': ['a.txt: NAME := $(basename $@)\na.txt:\n\techo $(NAME) > $@\n', 1],
    'the directory of the target as a prerequisite': ['out/%.o: %.c | $(@D)\n\tcc -c $< -o $@\n', 1],
    'the stem in a function': ['%.html: $(wildcard $*/*.md)\n\tcat $^ > $@\n', 1],
    'a conditional in a recipe': ['a b:\nifeq ($@,a)\n\techo first\nendif\n\ttouch $@\n', 2],
    'all prerequisites of none': [{ Makefile: 'app:\n\t$(CC) -o $@ $^\n', 'm.c': '' }, 2],
    'all prerequisites of none, for an archive': ['lib.a:\n\tar rcs $@ $^\n', 2],
    'a script without its input': [{ Makefile: 'report.html:\n\tpython3 render.py $< > $@\n', 'render.py': '' }, 2],
    'a pattern rule with no prerequisite': [{ Makefile: 'all: m.o\n%.o:\n\t$(CC) -c $< -o $@\n', 'm.c': '' }, 3],
    'only an order-only prerequisite': ['out/m.o: | out\n\t$(CC) -c $< -o $@\nout:\n\tmkdir out\n', 2],
    'pandoc without its input': ['book.pdf:\n\tpandoc $^ -o $@\n', 2],
    'the stem of an explicit rule': [{ Makefile: 'report: report.md\n\tpandoc $*.md -o $@\n', 'report.md': '' }, 2],
    'a single dollar under second expansion': [
      { Makefile: '.SECONDEXPANSION:\na: $@.c\n\tcc -o $@ $^\n', 'a.c': '' },
      2,
    ],
  },
  silent: {
    'a misspelled suffix rule': ['all: m.o\nc.o:\n\t$(CC) -o $@ -c $<\n', leftTo('misspelled-special')],
    'after the colon of a suffix rule': [
      { Makefile: '.c.o: $<\n\t$(CC) -c $<\nall: a.o\n', 'a.c': '' },
      unless('\t$(CC) -c $<\n'),
    ],
    'flags lent to a checksum': [
      {
        Makefile:
          'FLAGS = -O2 $($<_FLAGS)\nTAG = $(shell echo $(FLAGS) | md5sum)\n%.$(TAG).o: %.c\n\t$(CC) $(FLAGS) -c -o $@ $<\n',
      },
      unless(' %.c'),
    ],
    'a kept file that a pattern matches': [
      {
        Makefile: 'all: bin/logo.txt bin/a\nbin/%:\n\t$(CC) -o $@ $<\nbin/a: a.c\n',
        'a.c': '',
        'bin/logo.txt': '',
      },
      unless('bin/a: a.c\n'),
    ],
    'an unused recipe for targets that bring their own prerequisites': [
      '%.img:\n\tmkimage $@ $(<D)\n',
      unless('%.img', 'a.img'),
    ],
    'a general recipe for archives, of which there is none yet': [
      { Makefile: '%.a:\n\t$(AR) rcs $@ $^\n' },
      unless('%.a', 'ring.a'),
    ],
    "a map's name in flags copied for the preprocessor": [
      {
        Makefile: 'CFLAGS = -Wl,-Map=$@.map\nSCAN_CFLAGS := $(CFLAGS)\na.i: a.c\n\t$(CC) $(SCAN_CFLAGS) -E -o $@ $<\n',
        'a.c': '',
      },
      unless(' a.c'),
    ],
    'a suffix rule beside one that has no recipe': [
      '.SUFFIXES: .g .cc .o\n.g.o:\n.g.cc:\n\t./gen $@ $<\n.cc.o:\n\t$(CXX) -c $<\n',
      unless('.SUFFIXES: .g .cc .o\n'),
    ],
    deferred: ['X = $@\na:\n\ttouch $(X)\n', unless('X =', 'X :=')],
    'eval in a recipe': ['a:\n\t$(eval X := $@)\n\ttouch $(X)\n', unless('a:\n\t$(eval X := $@)', 'X := $@\na:')],
    'frozen flags that no recipe uses': [
      { Makefile: 'CFLAGS = -MF $@.d\nSAVED := $(CFLAGS)\nm.o: m.c\n', 'm.c': '' },
      unless('m.c\n', 'm.c\n\tcc $(SAVED) -c m.c\n'),
    ],
    'frozen flags that are only printed': [
      {
        Makefile: 'CFLAGS = -MF $@.d\nSHOWN := $(CFLAGS)\nm.o: m.c\ninfo:\n\t@echo $(SHOWN)\n',
        'm.c': '',
      },
      unless('@echo', 'ls'),
    ],
    'flags lent to a probe': [
      {
        Makefile: 'CFLAGS = -MF $@.d\nOK := $(shell cc $(CFLAGS) -E - </dev/null)\nm.o: m.c\n\tcc $(OK) -c m.c\n',
        'm.c': '',
      },
      unless('$(shell cc $(CFLAGS) -E - </dev/null)', '$(CFLAGS)'),
    ],
    'a target-specific recursive variable': [
      'a.txt: NAME = $(basename $@)\na.txt:\n\techo $(NAME) > $@\n',
      unless('NAME =', 'NAME :='),
    ],
    'two dollars under second expansion': [
      {
        Makefile: '.SECONDEXPANSION:\nout/a: $$(@F).c | $$(@D)\n\tcc -o $@ $^\nout: ; mkdir out\n',
        'a.c': '',
      },
      unless('$$(@F)', '$(@F)'),
    ],
    'a prerequisite on another line': [{ Makefile: 'a: a.c\na:\n\tcc -o $@ $<\n', 'a.c': '' }, unless('a: a.c\n')],
    'a suffix rule': [{ Makefile: '.c.o:\n\tcc -c $<\nall: m.o\n', 'm.c': '' }, unless('.c.o', 'm.o')],
    'the last-resort rule': [
      '.DEFAULT:\n\techo no rule for $<\n',
      unless('.DEFAULT:\n\techo no rule for $<', 'a:\n\tcp $< $@'),
    ],
    'the stem of an object': [{ Makefile: 'm.o: m.c\n\tcc -c $*.c\n', 'm.c': '' }, unless('m.o', 'm.bin')],
    'the stem of a static pattern': [
      { Makefile: 'a b: %: %.c\n\tcc $*.c -o $@\n', 'a.c': '', 'b.c': '' },
      unless(' b:'),
    ],
    'a filter of the goals in a recipe': ['run:\n\t./app $(filter-out $@,$(MAKECMDGOALS))\n', unless('\n\t./app')],
    "the shell's arguments": ['ARGS := "$$@"\nall:\n\tsh -c \'echo $(ARGS)\' x\n', unless('$$@', '$@')],
    'a recipe after a semicolon': [{ Makefile: 'a: b ; cp $< $@\n', b: '' }, unless('a: b', 'a:')],
    'a command in a recursive variable': [
      {
        Makefile: 'COMPILE = $(CC) -c $< -o $@\nm.o: m.c ; $(COMPILE)\n',
        'm.c': '',
      },
      unless('COMPILE =', 'COMPILE :='),
    ],
    'a canned recipe': [{ Makefile: 'define copy\ncp $< $@\nendef\na: b ; $(copy)\n', b: '' }, unless('a: b', 'a:')],
    'flags that a conditional looks into': [
      'CFLAGS = -MF $@.d -g\nifneq ($(filter -g,$(CFLAGS)),)\nendif\n',
      unless('$(CFLAGS)', '$@'),
    ],
    'a prerequisite that an implicit rule gives': [
      { Makefile: 'm.o: m.h\n%.o: %.c ; cc -c $<\n', 'm.c': '', 'm.h': '' },
      unless(' ;'),
    ],
    'a link whose objects come from another line': [
      { Makefile: 'app: ; cc -o $@ $^\napp: m.o\n', 'm.c': '' },
      unless('app: m.o\n'),
    ],
    "the shell's own stem": ['all: ; f() { ls $$*.c; }; f a\n', unless('$$*', '$*')],
  },
});
