import { testRule, unless, unlessGone } from '../../support/rule-tests.js';

testRule('multi-target-recipe', {
  files: { spec: '', 'p.y': '' },
  fires: {
    'a script': ['all: a.c a.h\na.c a.h: spec\n\t./gen $<\n', 2],
    '$@ only in a message': ['all: a.c a.h\na.c a.h: spec\n\t@echo making $@\n\t./gen $<\n', 2],
    bison: ['all: p.tab.c p.tab.h\np.tab.c p.tab.h: p.y\n\tbison -d $<\n', 2],
    'a sub-make': ['all: l/a.a l/b.a\nl/a.a l/b.a:\n\t$(MAKE) -C l\n', 2],
    'goals of their own': ['a.c a.h: spec\n\t./gen $<\n', 1],
  },
  silent: {
    'files that came with the sources and need nothing': [
      {
        Makefile: 'a.1 b.1:\n\t./check-out\n',
        'a.1': '',
        'b.1': '',
      },
      unlessGone('b.1'),
    ],
    'one library under the names of two systems': [
      'lib/libx.so lib/libx.dylib:\n\t./build-shared\n',
      unless('libx.dylib', 'libx.a'),
    ],
    grouped: ['all: a.c a.h\na.c a.h &: spec\n\t./gen $<\n', unless('&:', ':')],
    'from $@': ['all: a.c a.h\na.c a.h: spec\n\t./gen $< $@\n', unless(' $@')],
    'from a variable of the target': [
      'all: a.c a.h\na.c: M = c\na.h: M = h\na.c a.h: spec\n\t./gen $(M)\n',
      unless(' $(M)'),
    ],
    'from its own prerequisite': ['all: a.c a.h\na.c: spec\na.h: p.y\na.c a.h:\n\t./gen $^\n', unless(' $^')],
    ordered: ['all: a.c a.h\na.h: a.c\na.c a.h: spec\n\t./gen $<\n', unless('a.h: a.c\n')],
    'not parallel': ['.NOTPARALLEL:\nall: a.c a.h\na.c a.h: spec\n\t./gen $<\n', unless('.NOTPARALLEL:\n')],
    tasks: [
      'all: start run\nstart run:\n\t./serve\n',
      unless('start run\nstart run:', 'start.log run.log\nstart.log run.log:'),
    ],
    directories: ['all: o/a o/b\no/a o/b:\n\tmkdir -p o/a o/b\n', unless('mkdir -p', './gen')],
    'only one is needed': ['all: a.c\na.c a.log: spec\n\t./gen $<\n', unless('all: a.c', 'all: a.c a.log')],
    'under a lock': ['all: a.c a.h\na.c a.h: spec\n\tflock spec ./gen $<\n', unless('flock spec ')],
  },
  fixes: {
    'a plain rule': ['all: a.c a.h\na.c a.h: spec\n\t./gen $<\n', 'all: a.c a.h\na.c a.h &: spec\n\t./gen $<\n'],
    'a variable and a space': [
      'all: a.c a.h\nG = a.c a.h\n$(G) : spec\n\t./gen $<\n',
      'all: a.c a.h\nG = a.c a.h\n$(G) &: spec\n\t./gen $<\n',
    ],
  },
});

// Whole projects, with no files in common.
testRule('multi-target-recipe', {
  fires: {
    yacc: [
      { Makefile: 'app: y.tab.c y.tab.h\n\t$(CC) -o $@ y.tab.c\ny.tab.c y.tab.h: p.y\n\tyacc -d p.y\n', 'p.y': '' },
      3,
    ],
    'protoc with braces': [
      {
        Makefile: 'GEN = a_pb2.py a_pb2_grpc.py\nall: ${GEN}\n${GEN}: a.proto\n\tpython -m grpc_tools.protoc $<\n',
        'a.proto': '',
      },
      3,
    ],
    'javac over all sources': [
      {
        Makefile: 'CLASSES = A.class B.class\nall: $(CLASSES)\n$(CLASSES): A.java B.java\n\tjavac A.java B.java\n',
        'A.java': '',
        'B.java': '',
      },
      3,
    ],
    'all objects at once': [
      { Makefile: 'app: a.o b.o\n\t$(CC) -o $@ $^\na.o b.o: a.c b.c\n\t$(CC) -c a.c b.c\n', 'a.c': '', 'b.c': '' },
      3,
    ],
    'a script that only echoes the target': [
      { Makefile: 'all: a.csv b.csv\na.csv b.csv: g.py\n\t@echo making $@\n\tpython g.py\n', 'g.py': '' },
      2,
    ],
    'a script given the directory': [
      { Makefile: 'all: out/a.csv out/b.csv\nout/a.csv out/b.csv: g.py\n\tpython g.py $(@D)\n', 'g.py': '' },
      2,
    ],
    'programs without extensions': [
      {
        Makefile: 'all: client server\nclient server: c.c s.c\n\t$(CC) -o client c.c\n\t$(CC) -o server s.c\n',
        'c.c': '',
        's.c': '',
      },
      2,
    ],
    'an unpacked archive': [
      { Makefile: 'all: d/a.txt d/b.txt\nd/a.txt d/b.txt: d.tgz\n\ttar xzf $<\n', 'd.tgz': '' },
      2,
    ],
    'an unzipped archive': [
      { Makefile: 'all: train.csv test.csv\ntrain.csv test.csv: d.zip\n\tunzip -o $<\n', 'd.zip': '' },
      2,
    ],
    'a key and a certificate': [
      'all: key.pem cert.pem\nkey.pem cert.pem:\n\topenssl req -x509 -keyout key.pem -out cert.pem\n',
      2,
    ],
    'a sub-make for two libraries': [
      {
        Makefile: 'app: lib/a.a lib/b.a\n\t$(CC) -o $@ $^\nlib/a.a lib/b.a:\n\t$(MAKE) -C lib\n',
        'lib/Makefile': 'all: a.a b.a\n%.a: x.c\n\ttouch $@\n',
        'lib/x.c': '',
      },
      3,
    ],
    'two objects that need one each': [
      {
        Makefile: 'app: main.o p.tab.o\n\t$(CC) -o $@ $^\nmain.o: p.tab.h\np.tab.c p.tab.h: p.y\n\tbison -d $<\n',
        'p.y': '',
        'main.c': '',
      },
      4,
    ],
    'in a template': [
      {
        Makefile:
          'define T\nall: $(1).pb.cc $(1).pb.h\n$(1).pb.cc $(1).pb.h: $(1).proto\n\tprotoc --cpp_out=. $$<\nendef\n$(eval $(call T,a))\n',
        'a.proto': '',
      },
      3,
    ],
    'copies into a directory': [
      {
        Makefile: 'all: out/a.css out/b.css\nout/a.css out/b.css: a.css b.css\n\tcp $^ out/\n',
        'a.css': '',
        'b.css': '',
        'out/.keep': '',
      },
      2,
    ],
    'cargo programs': [
      {
        Makefile:
          'all: target/release/a target/release/b\ntarget/release/a target/release/b: Cargo.toml\n\tcargo build --release\n',
        'Cargo.toml': '',
      },
      2,
    ],
    'an object and its module': [{ Makefile: 'all: m.o m.mod\nm.o m.mod: m.f90\n\tgfortran -c $<\n', 'm.f90': '' }, 2],
    'a name from the stem of either': [
      { Makefile: 'all: p.c p.h\np.c p.h: p.y\n\tbison -d -o $(basename $@).c $<\n', 'p.y': '' },
      2,
    ],
  },
  silent: {
    'pandoc by target': [
      { Makefile: 'all: a.pdf a.html\na.pdf a.html: a.md\n\tpandoc -o ${@} $<\n', 'a.md': '' },
      unless('-o ${@} $<', '-o a.pdf $<; pandoc -o a.html $<'),
    ],
    'a download by target': [
      'all: a.csv b.csv\na.csv b.csv:\n\twget https://example.com/$(@F)\n',
      unless('wget https://example.com/$(@F)', 'wget https://example.com/a.csv https://example.com/b.csv'),
    ],
    'target-specific arguments': [
      {
        Makefile: 'all: a.csv b.csv\na.csv: K = a\nb.csv: K = b\na.csv b.csv:\n\tpython g.py $(K)\n',
        'g.py': '',
      },
      unless(' $(K)'),
    ],
    'own first prerequisites': [
      {
        Makefile: 'all: A.class B.class\nA.class: A.java\nB.class: B.java\nA.class B.class:\n\tjavac $<\n',
        'A.java': '',
        'B.java': '',
      },
      unless(' $<'),
    ],
    'an exported target-specific setting': [
      {
        Makefile: 'all: a.csv b.csv\na.csv: export K = a\nb.csv: export K = b\na.csv b.csv:\n\tpython g.py\n',
        'g.py': '',
      },
      unless('K = b', 'K = a'),
    ],
    'a stamp': [
      {
        Makefile:
          'all: a.c a.h\na.c a.h: stamp\n\t@test -f $@ || { rm stamp; $(MAKE) stamp; }\nstamp:\n\tpython g.py; touch $@\n',
        'g.py': '',
      },
      unless('stamp\n\t@test -f $@ || { rm stamp; $(MAKE) stamp; }\nstamp:', ''),
    ],
    directories: ['all: out/a out/b\nout/a out/b:\n\tmkdir -p out/a out/b\n', unless('mkdir -p', './gen')],
    'aliases of a task': [
      'docs/html docs/pdf:\n\t@echo not built here\n',
      unless('@echo not built here', './build-docs'),
    ],
    'only one is ever asked for': [
      {
        Makefile: 'app: p.tab.c\n\t$(CC) -o $@ $<\np.tab.c p.tab.h: p.y\n\tbison -d $<\n',
        'p.y': '',
      },
      unless('app: p.tab.c', 'app: p.tab.c p.tab.h'),
    ],
    'the stem of a static pattern': [
      {
        Makefile: 'all: a.y b.y\na.y b.y: %.y: %.x\n\t./conv $*\n',
        'a.x': '',
        'b.x': '',
      },
      unless(' $*'),
    ],
    'a case on the target': [
      'all: a.txt b.txt\na.txt b.txt:\n\tcase $@ in a.txt) ./one;; b.txt) ./two;; esac\n',
      unless('case $@ in a.txt) ./one;; b.txt) ./two;; esac', './one; ./two'),
    ],
    'a sub-make in each directory': ['all: a/x.a b/x.a\na/x.a b/x.a:\n\t$(MAKE) -C $(@D)\n', unless('$(@D)', 'a')],
    'a guard that only complains': ['all: a.key b.key\na.key b.key:\n\t@./explain-keys; exit 1\n', unless('; exit 1')],
    'grouped in a template': [
      {
        Makefile:
          'define T\nall: $(1).pb.cc $(1).pb.h\n$(1).pb.cc $(1).pb.h &: $(1).proto\n\tprotoc --cpp_out=. $$<\nendef\n$(eval $(call T,a))\n',
        'a.proto': '',
      },
      unless('&:', ':'),
    ],
    'tasks with slashes': [
      'ci: test/unit test/all\ntest/unit test/all:\n\tpytest\n.PHONY: test/unit test/all\n',
      unless('.PHONY: test/unit test/all\n'),
    ],
    'a lookup by target name': [
      {
        Makefile: 'a.csv_ARGS = 1\nb.csv_ARGS = 2\nall: a.csv b.csv\na.csv b.csv:\n\tpython g.py $($@_ARGS)\n',
        'g.py': '',
      },
      unless(' $($@_ARGS)'),
    ],
    'the target in the environment': [
      {
        Makefile: 'export OUT = $@\nall: a.csv b.csv\na.csv b.csv:\n\tpython g.py\n',
        'g.py': '',
      },
      unless('export OUT = $@\n'),
    ],
  },
});
