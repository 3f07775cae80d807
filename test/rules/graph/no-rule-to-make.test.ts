import { expect } from 'vitest';
import { findingsOf } from '../../support/lint.js';
import { doubt, fact, testRule, unless, unlessGone } from '../../support/rule-tests.js';

testRule('no-rule-to-make', {
  files: { 'main.c': '' },
  fires: {
    'a typo for the source that a built-in rule takes, before configure has run': [
      { Makefile: '-include config.mk\nall: tab.o\ntab.o: tabx.c\n', 'tab.c': '', configure: '' },
      3,
    ],
    'a source that is gone, where a sample shows all of an absent include': [
      { Makefile: 'include make.inc\nlibx.a: gone.o\n\t$(AR) rc $@ $^\n', 'make.inc.example': 'CC = gcc\n' },
      2,
    ],
    'for a variant of a task': ['all:\ntest-fpga: monitor.v\n\tcat $<\n', 2],
    'for a task that the README names': [
      { Makefile: 'all:\ntest-fpga: monitor.v\n\tcat $<\n', 'README.md': 'Run `make test-fpga`.\n' },
      2,
    ],
    'no makefile along VPATH builds it': [
      { Makefile: 'VPATH = lib\napp: main.o libcog.a\n\t$(CC) -o $@ $^\n', 'lib/Makefile': 'libpin.a:\n\tar rc $@\n' },
      2,
    ],
    'only the settings wait for configure': [
      {
        Makefile: 'ifneq ($(wildcard config-host.mak),)\ninclude config-host.mak\nendif\nall: modules\n',
        configure: '',
      },
      4,
    ],
    'a misspelt header': [{ Makefile: 'main.o: main.c utlis.h\n', 'utils.h': '' }, 1],
    'a misspelt task': ['.PHONY: all build\nall: biuld\nbuild:\n\ttrue\n', 2],
    'a renamed task, in a makefile that calls itself': [
      '.PHONY: test unit e2e\ntest:\n\t$(MAKE) unit e2e\nunit:\n\t./unit\ne2e: sandbox\n\t./e2e\n',
      6,
    ],
    'a source in another directory': [{ Makefile: 'app: util.o\n\t$(CC) -o $@ $^\n', 'src/util.c': '' }, 1],
    'a suffix rule for another language': [
      { Makefile: 'app: ui.o\n\t$(CC) -o $@ $^\n.cxx.o:\n\t$(CC) -c -o $@ $<\n', 'ui.vala': '' },
      1,
    ],
    'a static pattern': ['app: a.o\n\t$(CC) -o $@ $^\na.o: %.o: src/%.c\n\t$(CC) -c -o $@ $<\n', 3],
    'built-in rules switched off': ['MAKEFLAGS += -r\napp: main.o\n\t$(CC) -o $@ $^\n', 2],
    'an object whose rule has no recipe': ['app: out/main.o\n\t$(CC) -o $@ $^\nout/main.o: main.c\n', 3],
    'a program whose rule has no recipe': ['all: app\napp: main.o\nclean:\n\trm -f app\n', 2],
    'a percent sign in a plain rule': ['app: %.o\n\t$(CC) -o $@ $^\n', 1],
    'a glob that matches nothing': ['app: src/*.c\n\t$(CC) -o $@ $^\n', 1],
    'a directory that has no rule': ['out/a.o: main.c | out\n\t$(CC) -c -o $@ $<\n', 1],
    'a default goal that has no rule': ['.DEFAULT_GOAL := biuld\nbuild: ; true\n', 1],
    'a slip in a branch that is not taken': [
      { Makefile: 'O = main.o\nifdef TRACE\nO += tracre.o\nendif\napp: $(O)\n\t$(CC) -o $@ $^\n', 'tracer.c': '' },
      5,
    ],
    'beside an optional include': ['-include local.mk\napp: mian.c\n\t$(CC) -o $@ $^\n', 2],
    'a sub-make that comes too late': [
      {
        Makefile: '.PHONY: all lib\nall: app lib\napp: lib/libx.a\n\t$(CC) -o $@ $^\nlib:\n\t$(MAKE) -C lib\n',
        'lib/Makefile': 'libx.a: x.o\n\t$(AR) rcs $@ $^\n',
        'lib/x.c': '',
      },
      3,
    ],
    'a sub-make that makes another name': [
      {
        Makefile: '.PHONY: lib\napp: lib lib/liby.a\n\t$(CC) -o $@ lib/liby.a\nlib:\n\t$(MAKE) -C lib\n',
        'lib/Makefile': 'libx.a: x.o\n\t$(AR) rcs $@ $^\n',
        'lib/x.c': '',
      },
      2,
    ],
    'once for a template': [
      'define T\n$(1): src/$(1).c\n\tcc -o $$@ $$<\nendef\n$(foreach p,a b,$(eval $(call T,$(p))))\n',
      2,
    ],
  },
  silent: {
    'the sample of an absent include has a rule': [
      {
        Makefile: 'include make.inc\nlibx.a: gone.o\n\t$(AR) rc $@ $^\n',
        'make.inc.example': 'CC = gcc\ngone.c:\n\t./gen\n',
      },
      doubt('unread-text'),
    ],
    'the sample of an absent include sets VPATH': [
      {
        Makefile: 'include make.inc\nlibx.a: gone.o\n\t$(AR) rc $@ $^\n',
        'make.inc.example': 'CC = gcc\nVPATH = src\n',
      },
      unless('VPATH = src\n', '', 'make.inc.example'),
    ],
    'a makefile along VPATH builds it': [
      { Makefile: 'VPATH = lib\napp: main.o libcog.a\n\t$(CC) -o $@ $^\n', 'lib/Makefile': 'libcog.a:\n\tar rc $@\n' },
      doubt('unknown-caller'),
    ],
    'rules that are included only once configure has run': [
      {
        Makefile:
          'ifneq ($(wildcard config-host.mak),)\ninclude config-host.mak\ninclude $(SRC_PATH)/rules.mak\nendif\nall: modules\n',
        configure: '',
        'rules.mak': 'modules:\n',
      },
      doubt('fresh-clone'),
    ],
    'the release that a packaging makefile starts from': [
      {
        'packaging/Makefile': 'deb: ../app-1.0.tar.gz\n\ttar xf $<\n',
        'packaging/control': '',
      },
      doubt('fresh-clone'),
    ],
    'a step of a lesson, kept apart from its data': [
      {
        'steps/two/Makefile': 'all: a.dat b.dat\na.dat: books/a.txt\n\twc $< > $@\nb.dat: books/b.txt\n\twc $< > $@\n',
      },
      doubt('fresh-clone'),
    ],
    'a source in an ignored directory that a script fetches': [
      {
        Makefile: 'db.o: deps/db.c\n\t$(CC) -c -o $@ $<\n',
        '.gitignore': 'deps/\n',
        'old/db.c': '',
      },
      doubt('fresh-clone'),
    ],
    'a key that each user brings': [{ Makefile: 'keys.c: device.pem\n\txxd -i $< > $@\n' }, doubt('fresh-clone')],
    'a rule of a shared include that this directory has no use for': [
      {
        Makefile: 'all:\n\t$(MAKE) -C one\n',
        'common.mk': 'hooks: hooks.go\n\tgo build -o $@ $<\n',
        'one/Makefile': 'app: app.c\ninclude ../common.mk\n',
        'one/app.c': '',
      },
      doubt('unknown-caller'),
    ],
    'a built-in chain': [{ Makefile: 'app: parse.o\n\t$(CC) -o $@ $^\n', 'parse.y': '' }, unlessGone('parse.y')],
    VPATH: [{ Makefile: 'VPATH = src\napp: util.o\n\t$(CC) -o $@ $^\n', 'src/util.c': '' }, unless('VPATH = src\n')],
    'an unknown VPATH': [
      'VPATH = $(shell ./where)\napp: util.o\n\t$(CC) -o $@ $^\n',
      unless('VPATH = $(shell ./where)\n'),
    ],
    'a match-anything rule': ['all: anything\n%:\n\t@echo $@\n', unless('%:\n')],
    'an unknown include': [
      'include $(shell ./where)/rules.mk\napp: other.o\n\t$(CC) -o $@ $^\n',
      unless('include $(shell ./where)/rules.mk\n'),
    ],
    'an unknown target': ['app: gen.c\n\t$(CC) -o $@ $^\n$(shell ./outputs):\n\t./generate\n', doubt('hole')],
    'a source outside the project': [
      'app: sdk.o\n\t$(CC) -o $@ $^\n%.o: /opt/sdk/%.c\n\t$(CC) -c -o $@ $<\n',
      doubt('hole'),
    ],
    'a library': ['app: main.o -lm\n\t$(CC) -o $@ $^\n', unless('-lm', 'lm')],
    'a script that runs first': [
      '.PHONY: all gen\nall: gen app\ngen:\n\t./generate\napp: table.c\n\t$(CC) -o $@ $^\n',
      doubt('unknown-program'),
    ],
    'a task to be run first': [
      'app: vendor/x.c\n\t$(CC) -o $@ $^\nfetch:\n\tgit clone https://example.com/x vendor\n',
      doubt('unknown-program'),
    ],
    'a script run while reading': [
      'X := $(shell ./generate)\napp: table.c\n\t$(CC) -o $@ $^\n',
      doubt('unknown-program'),
    ],
    'an absent submodule': [
      {
        Makefile: 'app: dep/x.o\n\t$(CC) -o $@ $^\n',
        '.gitmodules': '[submodule "dep"]\n\tpath = dep\n',
      },
      doubt('fresh-clone'),
    ],
    'the output of configure': [
      { Makefile: 'main.o: config.h\n', configure: '', 'config.h.in': '' },
      doubt('fresh-clone'),
    ],
    'an ignored local file': [{ Makefile: 'run: .env\n\t./serve\n', '.gitignore': '.env\n' }, doubt('fresh-clone')],
    'a name for the user to complete': ['run: examples/demo$(N).c\n\tcc $<\n', doubt('unknown-caller')],
    'a leftover line of dependencies': [
      'app: main.o\n\t$(CC) -o $@ $^\nold.o: old.c old.h\n',
      unless('app: main.o', 'app: main.o old.o'),
    ],
    'an empty rule for a header': ['main.o: gone.h\ngone.h:\n', unless('gone.h:\n')],
    'a side output tied to its maker': [
      {
        Makefile: 'app: p.h main.c\n\tcat $^ > $@\np.h: p.c\np.c: p.in\n\t./gen $<\n',
        'p.in': '',
      },
      doubt('unknown-program'),
    ],
    'a file for another platform': [
      'ifdef WIN\nO = win32.o\nendif\napp: main.o $(O)\n\t$(CC) -o $@ $^\n',
      doubt('made-up-setting'),
    ],
    'a file of a sibling makefile': [
      {
        'app/Makefile': 'app: ../lib/libx.a\n\t$(CC) -o $@ $^\n',
        'lib/Makefile': 'libx.a: x.o\n\t$(AR) rcs $@ $^\n',
        'lib/x.c': '',
      },
      doubt('unknown-caller'),
    ],
    'a fragment': [
      { 'rules.mk': 'app: other.o\n\t$(CC) -o $@ $^\n' },
      ({ rule, project }) => expect(findingsOf(rule, { ...project, Makefile: 'include rules.mk\n' })).not.toEqual([]),
    ],
  },
});

// Whole projects, with no files in common.
testRule('no-rule-to-make', {
  fires: {
    'a slip after a dozen files that the user supplies': [
      {
        Makefile: 'M = a b c d e f g h i j k l m\nledger: $(M:%=%.dat) legder.c\n\t$(CC) -o $@ legder.c\n',
        '.gitignore': '*.dat\n',
        'ledger.c': '',
      },
      2,
    ],
    'a digit in the wrong place, in a folder that an earlier tool is handed': [
      {
        Makefile: 'all: out/tune_long.bin out/tune_long2.bin\nout/%.bin: in/%.txt\n\tmkdir -p $(@D)\n\tpack $< $@\n',
        '.gitignore': 'out\n',
        'in/tune_long.txt': '',
        'in/tune2_long.txt': '',
      },
      1,
    ],
    'a quote before the comment sign': ["report:\n\ttally \"sum('all')\"\nfetch: '# get it\n\ttally\n", 3],
    'a slip beside targets that are unknown': [
      { Makefile: '\napp: mian.c\n\t$(CC) -o $@ $^\n$(shell frob --list):\n\ttouch $@\n', 'main.c': '' },
      2,
    ],
    'after a script that only prints': [
      {
        Makefile: 'V := $(shell ./generate.sh)\napp: main.c table.c\n\t$(CC) -o $@ $^\n',
        'generate.sh': 'echo 1\n',
        'main.c': '',
      },
      2,
    ],
    'a wrong path upwards': [
      {
        'build/Makefile': 'app: ../source/main.c ../source/util.c\n\t$(CC) -o $@ $^\n',
        'src/main.c': '',
        'src/util.c': '',
      },
      'build/Makefile:1',
    ],
    'a task that was renamed': [
      { Makefile: '.PHONY: push image\npush: build\n\tdocker push x\nimage:\n\tdocker build -t x .\n', Dockerfile: '' },
      2,
    ],
    'a misspelt task after an unknown command': [
      '.PHONY: all lint test\nall: lint tset\nlint:\n\tflake8 .\ntest:\n\tpytest\n',
      2,
    ],
    'a removed task after an unknown command': ['.PHONY: all lint\nall: lint coverage\nlint:\n\tflake8 .\n', 2],
    'a misspelt task named in a command': [
      '.PHONY: release tests\nrelease: test\n\ttwine upload dist/*\ntests:\n\tpython -m pytest test\n',
      2,
    ],
    'a removed task named as a subcommand': [
      '.PHONY: deploy image\ndeploy: build\n\tkubectl apply -f k8s\nimage:\n\tdocker build .\n',
      2,
    ],
    'a flag among the prerequisites': [{ Makefile: 'app: a.o -Wall\n\t$(CC) -o $@ $^\n', 'a.c': '' }, 1],
    'an ignored program under another name': [
      { Makefile: 'all: calculator\ncalc: main.c\n\t$(CC) -o $@ $<\n', '.gitignore': 'calculator\n', 'main.c': '' },
      1,
    ],
    'a misspelt source that a checker also names': [
      {
        Makefile: 'SRC = main.c utils.c\napp: $(SRC)\n\t$(CC) -o $@ $^\nlint:\n\tcppcheck $(SRC)\n',
        'main.c': '',
        'util.c': '',
      },
      2,
    ],
    'a deleted source that a formatter also names': [
      {
        Makefile: 'SRC = main.c network.c\napp: $(SRC:.c=.o)\n\t$(CC) -o $@ $^\nformat:\n\tclang-format -i $(SRC)\n',
        'main.c': '',
      },
      2,
    ],
    'a misspelt program that another task runs': [
      { Makefile: 'all: sever\nserver: main.c\n\t$(CC) -o $@ $<\ncheck:\n\tvalgrind ./sever\n', 'main.c': '' },
      1,
    ],
    'an absent directory of sources that is also scanned': [
      { Makefile: 'app: src/main.c\n\t$(CC) -o $@ $^\nlint:\n\tcppcheck src\n', 'source/main.c': '' },
      1,
    ],
    'a doubled slash in the list': [
      { Makefile: 'SRC_DIR = src/\napp: $(SRC_DIR)/mian.c\n\t$(CC) -o $@ $^\n', 'src/main.c': '' },
      2,
    ],
    'a second expansion that is not switched on': [
      { Makefile: 'app_OBJS = a.o\napp: $$(app_OBJS)\n\t$(CC) -o $@ $^\n', 'a.c': '' },
      2,
    ],
    'a slip beside settings that configure writes': [
      {
        Makefile: '-include config.mk\napp: main.c utl.c\n\t$(CC) -o $@ $^\n',
        configure: '',
        'main.c': '',
        'util.c': '',
      },
      2,
    ],
    'two absent files of one list': [{ Makefile: 'app: main.c one.c two.c\n\t$(CC) -o $@ $^\n', 'main.c': '' }, 1],
    'sources one directory up': [
      { 'build/Makefile': 'app: main.o util.o\n\t$(CC) -o $@ $^\n', 'src/main.c': '', 'src/util.c': '' },
      'build/Makefile:1',
    ],
    'a chapter of a thesis': [
      {
        Makefile: 'thesis.pdf: thesis.tex chapters/intor.tex\n\tpdflatex thesis\n',
        'thesis.tex': '',
        'chapters/intro.tex': '',
      },
      1,
    ],
    'a bibliography': [
      {
        Makefile: 'paper.pdf: paper.tex references.bib\n\tpdflatex paper\n\tbibtex paper\n',
        'paper.tex': '',
        'refs.bib': '',
      },
      1,
    ],
    'a page with another extension': [
      { Makefile: 'all: index.html\n%.html: %.md\n\tpandoc -o $@ $<\n', 'index.markdown': '' },
      1,
    ],
    'a class in a package directory': [
      { Makefile: 'all: Main.class\n%.class: %.java\n\tjavac $<\n', 'src/Main.java': '' },
      1,
    ],
    'a protocol file': [
      { Makefile: 'all: api/users.pb.go\n%.pb.go: %.proto\n\tprotoc --go_out=. $<\n', 'api/user.proto': '' },
      1,
    ],
    'commas between prerequisites': [{ Makefile: 'app: a.o, b.o\n\t$(CC) -o $@ $^\n', 'a.c': '', 'b.c': '' }, 1],
    'quotes around a list': [
      { Makefile: 'OBJS = "a.o b.o"\napp: $(OBJS)\n\t$(CC) -o $@ $^\n', 'a.c': '', 'b.c': '' },
      2,
    ],
    'a command on the rule line': [{ Makefile: 'app: gcc -o app a.c\n', 'a.c': '' }, 1],
    'a cleaning command on the rule line': [{ Makefile: 'all: a.o\nclean: rm -f a.o\n', 'a.c': '' }, 2],
    'the wrong case': [{ Makefile: 'app: main.cpp\n\t$(CXX) -o $@ $^\n', 'Main.cpp': '' }, 1],
    'the wrong extension': [{ Makefile: 'app: main.c\n\t$(CXX) -o $@ $^\n', 'main.cpp': '' }, 1],
    'a header in an include directory': [
      { Makefile: 'main.o: main.c util.h\n\t$(CC) -Iinclude -c $<\n', 'main.c': '', 'include/util.h': '' },
      1,
    ],
    'a header that a pattern rule lists': [
      {
        Makefile: 'app: main.o\n\t$(CC) -o $@ $^\nobj/%.o: %.c utils.h\n\t$(CC) -c -o $@ $<\nall: obj/main.o\n',
        'main.c': '',
        'util.h': '',
      },
      5,
    ],
    'a header for every source, though one has none': [
      {
        Makefile: 'app: obj/main.o obj/util.o\n\t$(CC) -o $@ $^\nobj/%.o: %.c %.h\n\t$(CC) -c -o $@ $<\n',
        'main.c': '',
        'util.c': '',
        'util.h': '',
        'obj/.keep': '',
      },
      1,
    ],
    'a doubled directory': [
      {
        Makefile:
          'SRC = $(wildcard src/*.c)\nOBJ = ${SRC:%.c=obj/%.o}\napp: ${OBJ}\n\t${CC} -o $@ $^\nobj/%.o: src/%.c\n\t${CC} -c -o $@ $<\n',
        'src/main.c': '',
        'obj/.keep': '',
      },
      3,
    ],
    'a vpath for another suffix': [
      { Makefile: 'vpath %.c src\napp: main.o\n\t$(CXX) -o $@ $^\n', 'src/main.cpp': '' },
      2,
    ],
    'a lower-case vpath assignment': [
      { Makefile: 'vpath = src\napp: main.o\n\t$(CC) -o $@ $^\n', 'src/main.c': '' },
      2,
    ],
    'a suffix that is not declared': [{ Makefile: 'all: a.html\n.md.html:\n\tpandoc -o $@ $<\n', 'a.md': '' }, 1],
    'a program in another directory': [
      { Makefile: 'all: app\nbin/app: main.c\n\tmkdir -p bin\n\t$(CC) -o $@ $<\n', 'main.c': '' },
      1,
    ],
    'a program under another name': [{ Makefile: 'all: program\nprog: main.c\n\t$(CC) -o $@ $<\n', 'main.c': '' }, 1],
    'a library of a subdirectory that nothing enters': [
      {
        Makefile: 'app: main.o lib/libx.a\n\t$(CC) -o $@ $^\n',
        'lib/Makefile': 'libx.a: x.o\n\t$(AR) rcs $@ $^\n',
        'main.c': '',
        'lib/x.c': '',
      },
      1,
    ],
    'in an included list': [
      {
        Makefile: 'include files.mk\napp: $(OBJS)\n\t$(CC) -o $@ $^\n',
        'files.mk': 'OBJS = main.o utils.o\n',
        'main.c': '',
        'util.c': '',
      },
      2,
    ],
    'a directory with and without a slash': [
      { Makefile: 'out/app: main.c | outdir\n\t$(CC) -o $@ $<\nout:\n\tmkdir -p $@\n', 'main.c': '' },
      1,
    ],
    'a deleted source after a generator': [
      {
        Makefile: 'app: p.tab.o main.o symbols.o\n\t$(CC) -o $@ $^\np.tab.c: p.y\n\tbison -d p.y\n',
        'main.c': '',
        'p.y': '',
      },
      1,
    ],
    'a data file after a script': [
      {
        Makefile:
          'all: clean.csv plot.png\nclean.csv: raw.csv\n\tpython clean.py $< > $@\nplot.png: cleaned.csv\n\tpython plot.py $< $@\n',
        'clean.py': '',
        'plot.py': '',
        'raw.csv': '',
      },
      4,
    ],
    'a misspelt script': [
      { Makefile: 'fig.png: data.csv plots.py\n\tpython plots.py\n', 'plot.py': '', 'data.csv': '' },
      1,
    ],
    'a misspelt file that a task also names': [
      {
        Makefile: 'install: requirments.txt\n\tpip install -r requirments.txt\nfreeze:\n\tpip list\n',
        'requirements.txt': '',
      },
      1,
    ],
    'a deleted source that an archive also names': [
      { Makefile: 'app: main.c list.c\n\t$(CC) -o $@ $^\nsubmit:\n\tzip hw.zip main.c list.c\n', 'main.c': '' },
      1,
    ],
    'FORCE without a rule': ['version.h: FORCE\n\techo 1 > $@\n', 1],
    'a variable without its dollar': [{ Makefile: 'OBJS = a.o\napp: OBJS\n\t$(CC) -o $@ $(OBJS)\n', 'a.c': '' }, 2],
    'a go source': [
      { Makefile: 'bin/app: main.go go.mod\n\tgo build -o $@ ./cmd/app\n', 'cmd/app/main.go': '', 'go.mod': '' },
      1,
    ],
    'an assembly source with another suffix': [
      { Makefile: 'kernel: boot.o k.o\n\tld -o $@ $^\n', 'boot.asm': '', 'k.c': '' },
      1,
    ],
    'a cxx source with no rule': [{ Makefile: 'app: main.o\n\t$(CXX) -o $@ $^\n', 'main.cxx': '' }, 1],
    'a Fortran 90 source with no rule': [{ Makefile: 'app: main.o\n\tgfortran -o $@ $^\n', 'main.f90': '' }, 1],
  },
  silent: {
    'the opposite of a task, beside targets that are unknown': [
      '$(shell frob --list):\n\ttouch $@\nship: install\nuninstall:\n\trm -f x\n',
      doubt('hole'),
    ],
    'a likely slip that an earlier script names': [
      {
        Makefile: 'all: gen app\ngen:\n\tsh sorter.sh\napp: tables.c\n\t$(CC) -o $@ $^\n',
        'sorter.sh': 'sort table.c > tables.c\n',
        'table.c': '',
      },
      doubt('unknown-program'),
    ],
    'a makefile kept apart from its sources': [
      {
        'package/tool/Makefile': 'tool: one.o two.o\n\t$(CC) -o $@ $^\n',
        'package/tool/fix.patch': '',
      },
      doubt('fresh-clone'),
    ],
    'a file that the calling makefile has built': [
      {
        Makefile: '%.hex: boot.c\n\t$(CC) -o $@ $<\nburn: $(CHIP)fw.hex\n\t$(MAKE) -f burn.mk NAME=fw\n',
        'burn.mk': 'burn: $(NAME).hex\n\tavrdude -U $<\n',
        'boot.c': '',
      },
      doubt('unknown-caller'),
    ],
    'a declared suffix rule': [
      {
        Makefile: '.SUFFIXES: .md .html\nall: a.html\n.md.html:\n\tpandoc -o $@ $<\n',
        'a.md': '',
      },
      unless('.SUFFIXES: .md .html\n'),
    ],
    'a chain of own patterns': [
      {
        Makefile: 'all: fig.pdf\n%.svg: %.dot\n\tdot -Tsvg -o $@ $<\n%.pdf: %.svg\n\trsvg-convert -f pdf -o $@ $<\n',
        'fig.dot': '',
      },
      unless('%.svg: %.dot\n'),
    ],
    'a dot-slash spelling': [
      {
        Makefile: 'all: ./bin/app\nbin/app: ./main.c\n\tmkdir -p bin\n\t$(CC) -o $@ $<\n',
        'main.c': '',
      },
      unless('bin/app: ./main.c\n'),
    ],
    'a virtual environment': [
      {
        Makefile: 'test: venv venv/bin/pytest\n\tvenv/bin/pytest\nvenv:\n\tpython3 -m venv venv\n',
        'requirements.txt': '',
      },
      doubt('fresh-clone'),
    ],
    'installed packages': [
      {
        Makefile: 'lint: node_modules/.bin/eslint\n\t$< .\nsetup:\n\tnpm install\n',
        'package.json': '',
      },
      doubt('fresh-clone'),
    ],
    'a coverage profile of another task': [
      {
        Makefile: 'test:\n\tgo test -coverprofile=cover.out ./...\nreport: cover.out\n\tgo tool cover -html=$<\n',
        'go.mod': '',
      },
      doubt('unknown-caller'),
    ],
    'a profile that running the program leaves': [
      {
        Makefile: 'app: main.c\n\t$(CC) -pg -o $@ $<\nrun: app\n\t./app\nprofile: gmon.out\n\tgprof app $<\n',
        'main.c': '',
      },
      doubt('unknown-program'),
    ],
    'an auxiliary file of latex': [
      {
        Makefile: 'draft:\n\tpdflatex paper\npaper.bbl: paper.aux refs.bib\n\tbibtex paper\n',
        'paper.tex': '',
        'refs.bib': '',
      },
      doubt('unknown-program'),
    ],
    'a waveform that the simulation writes': [
      {
        Makefile: 'sim:\n\tiverilog -o sim.out tb.v\n\tvvp sim.out\nwave: dump.vcd\n\tgtkwave $<\n',
        'tb.v': '',
      },
      doubt('unknown-program'),
    ],
    'a file in the home directory': [
      'login: ~/.netrc $(HOME)/.ssh/id_rsa /etc/hosts\n\ttrue\n',
      fact(({ build }) => build.graph.locator.kindOf('/etc/hosts') === undefined),
    ],
    'an archive member': [
      { Makefile: 'libx.a: libx.a(a.o)\n\tranlib $@\n', 'a.c': '' },
      fact(({ files }) => files.unmade, []),
    ],
    'a program from its source alone': [{ Makefile: 'all: hello\n', 'hello.cpp': '' }, unlessGone('hello.cpp')],
    'a lex source': [{ Makefile: 'all: scan\n', 'scan.l': '' }, unlessGone('scan.l')],
    'a directory rule by pattern': [
      {
        Makefile: 'out/a.o: a.c | out/\n\t$(CC) -c -o $@ $<\n%/:\n\tmkdir -p $@\n',
        'a.c': '',
      },
      unless('%/:\n'),
    ],
    'a lock file that the installer writes': [
      {
        Makefile: 'node_modules: package.json package-lock.json\n\tnpm ci\nlock:\n\tnpm install\n',
        'package.json': '',
      },
      doubt('fresh-clone'),
    ],
    'a git file': [
      { Makefile: 'version.h: .git/HEAD .git/index\n\tgit describe > $@\n', 'a.c': '', '.git/HEAD': '' },
      doubt('fresh-clone'),
    ],
    'a git file in an exported tree': [
      { Makefile: 'version.h: .git/HEAD\n\tgit describe > $@\n', 'a.c': '' },
      doubt('fresh-clone'),
    ],
    'a name with an escaped space': [
      'all: my\\ notes.pdf\nmy\\ notes.pdf:\n\ttouch "$@"\n',
      unless('my\\ notes.pdf:\n'),
    ],
    'a file that is written while reading': [
      { Makefile: '$(file >flags.txt,$(CFLAGS))\na.o: flags.txt\n', 'a.c': '' },
      unless('$(file >flags.txt,$(CFLAGS))\n'),
    ],
    'a file redirected while reading': [
      { Makefile: '$(shell echo 1 > flags.txt)\na.o: flags.txt\n', 'a.c': '' },
      unless('$(shell echo 1 > flags.txt)\n'),
    ],
    'another file beside settings that configure writes': [
      {
        Makefile: '-include config.mk\napp: main.c compat.c\n\t$(CC) -o $@ $^\n',
        configure: '',
        'main.c': '',
      },
      doubt('fresh-clone'),
    ],
    'a directory that a bundler writes and a task uploads': [
      {
        Makefile: 'deploy: dist\n\trsync -r dist/ host:\nbundle:\n\tnpx webpack --output-path dist\n',
        'package.json': '',
      },
      doubt('unknown-program'),
    ],
    'a header of an earlier generator': [
      {
        Makefile: 'main.o: a.pb.cc a.pb.h\na.pb.cc: a.proto\n\tprotoc --cpp_out=. $<\n',
        'a.proto': '',
        'main.cc': '',
      },
      doubt('unknown-program'),
    ],
    'a Fortran module': [
      {
        Makefile: 'app: m.o main.o\n\tgfortran -o $@ $^\nmain.o: m.mod\n%.o: %.f90\n\tgfortran -c $<\n',
        'm.f90': '',
        'main.f90': '',
      },
      doubt('unknown-program'),
    ],
    'inner classes': [
      {
        Makefile: 'a.jar: A.class B.class\n\tjar cf $@ *.class\nA.class: A.java\n\tjavac A.java\n',
        'A.java': '',
      },
      doubt('unknown-program'),
    ],
    'a numbered part from a splitter': [
      {
        Makefile: 'all: split part2.txt\nsplit:\n\t./split big.txt\n.PHONY: split\n.NOTPARALLEL:\n',
        'part1.txt': '',
        'big.txt': '',
      },
      doubt('unknown-program'),
    ],
    'a vpath in braces with colons': [
      {
        Makefile: 'DIRS = a b\nvpath %.c ${subst ${empty} ,:,${DIRS}}\napp: x.o y.o\n\t$(CC) -o $@ $^\n',
        'a/x.c': '',
        'b/y.c': '',
      },
      unless('DIRS = a b\n'),
    ],
    'a VPATH upwards': [
      { 'build/Makefile': 'VPATH = ../src\napp: x.o\n\t$(CC) -o $@ $^\n', 'src/x.c': '' },
      unless('VPATH = ../src\n', '', 'build/Makefile'),
    ],
    'a makefile that is run from the top': [
      {
        'build/Makefile': 'app: src/x.c src/y.c\n\t$(CC) -o $@ $^\n',
        'src/x.c': '',
        'src/y.c': '',
      },
      doubt('fresh-clone'),
    ],
    'a file that the user passes': ['run: $(FILE).c\n\tcc $<\n', doubt('unknown-caller')],
    'a settings file that is copied from a sample': [
      { Makefile: 'up: .env\n\tdocker compose up\n', '.env.example': '' },
      doubt('fresh-clone'),
    ],
    'a secret that the user brings': ['deploy: .env\n\t./deploy\n', doubt('fresh-clone')],
    'an intermediate through two patterns': [
      { Makefile: 'all: a\n%.c: %.y\n\tbison -o $@ $<\n', 'a.y': '' },
      unless('\tbison -o $@ $<\n'),
    ],
    'a single-suffix rule': [{ Makefile: 'all: tool\n', 'tool.sh': '' }, unlessGone('tool.sh')],
    'a terminal pattern': [
      { Makefile: 'all: a.txt\n%:: store/%\n\tcp $< $@\n', 'store/a.txt': '' },
      unless('%:: store/%\n'),
    ],
    'a stem with a directory': [
      {
        Makefile: 'all: out/x/a.o\nout/%.o: src/%.c\n\tmkdir -p $(@D); $(CC) -c -o $@ $<\n',
        'src/x/a.c': '',
      },
      unless('out/%.o: src/%.c\n'),
    ],
    'an absolute spelling of a source': [
      { Makefile: 'app: $(abspath a.o)\n\t$(CC) -o $@ $^\n', 'a.c': '' },
      unlessGone('a.c'),
    ],
    'a wait marker': [{ Makefile: 'all: a .WAIT b\n', 'a.c': '', 'b.c': '' }, unless('.WAIT', 'WAIT')],
    'a file that a recursive call makes first': [
      {
        Makefile: 'all:\n\t$(MAKE) gen\n\t$(MAKE) app\ngen:\n\t./generate\napp: a.c table.c\n\t$(CC) -o $@ $^\n',
        'a.c': '',
      },
      doubt('unknown-program'),
    ],
    'a program that cargo builds': [
      {
        Makefile: 'build:\n\tcargo build --release\ninstall: target/release/tool\n\tcp $< /usr/local/bin\n',
        'Cargo.toml': '',
      },
      doubt('unknown-program'),
    ],
    'a program that an earlier goal builds': [
      {
        Makefile: 'build:\n\tgo build\ninstall: tool\n\tcp tool /usr/local/bin\n',
        '.gitignore': 'tool\n',
        'main.go': '',
      },
      doubt('fresh-clone'),
    ],
    'a jar that maven builds': [
      {
        Makefile: 'package:\n\tmvn package\nrun: target/app-1.0.jar\n\tjava -jar $<\n',
        'pom.xml': '',
      },
      doubt('unknown-program'),
    ],
    'a document that another goal typesets': [
      {
        Makefile: 'pdf:\n\tpdflatex paper.tex\nview: paper.pdf\n\txdg-open $<\n',
        'paper.tex': '',
      },
      doubt('unknown-caller'),
    ],
    'a class that another goal compiles': [
      {
        Makefile: 'compile:\n\tjavac *.java\nrun: Main.class\n\tjava Main\n',
        'Main.java': '',
      },
      doubt('unknown-program'),
    ],
    'a wheel from another goal': [
      {
        Makefile: 'build:\n\tpython -m build\nupload: dist/*\n\ttwine upload $^\n',
        'setup.py': '',
      },
      doubt('unknown-program'),
    ],
  },
});
