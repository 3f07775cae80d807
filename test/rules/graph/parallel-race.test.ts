import { doubt, testRule, unless, unlessGone } from '../../support/rule-tests.js';

testRule('parallel-race', {
  files: { 'main.c': '' },
  fires: {
    'one finding for a folder that two lists need too early': [
      '.PHONY: all docs dirs a b\nall: dirs a\ndocs: dirs b\ndirs:\n\tmkdir -p out\na:\n\techo a > out/a\nb:\n\techo b > out/b\n',
      2,
    ],
    'cleaning through another task': [
      're: fclean all\nall: app\nfclean: clean\napp: main.c\n\t$(CC) -o $@ $^\nclean:\n\trm -f app *.o\n',
      1,
    ],
    'cleaning afterwards': ['all: main tidy\nmain: main.o\ntidy:\n\trm -f *.o\n', 1],
    'tools that are not modelled': ['all: clean build\nclean:\n\tcargo clean\nbuild:\n\tcargo build\n', 1],
    'a directory': ['all: dirs bin/app\nbin/app: main.c\n\t$(CC) -o $@ $^\ndirs:\n\tmkdir -p bin\n', 1],
    'an install': ['all: app install\napp: main.c\n\t$(CC) -o $@ $^\ninstall:\n\tcp app /usr/local/bin/\n', 1],
    'a library found by -L': [
      {
        Makefile: 'all: lib app\napp: main.c\n\t$(CC) -o $@ $< -Llib -lx\nlib:\n\t$(MAKE) -C lib\n.PHONY: lib\n',
        'lib/Makefile': 'libx.a: x.o\n\t$(AR) rcs $@ $^\n',
        'lib/x.c': '',
      },
      1,
    ],
    'a sub-make beside its own product': [
      {
        Makefile: 'app: lib lib/libx.a\n\t$(CC) -o $@ lib/libx.a\nlib:\n\t$(MAKE) -C lib\n.PHONY: lib\n',
        'lib/Makefile': 'libx.a: x.o\n\t$(AR) rcs $@ $^\n',
        'lib/x.c': '',
      },
      1,
    ],
    'a task that writes a source': ['.PHONY: gen\nall: gen app\ngen:\n\techo > t.c\napp: t.c\n\t$(CC) -o $@ $^\n', 2],
    'a generated header under depfiles': [
      { Makefile: 'all: v.h a.o\nCFLAGS = -MMD\nv.h:\n\techo > $@\n-include a.d\n', 'a.c': '#include "v.h"\n' },
      1,
    ],
  },
  silent: {
    '.WAIT': ['re: clean .WAIT app\napp: main.c\n\t$(CC) -o $@ $^\nclean:\n\trm -f app *.o\n', unless(' .WAIT')],
    '.WAIT further up': [
      're: clean .WAIT all\nall: app\napp: main.c\n\t$(CC) -o $@ $^\nclean:\n\trm -f app *.o\n',
      unless(' .WAIT'),
    ],
    '-j1': [
      'MAKEFLAGS += -j1\nre: clean app\napp: main.c\n\t$(CC) -o $@ $^\nclean:\n\trm -f app *.o\n',
      unless('MAKEFLAGS += -j1\n'),
    ],
    'a sub-make': [
      're: clean\n\t$(MAKE) app\napp: main.c\n\t$(CC) -o $@ $^\nclean:\n\trm -f app *.o\n',
      unless('clean\n\t$(MAKE) app', 'clean app'),
    ],
    'double colons': [
      're:: clean\nre:: app\napp: main.c\n\t$(CC) -o $@ $^\nclean:\n\trm -f app *.o\n',
      unless('\nre:: app', ' app'),
    ],
    'cleaning something else': [
      'all: clean-logs app\napp: main.c\n\t$(CC) -o $@ $^\nclean-logs:\n\trm -f *.log\n',
      unless('*.log', 'app'),
    ],
    'two cleanings': [
      'distclean: clean clean-app\nclean-app:\n\trm -f app\napp: main.c\n\t$(CC) -o $@ $^\nclean:\n\trm -f app *.o\n',
      unless('clean clean-app', 'clean app'),
    ],
    'an edge to the directory': [
      'all: dirs bin/app\nbin/app: | dirs\nbin/app: main.c\n\t$(CC) -o $@ $^\ndirs:\n\tmkdir -p bin\n',
      unless('bin/app: | dirs\n'),
    ],
    'a directory that is there': [
      {
        Makefile: 'all: dirs bin/app\nbin/app: main.c\n\t$(CC) -o $@ $^\ndirs:\n\tmkdir -p bin\n',
        'bin/.keep': '',
      },
      unlessGone('bin/.keep'),
    ],
    'each makes the directory': [
      'all: o/a o/b\no/%: main.c\n\tmkdir -p o\n\tcp $< $@\n',
      unless('o/%:', 'o/b: main.c\n\tcp $< $@\no/%:'),
    ],
    'independent sub-makes': [
      {
        Makefile: 'all: lib app\napp: main.c\n\t$(CC) -o $@ $^\nlib:\n\t$(MAKE) -C lib\n.PHONY: lib\n',
        'lib/Makefile': 'libx.a: x.o\n\t$(AR) rcs $@ $^\n',
        'lib/x.c': '',
      },
      unless('$^', '$^ -Llib -lx'),
    ],
    'an edge to the sub-make': [
      {
        Makefile:
          'all: lib app\napp: lib/libx.a\n\t$(CC) -o $@ $^\nlib/libx.a: lib ;\nlib:\n\t$(MAKE) -C lib\n.PHONY: lib\n',
        'lib/Makefile': 'libx.a: x.o\n\t$(AR) rcs $@ $^\n',
        'lib/x.c': '',
      },
      unless('lib/libx.a: lib ;\n'),
    ],
    'separate goals': [
      'app: main.c\n\t$(CC) -o $@ $^\nclean:\n\trm -f app *.o\nrun:\n\t./app\n',
      unless('run:', 'run: clean app'),
    ],
  },
});

// Whole projects, with no files in common.
testRule('parallel-race', {
  fires: {
    'javac then java': [
      {
        Makefile: '.PHONY: all compile run\nall: compile run\ncompile:\n\tjavac Main.java\nrun:\n\tjava Main\n',
        'Main.java': '',
      },
      2,
    ],
    'an image and its push': [
      {
        Makefile:
          '.PHONY: release build push\nrelease: build push\nbuild:\n\tdocker build -t me/app .\npush:\n\tdocker push me/app\n',
        Dockerfile: '',
      },
      2,
    ],
    'compile then link by glob': [
      { Makefile: 'all: compile link\ncompile:\n\tgcc -c *.c\nlink:\n\tgcc -o app *.o\n', 'main.c': '' },
      1,
    ],
    'tidying after latex': [
      { Makefile: 'all: p.pdf clean\np.pdf: p.tex\n\tpdflatex p\nclean:\n\trm -f *.aux *.log\n', 'p.tex': '' },
      1,
    ],
    'clean by find': [
      { Makefile: "rebuild: clean app\napp: a.o\n\t${CC} -o $@ $^\nclean:\n\tfind . -name '*.o' -delete\n", 'a.c': '' },
      1,
    ],
    'a pipeline of scripts': [
      {
        Makefile:
          '.PHONY: all fetch plot\nall: fetch plot\nfetch:\n\tpython a.py > data.csv\nplot:\n\tpython b.py data.csv\n',
        'a.py': '',
        'b.py': '',
      },
      2,
    ],
    'a virtual environment and its use': [
      '.PHONY: all install\nall: venv install\nvenv:\n\tpython3 -m venv venv\ninstall:\n\tvenv/bin/pip install flask\n',
      2,
    ],
    'configure then build': [
      {
        Makefile:
          '.PHONY: all configure compile\nall: configure compile\nconfigure:\n\tcmake -S . -B out\ncompile:\n\tcmake --build out\n',
        'CMakeLists.txt': '',
      },
      2,
    ],
    'a directory that is entered': [
      {
        Makefile:
          '.PHONY: all dirs compile\nall: dirs compile\ndirs:\n\tmkdir -p out\ncompile:\n\tcd out && cmake ..\n',
        'CMakeLists.txt': '',
      },
      2,
    ],
    'a program under valgrind': [
      { Makefile: '.PHONY: all check\nall: a check\ncheck:\n\tvalgrind ./a\n', 'a.c': '' },
      2,
    ],
    'beside settings that configure writes': [
      { Makefile: '-include config.mk\nre: clean a\nclean:\n\trm -f a\n', configure: '', 'a.c': '' },
      2,
    ],
    'build then run': [
      { Makefile: '.PHONY: all build run\nall: build run\nbuild:\n\tgcc -o app main.c\nrun:\n\t./app\n', 'main.c': '' },
      2,
    ],
    'go build then run': [
      {
        Makefile: '.PHONY: all build run\nall: build run\nbuild:\n\tgo build -o bin/app .\nrun:\n\t./bin/app\n',
        'main.go': '',
      },
      2,
    ],
    'compile then link': [
      { Makefile: 'all: compile link\ncompile:\n\tgcc -c main.c\nlink:\n\tgcc -o app main.o\n', 'main.c': '' },
      1,
    ],
    'clean before latex': [
      { Makefile: 'all: clean p.pdf\np.pdf: p.tex\n\tpdflatex p\nclean:\n\trm -f *.aux *.pdf\n', 'p.tex': '' },
      1,
    ],
    'clean before javac': [
      { Makefile: 'all: clean compile\ncompile:\n\tjavac A.java\nclean:\n\trm -f *.class\n', 'A.java': '' },
      1,
    ],
    'clean with braces': [
      { Makefile: 'rebuild: clean ${NAME}app\napp: a.o\n\t${CC} -o $@ $^\nclean:\n\t${RM} ./app\n', 'a.c': '' },
      1,
    ],
    'clean of a directory': [
      {
        Makefile: 'rebuild: clean out/app\nout/app: a.c\n\tmkdir -p out\n\t${CC} -o $@ $^\nclean:\n\trm -rf out/\n',
        'a.c': '',
      },
      1,
    ],
    'clean as a prerequisite of the program': [
      { Makefile: 'app: clean a.o\n\t${CC} -o $@ a.o\nclean:\n\trm -f *.o app\n', 'a.c': '' },
      1,
    ],
    'a debug build that cleans first': [
      { Makefile: 'debug: CFLAGS += -g\ndebug: clean a\nclean:\n\t-rm -f a\n', 'a.c': '' },
      2,
    ],
    'a directory beside the objects': [
      {
        Makefile: 'app: obj obj/a.o\n\t$(CC) -o $@ obj/a.o\nobj:\n\tmkdir obj\nobj/%.o: %.c\n\t$(CC) -c -o $@ $<\n',
        'a.c': '',
      },
      1,
    ],
    'sub-makes that share a library': [
      {
        Makefile: '.PHONY: all lib app\nall: lib app\nlib app:\n\t$(MAKE) -C $@\n',
        'lib/Makefile': 'libx.a: x.o\n\t$(AR) rcs $@ $^\n',
        'app/Makefile': 'app: m.o\n\t$(CC) -o $@ $^ -L../lib -lx\n',
        'lib/x.c': '',
        'app/m.c': '',
      },
      2,
    ],
    'sub-makes after cd': [
      {
        Makefile: '.PHONY: all lib app\nall: lib app\nlib app:\n\tcd $@ && ${MAKE}\n',
        'lib/Makefile': 'libx.a: x.o\n\t$(AR) rcs $@ $^\n',
        'app/Makefile': 'app: m.o ../lib/libx.a\n\t$(CC) -o $@ $^\n',
        'lib/x.c': '',
        'app/m.c': '',
      },
      2,
    ],
    'a download and its unpacking': [
      '.PHONY: all get unpack\nall: get unpack\nget:\n\tcurl -o x.tgz https://example.com/x.tgz\nunpack:\n\ttar xf x.tgz\n',
      2,
    ],
    'uninstall then install': [
      {
        Makefile:
          '.PHONY: reinstall install uninstall\nreinstall: uninstall install\ninstall:\n\tcp a.sh /usr/local/bin/a\nuninstall:\n\trm -f /usr/local/bin/a\n',
        'a.sh': '',
      },
      2,
    ],
    'a directory for pandoc': [
      {
        Makefile: 'all: setup site/a.html\nsetup:\n\tmkdir -p site\nsite/%.html: %.md\n\tpandoc $< -o $@\n',
        'a.md': '',
      },
      1,
    ],
    'a directory for a script': [
      { Makefile: 'all: setup out/a.png\nsetup:\n\tmkdir -p out\nout/a.png: g.py\n\tpython g.py > $@\n', 'g.py': '' },
      1,
    ],
    'cleaning sub-makes': [
      {
        Makefile: '.PHONY: re clean all\nre: clean all\nall:\n\t$(MAKE) -C a\nclean:\n\t$(MAKE) -C a clean\n',
        'a/Makefile': 'x.o:\nclean:\n\trm -f x.o\n',
        'a/x.c': '',
      },
      2,
    ],
    'wheels after cleaning': [
      {
        Makefile:
          '.PHONY: release clean dist\nrelease: clean dist\nclean:\n\trm -rf dist build\ndist:\n\tpython -m build\n',
        'setup.py': '',
      },
      2,
    ],
  },
  silent: {
    'a generated header that is checked in': [
      {
        Makefile: 'all: b.o a.o\nCFLAGS = -MMD\nb.o: v.h\nv.h: b.c\n\techo > $@\n-include a.d\n',
        'a.c': '#include "v.h"\n',
        'v.h': '',
      },
      unlessGone('v.h'),
    ],
    'independent checks': [
      '.PHONY: all lint test\nall: lint test\nlint:\n\tflake8 .\ntest:\n\tpytest\n',
      unless('flake8 .\ntest:\n\tpytest', 'flake8 . > style.txt\ntest:\n\tpytest style.txt'),
    ],
    'run waits for build': [
      {
        Makefile: '.PHONY: all build run\nall: build run\nbuild:\n\tgcc -o app main.c\nrun: build\n\t./app\n',
        'main.c': '',
      },
      unless('run: build', 'run:'),
    ],
    'a cache cleaned beside a build': [
      '.PHONY: all clean build\nall: clean-cache build\nclean-cache:\n\trm -rf .mypy_cache\nbuild:\n\tdocker build .\n',
      unless('clean-cache build\nclean-cache:\n\trm -rf .mypy_cache', 'clean build\nclean:\n\trm -rf out'),
    ],
    'python caches cleaned beside an image': [
      '.PHONY: all clean build\nall: clean build\nclean:\n\trm -rf __pycache__ .pytest_cache\nbuild:\n\tdocker build .\n',
      unless('__pycache__', 'out'),
    ],
    'a build that waits for clean': [
      {
        Makefile: '.PHONY: all clean build\nall: clean build\nbuild: clean\n\t$(CC) -o app a.c\nclean:\n\trm -f app\n',
        'a.c': '',
      },
      unless('build: clean', 'build:'),
    ],
    'two images': [
      '.PHONY: all a b\nall: a b\na:\n\tdocker build -t a a\nb:\n\tdocker push b\n',
      unless('push b', 'push a'),
    ],
    'a formatter beside a build': [
      { Makefile: '.PHONY: all fmt\nall: fmt a\nfmt:\n\tclang-format -i a.c\n', 'a.c': '' },
      unless('clang-format -i a.c', 'rm -f a'),
    ],
    'go makes its directory': [
      {
        Makefile: 'all: dirs bin/app\ndirs:\n\tmkdir -p bin\nbin/app: main.go\n\tgo build -o $@\n',
        'main.go': '',
      },
      unless('go build -o', 'cp $<'),
    ],
    'a name that is only a subcommand': [
      {
        Makefile: '.PHONY: all lint\nall: test lint\ntest: a.c\n\t$(CC) -o $@ $<\nlint:\n\tcargo test\n',
        'a.c': '',
      },
      unless('cargo test', './test'),
    ],
    'two scripts that write the same log': [
      '.PHONY: all a b\nall: a b\na:\n\t./a >> run.log\nb:\n\t./b --log run.log\n',
      unless('>> run.log\nb:\n\t./b --log', '> run.log\nb:\n\t./b'),
    ],
    'an image that is pushed after its build': [
      '.PHONY: release build push\nrelease: build push\nbuild:\n\tdocker build -t me/app .\npush: build\n\tdocker push me/app\n',
      unless('push: build', 'push:'),
    ],
    'an environment that is waited for': [
      'all: venv deps\nvenv:\n\tpython3 -m venv venv\ndeps: | venv\n\tvenv/bin/pip install flask\n',
      unless(' | venv'),
    ],
    'a program of the system': [
      'all: venv check\nvenv:\n\tpython3 -m venv venv\ncheck:\n\t/usr/bin/python3 -V\n',
      unless('/usr/bin', 'venv/bin'),
    ],
    'a sweep for other files': [
      { Makefile: "all: clean a\nclean:\n\tfind . -name '*.pyc' -delete\n", 'a.c': '' },
      unless('*.pyc', 'a'),
    ],
    'a shared temporary name in two checks': [
      '.PHONY: all a b\nall: a b\na:\n\t./a > a.out.txt; ./cmp a.out.txt\nb:\n\t./b > b.txt; ./cmp b.txt\n',
      unless('./cmp b.txt', './cmp a.out.txt'),
    ],
    'a file that an option names as output': [
      '.PHONY: all a b\nall: a b\na:\n\ttouch r.txt\nb:\n\t./b -o r.txt\n',
      unless(' -o'),
    ],
    'a serial makefile through an include': [
      {
        Makefile: 'include s.mk\nre: clean a\nclean:\n\trm -f a\n',
        's.mk': '.NOTPARALLEL:\n',
        'a.c': '',
      },
      unless('include s.mk\n'),
    ],
    'an order-only edge to clean': [
      {
        Makefile: 're: clean a\na: a.c | clean\n\t$(CC) -o $@ $<\nclean:\n\trm -f a\n',
        'a.c': '',
      },
      unless(' | clean'),
    ],
    'serial for one goal': [
      {
        Makefile:
          '.PHONY: re clean\nre: clean a\nifneq ($(filter re,$(MAKECMDGOALS)),)\n.NOTPARALLEL:\nendif\nclean:\n\trm -f a\n',
        'a.c': '',
      },
      doubt('unread-text'),
    ],
    'a directory made while reading': [
      {
        Makefile: '$(shell mkdir -p bin)\nall: dirs bin/a\ndirs:\n\tmkdir -p bin\nbin/a: a.c\n\t$(CC) -o $@ $<\n',
        'a.c': '',
      },
      unless('$(shell mkdir -p bin)\n'),
    ],
    'installs that each make their directory': [
      {
        Makefile:
          'install: install-a install-b\ninstall-a:\n\tinstall -d $(DESTDIR)/usr/bin\n\tinstall a $(DESTDIR)/usr/bin\ninstall-b:\n\tinstall -D b $(DESTDIR)/usr/bin/b\n',
        a: '',
        b: '',
      },
      unless(
        'install -d $(DESTDIR)/usr/bin\n\tinstall a $(DESTDIR)/usr/bin\ninstall-b:\n\tinstall -D b $(DESTDIR)/usr',
        'install -d stage/bin\ninstall-b:\n\tinstall b stage',
      ),
    ],
    'a system directory that is there anyway': [
      {
        Makefile:
          'PREFIX = /usr/local\ninstall: install-a install-b\ninstall-a:\n\tmkdir -p $(PREFIX)/bin\n\tcp a $(PREFIX)/bin/a\ninstall-b:\n\tcp b $(PREFIX)/bin/b\n',
        a: '',
        b: '',
      },
      unless('/usr/local', 'stage'),
    ],
    'sub-makes with an edge': [
      {
        Makefile: '.PHONY: all lib app\nall: lib app\napp: lib\nlib app:\n\t$(MAKE) -C $@\n',
        'lib/Makefile': 'libx.a: x.o\n\t$(AR) rcs $@ $^\n',
        'app/Makefile': 'app: m.o\n\t$(CC) -o $@ $^ -L../lib -lx\n',
        'lib/x.c': '',
        'app/m.c': '',
      },
      unless('app: lib\n'),
    ],
    'objects of two programs in one directory': [
      {
        Makefile: 'all: a.o tool\ntool: b.o\n\t$(CC) -o $@ b.o\n',
        'a.c': '',
        'b.c': '',
      },
      unless('tool: b.o\n\t$(CC) -o $@ b.o', 'tool:\n\t$(CC) -o $@ *.o'),
    ],
    'cleaning test results beside the build': [
      {
        Makefile: 'test: clean-results a\n\t./a > results.txt\nclean-results:\n\trm -f results.txt\n',
        'a.c': '',
      },
      unless('rm -f results.txt', 'rm -f results.txt a'),
    ],
  },
});
