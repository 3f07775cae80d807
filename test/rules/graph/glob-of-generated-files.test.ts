import { testRule, unless, unlessGone } from '../../support/rule-tests.js';

testRule('glob-of-generated-files', {
  files: { 'main.c': '', spec: '' },
  fires: {
    'objects that nothing names': ['O := $(wildcard *.o)\napp: $(O)\n\t$(CC) -o $@ $^\n', 1],
    'a generated source': ['S := $(wildcard *.c)\napp: $(S:.c=.o)\n\t$(CC) -o $@ $^\ngen.c: spec\n\t./gen > $@\n', 1],
    find: ['app: $(shell find . -name "*.c")\n\t$(CC) -o $@ $^\ngen.c: spec\n\t./gen > $@\n', 1],
    'the target itself': [{ Makefile: 'all.txt: *.txt\n\tcat $^ > $@\n', 'a.txt': '' }, 1],
    'a star as the target': ['*.o: *.c\n\t$(CC) -c $^\n', 1],
    'an install': ['install: ${wildcard out/*.so}\n\tcp $^ /opt\nout/a.so: main.c\n\t$(CC) -shared -o $@ $<\n', 1],
  },
  silent: {
    'a style check of each header': [
      {
        Makefile:
          '.PHONY: stylecheck\nHEADERS := $(wildcard *.h)\nstylecheck: $(HEADERS:=.checked)\n%.checked: %\n\t./style $<\ntable.h: table.txt\n\tcp $< $@\n',
        'own.h': '',
        'table.txt': '',
      },
      unless('stylecheck:', 'api.txt:'),
    ],
    'also named': [
      'app: $(sort $(wildcard *.c) gen.c)\n\t$(CC) -o $@ $^\ngen.c: spec\n\t./gen > $@\n',
      unless(' gen.c)', ')'),
    ],
    'filtered out': [
      'app: $(filter-out gen.c,$(wildcard *.c))\n\t$(CC) -o $@ $^\ngen.c: spec\n\t./gen > $@\n',
      unless('filter-out gen.c', 'filter-out old.c'),
    ],
    'reached another way': [
      'app: $(wildcard *.c) gen.o\n\t$(CC) -o $@ main.c gen.o\ngen.c: spec\n\t./gen > $@\n',
      unless(' gen.o'),
    ],
    'only for clean': [
      'O := $(wildcard *.o)\nmain: main.o\nclean:\n\trm -f $(O)\n',
      unless('main: main.o', 'main: $(O)'),
    ],
    'a task over the sources': [
      'lint: $(wildcard *.c)\n\tcppcheck $^\ngen.c: spec\n\t./gen > $@\n',
      unless('lint:', 'all.txt:'),
    ],
    'a header that its user names': [
      'app: main.o v.o\n\t$(CC) -o $@ $^\n%.o: %.c $(wildcard *.h)\n\t$(CC) -c -o $@ $<\nv.o: v.h\nv.c v.h:\n\t./gen > $@\n',
      unless('v.o: v.h\n'),
    ],
    'a second phase': [
      'all: gen.c\n\t$(MAKE) app\napp: $(wildcard *.c)\n\t$(CC) -o $@ $^\ngen.c: spec\n\t./gen > $@\n',
      unless('\t$(MAKE) app\n'),
    ],
    'prebuilt objects': [
      { Makefile: 'app: main.o $(wildcard blobs/*.o)\n\t$(CC) -o $@ $^\n', 'blobs/a.o': '' },
      unless('main.o $(wildcard blobs/', '$(wildcard '),
    ],
    'a committed output': [
      {
        Makefile: 'app: $(wildcard *.c)\n\t$(CC) -o $@ $^\ngen.c: spec\n\t./gen > $@\n',
        'gen.c': '',
      },
      unlessGone('gen.c'),
    ],
  },
});

// Whole projects, with no files in common.
testRule('glob-of-generated-files', {
  fires: {
    'found objects': [
      {
        Makefile: "OBJ := $(shell find . -name '*.o')\napp: $(OBJ)\n\t$(CC) -o $@ $^\n%.o: %.c\n\t$(CC) -c -o $@ $<\n",
        'src/a.c': '',
      },
      1,
    ],
    'listed objects': [{ Makefile: 'OBJ = $(shell ls *.o)\napp: $(OBJ)\n\t$(CC) -o $@ $^\n', 'a.c': '' }, 1],
    'test programs': [
      {
        Makefile:
          'TESTS = $(wildcard bin/*)\ntest: $(TESTS)\n\tfor t in $^; do $$t || exit 1; done\nbin/%: tests/%.c\n\tmkdir -p bin\n\t$(CC) -o $@ $<\n',
        'tests/a.c': '',
      },
      1,
    ],
    'objects that exist already': [
      { Makefile: 'app: $(wildcard *.o)\n\t$(CC) -o $@ $^\n', 'a.c': '', 'a.o': '', 'b.c': '' },
      1,
    ],
    'objects that all exist already': [
      { Makefile: 'app: *.o\n\t$(CC) -o $@ $^\n%.o: %.c\n\t$(CC) -c $<\n', 'a.c': '', 'a.o': '' },
      1,
    ],
    'a wildcard as the targets': [
      {
        Makefile: '$(wildcard *.html): %.html: %.md\n\tpandoc -o $@ $<\nall: $(wildcard *.html)\n',
        'a.md': '',
        'a.html': '',
      },
      3,
    ],
    'found classes': [
      {
        Makefile:
          "app.jar: $(shell find out -name '*.class')\n\tjar cf $@ -C out .\nout/%.class: src/%.java\n\tjavac -d out $<\n",
        'src/A.java': '',
      },
      1,
    ],
    'classes for a jar': [
      { Makefile: 'app.jar: *.class\n\tjar cf $@ $^\n%.class: %.java\n\tjavac $<\n', 'A.java': '' },
      1,
    ],
    'objects in a directory': [
      {
        Makefile: 'app: $(wildcard ./obj/*.o)\n\t$(CC) -o $@ $^\nobj/%.o: src/%.c\n\t$(CC) -c -o $@ $<\n',
        'src/a.c': '',
        'obj/.keep': '',
      },
      1,
    ],
    'figures for a paper': [
      {
        Makefile:
          'p.pdf: p.tex ${wildcard figs/*.pdf}\n\tpdflatex p\nfigs/%.pdf: figs/%.svg\n\trsvg-convert -f pdf -o $@ $<\n',
        'p.tex': '',
        'figs/a.svg': '',
      },
      1,
    ],
    'pages under all': [{ Makefile: 'all: *.html\n%.html: %.md\n\tpandoc -o $@ $<\n', 'a.md': '' }, 1],
    'a generated source': [
      {
        Makefile: 'SRC = $(wildcard *.c)\napp: $(SRC:.c=.o)\n\t$(CC) -o $@ $^\nparser.c: p.y\n\tbison -o $@ $<\n',
        'main.c': '',
        'p.y': '',
      },
      1,
    ],
    'generated go code': [
      {
        Makefile: 'app: $(wildcard *.go)\n\tgo build -o $@\na.pb.go: a.proto\n\tprotoc --go_out=. $<\n',
        'main.go': '',
        'a.proto': '',
      },
      1,
    ],
    'go code from a pattern': [
      {
        Makefile: 'app: $(wildcard *.pb.go) main.go\n\tgo build -o $@\n%.pb.go: %.proto\n\tprotoc --go_out=. $<\n',
        'main.go': '',
        'a.proto': '',
      },
      1,
    ],
    'objects compiled by a task': [
      { Makefile: 'all: compile app\ncompile:\n\t$(CC) -c *.c\napp: *.o\n\t$(CC) -o $@ $^\n', 'a.c': '' },
      4,
    ],
    'a starred rule': [{ Makefile: 'all: a.html\n*.html: *.md\n\tpandoc -o $@ $<\n', 'a.md': '' }, 2],
    'results for an archive': [
      {
        Makefile:
          'results.zip: $(wildcard out/*.csv)\n\tzip $@ $^\nout/a.csv: run.py\n\tmkdir -p out; python run.py > $@\n',
        'run.py': '',
      },
      1,
    ],
    'a class suffix rule': [
      { Makefile: '.SUFFIXES: .java .class\nall: $(wildcard *.class)\n.java.class:\n\tjavac $<\n', 'A.java': '' },
      2,
    ],
  },
  silent: {
    'prebuilt objects': [
      {
        Makefile: 'app: main.o $(wildcard vendor/*.o)\n\t$(CC) -o $@ $^\n',
        'main.c': '',
        'vendor/blob.o': '',
      },
      unless('main.o $(wildcard vendor/', '$(wildcard '),
    ],
    'objects in a recipe': [{ Makefile: 'app: a.o\n\t$(CC) -o $@ *.o\n', 'a.c': '' }, unless('app: a.o', 'app: *.o')],
    'a linter over pages': [
      { Makefile: 'lint-pages: $(wildcard *.md)\n\tmdl $^\nindex.md:\n\tls > $@\n', 'a.md': '' },
      unless('lint-pages:', 'book.txt:'),
    ],
    'a generated source also named': [
      {
        Makefile:
          'SRC = $(sort $(wildcard *.c) parser.c)\napp: $(SRC:.c=.o)\n\t$(CC) -o $@ $^\nparser.c: p.y\n\tbison -o $@ $<\n',
        'main.c': '',
        'p.y': '',
      },
      unless(' parser.c)', ')'),
    ],
    'images in another directory': [
      {
        Makefile:
          'p.pdf: p.tex $(wildcard photos/*.pdf) figs/b.pdf\n\tpdflatex p\nfigs/%.pdf: figs/%.svg\n\trsvg-convert -f pdf -o $@ $<\n',
        'p.tex': '',
        'photos/a.pdf': '',
        'figs/b.svg': '',
      },
      unless('photos/*.pdf) figs/b.pdf', 'figs/*.pdf)'),
    ],
    'headers for every object': [
      { Makefile: 'a.o: *.h\n', 'a.c': '', 'a.h': '' },
      unless('*.h\n', '*.h\nb.h:\n\t./gen > $@\n'),
    ],
    'checked-in generated code': [
      {
        Makefile: 'app: $(wildcard *.go)\n\tgo build -o $@\n%.pb.go: %.proto\n\tprotoc --go_out=. $<\n',
        'main.go': '',
        'a.proto': '',
        'a.pb.go': '',
      },
      unless('*.go', '*.pb.go'),
    ],
    'objects for a size report': [
      {
        Makefile: 'app: a.o\n\t$(CC) -o $@ $^\ndistclean: $(wildcard *.o)\n\trm -f $^\n',
        'a.c': '',
      },
      unless('distclean:', 'sizes.txt:'),
    ],
    'hand-made figures beside a rule for documents': [
      {
        Makefile: 'p.pdf: p.tex $(filter-out p.pdf,$(wildcard *.pdf))\n\tpdflatex p\n',
        'p.tex': '',
        'logo.pdf': '',
      },
      unless('$(filter-out p.pdf,$(wildcard *.pdf))', '$(wildcard *.pdf)'),
    ],
    'sources by a glob beside a lex rule': [
      { Makefile: 'app: *.c\n\t$(CC) -o $@ $^\n', 'a.c': '', 'b.c': '' },
      unless('$^\n', '$^\nscan.c: scan.l\n'),
    ],
    'scripts in a directory that a pattern also fills': [
      {
        Makefile: 'lint: $(wildcard bin/*)\n\tshellcheck $^\nbin/%: src/%.c\n\t$(CC) -o $@ $<\n',
        'bin/run.sh': '',
      },
      unless('lint: $(wildcard bin/*)', 'all.tar: $(wildcard bin/*)\nbin/tool:\n\t./gen > $@\nlint:'),
    ],
    'found objects for cleaning': [
      {
        Makefile: "OLD := $(shell find . -name '*.o')\napp: a.o\n\t$(CC) -o $@ $^\nclean:\n\trm -f $(OLD)\n",
        'a.c': '',
      },
      unless('app: a.o', 'app: $(OLD)'),
    ],
    'expected results that are refreshed on request': [
      {
        Makefile: 'check: $(wildcard t/*.in)\n\t./run $^\n%.ok: %.in\n\t./prog < $< > $@\n',
        't/a.in': '',
        't/a.ok': '',
      },
      unless('t/*.in', 't/*.ok'),
    ],
    'tests listed from their expected results': [
      {
        Makefile:
          'check: $(patsubst %.ok,%.res,$(wildcard t/*.ok))\n%.res: %.in %.ok\n\t./prog < $< | cmp - $*.ok\n\ttouch $@\n',
        't/a.in': '',
        't/a.ok': '',
      },
      unless('$(patsubst %.ok,%.res,$(wildcard t/*.ok))', '$(wildcard t/*.res)'),
    ],
    'translations that are merged in place': [
      {
        Makefile:
          'all: $(patsubst %.po,%.mo,$(wildcard po/*.po))\n%.mo: %.po\n\tmsgfmt -o $@ $<\n%.po: app.pot\n\tmsgmerge -U $@ $<\n',
        'po/de.po': '',
        'app.pot': '',
      },
      unless('$(patsubst %.po,%.mo,$(wildcard po/*.po))', '$(wildcard po/*.mo)'),
    ],
    'translations on a rule line': [
      {
        Makefile: 'update: po/*.po\npo/%.po: app.pot\n\tmsgmerge -U $@ $<\n',
        'po/de.po': '',
        'app.pot': '',
      },
      unless('po/%.po: app.pot', 'po/de.pot:\npo/%.po: po/%.pot'),
    ],
    'existing sources refreshed from templates': [
      {
        Makefile: 'app: *.c\n\t$(CC) -o $@ $^\n%.c: %.c.in\n\tcp $< $@\n',
        'a.c': '',
        'a.c.in': '',
        'b.c': '',
      },
      unlessGone('b.c'),
    ],
    'found sources with the build directory pruned': [
      {
        Makefile:
          "SRC := $(shell find src -name '*.c')\napp: $(SRC) out/v.c\n\t$(CC) -o $@ $^\nout/v.c:\n\tmkdir -p out; echo > $@\n",
        'src/a.c': '',
      },
      unless("src -name '*.c')\napp: $(SRC) out/v.c", ". -name '*.c')\napp: $(SRC)"),
    ],
  },
});
