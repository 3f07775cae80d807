import { testRule, unless } from '../../support/rule-tests.js';

testRule('phony-skips-pattern', {
  files: { 'main.c': '' },
  fires: {
    'a built-in link': ['.PHONY: main\nmain: main.o\n', 1],
    'a program under all': ['.PHONY: all main\nall: main\n', 1],
    'a suffix rule': ['.PHONY: main.o\n.c.o:\n\t$(CC) -c -o $@ $<\n', 1],
    'with a shared prerequisite': ['T = run-a run-b\n.PHONY: $(T)\n$(T): main.c\nrun-%:\n\techo $*\n', 2],
    'a forwarding rule': ['.PHONY: clean\n%:\n\t$(MAKE) -C src $@\n', 1],
  },
  silent: {
    'its own recipe': ['.PHONY: run-a\nrun-a: ; true\nrun-%:\n\techo $*\n', unless('run-a: ; true\n')],
    'a group': ['.PHONY: run-both\nrun-both: run-a run-b\nrun-%:\n\techo $*\n', unless('run-both: run-a run-b\n')],
    'an alias': ['.PHONY: run-it go\nrun-it: go\ngo: ; true\nrun-%:\n\techo $*\n', unless('run-it: go\n')],
    'a source that is absent': ['.PHONY: show-x\nshow-x:\nshow-%: %.txt\n\tcat $<\n', unless(' %.txt')],
    'a group named like a source': [
      {
        Makefile: '.PHONY: test\ntest: out/test\nout/test: test.c\n\t$(CC) -o $@ $^\n',
        'test.c': '',
      },
      unless('test: out/test\n'),
    ],
    'a rule that swallows arguments': [
      '.PHONY: all\nall: main\n%:\n\t@:\n',
      unless('all: main\n%:\n\t@:', '%:\n\t./forward $@'),
    ],
    FORCE: ['.PHONY: FORCE\n%: FORCE\n\t$(MAKE) -C src $@\n', unless('.PHONY: FORCE', '.PHONY: FORCE clean')],
  },
});

// Whole projects, with no files in common.
testRule('phony-skips-pattern', {
  fires: {
    'a builder beside the makefile': [
      'help:\n\tsphinx-build -M help . out\n.PHONY: help html Makefile\n%: Makefile\n\tsphinx-build -M $@ . out\n',
      3,
    ],
    'images by name': [
      'SERVICES = api web\nIMAGES = $(addprefix docker-,${SERVICES})\n.PHONY: all ${IMAGES}\nall: ${IMAGES}\ndocker-%:\n\tdocker build $*\n',
      3,
    ],
    'tests by suffix': [
      { Makefile: 'T = a.test\n.PHONY: $(T)\ncheck: $(T)\n%.test: %.in\n\t./run $<\n', 'a.in': '' },
      2,
    ],
    'a document': [{ Makefile: '.PHONY: all a.pdf\nall: a.pdf\n%.pdf: %.tex\n\tpdflatex $<\n', 'a.tex': '' }, 1],
    'a pattern with a prerequisite': ['.PHONY: deploy-prod build\ndeploy-%: build\n\t./deploy $*\nbuild:\n\ttrue\n', 1],
    'a target-specific variable alone': [
      '.PHONY: deploy-prod\ndeploy-prod: ENV = prod\ndeploy-%:\n\t./deploy $(ENV)\n',
      1,
    ],
    'programs from a catch-all': [{ Makefile: '.PHONY: one\n%: %.c\n\t$(CC) -o $@ $<\n', 'one.c': '' }, 1],
  },
  silent: {
    'the makefile kept from a catch-all': [
      'help:\n\tsphinx-build -M help . out\n.PHONY: help Makefile\n%: Makefile\n\tsphinx-build -M $@ . out\n',
      unless('help Makefile', 'help html Makefile'),
    ],
    'a static pattern in braces': [
      'T = run-a\n.PHONY: ${T}\n${T}: run-%:\n\techo $*\n',
      unless('${T}: run-%', 'run-%'),
    ],
    'an alias for a program': [
      {
        Makefile: '.PHONY: app\napp: bin/app\nbin/app: app.c\n\tmkdir -p bin; $(CC) -o $@ $<\n',
        'app.c': '',
      },
      unless('app: bin/app\n'),
    ],
    'a group over other tasks': [
      '.PHONY: test-ci lint unit\ntest-ci: lint unit\nlint unit:\n\ttrue\ntest-%:\n\tpytest $*\n',
      unless('test-ci: lint unit\n'),
    ],
    'a script of the same name': [
      { Makefile: '.PHONY: test\ntest: unit\nunit:\n\tsh test.sh\n', 'test.sh': '' },
      unless('test: unit\n', '%: %.sh\n\tsh $<\n'),
    ],
    'a phony file forwarded by a double colon': [
      '.PHONY: GNUmakefile\n%:: GNUmakefile\n\t$(MAKE) -f real.mk $@\n',
      unless('.PHONY: GNUmakefile', '.PHONY: GNUmakefile clean'),
    ],
  },
});
