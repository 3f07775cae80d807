import { role } from '../../support/role-facts.js';
import { testRule, unless } from '../../support/rule-tests.js';

testRule('directory-prerequisite', {
  files: { 'main.c': '' },
  fires: {
    'remade every time anyway': ['\nout/a: out tools\n\ttouch $@\nout:\n\tmkdir -p $@\ntools:\n\t@echo ready\n', 2],
    'a sub-make elsewhere': ['out/a: out\n\t$(MAKE) -C src\n\tcp src/a $@\nout:\n\tmkdir -p $@\n', 1],
    'a line of its own': [
      'O = out/main.o\n$(O): out\n$(O): out/%.o: %.c\n\t$(CC) -c -o $@ $<\nout:\n\tmkdir -p $@\n',
      2,
    ],
    'a trailing slash': ['./out/main.o: main.c out/\n\t$(CC) -c -o $@ $<\nout/:\n\tmkdir $@\n', 1],
    'a directory that is there': [{ Makefile: 'out/main.o: main.c out\n\t$(CC) -c -o $@ $<\n', 'out/.keep': '' }, 1],
    'an unused pattern': ['out/%.o: %.s out\n\t$(CC) -c -o $@ $<\nout:\n\tmkdir -p $@\n', 1],
  },
  silent: {
    'a sub-make in the directory': [
      {
        Makefile: 'lib/liba.a: lib\n\t$(MAKE) -C $^\nlib:\n\tmkdir -p $@\n',
        'lib/Makefile': 'liba.a:\n\tar rc $@\n',
      },
      unless(' -C'),
    ],
    'order-only': ['out/main.o: main.c | out\n\t$(CC) -c -o $@ $<\nout:\n\tmkdir -p $@\n', unless(' |')],
    'a task': ['all: out\nout:\n\tmkdir -p $@\n', role('all', 'task')],
    'a subdirectory': ['out/a: out\n\tmkdir $@\nout:\n\tmkdir -p $@\n', unless('\tmkdir $@', '\ttouch $@')],
    'an unpacked tree': [
      'zlib/libz.a: zlib\n\t$(MAKE) -C zlib\nzlib:\n\tmkdir $@\n\ttar xf z.tar -C $@\n',
      unless('$(MAKE) -C zlib\nzlib:\n\tmkdir $@\n\ttar xf z.tar -C $@', 'touch $@\nzlib:\n\tmkdir $@'),
    ],
    'an index': [{ Makefile: 'pics/index: pics\n\tls pics > $@\n', 'pics/a': '' }, unless('ls pics', 'date')],
    'a stamp inside': [
      'out/main.o: main.c out/.made\n\t$(CC) -c -o $@ $<\nout/.made:\n\tmkdir -p out\n\ttouch $@\n',
      unless('main.c out/.made\n', 'main.c out\nout: ; mkdir $@\nout/main.o:\n'),
    ],
  },
  fixes: {
    'the last word': [
      'out/main.o: main.c out\n\t$(CC) -c -o $@ $<\nout:\n\tmkdir -p $@\n',
      'out/main.o: main.c | out\n\t$(CC) -c -o $@ $<\nout:\n\tmkdir -p $@\n',
    ],
    'the first word': [
      'B = out\nout/a: ${B} main.c # why\n\tcc -o $@ main.c\nout:\n\tmkdir -p $@\n',
      'B = out\nout/a: main.c | ${B} # why\n\tcc -o $@ main.c\nout:\n\tmkdir -p $@\n',
    ],
    'before a bar': [
      'out/a: main.c out | x\n\t$(CC) -c -o $@ $<\nx:\nout:\n\tmkdir -p $@\n',
      'out/a: main.c | x out\n\t$(CC) -c -o $@ $<\nx:\nout:\n\tmkdir -p $@\n',
    ],
    'not when it is $<': [
      'out/a: out main.c\n\tcc -o $</a main.c\nout:\n\tmkdir -p $@\n',
      'out/a: out main.c\n\tcc -o $</a main.c\nout:\n\tmkdir -p $@\n',
    ],
  },
});

// Whole projects, with no files in common.
testRule('directory-prerequisite', {
  fires: {
    'a directory with an ignore file': [
      {
        Makefile: "obj/a.o: a.c obj\n\t$(CC) -c -o $@ $<\nobj:\n\tmkdir -p $@\n\techo '*' > $@/.gitignore\n",
        'a.c': '',
      },
      1,
    ],
    'classes into a directory that is there': [
      { Makefile: 'bin/A.class: A.java bin\n\tjavac -d bin $<\n', 'A.java': '', 'bin/.keep': '' },
      1,
    ],
    'dot-slash and braces': [
      {
        Makefile: 'OBJ = ./obj\n${OBJ}/%.o: src/%.c ${OBJ}\n\t$(CC) -c -o $@ $<\n${OBJ}:\n\tmkdir -p ${OBJ}\n',
        'src/a.c': '',
      },
      2,
    ],
    'a trailing slash': [
      { Makefile: 'site/a.html: a.md site/\n\tpandoc -o $@ $<\nsite/:\n\tmkdir $@\n', 'a.md': '' },
      1,
    ],
    'a line of its own': [
      {
        Makefile:
          'OBJS = obj/a.o\napp: $(OBJS)\n\t$(CC) -o $@ $^\n$(OBJS): obj\nobj/%.o: %.c\n\t$(CC) -c -o $@ $<\nobj:\n\t@test -d obj || mkdir obj\n',
        'a.c': '',
      },
      4,
    ],
    'a static pattern': [
      { Makefile: 'obj/a.o: obj/%.o: %.c obj\n\t$(CC) -c -o $@ $<\nobj:\n\tinstall -d $@\n', 'a.c': '' },
      1,
    ],
    'one level up': [
      { 'src/Makefile': '../bin/a: ../a.c ../bin\n\t$(CC) -o $@ $<\n../bin:\n\tmkdir -p $@\n', 'a.c': '' },
      'src/Makefile:1',
    ],
    'a second expansion': [
      { Makefile: '.SECONDEXPANSION:\nobj/a.o: a.c $$(@D)\n\t$(CC) -c -o $@ $<\nobj:\n\tmkdir -p $@\n', 'a.c': '' },
      2,
    ],
    'latex into a directory': [
      { Makefile: 'out/p.pdf: p.tex out\n\tpdflatex -output-directory out $<\nout:\n\tmkdir out\n', 'p.tex': '' },
      1,
    ],
    'an absolute directory': [
      { Makefile: 'B = $(CURDIR)/out\n$(B)/a.o: a.c $(B)\n\t$(CC) -c -o $@ $<\n$(B):\n\tmkdir -p $@\n', 'a.c': '' },
      2,
    ],
    'a template': [
      {
        Makefile:
          'define T\n$(1)/a.o: a.c $(1)\n\t$$(CC) -c -o $$@ $$<\n$(1):\n\tmkdir -p $$@\nendef\n$(foreach d,debug release,$(eval $(call T,$d)))\n',
        'a.c': '',
      },
      2,
    ],
    'several directories of one rule': [
      {
        Makefile: 'DIRS = obj bin\nobj/a.o: a.c $(DIRS)\n\t$(CC) -c -o $@ $<\n$(DIRS):\n\tmkdir -p $(DIRS)\n',
        'a.c': '',
      },
      2,
    ],
  },
  silent: {
    'a marker file': [
      {
        Makefile: 'obj/a.o: a.c obj/.dir\n\t$(CC) -c -o $@ $<\nobj/.dir:\n\tmkdir -p obj && touch $@\n',
        'a.c': '',
      },
      unless('a.c obj/.dir\n', 'a.c obj\nobj: ; mkdir $@\nobj/a.o:\n'),
    ],
    'a task over a directory': [{ Makefile: 'all: obj\nobj:\n\tmkdir obj\n', 'a.c': '' }, role('all', 'task')],
    'a tool in a virtual environment': [
      'venv/bin/black: venv\n\tvenv/bin/pip install black\nvenv:\n\tpython3 -m venv venv\n',
      unless('python3 -m venv', 'mkdir'),
    ],
    'an archive of a directory': [
      { Makefile: 'site.tgz: site\n\ttar czf $@ site\n', 'site/a.html': '' },
      unless('site.tgz: site\n\ttar czf $@ site', 'site/a.tgz: site\n\ttar czf $@ a.c'),
    ],
    'a name with the same start': [
      { Makefile: 'objects.txt: a.c obj\n\tls obj > $@\nobj:\n\tmkdir obj\n', 'a.c': '' },
      unless('objects.txt', 'obj/ects.txt'),
    ],
    'order-only through a variable': [
      {
        Makefile: 'DIR = | obj\nobj/a.o: a.c $(DIR)\n\t$(CC) -c -o $@ $<\nobj:\n\tmkdir $@\n',
        'a.c': '',
      },
      unless(' |'),
    ],
    'a listing of its own directory': [
      { Makefile: 'posts/index.txt: posts\n\tls posts > $@\n', 'posts/a.md': '' },
      unless('ls posts', 'date'),
    ],
    'a listing by the automatic variable': [
      { Makefile: 'posts/.index: posts\n\t./mkindex $<\n', 'posts/a.md': '' },
      unless(' $<'),
    ],
    'a stamp inside installed packages': [
      {
        Makefile: 'node_modules/.ok: node_modules\n\ttouch $@\nnode_modules:\n\tnpm ci\n',
        'package.json': '',
      },
      unless('npm ci', 'mkdir $@'),
    ],
    'a build inside a source directory': [
      {
        Makefile: 'vendor/z/libz.a: vendor/z\n\tcd vendor/z && ./build.sh\n',
        'vendor/z/z.c': '',
      },
      unless('cd vendor/z && '),
    ],
    'a sub-make inside a source directory': [
      {
        Makefile: 'z/libz.a: z\n\t$(MAKE) -C z\n',
        'z/Makefile': 'libz.a: z.o\n\tar rcs $@ $^\n',
        'z/z.c': '',
      },
      unless('$(MAKE) -C z', 'touch $@'),
    ],
  },
});
