import { doubt, testRule, unless } from '../../support/rule-tests.js';

testRule('submake-failure-ignored', {
  files: { 'a/Makefile': 'all clean check:\n\t@:\n', 'b/Makefile': 'all clean:\n\t@:\n' },
  fires: {
    'a folder that lacks the goal': ['check:\n\tfor d in b a; do $(MAKE) -C $$d check; done\n', 2],
    'a guard before the sub-make': ['all:\n\tfor d in a b; do [ -d $$d ] && $(MAKE) -C $$d; done\n', 2],
    'a teardown': ['test:\n\t$(MAKE) -C a check; docker compose down\n', 2],
    'tags in a loop': ['tags:\n\tfor d in */; do $(MAKE) -C $$d tags; done\n', 2],
    'a make that the environment names': ['all:\n\tfor d in a b; do $(KIT_MAKE) -C $$d; done\n', 2],
    'a make that a script finds': ['M := $(shell ./find-make)\nall:\n\t$(M) -s -C a all; $(M) -s -C b all\n', 3],
    'a loop over a glob': ['all:\n\tfor d in */; do (cd $$d && ${MAKE}); done\n', 2],
    'a loop over an unknown list': ['all:\n\tfor d in $(shell ./dirs); do $(MAKE) -C $$d; done\n', 2],
    'a while loop': ['all:\n\tls -d */ | while read d; do $(MAKE) -C $$d; done\n', 2],
    'going back afterwards': ['all:\n\tcd a; $(MAKE); cd ..\n', 2],
    'set -e on a line of its own': ['all:\n\tset -e\n\tfor d in a b; do $(MAKE) -C $$d; done\n', 3],
    'set -e in a subshell that is tested': ['all:\n\t(set -e; $(MAKE) -C a; $(MAKE) -C b) && echo ok\n', 2],
    break: ['all:\n\tfor d in a b; do $(MAKE) -C $$d || break; done\n', 2],
    'a status that is never used': ['all:\n\tfor d in a b; do $(MAKE) -C $$d || rc=1; done\n', 2],
    'a status that each round overwrites': ['all:\n\tfor d in a b; do $(MAKE) -C $$d; rc=$$?; done; exit $$rc\n', 2],
    'a status kept in a subshell': ['all:\n\tls | while read d; do $(MAKE) -C $$d || rc=1; done; exit $$rc\n', 2],
    'a loop piped to tee': ['all:\n\tfor d in a b; do $(MAKE) -C $$d || exit 1; done | tee log\n', 2],
    '.ONESHELL': ['.ONESHELL:\nall:\n\t$(MAKE) -C a\n\t$(MAKE) -C b\n', 3],
    'an untaken branch': ['all:\nifdef FULL\n\t$(MAKE) -C a; $(MAKE) -C b\nendif\n', 3],
    'background jobs': ['all:\n\t$(MAKE) -C a & $(MAKE) -C b & wait\n', 2],
    'a test at the head of the next statement': ['all:\n\t$(MAKE) -C a; [ -d b ] && $(MAKE) -C b\n', 2],
    'a cleaning loop': ['clean:\n\tfor d in a b; do $(MAKE) -C $$d clean; done\n', 2],
  },
  silent: {
    'output for a person to page through': [
      '.PHONY: see\nsee:\n\t$(MAKE) -C report summary | less\n',
      unless('less', 'cat'),
    ],
    'one round': ['all:\n\tfor d in a; do $(MAKE) -C $$d; done\n', unless('in a', 'in a b')],
    'one directory, and perhaps more from the environment': [
      'all:\n\t$(foreach d,$(TMPDIR) a,$(MAKE) -C $d;)\n',
      doubt('hole'),
    ],
    'a final semicolon': ['all:\n\tcd a; $(MAKE);\n', unless('$(MAKE);', '$(MAKE); cd ..')],
    'a bare exit': ['all:\n\tfor d in a b; do $(MAKE) -C $$d || exit; done\n', unless(' || exit')],
    'the status is tested': [
      'all:\n\tfor d in a b; do $(MAKE) -C $$d; if [ $$? -ne 0 ]; then exit 1; fi; done\n',
      unless(' if [ $$? -ne 0 ]; then exit 1; fi;'),
    ],
    'a stored status that is tested': [
      'all:\n\tfor d in a b; do $(MAKE) -C $$d; rc=$$?; [ $$rc = 0 ] || exit $$rc; done\n',
      unless(' [ $$rc = 0 ] || exit $$rc;'),
    ],
    'a summed status': [
      'all:\n\tn=0; for d in a b; do $(MAKE) -C $$d; n=$$((n+$$?)); done; exit $$n\n',
      unless('+$$?', '+1'),
    ],
    'if not': [
      'all:\n\tfor d in a b; do if ! $(MAKE) -C $$d; then exit 1; fi; done\n',
      unless('if ! $(MAKE) -C $$d; then exit 1; fi', '$(MAKE) -C $$d'),
    ],
    counted: ['all:\n\tn=0; for d in a b; do $(MAKE) -C $$d || n=$$((n+1)); done; exit $$n\n', unless(' ||', ';')],
    '.POSIX': ['.POSIX:\nall:\n\t$(MAKE) -C a; $(MAKE) -C b\n', unless('.POSIX:\n')],
    'options in SHELL': [
      'SHELL = /bin/bash -eo pipefail\nall:\n\t$(MAKE) -C a | tee log; $(MAKE) -C b\n',
      unless(' -eo pipefail'),
    ],
    'target-specific flags': ['all: .SHELLFLAGS = -ec\nall:\n\t$(MAKE) -C a; $(MAKE) -C b\n', unless('-ec', '-c')],
    'set -e and a subshell': ['all:\n\tset -e; for d in a b; do (cd $$d && $(MAKE)); done\n', unless('set -e; ')],
    'set -e after an unknown prefix': [
      'Q = $(shell ./quiet)\nall:\n\t$(Q) set -e; for d in a b; do $(MAKE) -C $$d; done\n',
      unless('$(Q) set -e; '),
    ],
    '.IGNORE': ['.IGNORE:\nall:\n\t$(MAKE) -C a; $(MAKE) -C b\n', unless('.IGNORE:\n')],
    xargs: ['all:\n\tls -d */ | xargs -n1 $(MAKE) -C\n', unless('-C\n', '-C | cat\n')],
    'a listing': ["all:\n\t$(MAKE) -pRrq : | awk '{print}'\n", unless('-pRrq :', 'all')],
    'a value': [
      'all:\n\techo $$($(MAKE) -s -C a version)\n',
      unless('echo $$($(MAKE) -s -C a version)', '$(MAKE) -s -C a check; echo'),
    ],
    'cleaning first': ['all:\n\t$(MAKE) -C a clean; $(MAKE) -C a\n', unless('clean', 'check')],
    'a sourced script': ['all:\n\t. ./lock.sh; $(MAKE) -C a; $(MAKE) -C b\n', unless('. ./lock.sh; ')],
    PIPESTATUS: [
      'SHELL := bash\nall:\n\t$(MAKE) -C a | tee log; exit $${PIPESTATUS[0]}\n',
      unless('; exit $${PIPESTATUS[0]}'),
    ],
  },
  fixes: {
    'none where a folder lacks the goal': [
      'check:\n\tfor d in b a; do $(MAKE) -C $$d check; done\n',
      'check:\n\tfor d in b a; do $(MAKE) -C $$d check; done\n',
    ],
    'a loop': [
      'all:\n\tfor d in a b; do $(MAKE) -C $$d; done\n',
      'all:\n\tfor d in a b; do $(MAKE) -C $$d || exit 1; done\n',
    ],
    foreach: [
      'all:\n\t$(foreach d,a b c,(cd $d && $(MAKE));)\n',
      'all:\n\t$(foreach d,a b c,(cd $d && $(MAKE)) || exit 1;)\n',
    ],
    'none after a test': [
      'all:\n\tfor d in a b; do [ -d $$d ] && $(MAKE) -C $$d; done\n',
      'all:\n\tfor d in a b; do [ -d $$d ] && $(MAKE) -C $$d; done\n',
    ],
    'none for a pipe': ['all:\n\t$(MAKE) -C a | tee log\n', 'all:\n\t$(MAKE) -C a | tee log\n'],
  },
});

// Whole projects, with no files in common.
testRule('submake-failure-ignored', {
  fires: {
    'foreach with a semicolon': ['D = a b\nall:\n\t$(foreach d,$(D),${MAKE} -C $(d);)\n', 3],
    'subshells in a loop': ['all:\n\tfor d in a b; do (cd $$d; $(MAKE)); done\n', 2],
    'an exit inside parentheses': ['all:\n\tfor d in a b; do (cd $$d && $(MAKE) || exit 1); done\n', 2],
    'a loop over a glob': ['all:\n\t@for d in */; do \\\n\t  echo $$d; \\\n\t  $(MAKE) -C $$d; \\\n\tdone\n', 4],
    'a while loop': ['all:\n\tls -d */ | while read d; do $(MAKE) -C $$d; done\n', 2],
    'back up afterwards': ['all:\n\tcd a; $(MAKE); cd ..\n', 2],
    'back up after and': ['all:\n\tcd a && $(MAKE); cd ..\n', 2],
    tee: ['all:\n\t$(MAKE) -C a 2>&1 | tee log\n', 2],
    'a filter': ['all:\n\t$(MAKE) -C a | grep -v Entering\n', 2],
    find: ['all:\n\tfind . -mindepth 2 -name Makefile -execdir $(MAKE) \\;\n', 2],
    'a guarded round': ['all:\n\tfor d in a b; do if [ -d $$d ]; then $(MAKE) -C $$d; fi; done\n', 2],
    'set -e on the line before': ['all:\n\tset -e\n\tfor d in a b; do $(MAKE) -C $$d; done\n', 3],
    'set -e and a chain': ['all:\n\tset -e; for d in a b; do $(MAKE) -C $$d && echo ok; done\n', 2],
    'set -e and a pipe': ['all:\n\tset -e; $(MAKE) -C a | tee log\n', 2],
    'one shell': ['.ONESHELL:\nall:\n\t$(MAKE) -C a\n\t$(MAKE) -C b\n', 3],
    'a misspelt flags variable': ['SHELLFLAGS = -ec\nall:\n\tfor d in a b; do $(MAKE) -C $$d; done\n', 3],
    break: ['all:\n\tfor d in a b; do $(MAKE) -C $$d || break; done\n', 2],
    'a canned loop': [
      'define each\nfor d in a b; do $(MAKE) -C $$d $(1); done\nendef\ntest:\n\t+$(call each,test)\n',
      2,
    ],
    'in the background': ['all:\n\t$(MAKE) -C a & $(MAKE) -C b & wait\n', 2],
    'an exit after a message in parentheses': [
      'all:\n\tfor d in a b; do $(MAKE) -C $$d || (echo failed; exit 1); done\n',
      2,
    ],
    'a status that is overwritten': ['all:\n\tfor d in a b; do $(MAKE) -C $$d; s=$$?; done; exit $$s\n', 2],
    'a final exit with the last status': ['all:\n\tfor d in a b; do $(MAKE) -C $$d; done; exit $$?\n', 2],
    'an exit after the loop': ['all:\n\tfor d in a b; do $(MAKE) -C $$d; done || exit 1\n', 2],
    'keep going': ['all:\n\tfor d in a b; do $(MAKE) -k -C $$d; done\n', 2],
    'a cleaning loop': ['clean:\n\tfor d in a b; do $(MAKE) -C $$d clean; done\n', 2],
    configurations: ['all:\n\tfor m in debug release; do $(MAKE) one MODE=$$m; done\none:\n\ttrue\n', 2],
    pushd: ['SHELL = /bin/bash\nall:\n\tpushd a; $(MAKE); popd\n', 3],
    'a list found by the shell': ['D := $(shell ./dirs)\nall:\n\tfor d in $(D); do $(MAKE) -C $$d; done\n', 3],
    'a pipe into sed in a loop': ["all:\n\tfor d in a b; do $(MAKE) -C $$d | sed 's/^/  /' || exit 1; done\n", 2],
  },
  silent: {
    'foreach with and': ['all:\n\t$(foreach d,a b,$(MAKE) -C $d &&) true\n', unless(' &&', ';')],
    'foreach with newlines': [
      'define NL\nendef\ndefine one\n$(MAKE) -C $1\n$()\nendef\nall:\n\t+$(foreach d,a b,$(call one,$d))\n',
      unless('\n$()', ';'),
    ],
    'braces with an exit': [
      'all:\n\tfor d in a b; do $(MAKE) -C $$d || { echo no; exit 2; }; done\n',
      unless('{ echo no; exit 2; }', '(echo no; exit 2)'),
    ],
    'a failure list': [
      'all:\n\tf=; for d in a b; do $(MAKE) -C $$d || f="$$f $$d"; done; test -z "$$f"\n',
      unless(' || f="$$f $$d"; done; test -z "$$f"', '; done'),
    ],
    'a counter': ['all:\n\tn=0; for d in a b; do $(MAKE) -C $$d || n=$$((n+1)); done; exit $$n\n', unless(' ||', ';')],
    'a status test': [
      'all:\n\tfor d in a b; do $(MAKE) -C $$d; [ $$? -eq 0 ] || exit 1; done\n',
      unless(' [ $$? -eq 0 ] || exit 1;'),
    ],
    'flags in SHELL': [
      'SHELL = /bin/bash -eo pipefail\nall:\n\tfor d in a b; do $(MAKE) -C $$d | tee log; done\n',
      unless(' -eo pipefail'),
    ],
    posix: ['.POSIX:\nall:\n\tfor d in a b; do $(MAKE) -C $$d; done\n', unless('.POSIX:\n')],
    xargs: ['all:\n\techo a b | xargs -n1 $(MAKE) -C\n', unless('-C\n', '-C | cat\n')],
    'one directory': ['D = a\nall:\n\t$(foreach d,$(D),$(MAKE) -C $d;)\n', unless('D = a', 'D = a b')],
    'a trailing semicolon': ['all:\n\tcd a; $(MAKE);\n', unless('$(MAKE);', '$(MAKE); cd ..')],
    'exclusive arms': ['all:\n\tif [ -d a ]; then $(MAKE) -C a; else $(MAKE) -C b; fi\n', unless(' else')],
    'a case': ['all:\n\tcase $$X in a) $(MAKE) -C a;; *) $(MAKE) -C b;; esac\n', unless(';; *)', ';')],
    'a watch loop': [
      'watch:\n\twhile true; do $(MAKE) all; inotifywait -e modify src; done\nall:\n\ttrue\n',
      unless('while true; do $(MAKE) all; inotifywait -e modify src', 'while read x; do $(MAKE) all'),
    ],
    'a watch loop on a condition': [
      'watch:\n\twhile inotifywait -e modify src; do $(MAKE) all; done\nall:\n\ttrue\n',
      unless('inotifywait -e modify src', 'read x'),
    ],
    'a watch loop from a pipe': [
      'watch:\n\tfswatch -o src | while read e; do $(MAKE) all; done\nall:\n\ttrue\n',
      unless('fswatch -o', 'ls'),
    ],
    'a status kept over cleanup': [
      'test:\n\t$(MAKE) check; s=$$?; $(MAKE) stop; exit $$s\ncheck stop:\n\ttrue\n',
      unless('s=$$?; $(MAKE) stop; exit $$s', '$(MAKE) stop'),
    ],
    'answers from yes': ['all:\n\tyes | $(MAKE) -C a\n', unless('-C a', '-C a | cat')],
    'a trap': ["all:\n\ttrap 'exit 1' ERR; for d in a b; do $(MAKE) -C $$d; done\n", unless("trap 'exit 1' ERR; ")],
    'a database query': ["list:\n\t$(MAKE) -pRrq : | awk -F: '{print $$1}'\n", unless('-pRrq :', 'all')],
    'a subshell with set -e inside a checked round': [
      'all:\n\tfor d in a b; do (set -e; cd $$d; $(MAKE)) || exit 1; done\n',
      unless(' || exit 1'),
    ],
    'a negated test': [
      'all:\n\tfor d in a b; do if ! $(MAKE) -C $$d; then exit 1; fi; done\n',
      unless('if ! $(MAKE) -C $$d; then exit 1; fi', '$(MAKE) -C $$d'),
    ],
    'a marker file for failure': [
      'all:\n\tfor d in a b; do $(MAKE) -C $$d || touch failed; done; test ! -f failed\n',
      unless(' || touch failed; done; test ! -f failed', '; done'),
    ],
    'a pipe status': [
      'SHELL = bash\nall:\n\t$(MAKE) -C a | tee log; exit $${PIPESTATUS[0]}\n',
      unless('; exit $${PIPESTATUS[0]}'),
    ],
    'target-specific flags': [
      'all: .SHELLFLAGS = -ec\nall:\n\tfor d in a b; do $(MAKE) -C $$d; done\n',
      unless('-ec', '-c'),
    ],
    'jobs that are waited for by id': [
      'all:\n\t$(MAKE) -C a & p=$$!; $(MAKE) -C b && wait $$p\n',
      unless('p=$$!; $(MAKE) -C b && wait $$p', 'wait'),
    ],
    'ignored for the target': [
      '.IGNORE: clean\nclean:\n\tfor d in a b; do $(MAKE) -C $$d clean; done\n',
      unless('.IGNORE: clean\n'),
    ],
    'a dash in a variable': [
      'TRY = -\nclean:\n\t$(TRY)for d in a b; do $(MAKE) -C $$d clean; done\n',
      unless('TRY = -', 'TRY ='),
    ],
    'find with a plus': ["all:\n\tfind . -name '*.mk' -exec $(MAKE) -f {} +\n", unless('+', "';'")],
    'a help listing': ['help:\n\t@$(MAKE) -s -C a help | sort\n', unless('a help', 'a all')],
    'a test of the output': ["check:\n\t$(MAKE) -C a 2>&1 | grep -q 'expected error'\n", unless('grep -q', 'grep -v')],
    'a count of warnings': ['warnings:\n\t$(MAKE) -C a 2>&1 | grep -c warning\n', unless('grep -c', 'grep -v')],
  },
});
