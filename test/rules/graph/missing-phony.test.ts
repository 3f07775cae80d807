import { forced, role } from '../../support/role-facts.js';
import { doubt, testRule, unless } from '../../support/rule-tests.js';

testRule('missing-phony', {
  files: { 'main.c': '' },
  fires: {
    'a group': ['all: main\n', 1],
    'a tool with a subcommand': ['test:\n\tgo test ./...\nlint:\n\tnpm run lint\n', 1, 3],
    'any name that only prints': ['hello:\n\t@echo hello\n', 1],
    'a sub-make': ['install:\n\t$(MAKE) -C src $@\n', 1],
    'once for a template': ['define T\nrun-$(1):\n\t./run $(1)\nendef\n$(foreach p,a b,$(eval $(call T,$(p))))\n', 2],
  },
  silent: {
    'a program': ['test: main.c\n\t$(CC) -o $@ $^\n', role('test', 'file')],
    'a built-in link': ['main: main.o\n', role('main', 'file')],
    'a program named after its source': [
      { Makefile: 'demo: demo.rs\n\trustc $<\n', 'demo.rs': '' },
      doubt('unknown-program'),
    ],
    'a directory': ['build:\n\tmkdir -p $@\n', role('build', 'file')],
    'an output option': ['build:\n\tcmake -S . -B build\n', doubt('unknown-program')],
    'a stamp': ['setup:\n\t./setup\n\ttouch $@\n', unless('\ttouch $@\n')],
    'an unknown product': ['vendor:\n\tgo mod vendor\n', role('vendor', 'unclear')],
    'a pattern': ['.PHONY: all\nall: run-a\nrun-%:\n\techo $*\n', unless('run-%', 'run-a')],
    'an unknown list': ['.PHONY: $(shell ./tasks)\nclean:\n\trm -f a\n', doubt('hole')],
    'a misspelt declaration': ['.phony: clean\nclean:\n\trm -f a\n', unless('.phony: clean\n')],
    'an idle target that forces': ['a.txt: again\n\tdate > $@\nagain:\n', forced('a.txt')],
  },
  fixes: {
    'a template': [
      'define T\nrun-$(1):\n\t./run $(1)\nendef\n$(foreach p,a b,$(eval $(call T,$(p))))\n',
      'define T\n.PHONY: run-$(1)\nrun-$(1):\n\t./run $(1)\nendef\n$(foreach p,a b,$(eval $(call T,$(p))))\n',
    ],
    'below a recipe': [
      'main: main.c\n\t$(CC) -o $@ $^\nclean: ; rm -f main\n',
      'main: main.c\n\t$(CC) -o $@ $^\n.PHONY: clean\nclean: ; rm -f main\n',
    ],
  },
});

// Whole projects, with no files in common.
testRule('missing-phony', {
  fires: {
    'a linter by its name': ['mypy:\n\tmypy src\n', 1],
    'a formatter by its name': ['black:\n\tblack .\n', 1],
    'a task with a slash': ['db/migrate:\n\tpsql -f up.sql\n', 1],
    'a task with a dot': ['docker.build:\n\tdocker build .\n', 1],
    'an archive for handing in': [{ Makefile: 'zip:\n\tzip hw.zip a.c\n', 'a.c': '' }, 1],
    'a document task': [{ Makefile: 'pdf:\n\tpdflatex a.tex\n', 'a.tex': '' }, 1],
    'a docker task': ['up:\n\tdocker compose up\n', 1],
    'a task that compiles another name': [{ Makefile: 'build:\n\tgcc -o app a.c\n', 'a.c': '' }, 1],
    'all over a program': [{ Makefile: 'all: a\n', 'a.c': '' }, 1],
    'one that is left out': ['.PHONY: all\nall:\n\ttrue\nfclean:\n\trm -f a\n', 4],
    'a template': ['define T\ntest-$(1):\n\tpytest $(1)\nendef\n$(eval $(call T,a))\n', 2],
    'a double colon with prerequisites': [{ Makefile: 'install:: a\n\tcp a /usr/bin\n', 'a.c': '' }, 1],
  },
  silent: {
    'a program with an extension on Windows': [
      {
        Makefile: 'ifeq ($(OS),Windows_NT)\nEXT = .exe\nendif\ngen_table: gen.c\n\t$(CC) -o $@$(EXT) $<\n',
        'gen.c': '',
      },
      unless('\t$(CC) -o $@$(EXT) $<\n'),
    ],
    'a list for the makefile above': ['PHONY += clean\nclean:\n\trm -f a\n', doubt('unknown-caller')],
    'a stand-in that only complains': ['qt-demo:\n\t@echo set QT_DIR\n\t@false\n', unless('\t@false\n')],
    'a stamp': ['setup:\n\tpip install x\n\ttouch $@\n', unless('\ttouch $@\n')],
    'a virtual environment': ['venv:\n\tpython3 -m venv venv\n', role('venv', 'unclear')],
    'a go program': [{ Makefile: 'server: main.go\n\tgo build\n', 'main.go': '' }, role('server', 'unclear')],
    'a go program without prerequisites': [
      { Makefile: 'server:\n\tgo build\n', 'main.go': '' },
      role('server', 'unclear'),
    ],
    'a vendor directory': ['vendor:\n\tgo mod vendor\n', role('vendor', 'unclear')],
    'installed packages': ['node_modules:\n\tnpm install\n', role('node_modules', 'unclear')],
    tags: [{ Makefile: 'tags:\n\tctags -R .\n', 'a.c': '' }, doubt('unknown-program')],
    'a download': ['data:\n\t./fetch.sh\n', role('data', 'unclear')],
    'a haskell program': [{ Makefile: 'Main:\n\tghc Main.hs\n', 'Main.hs': '' }, role('Main', 'unclear')],
    'every goal declared': ['.PHONY: $(MAKECMDGOALS)\nclean:\n\trm -f a\n', unless('.PHONY: $(MAKECMDGOALS)\n')],
    'always-make in the flags': [
      'MAKEFLAGS += --always-make\nclean:\n\trm -f a\n',
      unless('MAKEFLAGS += --always-make\n'),
    ],
    'every name found by a command': [
      ".PHONY: $(shell sed -n 's/:.*//p' Makefile)\nclean:\n\trm -f a\n",
      unless(".PHONY: $(shell sed -n 's/:.*//p' Makefile)\n"),
    ],
    'a file that a container writes': ['schema:\n\tdocker run img dump > $@\n', role('schema', 'file')],
    'a container told to write it': ['site:\n\tdocker run -v $(CURDIR):/w img build -o /w/site\n', unless(' /w/site')],
    'a qualified name that is made': [
      'docker.build:\n\tdocker build . && touch $@\n',
      unless('\tdocker build . && touch $@\n'),
    ],
  },
});

const TASKS = 'lint:\n\techo lint\ntest:\n\techo test\n';

// The file's habit, and the built-in rules.
testRule('missing-phony', {
  fires: {
    'a short name for a program': [
      { Makefile: 'client: bin/client\nbin/client: client.c\n\t$(CC) -o $@ $<\n', 'client.c': '' },
      1,
    ],
    'beside a script of its name': [
      { Makefile: 'install: install-bin\n.PHONY: install-bin\ninstall-bin:\n\techo\n', 'install.sh': '' },
      1,
    ],
  },
  silent: {
    'a program that lists its objects': [
      { Makefile: 'demo: util.o\nutil: util.o\n\t$(CC) -o $@ $^\n', 'demo.c': '', 'util.c': '' },
      unless('demo: util.o', 'demo: util'),
    ],
  },
  fixes: {
    'no habit': [TASKS, `${TASKS}\n.PHONY: lint test\n`],
    'one list': [`.PHONY: a b # tasks\na:\nb:\n${TASKS}`, `.PHONY: a b lint test # tasks\na:\nb:\n${TASKS}`],
    'a full line': [`.PHONY: a ${'b'.repeat(66)}\n${TASKS}`, `.PHONY: a ${'b'.repeat(66)} \\\n\tlint test\n${TASKS}`],
    'a line above each rule': [
      `.PHONY: a\na:\n${TASKS}`,
      '.PHONY: a\na:\n.PHONY: lint\nlint:\n\techo lint\n.PHONY: test\ntest:\n\techo test\n',
    ],
    'a comment stays right above its rule': ['## Check\ntest:\n\techo\n', '## Check\ntest:\n\techo\n\n.PHONY: test\n'],
    'a task of one branch': [
      '.PHONY: a b\na: ;\nb:\nifndef X\ntest:\n\techo\nendif\n',
      '.PHONY: a b\na: ;\nb:\nifndef X\n.PHONY: test\ntest:\n\techo\nendif\n',
    ],
    'a doubtful task stays out of the list': [
      `${TASKS}build:\n\tcmake -B build\n`,
      `${TASKS}build:\n\tcmake -B build\n\n.PHONY: lint test\n`,
    ],
  },
});
