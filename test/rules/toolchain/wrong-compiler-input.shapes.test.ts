import { files } from '../../support/mixed-sources.js';
import { testRule, unless, unlessGone } from '../../support/rule-tests.js';
import { modeOf, sourcesOf } from './facts.js';

testRule('wrong-compiler-input', {
  files,
  fires: {
    'a header first, with libraries': ['app: util.h main.c util.o\n\t$(CC) -o $@ $< util.o -lm\n', 2],
    'nasm over the whole list': [{ Makefile: 'k.o l.o: k.asm l.asm\n\tnasm -f elf $< -o $@\n', 'l.asm': '' }, 2],
    'only the header is listed': ['main.o: util.h\n\t$(CC) -c $< -o $@\n', 2],
    'the makefile comes first': ['a.o: Makefile a.c\n\t$(CC) -c $< -o $@\n', 2],
    'a folder comes first': ['obj/a.o: obj a.c\n\t$(CC) -c $< -o $@\nobj:\n\tmkdir obj\n', 2],
    'a depfile pass and $^': [
      'main.o: main.c\n\t$(CC) -c $^ -o $@\n.depend:\n\t$(CC) -MM main.c > $@\n-include .depend\n',
      2,
    ],
    'objects with a prefix over the whole list': ['lib_a.o lib_b.o: a.c b.c\n\t$(CC) -c $< -o $@\n', 2],
    'a precompiled header comes first': [
      'main.o: util.h.gch main.c\n\t$(CC) -c $< -o $@\nutil.h.gch: util.h\n\t$(CC) -c $< -o $@\n',
      2,
    ],
    'headers first in a pattern': ['DEPS = util.h\nall: main.o\n%.o: ${DEPS} %.c\n\t${CC} -c -o $@ $<\n', 4],
    'a header first in a one-step build': ['app: util.h main.c\n\t$(CC) -o $@ $<\n', 2],
    'a header first, with unknown flags': ['main.o: util.h main.c\n\t$(CC) $(shell cat flags) -c $< -o $@\n', 2],
    '$^ with no -o': ['main.o: main.c util.h\n\tg++ -c $^\n', 2],
    '$? with a header': ['main.o: main.c util.h\n\t$(CC) -c $? -o $@\n', 2],
    'a header from another line': ['%.o: %.c\n\t$(CC) -c $^ -o $@\nmain.o: util.h\n', 2],
    'a pattern over the whole list': [
      'SRC = src/a.c src/b.c\napp: a.o b.o\n\t$(CC) -o $@ $^\n%.o: $(SRC)\n\t$(CC) -c $< -o $@\n',
      5,
    ],
    'a static pattern over the whole list': [
      'SRC = a.c b.c\nOBJ = a.o b.o\n$(OBJ): %.o: $(SRC)\n\t$(CC) -c $< -o $@\n',
      4,
    ],
    'programs over the whole list': ['all: a m\na m: a.c m.c\n\t$(CC) $< -o $@\n', 3],
    'Fortran over the whole list': ['f.o g.o: f.f90 g.f90\n\tgfortran -c $< -o $@\n', 2],
    'the whole list with no -o': ['a.o b.o: a.c b.c\n\tgcc -c $<\n', 2],
  },
  silent: {
    'a header check': ['util.ok: util.h\n\t$(CC) -fsyntax-only $<\n\ttouch $@\n', modeOf('util.ok', 'query')],
    'a single-header library': ['impl.o: util.h\n\t$(CC) -x c -DIMPL -c $< -o $@\n', sourcesOf('impl.o', ['util.h'])],
    'one source, several variants': [
      'fast.o slow.o: a.c\n\t$(CC) -D$(basename $@) -c $< -o $@\n',
      unless('fast.o slow.o', 'a.o b.o'),
    ],
    'filter-out': ['app: main.c util.h\n\t$(CC) $(filter-out %.h,$^) -o $@\n', unless('$(filter-out %.h,$^)', '$^')],
    'a built-in compile takes the source': ['main.o: util.h main.c\n', sourcesOf('main.o', ['main.c'])],
    'a name that a branch leaves without a rule': [
      'CFLAGS = -MMD\nifdef WIN\nEXE = .exe\nendif\nmain$(EXE): obj/main.o\n\t$(CC) -o $@ $^\nobj/%.o: %.c\n\tmkdir -p obj; $(CC) $(CFLAGS) -c -o $@ $<\nbench: main\n\t./main\n-include $(wildcard *.d obj/*.d)\n',
      unless('\t$(CC) -o $@ $^\n'),
    ],
    'an order-only header': ['main.o: main.c | util.h\n\t$(CC) -c $^ -o $@\n', unless(' |')],
    'a precompiled header in a folder': [
      'pch/util.h.gch: util.h\n\tmkdir -p pch; $(CC) -c $^ -o $@\n',
      unless('pch/util.h.gch', 'pch/util.o'),
    ],
    'a header compiled as a check': ['util.chk: util.h\n\t$(CC) -c $< -o $@\n', unless('util.chk', 'util.o')],
    'a unity source': [
      {
        Makefile: 'all.o: w.c a.c b.c\n\t$(CC) -c $< -o $@\n',
        'w.c': '#include "a.c"\n#include "b.c"\n',
      },
      unless('all.o: w.c a.c b.c', 'm.o: w.c m.c'),
    ],
    '$< with depfiles': ['main.o: main.c\n\t$(CC) -MMD -c $< -o $@\n-include main.d\n', unless('$<', '$^')],
    'filtered with depfiles': [
      'app: main.c\n\t$(CC) -MMD $(filter %.c,$^) -o $@\n-include app.d\n',
      unless('$(filter %.c,$^)', '$^'),
    ],
    'the makefile is listed last': ['a.o: a.c Makefile\n\t$(CC) -c $< -o $@\n', unless('a.c Makefile', 'Makefile a.c')],
    'a header is preprocessed': ['util.i: util.h\n\t$(CC) -E $< -o $@\n', modeOf('util.i', 'preprocess')],
    'a header is forced in': ['a.o: util.h a.c\n\t$(CC) -include $< -c a.c -o $@\n', unless(' -include')],
    'the dependency pass takes headers': [
      '.depend: main.c util.h\n\t$(CC) -MM $^ > $@\n-include .depend\n',
      unless(' -MM'),
    ],
    'variants of a source that takes the other in': [
      {
        Makefile: 'fast.o slow.o: w.c b.c\n\t$(CC) -D$(basename $@) -c $< -o $@\n',
        'w.c': '#include "b.c"\n',
      },
      unless('#include "b.c"', '', 'w.c'),
    ],
    'nasm with one source each': [
      { Makefile: 'k.o l.o: %.o: %.asm\n\tnasm -f elf $< -o $@\n', 'l.asm': '' },
      unless('%.o: %.asm', 'k.asm l.asm'),
    ],
    'two objects from one source and a shared table': [
      {
        Makefile: 'one.o two.o: a.c t.c\n\t$(CC) -DT=\'"t.c"\' -include t.c -c $< -o $@\n',
        't.c': '',
      },
      unlessGone('t.c'),
    ],
  },
});
