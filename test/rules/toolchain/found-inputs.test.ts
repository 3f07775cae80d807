// Inputs that a compiler or linker finds by itself.
import { testRule, unless } from '../../support/rule-tests.js';

const fortran = 'app: grid.o wave.o\n\tgfortran -o $@ $^\n%.o: %.f90\n\tgfortran -c $<\n';

testRule('parallel-race', {
  files: { 'grid.f90': 'MODULE Grid ! sizes\nend module\n', 'wave.f90': 'program wave\n  use :: grid\nend\n' },
  fires: {
    'a Fortran module': [fortran, 1],
    'a Fortran module that is listed too late': [fortran.replace('grid.o wave.o', 'wave.o grid.o'), 1],
  },
  silent: {
    'the objects are ordered': [`${fortran}wave.o: grid.o\n`, unless('wave.o: grid.o\n')],
    'the module file has a rule': [
      `${fortran}wave.o: grid.mod\ngrid.mod: grid.f90\n\tgfortran -fsyntax-only $<\n`,
      unless('wave.o: grid.mod\n'),
    ],
    'a tool writes the order': [`${fortran}-include .depend\n`, unless('-include .depend\n')],
    'an intrinsic module': [
      { Makefile: fortran, 'wave.f90': 'use, intrinsic :: grid\nend\n' },
      unless(', intrinsic', '', 'wave.f90'),
    ],
  },
});

const compile = 'w.o: w.c\n\t$(CC) -c $<\n';

testRule('missing-header-dependency', {
  files: {
    'w.c': '#ifndef NO_LOG\n#include "log.h"\n#endif\nint w;\n#define W\n',
    'log.h': '',
    'set.h': '#define NO_LOG\n',
  },
  fires: { 'under #ifndef of a name that nothing defines': [`${compile}`, 1] },
  silent: {
    'the command defines it': [compile.replace('-c', '-DNO_LOG -c'), unless('-DNO_LOG')],
    'a header defines it': [
      { Makefile: `${compile}w.o: set.h\n`, 'w.c': '#include "set.h"\n#ifndef NO_LOG\n#include "log.h"\n#endif\n' },
      unless('#include "set.h"', '#define W', 'w.c'),
    ],
    'a header that is not there may define it': [
      { Makefile: compile, 'w.c': '#include "config.h"\n#ifndef NO_LOG\n#include "log.h"\n#endif\n' },
      unless('#include "config.h"', '#define W', 'w.c'),
    ],
  },
});

const archive = (libraries) => `app: top.o libw.a\n\t$(CC) -o $@ top.o ${libraries}\nlibw.a: w.o\n\t$(AR) rcs $@ $^\n`;

testRule('library-order', {
  files: {
    'top.c': 'int w(void);\nint main(void) { return w(); }\n',
    'w.c': '#include <zlib.h>\nint w(void) { return !zlibVersion(); }\n',
  },
  fires: { 'a system library before the archive that needs it': [archive('-lz -L. -lw'), 2] },
  silent: {
    'the archive has no use for it': [archive('-lpng -L. -lw'), unless('-lpng', '-lz')],
    'an object before it needs it too': [
      { Makefile: archive('-lz -L. -lw'), 'top.c': '#include <zlib.h>\nint main(void) { return 0; }\n' },
      unless('#include <zlib.h>', '', 'top.c'),
    ],
  },
});
