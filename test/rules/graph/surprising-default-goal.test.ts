import { doubt, fact, testRule, unless } from '../../support/rule-tests.js';

testRule('surprising-default-goal', {
  files: { 'main.c': '', 'tool.c': '' },
  fires: {
    install: ['install: main\n\tcp main /opt\nall: main\n', 1],
    'an include': [{ Makefile: 'include c.mk\nall: main\n', 'c.mk': 'format:\n\tindent *.c\n' }, 1],
    'a directory': ['out:\n\tmkdir $@\nall: main\n', 1],
    'a line of dependencies': ['main.o: main.c\nall: main\n', 1],
    'one of two programs': ['main: main.o\nall: main tool\n', 1],
    depfiles: ['CFLAGS = -MMD\n-include main.d\nall: main\nmain: main.o\n', 2],
    'a glob of depfiles': ['CFLAGS = -MMD\ninclude $(wildcard *.d)\nall: main\nmain: main.o\n', 2],
  },
  silent: {
    'the README says what plain make builds': [
      { Makefile: 'main: main.o\nall: main tool\n', README: 'Type "make" to build main.\n' },
      unless('"make"', '"make all"', 'README'),
    ],
    'all adds only a program for the tests': [
      {
        Makefile: 'a: a.c\n\t$(CC) -o $@ $<\nt: t.c\n\t$(CC) -o $@ $<\n.PHONY: test\ntest: t\n\t./t\nall: test a\n',
        'a.c': '',
        't.c': '',
      },
      unless('all: test a', 'all: t a'),
    ],
    'a group right above all': [
      { Makefile: 'gcc: a\nall: gcc clang\nclang: b\n', 'a.c': '', 'b.c': '' },
      unless('gcc: a\n', 'gcc: a\nother:\n'),
    ],
    'a helper file that is called with its goal': [
      {
        Makefile: '.PHONY: win\nwin:\n\t$(MAKE) -f win.mk all\n',
        'win.mk': 'one: one.c\n\t$(CC) -o $@ $<\ntwo: two.c\n\t$(CC) -o $@ $<\nall: one two\n',
        'one.c': '',
        'two.c': '',
      },
      doubt('unknown-caller'),
    ],
    'a target that is declared first on purpose': [
      {
        Makefile: 'tool:\n.PHONY: all\nall: tool extra\ntool: tool.c\n\t$(CC) -o $@ $<\n',
        'tool.c': '',
        'extra.c': '',
      },
      unless('tool:\n', 'tool: tool.c\n'),
    ],
    'a chosen goal': ['.DEFAULT_GOAL := main\nmain: main.o\nall: main tool\n', unless('.DEFAULT_GOAL := main\n')],
    'a default': ['default: main\nall: main tool\n', unless('default:', 'clean:')],
    'a first target that needs all': ['go: all\nall: main tool\n', unless(' all')],
    'a first target that only prints': ['about:\n\t@echo try make all\nall: main\n', unless('\t@echo try make all\n')],
    'all adds only tests': [
      'main: main.o\nall: main test\ntest: main\n\t./main\n',
      unless('all: main test', 'all: main tool'),
    ],
    'a pattern first': ['%.o: %.c\n\t$(CC) -c -o $@ $<\nall: main\n', unless('%.o: %.c', 'tool.o: tool.c')],
    'all declared early': ['all:\nclean:\n\trm -f main\nall: main\n', unless('all:\n')],
    'depfiles below': [
      'CFLAGS = -MMD\nall: main\nmain: main.o\n-include main.d\n',
      unless('all: main\n', '-include main.d\nall: main\n'),
    ],
    'no all': ['clean:\n\trm -f main\n', unless('rm -f main\n', 'rm -f main\nall: main\n')],
  },
  fixes: {
    'below a comment': [
      '# Tools\nmain: main.o\nall: main tool\n',
      '# Tools\n.DEFAULT_GOAL := all\nmain: main.o\nall: main tool\n',
    ],
  },
});

// Whole projects, with no files in common.
testRule('surprising-default-goal', {
  fires: {
    'depfiles by find': [
      {
        Makefile: "CFLAGS = -MMD\n-include $(shell find . -name '*.d')\nall: app\napp: a.o\n\t$(CC) -o $@ $^\n",
        'a.c': '',
      },
      2,
    ],
    'a format as a task': [
      {
        Makefile: '.PHONY: html pdf all\nhtml:\n\tpandoc -o a.html a.md\npdf:\n\tpandoc -o a.pdf a.md\nall: html pdf\n',
        'a.md': '',
      },
      2,
    ],
    'one go program as a task': [
      {
        Makefile:
          '.PHONY: server client all\nserver:\n\tgo build -o bin/server ./cmd/server\nclient:\n\tgo build -o bin/client ./cmd/client\nall: server client\n',
        'go.mod': '',
      },
      2,
    ],
    'a setup task first': [
      {
        Makefile: '.PHONY: deps all build\ndeps:\n\tgo mod download\nbuild:\n\tgo build ./...\nall: deps build\n',
        'go.mod': '',
      },
      2,
    ],
    'an object first': [
      { Makefile: 'a.o: a.c\n\t$(CC) -c $<\nall: app\napp: a.o b.o\n\t$(CC) -o $@ $^\n', 'a.c': '', 'b.c': '' },
      1,
    ],
    'a directory first': [
      { Makefile: 'B = build\n$(B):\n\tmkdir -p $@\nall: $(B)/a\n$(B)/a: a.c | $(B)\n\t$(CC) -o $@ $<\n', 'a.c': '' },
      2,
    ],
    'header lines first': [{ Makefile: 'a.o: a.h\nall: a\n', 'a.c': '', 'a.h': '' }, 1],
    'one of two programs': [
      {
        Makefile: 'client: c.c\n\t$(CC) -o $@ $<\nserver: s.c\n\t$(CC) -o $@ $<\nall: client server\n',
        'c.c': '',
        's.c': '',
      },
      1,
    ],
    'a program named main': [
      {
        Makefile: 'main: main.c\n\t$(CC) -o $@ $<\ntest: test.c\n\t$(CC) -o $@ $<\nall: main test\n',
        'main.c': '',
        'test.c': '',
      },
      1,
    ],
    'a program named main by built-in rule': [
      { Makefile: 'main: main.o\nall: main other\n', 'main.c': '', 'other.c': '' },
      1,
    ],
    'an included clean': [
      { Makefile: 'include common.mk\nall: a\n', 'common.mk': 'clean:\n\trm -f a\n', 'a.c': '' },
      1,
    ],
    'a template first': [
      {
        Makefile:
          'define T\n$(1): $(1).c\n\t$$(CC) -o $$@ $$<\nendef\n$(foreach p,a b,$(eval $(call T,$p)))\nall: a b\n',
        'a.c': '',
        'b.c': '',
      },
      2,
    ],
    'depfiles in braces': [
      {
        Makefile: 'CFLAGS = -MMD\nOBJ = a.o\n-include ${OBJ:.o=.d}\nall: app\napp: $(OBJ)\n\t$(CC) -o $@ $^\n',
        'a.c': '',
      },
      3,
    ],
    'depfiles from a rule': [
      { Makefile: 'include a.d\nall: app\napp: a.o\n\t$(CC) -o $@ $^\n%.d: %.c\n\t$(CC) -MM $< > $@\n', 'a.c': '' },
      1,
    ],
    'FORCE first': [{ Makefile: 'FORCE:\nall: a\n', 'a.c': '' }, 1],
    'one document first': [
      { Makefile: 'a.html: a.md\n\tpandoc -o $@ $<\na.pdf: a.md\n\tpandoc -o $@ $<\nall: a.html a.pdf\n', 'a.md': '' },
      1,
    ],
    'a subdirectory first': [
      {
        Makefile: 'D = a b\n.PHONY: all $(D)\n$(D):\n\t$(MAKE) -C $@\nall: $(D)\n',
        'a/Makefile': 'x:\n\ttrue\n',
        'b/Makefile': 'x:\n\ttrue\n',
      },
      3,
    ],
  },
  silent: {
    'a pattern rule first': [
      { Makefile: '%.o: %.c\n\t$(CC) -c $<\nall: a\n', 'a.c': '' },
      fact(({ build }) => build.graph.defaultGoal.name, 'all'),
    ],
    'a target-specific variable first': [
      { Makefile: 'debug: CFLAGS += -g\nall: a\ndebug: all\n', 'a.c': '' },
      fact(({ build }) => build.graph.defaultGoal.name, 'all'),
    ],
    'the only program first': [
      { Makefile: 'a: a.c\n\t$(CC) -o $@ $<\nall: a\n', 'a.c': '' },
      unless('all: a', 'all: a b\nb: a.c\n\t$(CC) -o $@ $<'),
    ],
    'a self-documenting target': [
      "targets:\n\t@grep -E '^[a-z]+:' Makefile | sort\nall:\n\tgo build\n",
      unless("\t@grep -E '^[a-z]+:' Makefile | sort\n"),
    ],
    'build first and checks under all': [
      {
        Makefile: 'build:\n\tgo build\ntest:\n\tgo test\nall: build test\n',
        'go.mod': '',
      },
      unless('build:\n', 'install:\n'),
    ],
    'a program first and its run under all': [
      {
        Makefile: 'a: a.c\n\t$(CC) -o $@ $<\nrun: a\n\t./a\nall: a run\n',
        'a.c': '',
      },
      unless('\t./a', '\tcp a run'),
    ],
    'all declared early': [
      {
        Makefile: 'all:\ninclude common.mk\nall: a\n',
        'common.mk': 'clean:\n\trm -f a\n',
        'a.c': '',
      },
      unless('all:\n'),
    ],
    'a program first and a clean rebuild under all': [
      {
        Makefile: 'a: a.c\n\t$(CC) -o $@ $<\nclean:\n\trm -f a\nall: clean\n\t$(MAKE) a\n',
        'a.c': '',
      },
      unless('$(MAKE) a', '$(MAKE) -C src'),
    ],
    'a default goal set at the end': [
      { Makefile: 'clean:\n\trm -f a\nall: a\n.DEFAULT_GOAL = all\n', 'a.c': '' },
      unless('.DEFAULT_GOAL = all\n'),
    ],
    'a reset of the default goal': [
      {
        Makefile: 'include c.mk\n.DEFAULT_GOAL :=\nall: a\n',
        'c.mk': 'clean:\n\trm -f a\n',
        'a.c': '',
      },
      unless('.DEFAULT_GOAL :=\n'),
    ],
    'the main document first and extras under all': [
      {
        Makefile: '.PHONY: all view\na.pdf: a.tex\n\tpdflatex a\nview: a.pdf\n\topen a.pdf\nall: a.pdf view\n',
        'a.tex': '',
      },
      unless('all: a.pdf view', 'all: a.pdf b.pdf\nb.pdf:\n\tpdflatex b'),
    ],
    'a special target first': [
      { Makefile: '.SUFFIXES: .x\n.SILENT:\nall: a\n', 'a.c': '' },
      fact(({ build }) => build.graph.defaultGoal.name, 'all'),
    ],
    'a hidden stamp first': [
      { Makefile: '.deps:\n\ttouch $@\nall: .deps a\n', 'a.c': '' },
      fact(({ build }) => build.graph.defaultGoal.name, 'all'),
    ],
    'a prompt to choose a platform': [
      { Makefile: 'none:\n\t@echo choose a platform\nall: a\n', 'a.c': '' },
      unless('\t@echo choose a platform\n'),
    ],
    'all for every platform': [
      {
        Makefile:
          '.PHONY: local all\nlocal:\n\tgo build -o app\nall:\n\tGOOS=linux go build -o app-linux\n\tGOOS=darwin go build -o app-mac\n',
        'main.go': '',
      },
      unless('local:\n', 'one:\n'),
    ],
    'depfiles above a set goal': [
      { Makefile: '.DEFAULT_GOAL := all\nCFLAGS = -MMD\n-include a.d\nall: a\n', 'a.c': '' },
      unless('.DEFAULT_GOAL := all\n'),
    ],
  },
});

const APP = 'app: app.o\n\t$(CC) -o $@ $^\n';
const BUILD = 'build:\n\tgo build\n';

// With no `all`.
testRule('surprising-default-goal', {
  files: { 'app.c': '', 'test.c': '' },
  fires: {
    'an object above the program': [`app.o: app.c\n${APP}`, 1],
    'clean above the program': [`clean:\n\trm -f app\n${APP}`, 1],
    'a folder above the program': ['out:\n\tmkdir $@\nout/app: app.c | out\n\t$(CC) -o $@ $<\n', 1],
    'clean above build': [`clean:\n\trm -f app\n${BUILD}`, 1],
    'a helper above build, as info': [`fetch:\n\tgit fetch\n${BUILD}build-new: fetch build\n`, 1],
    'depfiles above the program': [`CFLAGS = -MMD\n-include app.d\n${APP}`, 2],
  },
  silent: {
    'an object and its test': ['app.o: app.c\ntest: test.c app.o\n\t$(CC) -o $@ $^\n', unless('test:', 'app:')],
    'one of two programs may be meant': [
      `app.o: app.c\n${APP}other: app.o\n\t$(CC) -o $@ $^\n`,
      unless('other: app.o\n\t$(CC) -o $@ $^\n'),
    ],
    'a library above a program': [
      'libapp.a: app.o\n\t$(AR) rcs $@ $^\napp: libapp.a\n\t$(CC) -o $@ $^\n',
      unless('libapp.a:', 'app.o: app.c\nlibapp.a:'),
    ],
    'tests first': [`test:\n\tgo test\n${BUILD}`, unless('test:\n\tgo test', 'clean:\n\trm -f app')],
    'install needs build': [`install: build\n\tcp app /opt\n${BUILD}`, unless(' build')],
    'help first': [`help:\n\t@echo make build\n${BUILD}`, unless('help:\n\t@echo make build', 'clean:\n\trm -f a')],
  },
});
