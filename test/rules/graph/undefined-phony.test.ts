import { doubt, leftTo, testRule, unless } from '../../support/rule-tests.js';

testRule('undefined-phony', {
  fires: {
    'a slip': ['.PHONY: claen\nclean:\n\trm -f a\n', 1],
    'listed by a task': ['.PHONY: all tset\nall: tset\n', 1],
    commas: ['.PHONY: a, b\na b: ; true\n', 1],
  },
  silent: {
    'a rule in an include': [
      { Makefile: '.PHONY: a\ninclude a.mk\n', 'a.mk': 'a: ; true\n' },
      unless('include a.mk\n'),
    ],
    'a rule in another branch': ['.PHONY: a\nifdef X\na: ; true\nendif\n', doubt('unread-text')],
    'an include in another branch': [
      { Makefile: '.PHONY: a\nifdef X\ninclude a.mk\nendif\n', 'a.mk': 'a: ; true\n' },
      doubt('unread-text'),
    ],
    'an unknown include': ['.PHONY: a\ninclude /opt/sdk/rules.mk\n', doubt('unread-text')],
    'a force by another name': ['.PHONY: again\na.txt: again\n\tdate > $@\n', unless('a.txt: again\n')],
    'a rule without a recipe': ['.PHONY: a\na:\n', unless('a:\n')],
    'a pattern that is skipped': ['.PHONY: run-a\nrun-%:\n\techo $*\n', leftTo('phony-skips-pattern')],
  },
});

// Whole projects, with no files in common.
testRule('undefined-phony', {
  fires: {
    'a slip in braces': ['T = all claen\n.PHONY: ${T}\nall:\n\ttrue\nclean:\n\trm -f a\n', 2],
    commas: ['.PHONY: all, clean\nall:\n\ttrue\nclean:\n\trm -f a\n', 1],
    'a dash for an underscore': ['.PHONY: run-tests\nrun_tests:\n\tpytest\n', 1],
    'a name that all needs': ['.PHONY: all docs\nall: docs\n', 1],
    'in an include': [{ Makefile: 'include t.mk\nall:\n\ttrue\n', 't.mk': '.PHONY: lint\n' }, 't.mk:1'],
    'only a variable for it': ['.PHONY: debug\ndebug: CFLAGS += -g\nall:\n\ttrue\n', 1],
  },
  silent: {
    'a rule from a template': [
      '.PHONY: a\ndefine T\n$(1):\n\ttrue\nendef\n$(eval $(call T,a))\n',
      unless('$(eval $(call T,a))\n'),
    ],
    'a default recipe': ['.PHONY: all\n.DEFAULT:\n\t$(MAKE) -C src $@\nall:\n\ttrue\n', unless('all:\n\ttrue\n')],
    'a goal that is only tested for': [
      '.PHONY: all verbose\nifneq ($(filter verbose,$(MAKECMDGOALS)),)\nV = 1\nendif\nall:\n\techo $(V)\n',
      unless('filter verbose', 'filter loud'),
    ],
    'a rule in a template that a setting asks for': [
      '.PHONY: all docs\ndefine DOCS\ndocs:\n\tdoxygen\nendef\nifdef WITH_DOCS\n$(eval $(DOCS))\nendif\nall:\n\ttrue\n',
      doubt('unread-text'),
    ],
    'the name itself': ['.PHONY: .PHONY all\nall:\n\ttrue\n', unless('.PHONY all', 'PHONEY all')],
  },
});
