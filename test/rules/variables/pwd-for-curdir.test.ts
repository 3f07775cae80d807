import { testRule, unless } from '../../support/rule-tests.js';

testRule('pwd-for-curdir', {
  files: { b: '', 'm.c': '' },
  fires: {
    braces: ['R = ${PWD}\n', 1],
    'a volume': ['run:\n\tdocker run -v $(PWD):/src shop\n', 2],
    'a kernel module': ['all:\n\t$(MAKE) -C /lib/modules/x/build M=$(PWD) modules\n', 2],
    'in an untaken branch': ['ifdef LOCAL\nPREFIX = $(PWD)/out\nendif\n', 2],
  },
  silent: {
    shell: ['a:\n\tls $$PWD\n', unless('$$PWD', '$(PWD)')],
    set: ['PWD = x\nR = $(PWD)\n', unless('PWD = x\n')],
    'set by a fragment': [
      { Makefile: 'include top.mk\nall: ; ls $(PWD)\n', 'top.mk': 'PWD := $(CURDIR)\n' },
      unless('include top.mk\n'),
    ],
    "the shell's, in braces": ['all: ; ls $${PWD}\n', unless('$${', '${')],
    'a comment': ['# not $(PWD)\nall: ; ls\n', unless('# not', 'A =')],
    'a comment in a recipe': ['all:\n\t# not $(PWD)\n\tls\n', unless('# not', 'ls')],
    'another name': ['all: ; ls $(OLDPWD) $(DB_PWD)\n', unless('OLDPWD', 'PWD')],
  },
  fixes: { name: ['R = ${PWD}\n', 'R = ${CURDIR}\n'] },
});
