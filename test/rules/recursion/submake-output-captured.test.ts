import { doubt, testRule, unless } from '../../support/rule-tests.js';

const VERSION = 'version:\n\t@echo 1\n';
const recipe = (line, head = '') => `${head}tag:\n\t${line}\n${VERSION}`;
const TAG = 'git tag $$($(MAKE) version)';

testRule('submake-output-captured', {
  files: { 'a/Makefile': VERSION },
  fires: {
    'an argument': [recipe(TAG), 2],
    'an assignment in backquotes': [recipe('v=`$(MAKE) -C a version`; echo $$v'), 2],
    'a comparison': [recipe('if [ "$$(make version)" = 1 ]; then echo yes; fi'), 2],
    'the list of a loop': [recipe('for v in $$(cd a && $(MAKE) version); do echo $$v; done'), 2],
    'a shell function': [recipe('echo $(V)', 'V := $(shell $(MAKE) -C a version)\n'), 1],
    'a pipe to xargs': [recipe('$(MAKE) version | xargs git tag'), 2],
    'a pipe to a loop': [recipe('$(MAKE) version | while read v; do echo $$v; done'), 2],
    'a file': [recipe('$(MAKE) version > VERSION'), 2],
    '.SILENT, which does not help': [recipe(TAG, '.SILENT:\n'), 3],
  },
  silent: {
    'a file that is built': [recipe('v=$$($(MAKE) -C a libx.a); echo $$v'), unless('libx.a', 'version')],
    'a value that is only printed': [
      recipe('echo $(V)', '$(info $(shell make -C a version))\n'),
      unless('$(info', 'V := $(strip'),
    ],
    'a value that nothing reads': [recipe('echo $(W)', 'V := $(shell make -C a version)\n'), unless('(W)', '(V)')],
    '-s': [recipe('git tag $$($(MAKE) -s version)'), unless('-s ')],
    'the option': [recipe('git tag $$($(MAKE) --no-print-directory version)'), unless('--no-print-directory ')],
    'the option in MAKEFLAGS': [
      recipe(TAG, 'MAKEFLAGS += --no-print-directory\n'),
      unless('--no-print-directory', '-r'),
    ],
    '-s in MAKEFLAGS': [recipe(TAG, 'MAKEFLAGS += -s\n'), unless('-s', '-r')],
    'the option in MAKE': [recipe(TAG, 'MAKE := $(MAKE) -s\n'), unless(' -s')],
    'a filter': [recipe('git tag $$($(MAKE) version | grep -v directory)'), unless(' | grep -v directory')],
    'output that is thrown away': [recipe('v=$$($(MAKE) version > /dev/null; cat v)'), unless(' > /dev/null')],
    'a log with errors': [recipe('v=$$($(MAKE) version 2>&1) || echo "$$v"'), unless(' 2>&1')],
    'the log of a build': [recipe('v=$$($(MAKE) -C a all) || echo "$$v"'), unless('all', 'version')],
    'a log file': [recipe('$(MAKE) version > run.log'), unless('run.log', 'VERSION')],
    'a pipe to tee': [recipe('$(MAKE) version | tee out'), unless('tee', 'xargs')],
    'a dry run': [recipe('v=$$($(MAKE) -n version)'), unless('-n ')],
    'a top make in a shell function': [
      recipe('echo $(V)', 'V := $(shell make -f a/Makefile version)\n'),
      unless('-f a/Makefile', '-C a'),
    ],
    'unknown options': [recipe('git tag $$($(MAKE) $(shell ./flags) version)'), doubt('hole')],
  },
  fixes: {
    'a recipe': [recipe(TAG), recipe('git tag $$($(MAKE) --no-print-directory version)')],
    'a shell function': [
      recipe('echo $(V)', 'V := $(shell $(MAKE) -C a version)\n'),
      recipe('echo $(V)', 'V := $(shell $(MAKE) --no-print-directory -C a version)\n'),
    ],
  },
});
