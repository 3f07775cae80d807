import { files } from '../../support/mixed-sources.js';
import { fact, testRule, unless, unlessGone } from '../../support/rule-tests.js';

testRule('undeclared-output', {
  files,
  fires: {
    'an option of a script': ['a.o: a.c t.h\nt.c: gen.py\n\tpython3 gen.py --source $@ --header t.h\n', 3],
    'a script that writes it': [
      {
        Makefile: 'a.o: a.c t.h\nt.c: mk.sh\n\tsh mk.sh\n',
        'mk.sh': "echo 'int t;' > t.c\necho 'extern int t;' > t.h\n",
      },
      3,
    ],
    'a Python script that opens it': [
      {
        Makefile: 'all: t.c a.o\na.o: a.c t.h\nt.c: mk.py\n\tpython3 mk.py\n',
        'mk.py': 'open("t.c", "w"); open("t.h", "w")\n',
      },
      4,
    ],
    'awk writes it': [
      'all: one.txt three.txt\none.txt: a.txt\n\tawk \'{ print > "two.txt"; print }\' $< > $@\nthree.txt: two.txt\n\tcp $< $@\n',
      3,
    ],
    'through a pattern that needs it': [
      'all: one.txt two.gz\none.txt: a.txt\n\tsort $< | tee two.dat > $@\n%.gz: %.dat\n\tgzip -c $< > $@\n',
      3,
    ],
    "yacc's header": [
      'app: y.tab.o lex.yy.o\n\t$(CC) -o $@ $^\ny.tab.c: p.y\n\tyacc -d p.y\nlex.yy.c: s.l y.tab.h\n\tflex s.l\n',
      4,
    ],
    "bison's default header": [
      'app: p.tab.c lex.yy.c\n\t$(CC) -o $@ $^\np.tab.c: p.y\n\tbison -d $<\nlex.yy.c: s.l p.tab.h\n\tflex $<\n',
      4,
    ],
    "flex's header": ['a.o: a.c scan.h\nscan.c: s.l\n\tflex --header-file=scan.h -o $@ $<\n', 3],
    'a linker map': ['size.txt: app.map\n\tgrep text $< > $@\napp: a.o\n\t$(CC) -Wl,-Map,app.map -o $@ $^\n', 4],
    'objcopy after the link': [
      'flash: app.hex\n\tavrdude -U flash:w:$<\napp.elf: a.o\n\tavr-gcc -o $@ $^\n\tavr-objcopy -O ihex $@ app.hex\n',
      5,
    ],
    'two objects from one compile': [
      'app: a.o other.o\n\t$(CC) -o $@ $^\na.o: a.c b.c\n\t$(CC) -c a.c\n\t$(CC) -c b.c -o other.o\n',
      5,
    ],
    tee: ['all: one.txt two.txt\none.txt: a.txt\n\tsort $< | tee two.txt > $@\n', 3],
    'a template': [
      'define gen\n$(1).c: $(1).y\n\tbison --defines=$(1).h -o $$@ $$<\nendef\na.o: p.h\n$(eval $(call gen,p))\n',
      3,
    ],
    'a copy on the side': [
      'pack.tar: app.dbg\n\ttar cf $@ $^\napp: a.o\n\t$(CC) -o $@ $^\n\tobjcopy --only-keep-debug $@ $@.dbg\n',
      5,
    ],
  },
  silent: {
    'an extra line declares it': ['a.o: p.h\np.c: p.y\n\tbison -d -o $@ $<\np.h: p.c\n', unless('p.h: p.c\n')],
    'a pattern with two targets': [
      'a.o: p.tab.h\n%.tab.c %.tab.h: %.y\n\tbison -d $<\n',
      fact(({ target }) => target('p.tab.h').actions.length, 1),
    ],
    'a side file read after its maker': [
      'sum.txt: one.txt\n\tcat one.txt count.txt > $@\none.txt: a.txt\n\tsort $< > $@\n\twc -l $< > count.txt\n',
      unless('sum.txt: one.txt', 'sum.txt: one.txt count.txt'),
    ],
    'a report that nothing needs': [
      'p.c: p.y\n\tbison -v -o $@ $<\n',
      fact(({ build }) => build.targetAt('p.output') === undefined),
    ],
    'a stamp that is declared': [
      'a.o: a.c t.h\nt.h: gen.stamp ;\ngen.stamp: a.txt\n\tcp $< t.h\n\ttouch $@\n',
      unless('t.h: gen.stamp ;\n'),
    ],
    'a source that is tidied': [
      'all: ok.stamp c.txt\nok.stamp: a.txt\n\tsed -i s/a/b/ b.txt; touch $@\nc.txt: b.txt\n\tcp $< $@\n',
      unlessGone('b.txt'),
    ],
    'an included file on the side': [
      '-include extra.mk\none.txt: a.txt\n\tcp $< $@; echo X=1 > extra.mk\n',
      fact(({ target }) => target('extra.mk').parent === undefined),
    ],
    "a script's input that exists": [
      'c.txt: gen.py\n\tpython3 gen.py a.txt $@\nd.txt: a.txt\n\tcp $< $@\n',
      unlessGone('a.txt'),
    ],
    "a script's output that is declared": [
      'a.o: t.h\nt.c t.h &: gen.py\n\tpython3 gen.py t.c t.h\n',
      unless('t.c t.h &:', 't.c:'),
    ],
    "a task's script": [
      'a.o: t.h\n.PHONY: gen\ngen:\n\tpython3 gen.py t.h\n',
      fact(({ roles, target }) => roles.isTask(target('gen'))),
    ],
    'a scratch file that is removed': [
      'c.txt: a.txt\n\tsort $< > t.txt; mv t.txt $@\nd.txt: t.txt\n\tcp $< $@\n',
      unless(' mv'),
    ],
    'a depfile': ['a.o: a.c a.d\n\t$(CC) -MMD -c $<\n', fact(({ files }) => files.writersOf('a.d').length, 1)],
    'a pattern rule declares it': ['a.o: t.h\nt.c: a.txt\n\tcp $< $@; cp $< t.h\n%.h: %.c ;\n', unless('%.h: %.c ;\n')],
  },
});
