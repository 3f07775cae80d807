import { files } from '../../support/mixed-sources.js';
import { testRule, unless } from '../../support/rule-tests.js';

testRule('output-collision', {
  files,
  fires: {
    'one job name': [
      { Makefile: 'all: a.pdf b.pdf\n%.pdf: %.tex\n\tpdflatex -jobname=tmp $<\n\tmv tmp.pdf $@\n', 'b.tex': '' },
      3,
    ],
    'an option of an unknown program': [
      'all: a.html b.html\n%.html: %.md\n\trender -o tmp.html $<\n\tmv tmp.html $@\n',
      3,
    ],
    'one staging folder': [
      'all: a.tar b.tar\n%.tar: %.txt\n\tmkdir -p stage\n\tcp $< stage/data\n\ttar cf $@ stage\n',
      4,
    ],
    "a script's scratch file": ['all: a.s1 b.s1\n%.s1: %.txt\n\tpython3 gen.py $< work.tmp\n\tcp work.tmp $@\n', 3],
    'deep below one goal': ['all: p q\np: a.s1\nq: b.s1\n%.s1: %.txt\n\tsort $< | tee last.txt > $@\n', 5],
    'two parsers through y.tab.c': [{ Makefile: 'all: p.c q.c\n%.c: %.y\n\tyacc $<\n\tmv y.tab.c $@\n', 'q.y': '' }, 3],
    'two scanners through lex.yy.c': [
      {
        Makefile: 'all: s.c t.c\ns.c: s.l\n\tflex s.l && mv lex.yy.c s.c\nt.c: t.l\n\tflex t.l && mv lex.yy.c t.c\n',
        't.l': '',
      },
      5,
    ],
    'one object for two programs': [
      'all: one two\none: a.c b.c\n\t$(CC) -DONE -c b.c -o b.o\n\t$(CC) a.c b.o -o $@\ntwo: a.c b.c\n\t$(CC) -c b.c -o b.o\n\t$(CC) a.c b.o -o $@\n',
      6,
    ],
    'a copied rule keeps the old name': ['all: one two\none: a.c\n\tgcc -o one a.c\ntwo: m.c\n\tgcc -o one m.c\n', 5],
    'a scratch file in tmp': ['all: a.out1 b.out1\n%.out1: %.txt\n\tsort $< > /tmp/work\n\tuniq /tmp/work > $@\n', 3],
    'a log that is not appended to': ['all: a.o b.o\n%.o: %.c\n\t$(CC) -c $< -o $@ 2> errors.log\n', 3],
    'one map for two links': ['all: one two\none two: %: a.o\n\t$(CC) -Wl,-Map=out.map -o $@ $^\n', 3],
    'a.out and a move': ['all: a m\n%: %.c\n\t$(CC) $<\n\tmv a.out $@\n', 3],
    'tasks under one goal': [
      '.PHONY: test t1 t2\ntest: t1 t2\nt1:\n\t./run 1 > out.txt\n\tdiff out.txt a.txt\nt2:\n\t./run 2 > out.txt\n\tdiff out.txt b.txt\n',
      7,
    ],
    'members added to one archive': ['all: a.o b.o\n%.o: %.c\n\t$(CC) -c $< -o $@\n\tar r liball.a $@\n', 4],
    'one depfile for all': ['all: a.o b.o\n%.o: %.c\n\t$(CC) -MMD -MF deps.d -c $< -o $@\n-include deps.d\n', 3],
    "a macro's scratch file": [
      'sorted = sort $(1) > .tmp && mv .tmp $(2)\nall: a.s1 b.s1\na.s1: a.txt\n\t$(call sorted,$<,$@)\nb.s1: b.txt\n\t$(call sorted,$<,$@)\n',
      6,
    ],
    'the same bare name in two folders': [
      'all: o/a.o o/src/a.o\no/%.o: %.c\n\tmkdir -p $(@D)\n\t$(CC) -c $<\n\tmv $(@F) $@\n',
      4,
    ],
    'the same header from two rules': [
      'all: a.o b.o\n%.o: %.c\n\techo \'#define N "$*"\' > name.h\n\t$(CC) -include name.h -c $<\n',
      3,
    ],
    'a generated file that is edited by two': [
      { Makefile: "all: a.ok b.ok\n%.ok: %.txt\n\tsed -i 's/$*/x/' table.csv\n\ttouch $@\n", 'table.csv': '' },
      3,
    ],
    'a scratch name without an ending': ['all: a.s1 b.s1\n%.s1: %.txt\n\tcp $< work\n\tsort work > $@\n', 3],
    'two variants of one program': [
      'all: debug release\ndebug: a.c\n\t$(CC) -g -o app $<\nrelease: a.c\n\t$(CC) -O2 -o app $<\n',
      5,
    ],
  },
  silent: {
    'a process id in the name': [
      'all: a.s1 b.s1\n%.s1: %.txt\n\tsort $< > tmp.$$$$; mv tmp.$$$$ $@\n',
      unless('tmp.$$$$; mv tmp.$$$$', 'tmp; mv tmp'),
    ],
    mktemp: [
      'all: a.s1 b.s1\n%.s1: %.txt\n\tt=$$(mktemp); sort $< > $$t; mv $$t $@\n',
      unless('t=$$(mktemp); sort $< > $$t; mv $$t', 'sort $< > t; mv t'),
    ],
    'goals that nothing joins': [
      'debug: a.c\n\t$(CC) -g -o app $<\nrelease: a.c\n\t$(CC) -O2 -o app $<\n',
      unless('debug:', 'all: debug release\ndebug:'),
    ],
    'the null device': [
      'all: a.o b.o\n%.o: %.c\n\t$(CC) -c $< -o $@ > /dev/null 2>/dev/stderr\n',
      unless('/dev/null', 'log'),
    ],
    'each in its own folder': [
      'all: d1/o d2/o\n%/o: a.txt\n\tmkdir -p $* && cd $* && sort ../a.txt > tmp && mv tmp o\n',
      unless('> tmp && mv tmp', '> ../tmp && mv ../tmp'),
    ],
    'ordered by an order-only edge': [
      'all: a.s1 b.s1\nb.s1: | a.s1\n%.s1: %.txt\n\tsort $< > tmp; mv tmp $@\n',
      unless('b.s1: | a.s1\n'),
    ],
    WAIT: ['all: a.s1 .WAIT b.s1\n%.s1: %.txt\n\tsort $< > t; mv t $@\n', unless(' .WAIT')],
    'sub-makes in turn': [
      'all:\n\t$(MAKE) a.s1\n\t$(MAKE) b.s1\n%.s1: %.txt\n\tsort $< > t; mv t $@\n',
      unless('\n\t$(MAKE) a.s1\n\t$(MAKE) b.s1', ' a.s1 b.s1'),
    ],
    'a name for each target': [
      'all: a.s1 b.s1\na.s1: T = t1\nb.s1: T = t2\n%.s1: %.txt\n\tsort $< > $(T); mv $(T) $@\n',
      unless('t2', 't1'),
    ],
    'tee appends': ['all: a.s1 b.s1\n%.s1: %.txt\n\tsort $< | tee -a log.txt > $@\n', unless(' -a')],
    grouped: [
      'all: p.txt q.txt\np.txt q.txt &: a.txt\n\tsort $< > t; cp t p.txt; cp t q.txt\n',
      unless('p.txt q.txt &: a.txt', 'p.txt q.txt: %.txt: a.txt'),
    ],
    'a lock': [
      "all: a.s1 b.s1\n%.s1: %.txt\n\tflock lock sh -c 'sort $< > t; mv t $@'\n",
      unless("flock lock sh -c 'sort $< > t; mv t $@'", 'sort $< > t; mv t $@'),
    ],
    'an absent input of a script': [
      'all: a.s1 b.s1\n%.s1: %.txt\n\tpython3 gen.py /etc/x.conf $< > $@\n\tcat /etc/x.conf >> $@\n',
      unless('/etc/x.conf $< > $@\n\tcat /etc/x.conf', 'x.conf $< > $@\n\tcat x.conf'),
    ],
    'a lone writer and a reader': [
      'all: a.s1 b.s1\na.s1: a.txt\n\tsort $< > t; mv t $@\nb.s1: a.s1\n\tsort $< > t; mv t $@\n',
      unless('b.s1: a.s1', 'b.s1: b.txt'),
    ],
    'the same constant': ['all: a.o b.o\n%.o: %.c\n\techo built > last.txt\n\t$(CC) -c $<\n', unless('built', '$@')],
    'copies into one folder': [
      'all: a.s1 b.s1\n%.s1: %.txt\n\tmkdir -p out; cp $< out; touch $@\n',
      unless('cp $< out', 'cp $< out/last.txt'),
    ],
  },
});
