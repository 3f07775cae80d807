import { files } from '../../support/mixed-sources.js';
import { doubt, testRule, unless, unlessGone } from '../../support/rule-tests.js';

testRule('missing-output-directory', {
  files,
  fires: {
    'an earlier step with an unknown argument': [
      'all: t.h obj/a.o\nt.h: gen.py\n\tpython3 gen.py > $@\nobj/a.o: a.c\n\t$(CC) -c $< -o $@\n',
      5,
    ],
    'a built-in rule with vpath': [{ Makefile: 'VPATH = src\nall: sub/c.o\n', 'src/sub/c.c': 'int c;\n' }, 2],
    "only the folder's last part is made": ['$(shell mkdir -p obj)\nbuild/obj/a.o: src/a.c\n\t$(CC) -c $< -o $@\n', 3],
    'braces and a dot': [
      'OBJ = ./obj\napp: ${OBJ}/a.o\n\t${CC} -o $@ $^\n${OBJ}/%.o: src/%.c\n\t${CC} -c $< -o $@\n',
      5,
    ],
    'a rule for the folder that nothing asks for': [
      'app: obj/a.o\n\t$(CC) -o $@ $^\nobj/%.o: %.c\n\t$(CC) -c $< -o $@\nobj:\n\tmkdir -p $@\n',
      4,
    ],
    'made after the objects': ['all: obj/a.o dirs\ndirs:\n\tmkdir -p obj\nobj/%.o: %.c\n\t$(CC) -c $< -o $@\n', 5],
    'made by the link, too late': [
      'bin/app: obj/a.o\n\tmkdir -p bin obj\n\t$(CC) -o $@ $^\nobj/%.o: %.c\n\t$(CC) -c $< -o $@\n',
      5,
    ],
    'unknown flags': [
      'CFLAGS += $(shell pkg-config --cflags sdl2)\nbuild/app: a.c\n\t$(CC) $(CFLAGS) $< -o $@ `sdl2-config --libs`\n',
      3,
    ],
    'a missing optional include': ['-include config.mk\nobj/a.o: a.c\n\t$(CC) -c $< -o $@\n', 3],
    'an unknown message before': ['obj/a.o: a.c\n\t@echo "[$(shell date)] $<"\n\t@$(CC) -c $< -o $@\n', 3],
    'a redirection': ['out/a.txt: a.txt\n\tsort $< > $@\n', 2],
    'an archive': ['lib/libb.a: b.o\n\t$(AR) rcs $@ $^\n', 2],
    'a copy': ['dist/a.txt: a.txt\n\tcp $< $@\n', 2],
    tar: ['dist/a.tgz: a.txt\n\ttar czf $@ $^\n', 2],
    Fortran: ['obj/f.o: f.f90\n\tgfortran -c $< -o $@\n', 2],
    touch: ['stamps/ok: a.txt\n\ttouch $@\n', 2],
    'a folder for each mode': ['MODE ?= debug\nbuild/$(MODE)/a.o: a.c\n\tmkdir -p build\n\t$(CC) -c $< -o $@\n', 4],
    'the wrong folder is made': [
      'bin/app: obj/a.o\n\t$(CC) -o $@ $^\nobj/%.o: %.c\n\tmkdir -p obj\n\t$(CC) -c $< -o $@\n',
      2,
    ],
    "the source's folder is made": ['obj/a.o: src/a.c\n\tmkdir -p $(dir $<)\n\t$(CC) -c $< -o $@\n', 3],
    'a template': [
      'define prog\nbin/$(1): $(1).c\n\t$$(CC) -o $$@ $$<\nendef\n$(foreach p,a m,$(eval $(call prog,$(p))))\n',
      3,
    ],
    'only clean recreates it': ['obj/a.o: a.c\n\t$(CC) -c $< -o $@\nclean:\n\trm -rf obj; mkdir obj\n', 2],
    'sources from find': [
      "SRC := $(shell find src -name '*.c')\napp: $(SRC:%.c=build/%.o)\n\t$(CC) -o $@ $^\nbuild/%.o: %.c | build\n\t$(CC) -c $< -o $@\nbuild:\n\tmkdir -p $@\n",
      5,
    ],
    'an absolute folder': ['B = $(CURDIR)/build\n$(B)/a.o: a.c\n\t$(CC) -c $< -o $@\n', 3],
    'the folder is a later prerequisite of the program': [
      'app: obj/a.o obj\n\t$(CC) -o $@ $<\nobj:\n\tmkdir $@\nobj/%.o: %.c\n\t$(CC) -c $< -o $@\n',
      6,
    ],
    'order-only on the program alone': [
      'app: obj/a.o | obj\n\t$(CC) -o $@ $<\nobj:\n\tmkdir $@\nobj/%.o: %.c\n\t$(CC) -c $< -o $@\n',
      6,
    ],
    'made after the write': ['out/a.txt: a.txt\n\tcp $< $@\n\tmkdir -p out\n', 2],
    'a lazy shell call that nothing expands': ['MK = $(shell mkdir -p obj)\nobj/a.o: a.c\n\t$(CC) -c $< -o $@\n', 3],
  },
  silent: {
    'a guard through test': [
      'obj/a.o: a.c\n\t@[ -d obj ] || mkdir obj\n\t$(CC) -c $< -o $@\n',
      unless('\t@[ -d obj ] || mkdir obj\n'),
    ],
    'a stamp in the folder': [
      'obj/a.o: a.c obj/.dir\n\t$(CC) -c $< -o $@\n%/.dir:\n\tmkdir -p $(@D) && touch $@\n',
      unless(' obj/.dir'),
    ],
    'second expansion': [
      '.SECONDEXPANSION:\nobj/a.o: a.c | $$(@D)/\n\t$(CC) -c $< -o $@\n%/:\n\tmkdir -p $@\n',
      unless(' $$(@D)/'),
    ],
    'install -D': ['out/a.txt: a.txt\n\tinstall -Dm644 $< $@\n', unless(' -Dm644')],
    'an earlier sibling': [
      'all: dirs bin/app\ndirs:\n\t@mkdir -p ./bin/\nbin/app: a.c\n\t$(CC) -o $@ $<\n',
      unless('all: dirs bin/app\n'),
    ],
    'go makes its own': ['bin/app: main.go\n\tgo build -o $@ .\n', unless('go build', 'cc')],
    'a shell assignment': ['X != mkdir -p obj\nobj/a.o: a.c\n\t$(CC) -c $< -o $@\n', unless('X != mkdir -p obj\n')],
    'the tree is mirrored by find': [
      'obj/src/a.o: src/a.c | tree\n\t$(CC) -c $< -o $@\ntree:\n\tfind src -type d -exec mkdir -p obj/{} \\;\n',
      doubt('hole'),
    ],
    "cmd's md": ['obj/a.o: a.c\n\tif not exist obj md obj\n\t$(CC) -c $< -o $@\n', doubt('unknown-program')],
    'brace expansion': [
      'SHELL = bash\nout/obj/a.o: a.c\n\tmkdir -p out/{obj,bin}\n\t$(CC) -c $< -o $@\n',
      doubt('hole'),
    ],
    'a script makes it': [
      {
        Makefile: 'all: t.h obj/a.o\nt.h: mk.py\n\tpython3 mk.py > $@\nobj/a.o: a.c\n\t$(CC) -c $< -o $@\n',
        'mk.py': 'import os; os.makedirs("obj")\n',
      },
      doubt('unknown-program'),
    ],
    'a variable with the command': [
      'guard = @mkdir -p $(@D)\nobj/a.o: a.c\n\t$(guard)\n\t$(CC) -c $< -o $@\n',
      unless('guard = @mkdir -p $(@D)\n'),
    ],
    'an order-only line for all': [
      'OBJS = obj/a.o obj/src/b.o\n$(OBJS): | $(sort $(dir $(OBJS)))\nobj/ obj/src/:\n\tmkdir -p $@\nobj/%.o: %.c\n\t$(CC) -c $< -o $@\n',
      unless('\tmkdir -p $@\n'),
    ],
    'a shell call in the recipe': [
      'obj/a.o: a.c\n\t$(shell mkdir -p $(@D))$(CC) -c $< -o $@\n',
      unless('$(shell mkdir -p $(@D))', ''),
    ],
    dirname: ['obj/a.o: a.c\n\tmkdir -p `dirname $@`\n\t$(CC) -c $< -o $@\n', unless('\tmkdir -p `dirname $@`\n')],
    'a kept folder': [
      { Makefile: 'obj/a.o: a.c\n\t$(CC) -c $< -o $@\n', 'obj/.gitkeep': '' },
      unlessGone('obj/.gitkeep'),
    ],
    'a copied tree': ['out/z.txt: a.txt\n\tcp -r src out\n\tcp $< $@\n', unless('\tcp -r src out\n')],
    "an included makefile's rule makes it": [
      '-include obj/a.d\nobj/a.d: a.c\n\tmkdir -p obj; $(CC) -MM -MT obj/a.o $< > $@\nobj/a.o: a.c\n\t$(CC) -c $< -o $@\n',
      unless('-include obj/a.d\n'),
    ],
    'a loop in the shell function': [
      '$(shell for d in obj bin; do mkdir -p $$d; done)\nobj/a.o: a.c\n\t$(CC) -c $< -o $@\n',
      unless('$(shell for d in obj bin; do mkdir -p $$d; done)\n'),
    ],
    'a test in the shell function': [
      '$(shell test -d obj || mkdir obj)\nobj/a.o: a.c\n\t$(CC) -c $< -o $@\n',
      unless('$(shell test -d obj || mkdir obj)\n'),
    ],
    'a quiet shell function': [
      '_ := $(shell mkdir -p obj >/dev/null 2>&1; echo ok)\nobj/a.o: a.c\n\t$(CC) -c $< -o $@\n',
      unless('_ := $(shell mkdir -p obj >/dev/null 2>&1; echo ok)\n'),
    ],
    "a shell function in a prerequisite's recipe": [
      'obj/a.o: a.c | prep\n\t$(CC) -c $< -o $@\nprep:\n\t$(shell mkdir -p obj)\n',
      unless('\t$(shell mkdir -p obj)\n'),
    ],
    'a lazy variable in the recipe': [
      'MK = $(shell mkdir -p $(@D))\nobj/a.o: a.c\n\t$(MK)\n\t$(CC) -c $< -o $@\n',
      unless('MK = $(shell mkdir -p $(@D))\n'),
    ],
    'mkdir after cd': [
      'out/obj/a.o: a.c\n\tmkdir -p out && cd out && mkdir -p obj\n\t$(CC) -c $< -o $@\n',
      unless('\tmkdir -p out && cd out && mkdir -p obj\n'),
    ],
    'a script calls another': [
      {
        Makefile: 'all: t.h obj/a.o\nt.h: mk.sh\n\tbash mk.sh > $@\nobj/a.o: a.c\n\t$(CC) -c $< -o $@\n',
        'mk.sh': 'mkdir -p obj\n',
      },
      doubt('unknown-program'),
    ],
    'a folder under an unknown name': ['obj/a.o: a.c\n\tmkdir -p $$(./where)\n\t$(CC) -c $< -o $@\n', doubt('hole')],
  },
});
