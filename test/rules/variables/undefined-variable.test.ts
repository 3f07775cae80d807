import { expect } from 'vitest';
import { lint } from '../../support/lint.js';
import { doubt, fact, testRule, unless, unlessGone } from '../../support/rule-tests.js';

/** The variable is read while it is unset, and nothing breaks. */
const harmless = (name) =>
  fact(
    ({ build, variables }) => build.database.facts.unsetReads.get(name).some((read) => variables.harmOf(read)),
    false,
  );

testRule('undefined-variable', {
  files: { b: '', 'm.c': '' },
  fires: {
    'a list that is named after a kind of file in the build': ['all: $(PDF) b\n%.pdf: %.tex\n\tpdflatex $<\n', 1],
    'a name that holds ROOT by chance': ['atlas.txt: $(BEETROOT_MAPS)\n\tcat $^ > $@\n', 1],
    'a name that holds PATH by chance': ['a: b\n\tcp b $(FOOTPATHS)\n', 2],
    'beside the depfiles of unknown sources': [
      'a: b\n\tcp b $(WHERE)\n-include $(patsubst %.c,%.d,$(shell ./sources.sh))\n',
      2,
    ],
    operand: ['a: b\n\tcp b $(WHERE)\n', 2],
    folder: ['a: b\n\tcp b ${OUTDIR}/a\n', 2],
    list: ['a: $(PARTS)\n\tcat $^ > $@\n', 1],
    'objects of a link, named again in the recipe': [
      { Makefile: 'app: ${OBJECTS}\n\t${CC} -o app ${OBJECTS}\n', 'main.c': '' },
      1,
    ],
    'the goal lists nothing': [{ Makefile: '.PHONY: all\nall: $(PROGRAMS)\ntool: tool.c\n', 'tool.c': '' }, 2],
    'objects derived from a list that is not set': [
      { Makefile: 'OBJS = $(SOURCES:.c=.o)\napp: $(OBJS)\n\t$(CC) -o $@ $^\n', 'main.c': '' },
      1,
    ],
    'objects derived at once from a list that is not set': [
      { Makefile: 'OBJS := $(patsubst %.c,%.o,$(SOURCES))\napp: $(OBJS)\n\t$(CC) -o $@ $^\n', 'main.c': '' },
      1,
    ],
    'the output of a compiler': [{ Makefile: 'all: main.c\n\tgcc -o $(PROGRAM) main.c\n', 'main.c': '' }, 2],
    'the output of a compiler, last on the line': [
      { Makefile: 'all: main.c\n\tgcc main.c -o $(PROGRAM)\n', 'main.c': '' },
      2,
    ],
    'the only target of a rule': [{ Makefile: '$(PROGRAM): main.c\n\tgcc main.c -o $@\n', 'main.c': '' }, 1],
    'a program that is run by its path': ['run:\n\t./$(PROGRAM)\n', 2],
    'an interpreter before its script': [
      { Makefile: 'run:\n\t$(INTERPRETER) tools/report.py\n', 'tools/report.py': '' },
      2,
    ],
    'an interpreter before a module': ['test:\n\t@$(PY) -m pytest\n', 2],
    'a tool before its subcommand': ['up:\n\t$(COMPOSE) up -d\n', 2],
    'a program after a change of directory': [{ Makefile: 'test:\n\tcd api && $(PY) -m pytest\n', 'api/x.py': '' }, 2],
    'the name of an image': ['image:\n\tdocker build -t $(IMAGE) .\n', 2],
    'the output of go build': ['build:\n\tgo build -o $(BINARY) ./cmd/server\n', 2],
    'the members of an archive': ['libring.a: $(MEMBERS)\n\tar rcs $@ $^\n', 1],
    'a directory to make': ['out/a.txt:\n\tmkdir -p $(OUT)\n\ttouch $@\n', 2],
    'a folder in a prerequisite': [
      { Makefile: 'main.o: $(SRC_DIR)/main.c\n\t$(CC) -c $< -o $@\n', 'src/main.c': '' },
      1,
    ],
    'a folder in a pattern rule': [
      { Makefile: 'all: main.o\n%.o: $(SRC_DIR)/%.c\n\t$(CC) -c $< -o $@\n', 'src/main.c': '' },
      2,
    ],
    'a folder in a wildcard': [
      { Makefile: 'SRCS := $(wildcard $(SRC_DIR)/*.c)\napp: $(SRCS)\n\t$(CC) $^ -o $@\n', 'src/main.c': '' },
      1,
    ],
    'a folder in a variable that names the target': [
      { Makefile: 'APP := $(BIN_DIR)/app\n$(APP): main.c\n\t$(CC) $^ -o $@\n', 'main.c': '' },
      1,
    ],
    'an include directory that swallows the next word': [
      { Makefile: 'main.o: main.c\n\t$(CC) -I $(HEADERS_DIR) -c main.c\n', 'main.c': '' },
      2,
    ],
    'the directory of a sub-make': ['lib:\n\t$(MAKE) -C $(LIB_SUBDIR)\n', 2],
    'the destination of install': [{ Makefile: 'setup: tool\n\tinstall -m 755 tool $(WHERE)\n', tool: '' }, 2],
    'the name of a tarball': [{ Makefile: 'pack:\n\ttar czf $(BUNDLE) docs\n', 'docs/a': '' }, 2],
    'in an included fragment': [
      { Makefile: 'include rules.mk\n', 'rules.mk': 'book.txt: $(CHAPTERS)\n\tcat $^ > $@\n' },
      'rules.mk:1',
    ],
    'in a template': [
      {
        Makefile: 'define copy\n$(1).bak: $(1)\n\tcp $(1) $$(BACKUPS)\nendef\n$(eval $(call copy,notes))\n',
        notes: '',
      },
      3,
    ],
    'an object list that leaves the link without input': [
      { Makefile: 'app: main.o\n\t$(CC) $(LDFLAGS) -o $@ $(OBJECTS)\n', 'main.c': '' },
      2,
    ],
    'the parent does not export it': [
      { Makefile: 'OUT = out\nall:\n\t$(MAKE) -C lib\n', 'lib/Makefile': 'all:\n\tcp notes $(OUT)\n', 'lib/notes': '' },
      'lib/Makefile:2',
    ],
  },
  silent: {
    'a staging folder': ['deb:\n\tinstall -d $(DEB_DESTDIR)/man/man1\n', doubt('unknown-caller')],
    'one list among several, which may be a hook': [
      'all: $(LOCAL) b\n%.pdf: %.tex\n\tpdflatex $<\n',
      unless('LOCAL', 'PDF'),
    ],
    'the folder that a task is to work in': ['apply:\n\tcd ${STACK} && ./apply.sh\n', doubt('unknown-caller')],
    'a switch of a second sub-command': ['logs:\n\tdocker compose logs -f $(SVC)\n', harmless('SVC')],
    'a parameter of a shared include that one directory leaves out': [
      {
        Makefile: '.PHONY: all\nall:\n\t$(MAKE) -C one\n',
        'common.mk': '.PHONY: build\nbuild: $(PROGRAMS)\n',
        'one/Makefile': 'include ../common.mk\n',
      },
      doubt('unknown-caller'),
    ],
    'a value on a line that make rejects': ['=> PARTS = a.txt\nbook: $(PARTS)\n\tcat $^ > $@\n', doubt('unread-text')],
    'a value that a sub-directory passes up': [
      {
        Makefile: '.PHONY: part\npart:\n\tcd $(WHICH) && ./build\n',
        'lib/Makefile': 'all:\n\t$(MAKE) -C .. WHICH=lib part\n',
      },
      doubt('unknown-caller'),
    ],
    'part of Kbuild': ['a: b\n\tcp $(srctree)/b $(obj)/a\n', unless(' $(obj)/a')],
    documented: ['# give WHERE\na: b\n\tcp b $(WHERE)\n', doubt('unknown-caller')],
    'another branch': ['ifdef X\nWHERE = a\nendif\na: b\n\tcp b $(WHERE)\n', unless('WHERE = a\n')],
    'unknown include': ['-include local.mk\na: b\n\tcp b $(WHERE)\n', doubt('unread-text')],
    'optional word': ['a: b\n\tcp $(HOW) b a\n', harmless('HOW')],
    'an argument that a task takes from the command line': [
      'migration:\n\tmkdir -p migrations/$(name)\n\ttouch $(name).sql\n',
      doubt('unknown-caller'),
    ],
    'a file that a task takes from the command line': [
      'run:\n\tpython3 $(file)\ndebug:\n\tgcc -g $(file) -o a.out\n',
      doubt('unknown-caller'),
    ],
    'a message for a commit': ['commit:\n\tgit commit -m "$(MSG)"\n', harmless('MSG')],
    'a service that may be left out': ['logs:\n\tdocker compose logs -f $(SERVICE)\n', harmless('SERVICE')],
    'a wrapper before a program': [
      {
        Makefile: 'test:\n\t$(RUNNER) ./check.sh\n\t$(TIME) python3 check.py\n\t$(VALGRIND) mytool input\n',
        'check.sh': '',
        'check.py': '',
      },
      harmless('TIME'),
    ],
    'a wrapper before a variable': ['PY = python3\ntest:\n\t$(RUN) $(PY) -m pytest\n', harmless('RUN')],
    'a staging root': [
      {
        Makefile: 'install:\n\tcp notes $(DESTDIR)$(prefix)/share\n\tcp notes $(STAGE)/usr/share\n',
        notes: '',
      },
      doubt('unknown-caller'),
    ],
    'set for the target that needs this one': [
      {
        Makefile: 'a: WHERE = out\na: b\nb:\n\tcp notes $(WHERE)\n',
        notes: '',
      },
      unless('a: WHERE = out\n'),
    ],
    'passed to a sub-make of the same file': [
      {
        Makefile: 'all:\n\t$(MAKE) copy WHERE=out\ncopy:\n\tcp notes $(WHERE)\n',
        notes: '',
      },
      doubt('unknown-caller'),
    ],
    'exported by the parent': [
      {
        Makefile: 'export OUT = out\nall:\n\t$(MAKE) -C lib\n',
        'lib/Makefile': 'all:\n\tcp notes $(OUT)\n',
        'lib/notes': '',
      },
      unless('export OUT = out\n'),
    ],
    'guarded by a pattern target': [
      {
        Makefile: 'guard-%:\n\t@test -n "$($*)"\ncopy: guard-WHERE\n\tcp notes $(WHERE)\n',
        notes: '',
      },
      doubt('unknown-caller'),
    ],
    'guarded by the shell': [
      { Makefile: 'copy:\n\t@test -n "$(WHERE)" || exit 1\n\tcp notes $(WHERE)\n', notes: '' },
      doubt('unknown-caller'),
    ],
    'guarded through the environment': [
      {
        Makefile: 'copy:\n\t@[ -n "$$WHERE" ] || exit 1\n\tcp notes $(WHERE)\n',
        notes: '',
      },
      doubt('unknown-caller'),
    ],
    'guarded by a macro': [
      {
        Makefile: 'need = $(if $($1),,$(error missing $1))\ncopy:\n\t$(call need,WHERE)\n\tcp notes $(WHERE)\n',
        notes: '',
      },
      unless('need = $(if $($1),,$(error missing $1))\n'),
    ],
    'named in the README': [
      {
        Makefile: 'image:\n\tdocker build -t $(IMAGE) .\n',
        'README.md': 'Run `make image IMAGE=shop`.\n',
      },
      doubt('unknown-caller'),
    ],
    'set by a workflow': [
      {
        Makefile: 'copy:\n\tcp notes $(WHERE)\n',
        notes: '',
        '.github/workflows/ci.yml': 'env:\n  WHERE: out\n',
      },
      doubt('unknown-caller'),
    ],
    'an optional list beside other words': [
      { Makefile: 'app: main.o $(PLUGINS)\n\t$(CC) -o $@ $^\n', 'main.c': '' },
      unless(' main.o'),
    ],
    'an optional list in a variable': [
      {
        Makefile: 'OBJS := main.o $(PLUGINS)\napp: $(OBJS)\n\t$(CC) -o $@ $^\n',
        'main.c': '',
      },
      unless('OBJS := main.o $(PLUGINS)\n'),
    ],
    'a hook on a target that has other prerequisites': [
      { Makefile: 'all: tool\nall: $(HOOKS)\n', 'tool.c': '' },
      unless('all: tool\n'),
    ],
    'a rule for an optional list of targets': [
      {
        Makefile: 'all: tool\n$(PLUGINS): tool\n$(GENERATED): tool\n\t./tool $@\n',
        'tool.c': '',
      },
      unless('all: tool\n'),
    ],
    'a tag after the name of an image': ['image:\n\tdocker build -t shop$(VARIANT) .\n', harmless('VARIANT')],
    'a toolchain from the environment': [
      {
        Makefile: 'a.o: a.c\n\t$(ANDROID_NDK)/bin/clang -c a.c\n\tcp a.o $(CUDA_HOME)/lib\n',
        'a.c': '',
      },
      doubt('unknown-caller'),
    ],
    'a loop variable': [
      { Makefile: 'all:\n\t$(foreach page,a b,cp $(page) out;)\n', a: '', b: '' },
      fact(({ variables }) => variables.names.isSet('page')),
    ],
    'a directory that the user gives, behind a test': [
      {
        Makefile: 'ifdef WITH_SSL\nCFLAGS := -I$(SSL_DIR)/include\nendif\na.o: a.c\n',
        'a.c': '',
      },
      fact(({ build }) => build.database.facts.unsetReads.has('SSL_DIR'), false),
    ],
    'an installation directory in a search path': [
      {
        Makefile: 'CFLAGS := -I$(BOOST_DIR)/include\na.o: a.c\n',
        'a.c': '',
      },
      harmless('BOOST_DIR'),
    ],
    'a bare export': [{ Makefile: 'export WHERE\ncopy:\n\tcp notes $(WHERE)\n', notes: '' }, unless('export WHERE\n')],
    'a staging root in front of a target': [
      {
        Makefile: 'install: $(DESTDIR)/bin/tool\n$(DESTDIR)/bin/tool: tool ; cp $< $@\n',
        tool: '',
      },
      doubt('unknown-caller'),
    ],
    'a root in front of a system folder': [
      {
        Makefile: '$(JAIL)/etc/shop.conf: shop.conf ; cp $< $@\n',
        'shop.conf': '',
      },
      harmless('JAIL'),
    ],
    'an optional folder with its own slash': [
      { Makefile: '$(OUT)app: m.c ; cc $< -o $@\n', 'm.c': '' },
      harmless('OUT'),
    ],
    'a folder that a comment asks for': [
      '# Point BOARD_DIR at your board files.\na.o: $(BOARD_DIR)/a.c ; cc -c $<\n',
      doubt('unknown-caller'),
    ],
    'a folder that the help target asks for': [
      'help: ; @echo "make flash IMAGE=file"\nflash: ; cp $(IMAGE) /media/board\n',
      doubt('unknown-caller'),
    ],
    'optional sources beside fixed ones': [
      {
        Makefile: 'SRCS := m.c $(PORT_SRCS)\nOBJS := $(SRCS:.c=.o)\napp: $(OBJS) ; cc $^ -o $@\n',
        'm.c': '',
      },
      unless('SRCS := m.c $(PORT_SRCS)\n'),
    ],
    'an optional list for a helper goal': [
      { Makefile: 'all: m\nplugins: $(PLUGINS)\nall: plugins\n', 'm.c': '' },
      unless('all: m\n'),
    ],
    'a hook without a recipe': [{ Makefile: 'all: pre m\npre: $(PRE_HOOKS)\n', 'm.c': '' }, unless('all: pre m\n')],
    'a stamp with optional inputs': ['stamp: $(WATCHED)\n\ttouch $@\n', unless('\ttouch $@\n')],
    'a list that a later branch fills': [
      {
        Makefile: 'ifdef GUI\nVIEWS += w.o\nendif\nlibviews.a: $(VIEWS) ; ar rcs $@ $^\n',
        'w.c': '',
      },
      unless('VIEWS += w.o\n'),
    ],
    'a list that an eval fills': [
      {
        Makefile: '$(foreach p,a,$(eval PARTS += $(p).txt))\nbook: $(PARTS) ; cat $^ > $@\n',
        'a.txt': '',
      },
      unless('$(foreach p,a,$(eval PARTS += $(p).txt))\n'),
    ],
    'a default inside the recipe': [
      { Makefile: 'copy: ; cp notes $(or $(WHERE),out)\n', notes: '' },
      harmless('WHERE'),
    ],
    'a value that is set while the recipe is expanded': [
      {
        Makefile: 'copy:\n\t$(eval WHERE := out)\n\tcp notes $(WHERE)\n',
        notes: '',
      },
      unless('\t$(eval WHERE := out)\n'),
    ],
    'a pattern-specific value': ['%.bak: WHERE = out\n%.bak: % ; cp $< $(WHERE)\n', unless('%.bak: WHERE = out\n')],
    'options for docker': ['run: ; docker run -t $(DOCKER_TTY) shop\n', harmless('DOCKER_TTY')],
    'a filter for tests': ['test: ; go test $(RUN_ONLY) ./...\n', harmless('RUN_ONLY')],
    'an emulator before a program': [{ Makefile: 'test: m ; $(EMULATOR) ./m\n', 'm.c': '' }, harmless('EMULATOR')],
    'a wrapper before a script that runs by itself': [
      {
        Makefile: 'test: ; $(WRAP) tools/check.py\n',
        'tools/check.py': '#!/usr/bin/env python3\n',
      },
      unlessGone('tools/check.py'),
    ],
    'a wrapper before install': [
      { Makefile: 'setup: ; $(AS_ADMIN) install -m 755 tool /opt/bin\n', tool: '' },
      harmless('AS_ADMIN'),
    ],
    'a silencer': [{ Makefile: 'Q_CC = @\nm.o: m.c ; $(HIDE) $(CC) -c m.c\n', 'm.c': '' }, harmless('HIDE')],
    'an optional redirection': ['log: ; ./app $(REDIRECT)\n', harmless('REDIRECT')],
    'an image that a script passes': [
      {
        Makefile: 'image: ; docker build -t $(IMAGE) .\n',
        'release.sh': 'make image IMAGE=shop\n',
      },
      doubt('unknown-caller'),
    ],
    'a value from an environment file that is there': [
      {
        Makefile: 'include .env\nimage: ; docker build -t $(IMAGE) .\n',
        '.env': 'IMAGE=shop\n',
      },
      unless('IMAGE=shop\n', '', '.env'),
    ],
    'a version that is given to a release task': [
      { Makefile: 'all: m\nrelease: ; tar czf $(VERSION) src\n', 'm.c': '' },
      doubt('unknown-caller'),
    ],
    'set in a fragment that is read later': [
      {
        Makefile: 'copy: ; cp notes $(WHERE)\ninclude paths.mk\n',
        notes: '',
        'paths.mk': 'WHERE = out\n',
      },
      unless('include paths.mk\n'),
    ],
    'passed by the parent on the command line': [
      {
        Makefile: 'all: ; $(MAKE) -C lib OUT=out\n',
        'lib/notes': '',
        'lib/Makefile': 'all: ; cp notes $(OUT)\n',
      },
      unless('all: ; $(MAKE) -C lib OUT=out\n'),
    ],
    'exported wholesale by the parent': [
      {
        Makefile: 'export\nOUT = out\nall: ; $(MAKE) -C lib\n',
        'lib/notes': '',
        'lib/Makefile': 'all: ; cp notes $(OUT)\n',
      },
      unless('export\n'),
    ],
    'passed by the parent through the environment': [
      {
        Makefile: 'all: ; cd lib && OUT=out $(MAKE)\n',
        'lib/notes': '',
        'lib/Makefile': 'all: ; cp notes $(OUT)\n',
      },
      unless('all: ; cd lib && OUT=out $(MAKE)\n'),
    ],
    'a fragment on its own': [
      { 'rules.mk': '$(APP): $(OBJS) ; cc $^ -o $(OUT)/$@\n' },
      ({ rule, project }) => expect(lint(project['rules.mk']).findings.map((each) => each.rule)).toContain(rule),
    ],
    'files to remove': ['clean: ; rm -f $(LEFTOVERS)\n', harmless('LEFTOVERS')],
    'a guard target with ifndef in its recipe': [
      'check-env:\nifndef WHERE\n\t$(error give a folder)\nendif\ncopy: check-env ; cp notes $(WHERE)\n',
      doubt('unknown-caller'),
    ],
    'a guard through a list of names': [
      'NEEDED := WHERE\n$(foreach v,$(NEEDED),$(if $($(v)),,$(error give $(v))))\ncopy: ; cp notes $(WHERE)\n',
      doubt('unknown-caller'),
    ],
    'a message that is skipped in the shell': [
      'copy: ; if [ x$(WHERE) != x ]; then cp notes $(WHERE); fi\n',
      harmless('WHERE'),
    ],
  },
});
