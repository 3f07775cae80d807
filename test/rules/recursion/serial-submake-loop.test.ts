import { testRule, unless } from '../../support/rule-tests.js';

testRule('serial-submake-loop', {
  files: { 'a/Makefile': 'all clean check:\n\t@:\n', 'b/Makefile': 'all clean:\n\t@:\n' },
  fires: {
    'set -e': ['all:\n\tset -e; for d in a b; do (cd $$d && $(MAKE)); done\n', 2],
    'a glob': ['all:\n\tfor d in */; do $(MAKE) -C $$d || exit 1; done\n', 2],
    'foreach with newlines': ['define NL\n\n\nendef\nall:\n\t$(foreach d,a b,$(MAKE) -C $d$(NL))\n', 6],
    'a template': ['define T\n$1:\n\t$(foreach d,a b,$$(MAKE) -C $d $1 &&) true\nendef\n$(eval $(call T,all))\n', 3],
  },
  silent: {
    'written out': [
      'all:\n\t$(MAKE) -C a && $(MAKE) -C b\n',
      unless('$(MAKE) -C a &&', '$(foreach d,a c,$(MAKE) -C $d &&)'),
    ],
    'one directory': ['all:\n\tfor d in a; do $(MAKE) -C $$d || exit 1; done\n', unless('in a', 'in a b')],
    configurations: ['all:\n\tfor o in 1 2; do $(MAKE) -C a O=$$o || exit 1; done\n', unless('-C a', '-C $$o')],
    'configurations of two directories': [
      'all:\n\tfor o in 1 2; do $(MAKE) -C a O=$$o && $(MAKE) -C b O=$$o || exit 1; done\n',
      unless('-C a', '-C $$o'),
    ],
    '.NOTPARALLEL': [
      '.NOTPARALLEL:\nall:\n\tfor d in a b; do $(MAKE) -C $$d || exit 1; done\n',
      unless('.NOTPARALLEL:\n'),
    ],
    'a loop that loses failures': [
      'all:\n\tfor d in a b; do $(MAKE) -C $$d; done\n',
      unless('; done', ' || exit 1; done'),
    ],
    'parallel xargs': ['all:\n\tls | xargs -P4 -n1 $(MAKE) -C\n', unless('-P4 -n1 $(MAKE) -C', '-I{} $(MAKE) -C {}')],
  },
});

// Whole projects, with no files in common.
testRule('serial-submake-loop', {
  fires: {
    'set -e': ['all:\n\tset -e; for d in a b; do ${MAKE} -C $$d; done\n', 2],
    'foreach with and': ['all:\n\t$(foreach d,a b,$(MAKE) -C $d &&) true\n', 2],
    subshells: ['all:\n\tfor d in a b; do (cd $$d && $(MAKE)) || exit 1; done\n', 2],
    'a glob': ['all:\n\tfor d in */; do $(MAKE) -C $$d || exit; done\n', 2],
    'a collected status': ['all:\n\ts=0; for d in a b; do $(MAKE) -C $$d || s=1; done; exit $$s\n', 2],
  },
  silent: {
    'targets for directories': [
      'all: a b\na b:\n\t$(MAKE) -C $@\n',
      unless('$(MAKE) -C $@', 'for d in a b; do $(MAKE) -C $$d || exit; done'),
    ],
    'a retry': ['all:\n\tfor i in 1 2 3; do $(MAKE) -C a && break; done\n', unless('-C a && break', '-C $$i || exit')],
    'one directory': ['all:\n\tfor d in a; do $(MAKE) -C $$d || exit; done\n', unless('in a', 'in a b')],
    'two lines': [
      'all:\n\t$(MAKE) -C a\n\t$(MAKE) -C b\n',
      unless('$(MAKE) -C a', 'for d in a c; do $(MAKE) -C $$d || exit; done'),
    ],
    'a serial makefile': [
      '.NOTPARALLEL:\nall:\n\tfor d in a b; do $(MAKE) -C $$d || exit; done\n',
      unless('.NOTPARALLEL:\n'),
    ],
    'a loop that only prints': [
      'all:\n\tfor d in a b; do echo make -C $$d; done\n',
      unless('echo make -C $$d', 'make -C $$d || exit'),
    ],
  },
});
