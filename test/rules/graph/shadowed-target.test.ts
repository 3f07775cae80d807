import { role } from '../../support/role-facts.js';
import { doubt, testRule, unless } from '../../support/rule-tests.js';

testRule('shadowed-target', {
  files: { 'test/a.py': '', 'docs/index.md': '', 'main.c': '' },
  fires: {
    'a test runner': ['test:\n\tpytest test\n', 1],
    'a cd': ['docs:\n\tcd docs && mkdocs build\n', 1],
    'a script of that name': [{ Makefile: 'install:\n\t./install --user\n', install: '' }, 1],
    'after a real file': ['app: main.c\n\t$(CC) -o $@ $^\ntest: app\n\t./app\n', 3],
    'a build directory': [{ Makefile: 'build:\n\tgo build ./...\n', 'build/Dockerfile': '' }, 1],
    'an order-only task': ['.PHONY: a\na:\ntest: | a\n\tpytest\n', 3],
  },
  silent: {
    phony: ['.PHONY: test\ntest:\n\tpytest\n', unless('.PHONY: test\n')],
    FORCE: ['test: FORCE\n\tpytest\nFORCE:\n', unless(' FORCE')],
    'after a task that is no file': ['lint:\n\truff .\ntest: lint\n\tpytest\n', unless(' lint')],
    'a double colon': ['test::\n\tpytest\n', unless('::', ':')],
    'no recipe': ['.PHONY: unit\ntest: unit\nunit:\n\tpytest\n', unless('test: unit\n', 'test:\n\tpytest\n')],
    'installed packages': [
      {
        Makefile: 'node_modules: package.json\n\tnpm ci\n',
        'package.json': '',
        'node_modules/x': '',
      },
      role('node_modules', 'file'),
    ],
    'a clone': [
      { Makefile: 'deps:\n\tgit clone https://example.com/x deps\n', 'deps/x': '' },
      doubt('unknown-program'),
    ],
    'a generated site': ['docs: main.c\n\tsphinx-build src $@\n', doubt('unknown-program')],
    'a built program': [{ Makefile: 'run: main.c\n\t$(CC) -o $@ $^\n', run: '' }, role('run', 'file')],
    'a guard': [{ Makefile: 'sdk:\n\t@echo fetch the SDK first; exit 1\n', 'sdk/x': '' }, role('sdk', 'file')],
    'a fragment': [{ 'rules.mk': 'test:\n\tpytest\n' }, doubt('unknown-caller')],
  },
  fixes: {
    'a plain rule': ['test:\n\tpytest\n', '.PHONY: test\ntest:\n\tpytest\n'],
    'a variable': ['D = test docs\n${D}:\n\t$(MAKE) -C $@\n', 'D = test docs\n.PHONY: ${D}\n${D}:\n\t$(MAKE) -C $@\n'],
  },
});

// Whole projects, with no files in common.
testRule('shadowed-target', {
  fires: {
    'sphinx with a builder': [{ Makefile: 'docs:\n\tsphinx-build -b html docs site\n', 'docs/conf.py': '' }, 1],
    'a frontend by prefix option': [
      { Makefile: 'frontend:\n\tnpm --prefix frontend run build\n', 'frontend/package.json': '' },
      1,
    ],
    'protoc over its directory': [{ Makefile: 'proto:\n\tprotoc --go_out=. proto/*.proto\n', 'proto/a.proto': '' }, 1],
    'a server directory': [{ Makefile: 'server:\n\tgo run ./server\n', 'server/main.go': '' }, 1],
    'a server file in it': [{ Makefile: 'server:\n\tpython server/main.py\n', 'server/main.py': '' }, 1],
    'a report from its directory': [{ Makefile: 'report:\n\tpdflatex report/main.tex\n', 'report/main.tex': '' }, 1],
    'a cmake build': [{ Makefile: 'build:\n\tcmake --build build\n', 'build/.gitkeep': '', 'CMakeLists.txt': '' }, 1],
    'beside settings that configure writes': [
      { Makefile: '-include config.mk\ntest:\n\tsh test/a.sh\n', configure: '', 'test/a.sh': '' },
      2,
    ],
    'a go build over its directory': [
      { Makefile: 'build:\n\tgo build -o bin/app .\n', 'build/ci.yml': '', 'main.go': '' },
      1,
    ],
    'docker over its directory': [
      { Makefile: 'docker:\n\tdocker build -f docker/Dockerfile .\n', 'docker/Dockerfile': '' },
      1,
    ],
    'docker given the directory': [{ Makefile: 'docker:\n\tdocker build -t x docker\n', 'docker/Dockerfile': '' }, 1],
    'sphinx over docs': [{ Makefile: 'docs:\n\tsphinx-build docs docs/_build\n', 'docs/conf.py': '' }, 1],
    'pytest over tests': [{ Makefile: 'tests:\n\tpython -m pytest tests/\n', 'tests/test_a.py': '' }, 1],
    'a sub-make for docs': [
      { Makefile: 'docs:\n\t$(MAKE) -C docs html\n', 'docs/Makefile': 'html:\n\ttrue\n', 'docs/conf.py': '' },
      1,
    ],
    'a frontend directory': [
      { Makefile: 'frontend:\n\tcd frontend && npm run build\n', 'frontend/package.json': '' },
      1,
    ],
    'an install script': [{ Makefile: 'install:\n\tcp app /usr/local/bin\n', install: '' }, 1],
    'a test that needs a built file': [
      { Makefile: 'test: app\n\tsh test/run.sh\napp: a.c\n\t$(CC) -o $@ $<\n', 'test/run.sh': '', 'a.c': '' },
      1,
    ],
    'examples compiled into their directory': [
      { Makefile: 'examples:\n\t$(CC) -o examples/a examples/a.c\n', 'examples/a.c': '' },
      1,
    ],
    'a library compiled from its directory': [
      { Makefile: 'lib:\n\t$(CC) -c lib/a.c -o a.o\n\tar rcs liba.a a.o\n', 'lib/a.c': '' },
      1,
    ],
    'a template': [
      { Makefile: 'define T\n$(1):\n\tgo build -o bin/$(1) ./$(1)\nendef\n$(eval $(call T,api))\n', 'api/a.go': '' },
      2,
    ],
    'doxygen over docs': [{ Makefile: 'docs:\n\tdoxygen docs/Doxyfile\n', 'docs/Doxyfile': '' }, 1],
    'a sub-make by pattern list': [
      { Makefile: 'DIRS = a/\nall: $(DIRS)\n$(DIRS):\n\t$(MAKE) -C $@\n', 'a/Makefile': 'x.o:\n', 'a/x.c': '' },
      3,
    ],
  },
  silent: {
    'a vendor directory': [
      { Makefile: 'vendor: go.mod\n\tgo mod vendor\n', 'vendor/x.go': '', 'go.mod': '' },
      role('vendor', 'file'),
    ],
    'installed packages': [
      {
        Makefile: 'node_modules: package.json\n\tnpm install\n',
        'node_modules/x.js': '',
        'package.json': '',
      },
      role('node_modules', 'file'),
    ],
    'a virtual environment': [
      {
        Makefile: 'venv:\n\tpython3 -m venv venv\n\tvenv/bin/pip install -r requirements.txt\n',
        'venv/bin/python': '',
      },
      role('venv', 'file'),
    ],
    'a download': [{ Makefile: 'data:\n\t./fetch.sh\n', 'data/a.csv': '' }, role('data', 'file')],
    'a download into the directory': [
      { Makefile: 'data:\n\tpython fetch.py data/a.csv\n', 'data/a.csv': '' },
      role('data', 'file'),
    ],
    'a clone': [
      { Makefile: 'deps:\n\tgit clone https://example.com/x deps\n', 'deps/x.c': '' },
      doubt('unknown-program'),
    ],
    'a submodule': [{ Makefile: 'lib:\n\tgit submodule update --init lib\n', 'lib/x.c': '' }, role('lib', 'file')],
    'a directory that is touched': [
      { Makefile: 'docs: docs/a.md\n\tmkdocs build\n\ttouch $@\n', 'docs/a.md': '' },
      role('docs', 'file'),
    ],
    'a test program': [
      { Makefile: 'test: test.c\n\t$(CC) -o test test.c\n\t./test\n', test: '', 'test.c': '' },
      role('test', 'file'),
    ],
    'a plain output directory': [{ Makefile: 'build:\n\tmkdir -p build\n', 'build/.keep': '' }, role('build', 'file')],
    'a directory for cmake': [
      { Makefile: 'build:\n\tmkdir -p build\n\tcd build && cmake ..\n', 'build/.keep': '' },
      unless('\tmkdir -p build\n'),
    ],
    'an output directory that others wait for': [
      {
        Makefile:
          "build/a.o: a.c | build\n\t$(CC) -c -o $@ $<\nbuild:\n\tmkdir -p build\n\techo '*' > build/.gitignore\n",
        'build/.keep': '',
        'a.c': '',
      },
      role('build', 'file'),
    ],
    'an unpacked archive': [
      {
        Makefile: 'zlib: zlib.tgz\n\ttar xf $<\n\tcd zlib && ./configure\n',
        'zlib/z.c': '',
        'zlib.tgz': '',
      },
      role('zlib', 'file'),
    ],
    'a generator that fills its directory': [
      {
        Makefile: 'gen: a.proto\n\tprotoc --go_out=gen a.proto\n',
        'gen/a.go': '',
        'a.proto': '',
      },
      doubt('unknown-program'),
    ],
    'a site from another directory': [
      {
        Makefile: 'site:\n\tsphinx-build docs site\n',
        'site/index.html': '',
        'docs/conf.py': '',
      },
      role('site', 'file'),
    ],
    'a project that is scaffolded': [
      { Makefile: 'web:\n\tnpx create-vite web\n', 'web/package.json': '' },
      role('web', 'file'),
    ],
    'a directory copied from elsewhere': [
      { Makefile: 'assets:\n\tcp -r ../assets .\n', 'assets/a.js': '' },
      role('assets', 'file'),
    ],
    'a tree for cmake': [
      { Makefile: 'build:\n\tcmake -B build\n\tcmake --build build\n', 'build/.keep': '' },
      doubt('unknown-program'),
    ],
    'a task forced in braces': [
      { Makefile: 'F = FORCE\ntest: ${F}\n\tsh test/a.sh\nFORCE:\n', 'test/a.sh': '' },
      unless('F = FORCE\n'),
    ],
    'a declaration in an include': [
      {
        Makefile: 'include p.mk\ntest:\n\tsh test/a.sh\n',
        'p.mk': '.PHONY: test\n',
        'test/a.sh': '',
      },
      unless('include p.mk\n'),
    ],
    'a script from a template': [
      { Makefile: 'run: run.in\n\tsed s/a/b/ $< > $@\n', run: '', 'run.in': '' },
      role('run', 'file'),
    ],
    'a rust program that exists': [
      { Makefile: 'test: test.rs\n\trustc $<\n', test: '', 'test.rs': '' },
      doubt('unknown-program'),
    ],
    'a dot-slash declaration': [
      { Makefile: '.PHONY: ./docs\ndocs:\n\tsphinx-build docs out\n', 'docs/conf.py': '' },
      unless('.PHONY: ./docs\n'),
    ],
    'a directory rule with a message': [
      {
        Makefile: 'build:\n\t@echo creating\n\t@[ -d $@ ] || mkdir $@\n',
        'build/.keep': '',
      },
      unless('\t@[ -d $@ ] || mkdir $@\n'),
    ],
    'a Windows directory rule': [
      {
        Makefile: 'build/a.o: a.c | build\n\t$(CC) -c -o $@ $<\nbuild:\n\tif not exist build mkdir build\n',
        'build/.keep': '',
        'a.c': '',
      },
      role('build', 'file'),
    ],
    'a directory from an unknown program': [
      {
        Makefile: 'build/a.o: a.c | build\n\t$(CC) -c -o $@ $<\nbuild:\n\t$(shell ./which-mkdir) $@\n',
        'build/.keep': '',
        'a.c': '',
      },
      role('build', 'file'),
    ],
    'a directory made while expanding': [
      { Makefile: 'build:\n\t$(shell mkdir -p build)\n', 'build/.keep': '' },
      unless(' mkdir'),
    ],
  },
});
