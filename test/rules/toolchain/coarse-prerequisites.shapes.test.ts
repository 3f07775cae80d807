import { files } from '../../support/mixed-sources.js';
import { fact, testRule, unless } from '../../support/rule-tests.js';

testRule('coarse-prerequisites', {
  files,
  fires: {
    'a pattern rule': ['SRC = a.c b.c\nall: a.o b.o\n%.o: %.c $(SRC)\n\t$(CC) -c $<\n', 3],
    programs: ['P = a m\nall: $(P)\n$(P): a.o m.o\n\t$(CC) -o $@ $@.o\n', 3],
    'programs and sources': ['P = a m\n$(P): $(P:=.c)\n\t$(CC) -o $@ $@.c\n', 2],
    'a line with no recipe': ['a.o b.o: a.c b.c\n', 1],
    'unknown arguments': ['a.o b.o: a.c b.c\n\t$(CC) $(shell cat flags) -c $*.c\n', 1],
  },
  silent: {
    'shared objects': [
      'a m: %: %.o b.o\n\t$(CC) -o $@ $^\n',
      fact((model) => model.toolchain.needs.unusedBy(model.job('a')).value, []),
    ],
    'a static pattern': ['a.o b.o: %.o: %.c\n\t$(CC) -c $<\n', unless('%.o: %.c\n', '%.o: %.c a.c b.c\n')],
    'a unity build': [
      {
        Makefile: 'one.o two.o: w.c a.c b.c\n\t$(CC) -c w.c -o $@\n',
        'w.c': '#include "a.c"\n#include "b.c"\n',
      },
      fact((model) => model.toolchain.needs.unusedBy(model.job('one.o')).value, []),
    ],
    'every program links every object': [
      'one two: a.o b.o\n\t$(CC) -o $@ $^\n',
      fact((model) => model.toolchain.needs.unusedBy(model.job('one')).value, []),
    ],
    'every header': ['a.o b.o: util.h\n', unless('util.h', 'a.c b.c')],
    'order-only objects': ['a m: %: %.o | a.o m.o\n\t$(CC) -o $@ $<\n', unless(' |')],
    'Fortran sources that may use each other': [
      'f.o g.o: f.f90 g.f90\n\tgfortran -c $*.f90\n',
      fact((model) => model.toolchain.needs.unusedBy(model.job('f.o')).value, []),
    ],
  },
});
