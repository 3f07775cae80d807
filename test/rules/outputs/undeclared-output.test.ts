import { fact, testRule, unless, unlessGone } from '../../support/rule-tests.js';

const parser = 'p.c: p.y\n\tbison -d -o $@ $<\n';

testRule('undeclared-output', {
  files: { 'a.c': '', 'p.y': '' },
  fires: {
    'one side file among thousands of jobs': [
      'D = 0 1 2 3 4 5 6 7 8 9\nN := $(foreach a,1 2 3,$(foreach b,$D,$(foreach c,$D,$(foreach d,$D,$a$b$c$d))))\n' +
        'book.txt: $(N:%=page%.txt) note2571.txt\n\ttouch $@\npage%.txt: p.y\n\tcp $< $@\n\tcp $< note$*.txt\n',
      7,
    ],
    'the source of an object': ['app: g.h g.o\n\t$(CC) -o $@ g.o\ng.h: p.y\n\tcp $< $@\n\tcp $< g.c\n', 5],
    'the header of a parser': [`a.o: p.h\n${parser}`, 3],
    'yacc with its own names': ['a.o: ./y.tab.h\ny.tab.c: p.y\n\t$(YACC) -d $<\n', 3],
    'a map file': ['app: a.c\n\t$(CC) -Wl,-Map=app.map -o $@ $<\nsize.txt: app.map\n\tcp $< $@\n', 2],
    'in a tree that was built before': [{ Makefile: `a.o: p.h\n${parser}`, 'p.h': '' }, 3],
    'a stamp rule': ['a.o: b.h\nstamp: p.y\n\tcp $< b.h\n\ttouch $@\n', 3],
  },
  silent: {
    'nothing needs it': [parser, unless('p.c: p.y', 'a.o: p.h\np.c: p.y')],
    'an extra line declares it': [`a.o: p.h\np.h: p.c ;\n${parser}`, unless('p.h: p.c ;\n')],
    'a line without a recipe declares it': [`a.o: p.h\np.h: p.c\n${parser}`, unless('p.h: p.c\n')],
    'grouped targets': ['a.o: p.h\np.c p.h &: p.y\n\tbison -d -o p.c $<\n', unless('p.c p.h &:', 'p.c:')],
    'a pattern rule with two targets': [
      'a.o: p.h p.c\n%.c %.h: %.y\n\tbison -d -o $*.c $<\n',
      unless('%.c %.h:', '%.c:'),
    ],
    'a task refreshes a source': [
      'a.o: a.c\nregen:\n\tsort p.y > a.c\n',
      fact(({ files, job }) => files.leftBy(job('regen')).value.hasTarget, false),
    ],
    'a source is edited in place': ['a.o: a.c\ntidy.stamp:\n\tsed -i s/a/b/ a.c\n\ttouch $@\n', unlessGone('a.c')],
    'a dependency file': [
      'a.o: a.c\n\t$(CC) -MMD -c -o $@ $<\nall: a.o a.d\n',
      fact(({ files }) => files.writersOf('a.d').length, 1),
    ],
  },
});
