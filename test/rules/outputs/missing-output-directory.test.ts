import { doubt, testRule, unless, unlessGone } from '../../support/rule-tests.js';

const object = 'obj/%.o: %.c\n\t$(CC) -c -o $@ $<\n';
const template = (first) => `define T\nbin/$(1): $(1).c\n${first}\t$$(CC) -o $$@ $$<\nendef\n$(eval $(call T,a))\n`;

testRule('missing-output-directory', {
  files: { 'a.c': '' },
  fires: {
    'a task has the name of the folder': ['.PHONY: out\nout: dist\n\techo ok\ndist:\n\tcp a.c out/\n', 5],
    'an archive that a task packs': ['dist:\n\ttar -C . -czf release/a.tgz a.c\n', 2],
    'a log beside the target': ['a: a.c\n\t$(CC) -o $@ $< 2> logs/a.txt\n', 2],
    'beside an unknown choice that only sets a variable': [
      '$(if $(CI),$(eval LIBS += -lz))\nout/a.txt:\n\tdate > $@\n',
      3,
    ],
    'after an unknown check in the same recipe': ['out/a.c: a.c\n\tfrob --check\n\tcp $< $@\n', 3],
    'after a set-up script that only prints': [
      { Makefile: 'E := $(shell ./setup.sh)\nout/a.c: a.c\n\tcp $< $@\n', 'setup.sh': '#!/bin/sh\necho 7\n' },
      3,
    ],
    'in a branch that is not taken': ['O = .\nifdef X\nO = dbg\nendif\n$(O)/a.o: a.c\n\t$(CC) -c -o $@ $<\n', 6],
    'a script that only has the word in it': [
      { Makefile: 'bin/a: a.c\n\t$(CC) -o $@ $<\n', 'setup.sh': '#!/bin/sh\n/bin/cp a b\n' },
      2,
    ],
    'the rule for it makes another': ['o/a.h: a.c | o\n\tcp $< $@\no:\n\tmkdir out\n', 2],
    'only the objects get theirs': [
      'bin/a: obj/a.o\n\t$(CC) -o $@ $^\nobj/%.o: %.c\n\tmkdir -p $(dir $@)\n\t$(CC) -c -o $@ $<\n',
      2,
    ],
    'a redirection': ['gen/a.h: a.c\n\tmkheader $< > $@\n', 2],
    'a temporary file beside it': ['gen/a.h: a.c\n\tsort $< > $@.t\n\tmv $@.t $@\n', 2],
    'made too late': [`all: obj/a.o dirs\ndirs:\n\tmkdir obj\n${object}`, 5],
    'made only by another goal': [`all: obj/a.o\nsetup:\n\tmkdir obj\n${object}`, 5],
    'a rule for it that nothing asks for': [`all: obj/a.o\nobj:\n\tmkdir $@\n${object}`, 5],
    'another directory is made': ['bin/a: a.c\n\tmkdir -p obj\n\t$(CC) -o $@ $<\n', 3],
    'git ignores it': [{ Makefile: `all: obj/a.o\n${object}`, '.gitignore': 'obj\n' }, 3],
    'after an unrelated tool': [`all: lint obj/a.o\nlint:\n\tcppcheck a.c\n${object}`, 5],
    'after an unrelated sub-make': [
      {
        Makefile: `all: sub obj/a.o\n.PHONY: sub\nsub:\n\t$(MAKE) -C sub\n${object}`,
        'sub/Makefile': 'all:\n\ttrue\n',
      },
      6,
    ],
    'once for a chain': [`obj/a: obj/a.o\n\t$(CC) -o $@ $<\n${object}`, 4],
  },
  silent: {
    'another goal makes the folder of a task': [
      'setup:\n\tmkdir release\ndist:\n\tcp a.c release/\n',
      unless('\tmkdir release\n'),
    ],
    'a task that may fail to write': ['dist:\n\t-cp a.c release/\n', unless('-cp', 'cp')],
    'an unknown program before a task writes': ['dist:\n\tfrob\n\tcp a.c release/\n', doubt('unknown-program')],
    'a script makes it while make reads': [
      {
        Makefile: 'L := $(shell ./shelves.sh)\nout/a.c: a.c\n\tcp $< $@\n',
        'shelves.sh': '#!/bin/sh\nmkdir -p out\n',
      },
      doubt('unknown-program'),
    ],
    'an earlier double-colon rule': [`all::\n\tmkdir obj\nall:: obj/a.o\n${object}`, unless('\tmkdir obj\n')],
    'the sources are not there either': ['lib/x.a: lib/x.o\n\t$(AR) rcs $@ $^\n', unless(' lib/x.o')],
    'it exists': [{ Makefile: `all: obj/a.o\n${object}`, 'obj/.keep': '' }, unlessGone('obj/.keep')],
    'an earlier prerequisite of an ancestor': [`all: dirs obj/a.o\ndirs:\n\tmkdir obj\n${object}`, unless('dirs:\n')],
    'the same for another goal': [`all:\nother: dirs obj/a.o\ndirs:\n\tmkdir obj\n${object}`, unless('dirs:\n')],
    'an order-only prerequisite': [`obj/a.o: | obj\nobj:\n\tmkdir $@\n${object}`, unless('\tmkdir $@\n')],
    'a marker file': [
      `obj/a.o: obj/.dir\n%/.dir:\n\tmkdir -p $(@D)\n\ttouch $@\n${object}`,
      unless('\tmkdir -p $(@D)\n'),
    ],
    'a guarded mkdir': [
      'bin/a: a.c\n\t[ -d bin ] || mkdir bin\n\t$(CC) -o $@ $<\n',
      unless('\t[ -d bin ] || mkdir bin\n'),
    ],
    'install -D': ['bin/a.c: a.c\n\tinstall -D $< $@\n', unless(' -D')],
    'go build': ['bin/a: a.c\n\tgo build -o $@ .\n', unless('go build', 'cc')],
    'a script': [
      { Makefile: `all: pre obj/a.o\npre:\n\t./pre.sh\n${object}`, 'pre.sh': 'mkdir obj\n' },
      doubt('unknown-program'),
    ],
    'before it runs itself again': [
      `all:\n\tmkdir -p obj\n\t$(MAKE) obj/a.o\nobjects: obj/a.o\n${object}`,
      unless('\tmkdir -p obj\n'),
    ],
    'the calling makefile': [
      {
        Makefile: 'all:\n\tmkdir -p sub/obj\n\t$(MAKE) -C sub\n',
        'sub/Makefile': `all: obj/a.o\n${object}`,
        'sub/a.c': '',
      },
      doubt('unknown-caller'),
    ],
    'a shell call that is not emulated': [
      `$(shell test -e obj || sudo mkdir obj)\nall: obj/a.o\n${object}`,
      unless('$(shell test -e obj || sudo mkdir obj)\n'),
    ],
    'a configure script': [{ Makefile: `all: obj/a.o\n${object}`, configure: 'mkdir obj\n' }, doubt('fresh-clone')],
    'outside the project': ['/opt/a: a.c\n\t$(CC) -o $@ $<\n', unless('/opt/a', 'opt/a')],
  },
  fixes: {
    'a pattern rule': [
      `all: obj/a.o\n${object}`,
      'all: obj/a.o\nobj/%.o: %.c\n\t@mkdir -p $(@D)\n\t$(CC) -c -o $@ $<\n',
    ],
    'a template': [template(''), template('\t@mkdir -p $$(@D)\n')],
  },
});
