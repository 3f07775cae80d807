import { doubt, fact, testRule, unless, unlessGone } from '../../support/rule-tests.js';

testRule('unknown-submake-target', {
  files: { 'a/Makefile': 'all clean check:\n\t@:\n', 'b/Makefile': 'all clean:\n\t@:\n' },
  fires: {
    'below a makefile that only mentions the word Makefile': [
      {
        Makefile: 'all: Makefile\n\t$(MAKE) -C lib\n',
        'lib/Makefile': 'all:\n\t$(MAKE) -C armx\n',
        'lib/arm/Makefile': 'all:\n',
      },
      'lib/Makefile:2',
    ],
    'a small -c': ['all:\n\t$(MAKE) -c a\n', 2],
    'a long option': ['all:\n\t$(MAKE) --dir-name=a\n', 2],
    'after cd': ['all:\n\tcd ./lib && $(MAKE)\n', 2],
    'in a loop': ['all:\n\tfor d in a c; do $(MAKE) -C $$d || exit 1; done\n', 2],
    'a makefile': ['all:\n\t$(MAKE) -C a -f a/Makefile\n', 2],
    'no makefile': [{ Makefile: 'all:\n\t$(MAKE) -C docs html\n', 'docs/index.md': '' }, 2],
    'a goal of its own': ['all:\n\t$(MAKE) biuld\nbuild:\n\t@:\n', 2],
    'a goal through $@': ['check:\n\t$(MAKE) -C a $@\n\t$(MAKE) -C b $@\n', 3],
    'a goal in an untaken branch': ['all:\nifdef X\n\t$(MAKE) -C b check\nendif\n', 3],
    'with an empty setting': ['all:\n\t$(Q)$(MAKE) $(OPTS) -C b check V=$(V)\n', 2],
    'with other rules in a branch': [
      { Makefile: 'all:\n\t$(MAKE) -C c extra\n', 'c/Makefile': 'P = app\nall:\nifdef X\n$(P):\nendif\n' },
      2,
    ],
    'after a compile': ['all: x\n\t$(MAKE) -C lib\nx: x.c\n\tcc -o $@ $<\n', 2],
  },
  silent: {
    'a goal that the makefile runs in another folder': [
      'all:\n\t$(MAKE) -C a -f ../Makefile inner\ninner: step\nstep:\n\t$(MAKE) check\n',
      doubt('unknown-caller'),
    ],
    'a goal that the user is to choose': [
      {
        Makefile: 'PLATFORM ?= unset\n.PHONY: lib\nlib:\n\t$(MAKE) -C lib $(PLATFORM)\n',
        'lib/Makefile': '.PHONY: linux\nlinux:\n\t@true\n',
      },
      doubt('unknown-caller'),
    ],
    'real options': [
      'all:\n\t$(MAKE) -kj 4 -l2 --no-print-directory --directory=a -Otarget all\n',
      unlessGone('a/Makefile'),
    ],
    'cloned first': ['all:\n\tgit clone $(URL) lib\n\t$(MAKE) -C lib\n', doubt('unknown-program')],
    'cmake in another target': ['all:\n\t$(MAKE) -C build\nsetup:\n\tcmake -B build\n', doubt('unknown-program')],
    'a script runs first': [
      'all: get lib-all\nget:\n\t./get.sh\nlib-all:\n\t$(MAKE) -C lib\n',
      doubt('unknown-program'),
    ],
    guarded: [
      'all:\n\tif [ -d lib ]; then $(MAKE) -C lib; fi\n\ttest ! -d lib || $(MAKE) -C lib\n',
      unless('test ! -d lib || ', ''),
    ],
    'guarded by wildcard': ['all:\nifneq ($(wildcard lib),)\n\t$(MAKE) -C lib\nendif\n', doubt('unknown-caller')],
    waived: ['all:\n\t-$(MAKE) -C lib\n', unless('-$(MAKE)', '$(MAKE)')],
    'outside the project': ['all:\n\t$(MAKE) -C ../other\n\t$(MAKE) -C /usr/src/linux\n', unless('../other', 'other')],
    'a submodule': [
      { Makefile: 'all:\n\t$(MAKE) -C lib\n', '.gitmodules': '[submodule "lib"]\n\tpath = lib\n' },
      doubt('fresh-clone'),
    ],
    configured: [{ Makefile: 'all:\n\t$(MAKE) -C lib\n', 'lib/Makefile.in': '' }, doubt('fresh-clone')],
    'ignored by git': [{ Makefile: 'all:\n\t$(MAKE) -C build\n', '.gitignore': 'build/\n' }, doubt('fresh-clone')],
    'a directory to be given': ['all:\n\t$(MAKE) -C $(DIR) all\n\t$(MAKE) -C labs/$(N)x\n', doubt('unknown-caller')],
    'a catch-all': [
      { Makefile: 'all:\n\t$(MAKE) -C c any\n', 'c/Makefile': '%:\n\t@echo $@\n' },
      unless('%:', 'x:', 'c/Makefile'),
    ],
    '.DEFAULT': [
      { Makefile: 'all:\n\t$(MAKE) -C c any\n', 'c/Makefile': '.DEFAULT:\n\t@echo $@\n' },
      unless('\t@echo $@\n', '', 'c/Makefile'),
    ],
    'a goal in a branch': [
      { Makefile: 'all:\n\t$(MAKE) -C c extra\n', 'c/Makefile': 'all:\nifdef X\nextra:\nendif\n' },
      unless('extra:\n', '', 'c/Makefile'),
    ],
    'a list that a branch adds to': [
      {
        Makefile: 'all:\n\t$(MAKE) -C c extra\n',
        'c/Makefile': 'P = app\nifdef X\nP += extra\nendif\n$(P):\n',
      },
      doubt('unread-text'),
    ],
    'an unknown include': [
      { Makefile: 'all:\n\t$(MAKE) -C c extra\n', 'c/Makefile': 'include $(SDK)/rules.mk\n' },
      unless('include $(SDK)/rules.mk\n', '', 'c/Makefile'),
    ],
    'built-in rules alone': [{ Makefile: 'all:\n\t$(MAKE) -C c tool\n', 'c/tool.c': '' }, unlessGone('c/tool.c')],
    'a listing': ['all:\n\t$(MAKE) -pq : | sort\n', unless(' -pq')],
  },
});

// Whole projects, with no files in common.
testRule('unknown-submake-target', {
  fires: {
    'a slip beside targets in a computed folder': [
      'O := obj-$(shell cc -dumpmachine)\n$(O)/app:\n\ttouch $@\nclean:\n\trm -rf $(O)\nrelease:\n\t$(MAKE) claen\n',
      7,
    ],
    'after an unknown checker': [
      { Makefile: 'all: lint\n\t$(MAKE) -C sorce\nlint:\n\tflake8 .\n', 'source/Makefile': 'all:\n\ttrue\n' },
      2,
    ],
    'a directory that a checker also names': [
      { Makefile: 'all:\n\t$(MAKE) -C src\nlint:\n\tcppcheck src\n', 'source/Makefile': 'all:\n\ttrue\n' },
      2,
    ],
    'beside a git command': [
      { Makefile: 'all:\n\t$(MAKE) -C src\ntag:\n\tgit tag v1\n', 'source/Makefile': 'all:\n\ttrue\n' },
      2,
    ],
    'a makefile with an optional include': [
      { Makefile: 'all:\n\t$(MAKE) -C a check\n', 'a/Makefile': '-include local.mk\ntest:\n\ttrue\n' },
      2,
    ],
    'a makefile with depfiles': [
      {
        Makefile: 'all:\n\t$(MAKE) -C a install\n',
        'a/Makefile': 'CFLAGS = -MMD\nx: x.o\nifneq ($(MAKECMDGOALS),clean)\n-include x.d\nendif\nclean:\n\trm -f x\n',
        'a/x.c': '',
      },
      2,
    ],
    'a makefile with a rule for programs': [
      { Makefile: 'all:\n\t$(MAKE) -C a clean\n', 'a/Makefile': 'all: x\n%: %.c\n\t$(CC) -o $@ $<\n', 'a/x.c': '' },
      2,
    ],
    'an unknown job count': [
      { Makefile: 'all:\n\t$(MAKE) -j$(shell nproc) -C a tset\n', 'a/Makefile': 'test:\n\ttrue\n' },
      2,
    ],
    'an unknown job count from the shell': [
      { Makefile: 'all:\n\t$(MAKE) -j$$(nproc) -C a tset\n', 'a/Makefile': 'test:\n\ttrue\n' },
      2,
    ],
    'in a branch that is not taken': [
      { Makefile: 'D = a\nall:\nifdef DOCS\n\t$(MAKE) -C $(D) html\nendif\n', 'a/Makefile': 'pdf:\n\ttrue\n' },
      4,
    ],
    'a slip after a script': [
      { Makefile: 'test: gen\n\t$(MAKE) -C tesst\ngen:\n\t./generate\n', 'test/Makefile': 'all:\n\ttrue\n' },
      2,
    ],
    'a slip beside settings that configure writes': [
      {
        Makefile: 'clean:\n\t$(MAKE) -C a claen\n',
        'a/Makefile': '-include ../config.mk\nclean:\n\ttrue\n',
        configure: '',
      },
      2,
    ],
    'a renamed directory': [
      { Makefile: 'all:\n\t${MAKE} -C ./src\n', 'source/Makefile': 'a.o:\n', 'source/a.c': '' },
      2,
    ],
    'after cd': [
      { Makefile: 'test:\n\tcd lib && $(MAKE) tests\n', 'lib/Makefile': 'test:\n\ttrue\n', 'lib/a.c': '' },
      2,
    ],
    'cd to nowhere': [{ Makefile: 'all:\n\tcd libs && $(MAKE)\n', 'lib/Makefile': 'all:\n\ttrue\n', 'lib/a.c': '' }, 2],
    'its own makefile': ['re:\n\t$(MAKE) claen\nclean:\n\trm -f a\n', 2],
    'the goal passed on': [
      {
        Makefile: 'D = a b\nall clean:\n\tfor d in $(D); do $(MAKE) -C $$d $@ || exit 1; done\n',
        'a/Makefile': 'all clean:\n\ttrue\n',
        'b/Makefile': 'all:\n\ttrue\n',
      },
      3,
    ],
    'a loop that guards nothing': [
      {
        Makefile: 'clean:\n\tfor d in a b; do $(MAKE) -C $$d clean; done\n',
        'a/Makefile': 'clean:\n\ttrue\n',
        'b/Makefile': 'all:\n\ttrue\n',
      },
      2,
    ],
    'an exit with a message': [
      { Makefile: 'test:\n\t$(MAKE) -C a tset || { echo failed; exit 1; }\n', 'a/Makefile': 'test:\n\ttrue\n' },
      2,
    ],
    'a directory for a goal': [
      { Makefile: 'all:\n\t$(MAKE) -f a/Makefile install\n', 'a/Makefile': 'all:\n\ttrue\n' },
      2,
    ],
    'a named makefile': [{ Makefile: 'all:\n\t$(MAKE) -f Makefile.linx\n', 'Makefile.linux': 'all:\n\ttrue\n' }, 2],
    'a makefile named from the wrong place': [
      { Makefile: 'all:\n\t$(MAKE) -C a -f a/Makefile\n', 'a/Makefile': 'all:\n\ttrue\n' },
      2,
    ],
    'a long option': [{ Makefile: 'all:\n\t$(MAKE) --directory=libs\n', 'lib/Makefile': 'all:\n\ttrue\n' }, 2],
    'an option that make lacks': [
      { Makefile: 'all:\n\t$(MAKE) --no-print-dirs -C a\n', 'a/Makefile': 'all:\n\ttrue\n' },
      2,
    ],
    'a sibling': [
      { 'app/Makefile': 'all:\n\t$(MAKE) -C ../libs\n', 'lib/Makefile': 'all:\n\ttrue\n' },
      'app/Makefile:2',
    ],
    'a static pattern for directories': [
      {
        Makefile: 'C = a.clean b.clean\nclean: $(C)\n$(C): %.clean:\n\t$(MAKE) -C $* clean\n',
        'a/Makefile': 'clean:\n\ttrue\n',
        'b/Makefile': 'all:\n\ttrue\n',
      },
      4,
    ],
    'a wildcard that takes in a plain directory': [
      {
        Makefile: 'D = $(wildcard */)\n.PHONY: all $(D)\nall: $(D)\n$(D):\n\t$(MAKE) -C $@\n',
        'a/Makefile': 'all:\n\ttrue\n',
        'docs/a.md': '',
      },
      5,
    ],
    'beside an archive': [
      { Makefile: 'all:\n\t$(MAKE) -C src\ndist:\n\ttar czf a.tgz source\n', 'source/Makefile': 'all:\n\ttrue\n' },
      2,
    ],
    'a makefile with shared rules': [
      {
        Makefile: 'all:\n\t$(MAKE) -C a check\n',
        'a/Makefile': 'include ../rules.mk\n',
        'rules.mk': 'test:\n\ttrue\n',
      },
      2,
    ],
    'a library by another name': [
      {
        Makefile: 'all:\n\t$(MAKE) -C a liby.a\n',
        'a/Makefile': 'libx.a: x.o\n\t$(AR) rcs $@ $^\n%.o: %.c\n\t$(CC) -c $<\n',
        'a/x.c': '',
      },
      2,
    ],
    'the path repeated in the goal': [
      { Makefile: 'a/libx.a:\n\t$(MAKE) -C a $@\n', 'a/Makefile': 'libx.a: x.o\n\t$(AR) rcs $@ $^\n', 'a/x.c': '' },
      2,
    ],
    'an empty variable among the arguments': [
      { Makefile: 'all:\n\t$(MAKE) $(ARGS) -C a tset\n', 'a/Makefile': 'test:\n\ttrue\n' },
      2,
    ],
    'a template': [
      {
        Makefile: 'define T\n$(1)-test:\n\t$$(MAKE) -C $(1) test\nendef\n$(eval $(call T,a))\n',
        'a/Makefile': 'check:\n\ttrue\n',
      },
      3,
    ],
    'spaces around an assignment': [{ Makefile: 'all:\n\t$(MAKE) -C a CC gcc\n', 'a/Makefile': 'all:\n\ttrue\n' }, 2],
    'flags without quotes': [
      { Makefile: 'CFLAGS = -O2 -g\nall:\n\t$(MAKE) -C a CFLAGS=$(CFLAGS)\n', 'a/Makefile': 'all:\n\ttrue\n' },
      3,
    ],
    'a makefile with a conditional setting': [
      {
        Makefile: 'all:\n\t$(MAKE) -C a instal\n',
        'a/Makefile': 'ifdef DEBUG\nCFLAGS += -g\n$(info debugging)\nendif\ninstall:\n\ttrue\n',
      },
      2,
    ],
  },
  silent: {
    'a cmake directory': [
      { Makefile: 'all:\n\t$(MAKE) -C build\nsetup:\n\tcmake -B build\n', 'CMakeLists.txt': '' },
      doubt('fresh-clone'),
    ],
    'a cmake directory left to the user': [
      { Makefile: 'all:\n\t$(MAKE) -C build\n', 'CMakeLists.txt': '' },
      doubt('fresh-clone'),
    ],
    'a clone in another task': [
      'all:\n\t$(MAKE) -C zlib\ndeps:\n\tgit clone https://example.com/zlib.git\n',
      doubt('unknown-program'),
    ],
    'an unpacked archive': ['all:\n\t$(MAKE) -C zlib-1.3\ndeps:\n\ttar xf zlib-1.3.tgz\n', doubt('unknown-program')],
    'a guarded directory': ['clean:\n\t[ ! -d out ] || $(MAKE) -C out clean\n', unless('[ ! -d out ] || ', '')],
    'a catch-all': [
      { Makefile: 'all:\n\t$(MAKE) -C docs html\n', 'docs/Makefile': '%:\n\tsphinx-build -M $@ . out\n' },
      unless('\tsphinx-build -M $@ . out\n', '', 'docs/Makefile'),
    ],
    'a default recipe': [
      { Makefile: 'all:\n\t$(MAKE) -C a x\n', 'a/Makefile': '.DEFAULT:\n\ttrue\n' },
      unless('\ttrue\n', '', 'a/Makefile'),
    ],
    'a goal behind a passed setting': [
      {
        Makefile: 'all:\n\t$(MAKE) -C a DOCS=1 html\n',
        'a/Makefile': 'all:\n\ttrue\nifdef DOCS\nhtml:\n\ttrue\nendif\n',
      },
      unless('html:\n', '', 'a/Makefile'),
    ],
    'a built-in goal': [{ Makefile: 'all:\n\t$(MAKE) -C a x\n', 'a/x.c': '' }, unlessGone('a/x.c')],
    'a lower-case makefile': [
      { Makefile: 'all:\n\t$(MAKE) -C a\n', 'a/makefile': 'all:\n\ttrue\n' },
      unlessGone('a/makefile'),
    ],
    'a generated makefile': [
      { Makefile: 'all:\n\tcd a && qmake && $(MAKE)\n', 'a/a.pro': '' },
      doubt('unknown-program'),
    ],
    'a makefile of perl': [{ Makefile: 'all:\n\t$(MAKE) -C a\n', 'a/Makefile.PL': '' }, doubt('fresh-clone')],
    'a makefile from a target': [
      'all: Makefile.coq\n\t$(MAKE) -f Makefile.coq\nMakefile.coq:\n\tcoq_makefile -o $@\n',
      unless('Makefile.coq:\n'),
    ],
    'a separate job count': [
      { Makefile: 'all:\n\t$(MAKE) -j 4 -C a\n', 'a/Makefile': 'all:\n\ttrue\n' },
      unlessGone('a/Makefile'),
    ],
    'a kernel tree': ['all:\n\t$(MAKE) -C /lib/modules/x/build modules\n', unless('/lib/modules', 'lib/modules')],
    'another goal beside settings that configure writes': [
      {
        Makefile: 'all:\n\t$(MAKE) -C a plugins\n',
        'a/Makefile': '-include ../config.mk\nclean:\n\ttrue\n',
        configure: '',
      },
      doubt('fresh-clone'),
    ],
    'a goal given by the user': [
      { Makefile: 'all:\n\t$(MAKE) -C a $(GOAL)\n', 'a/Makefile': 'all:\n\ttrue\n' },
      unlessGone('a/Makefile'),
    ],
    'a goal that is tested for in a condition': [
      {
        Makefile: 'all:\n\t$(MAKE) -C a debug\n',
        'a/Makefile': 'all:\n\ttrue\nifeq ($(MAKECMDGOALS),debug)\ndebug: all\nendif\n',
      },
      unless('debug: all\n', '', 'a/Makefile'),
    ],
    'a goal from a template in a branch': [
      {
        Makefile: 'all:\n\t$(MAKE) -C a docs\n',
        'a/Makefile':
          'all:\n\ttrue\ndefine D\ndocs:\n\ttrue\nendef\nifeq ($(MAKECMDGOALS),docs)\n$(eval $(D))\nendif\n',
      },
      unlessGone('a/Makefile'),
    ],
    'a test program from a catch-all': [
      {
        Makefile: 'all:\n\t$(MAKE) -C a test\n',
        'a/Makefile': '%: %.c\n\t$(CC) -o $@ $<\n',
        'a/test.c': '',
      },
      fact(({ programs, files }) => files.lackOf(programs.subMakes[0]) === undefined),
    ],
    'a test program whose source is generated first': [
      {
        Makefile: 'all:\n\t./gen a/test.c\n\t$(MAKE) -C a test\n',
        'a/Makefile': '%: %.c\n\t$(CC) -o $@ $<\n',
      },
      doubt('fresh-clone'),
    ],
    'a loop that returns after each directory': [
      {
        Makefile: 'all:\n\tfor d in a b; do cd $$d && $(MAKE) x && cd .. || exit 1; done\n',
        'a/Makefile': 'x:\n\ttrue\n',
        'b/Makefile': 'x:\n\ttrue\n',
      },
      unlessGone('b/Makefile'),
    ],
    'cd with a dash': [
      {
        Makefile: 'all:\n\tcd a && $(MAKE) && cd - && cd b && $(MAKE)\n',
        'a/Makefile': 'x:\n\ttrue\n',
        'b/Makefile': 'x:\n\ttrue\n',
      },
      unlessGone('b/Makefile'),
    ],
    'one shell that stays in the directory': [
      {
        Makefile: '.ONESHELL:\n.SHELLFLAGS = -ec\nall:\n\tcd a\n\t$(MAKE) x\n',
        'a/Makefile': 'x:\n\ttrue\n',
      },
      unless('.ONESHELL:\n'),
    ],
    'a makefile of the top run in a subdirectory': [
      {
        Makefile: 'all:\n\t$(MAKE) -C out -f ../Makefile inner\ninner:\n\ttrue\n',
        'out/.keep': '',
      },
      unless('inner:\n'),
    ],
    'its own file by the list of makefiles': [
      'SELF := $(lastword $(MAKEFILE_LIST))\nall:\n\t$(MAKE) -f $(SELF) inner\ninner:\n\ttrue\n',
      unless('inner:\n'),
    ],
    'a latex directory that doxygen writes': [
      { Makefile: 'pdf:\n\tdoxygen\n\t$(MAKE) -C latex\n', Doxyfile: '' },
      doubt('unknown-program'),
    ],
    'a latex directory from a separate goal': [
      {
        Makefile: 'docs:\n\tdoxygen\npdf:\n\t$(MAKE) -C latex\n',
        Doxyfile: '',
      },
      doubt('unknown-program'),
    ],
    'a verilator directory': [
      {
        Makefile: 'gen:\n\tverilator --cc top.v\nsim:\n\t$(MAKE) -C obj_dir -f Vtop.mk\n',
        'top.v': '',
      },
      doubt('unknown-program'),
    ],
    'a generated makefile that is cleaned': [
      'Makefile.coq:\n\tcoq_makefile -o $@\nclean:\n\t$(MAKE) -f Makefile.coq clean\n',
      doubt('unknown-caller'),
    ],
    'a version option': [
      {
        Makefile: 'all:\n\t$(MAKE) -sj2 -Otarget --no-print-directory -l 2 -C a\n',
        'a/Makefile': 'x:\n\ttrue\n',
      },
      unlessGone('a/Makefile'),
    ],
  },
});
