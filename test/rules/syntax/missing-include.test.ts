import { doubt, fact, testRule, unless } from '../../support/rule-tests.js';

testRule('missing-include', {
  fires: {
    'after a script that only prints': [
      { Makefile: 'V := $(shell ./setup.sh)\ninclude tides.mk\n', 'setup.sh': 'echo 7\n' },
      2,
    ],
    'a slip in the name of a directory above': [
      { 'examples/a/Makefile': 'MK = ../../mkk\ninclude $(MK)/rules.mk\n', 'mk/rules.mk': '' },
      'examples/a/Makefile:2',
    ],
    'a computed name in a branch that is not taken': ['D = mk\nifdef ARM\ninclude $(D)/arm.mk\nendif\n', 3],
    'the second of two': [{ Makefile: 'include a.mk ./b.mk\n', 'a.mk': '' }, 1],
    'a computed name': ['D = mk\ninclude ${D}/a.mk\n', 2],
    'a glob without a match': ['include mk/*.mk\n', 1],
    'in a branch that is not taken': ['ifdef ARM\ninclude arm.mk\nendif\n', 2],
    'dependency files that nothing makes': [{ Makefile: 'include a.d b.d\n', '.gitignore': '*.d\n' }, 1],
    'a submodule that is checked out': [
      { Makefile: 'include k/a.mk\n', '.gitmodules': '\tpath = k\n', 'k/b.mk': '' },
      1,
    ],
    'a configure script that writes something else': [
      { Makefile: 'include rules.mk\n', configure: 'echo > config.mk\n' },
      1,
    ],
    'an environment file': ['include .env\nall: ; true\n', 1],
    'a path from the including file': [
      { Makefile: 'include mk/a.mk\n', 'mk/b.mk': '', 'mk/a.mk': 'include b.mk\n' },
      'mk/a.mk:1',
    ],
    'a name in quotes': [{ Makefile: 'include "a.mk"\n', 'a.mk': '' }, 1],
    'a glob that matches nothing': ['include mk/*.mk\n', 1],
    'the wrong case': [{ Makefile: 'include Config.mk\n', 'config.mk': '' }, 1],
    'in an untaken branch': ['ifdef ARM\ninclude arm.mk\nendif\n', 2],
    'through a variable': [{ Makefile: 'MK = build\ninclude ${MK}/a.mk\n', 'mk/a.mk': '' }, 2],
  },
  silent: {
    'a Perl script writes it first': [
      {
        Makefile: 'S := $(shell perl tides.pl)\ninclude tides.mk\n',
        'tides.pl': 'open my $out, ">", "tides.mk";\n',
      },
      doubt('unknown-program'),
    ],
    'the calling makefile writes it first': [
      {
        Makefile: 'all:\n\techo X=1 > s/a.mk\n\t$(MAKE) -C s\n',
        's/Makefile': 'include a.mk\n',
      },
      doubt('unknown-caller'),
    ],
    'an unpublished file behind a switch': [
      'all: ;\nifdef RELEASE\ninclude Makefile.internal\nendif\n',
      doubt('fresh-clone'),
    ],
    'a kit that users unpack beside the examples': [
      {
        'examples/a/Makefile': 'KIT = ../../kit-21.3\ninclude $(KIT)/os/rules.mk\n',
      },
      doubt('fresh-clone'),
    ],
    'a guess at where an SDK is kept': [
      {
        Makefile: 'all:\n',
        'demo/one/Makefile': 'SDK ?= ../..\ninclude $(SDK)/board-support.mk\n',
      },
      doubt('fresh-clone'),
    ],
    'a makefile that is run with -f from the folder above': [
      {
        'port/Makefile': 'include rules/common.mk\n',
        'rules/common.mk': '',
      },
      doubt('unknown-caller'),
    ],
    'an optional one': ['sinclude a.mk\n', unless('sinclude', 'include')],
    'outside the project': ['include ../a.mk /usr/share/b.mk\n', unless('../a.mk', 'a.mk')],
    'a rule makes it': ['include a.mk\na.mk:\n\ttouch $@\n', fact(({ target }) => target('a.mk').actions.length, 1)],
    'a variable that the user sets': ['include $(SDK)rules.mk\n', doubt('unknown-caller')],
    'a guard': ['ifneq ($(wildcard a.mk),)\ninclude a.mk\nendif\n', doubt('unknown-caller')],
    'a shell call writes it': ['$(shell ./probe > a.mk)\ninclude a.mk\n', unless('$(shell ./probe > a.mk)\n')],
    'git ignores it': [{ Makefile: 'include gen/a.mk\n', '.gitignore': '/gen/\n' }, doubt('fresh-clone')],
    'copied from a sample': [{ Makefile: 'include .env\n', '.env.example': '' }, doubt('fresh-clone')],
    'a template of autoconf': [{ Makefile: 'include a.mk\n', 'a.mk.in': '', 'configure.ac': '' }, doubt('fresh-clone')],
    'an include directory of the caller': [
      {
        Makefile: 'all:\n\t$(MAKE) -C s -I ../mk\n',
        's/Makefile': 'include a.mk\n',
        'mk/a.mk': '',
      },
      unless(' -I ../mk'),
    ],
    'a fragment': [{ 'mk/a.mk': 'include mk/b.mk\n' }, doubt('unknown-caller')],
    optional: ['-include .env\nsinclude local.mk\n', unless('-include', 'include')],
    'ignored by git': [{ Makefile: 'include secrets.mk\n', '.gitignore': 'secrets.mk\n' }, doubt('fresh-clone')],
    'tested first': ['ifneq (,$(wildcard .env))\ninclude .env\nendif\n', doubt('unknown-caller')],
    'a sample is there': [{ Makefile: 'include .env\n', '.env.example': '' }, doubt('fresh-clone')],
    'made by a pattern rule': [
      { Makefile: 'include a.d\n%.d: %.c ; cc -MM $< > $@\n', 'a.c': '' },
      unless('%.d: %.c ; cc -MM $< > $@\n'),
    ],
    'downloaded by a rule': [
      'include tools.mk\ntools.mk: ; curl -O example.org/tools.mk\n',
      unless('tools.mk: ; curl -O example.org/tools.mk\n'),
    ],
    'a wildcard': ['include $(wildcard mk/*.mk)\n', unless('$(wildcard mk/*.mk)', 'mk/*.mk')],
  },
});
