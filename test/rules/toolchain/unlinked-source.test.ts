import { doubt, testRule, unless, unlessGone } from '../../support/rule-tests.js';

const link = 'app: main.o\n\t$(CC) -o $@ $^\n';
const caller = (above) => ({ Makefile: link, 'main.c': `${above}\nint main(void) { return cog(); }\n` });

testRule('unlinked-source', {
  files: {
    'main.c': '#include "cog.h"\nint main(void) { return cog(); }\n',
    'cog.h': 'int cog(void);\n',
    'cog.c': 'int\ncog(void)\n{\n\treturn 0;\n}\n',
    'idle.c': 'int idle(void) { return 0; }\n',
  },
  fires: {
    'a list of objects': ['OBJS = main.o\napp: $(OBJS)\n\t$(CC) -o $@ $^ -lm\n', 1],
    'sources on one command': ['app: main.c\n\t$(CC) -o $@ $<\n', 1],
    'the built-in link': ['main: main.o\n', 1],
    'another program has the object': [`${link}other: main.o cog.o\n\t$(CC) -o $@ $^\n`, 1],
    'it is a prerequisite, and the command lacks it': ['app: main.o cog.o\n\t$(CC) -o $@ main.o\n', 1],
    'objects in a folder': [
      'OUT = obj\napp: $(OUT)/main.o\n\t$(CC) -o $@ $^\n$(OUT)/%.o: %.c\n\t$(CC) -c $< -o $@\n',
      2,
    ],
    'a library that nothing links': [
      {
        Makefile: 'libw.a: w.o idle.o\n\t$(AR) rcs $@ $^\n',
        'w.c': '#include "cog.h"\nint w(void) { return cog(); }\n',
      },
      1,
    ],
    'a method': [
      {
        Makefile: 'app: use.o\n\t$(CXX) -o $@ $^\n',
        'use.cpp': '#include "box.h"\nint main() { Box box; return box.size(); }\n',
        'box.h': 'struct Box {\n  int size() const;\n};\n',
        'box.cpp': '#include "box.h"\nint Box::size() const { return 0; }\n',
      },
      1,
    ],
    'a Fortran module': [
      {
        Makefile: 'wave: wave.f90\n\tgfortran -o $@ $^\n',
        'wave.f90': 'program wave\n  USE Grid, only: n\nend\n',
        'grid.f90': 'module grid\n  integer :: n\nend module grid\n',
      },
      1,
    ],
  },
  silent: {
    'it is linked': ['app: main.o cog.o\n\t$(CC) -o $@ $^\n', unless(' cog.o')],
    'a library may have it': ['app: main.o\n\t$(CC) -o $@ $^ -lcog\n', doubt('unknown-program')],
    'unknown words may have it': ['app: main.o\n\t$(CC) -o $@ $^ $(shell ./libs)\n', doubt('hole')],
    'another branch adds it': [`${link}ifdef COG\napp: cog.o\nendif\n`, doubt('unread-text')],
    'the call is under an #if': [
      { Makefile: link, 'main.c': '#include "cog.h"\nint main(void) {\n#ifdef COG\n  cog();\n#endif\n}\n' },
      unless('#ifdef COG\n', '', 'main.c'),
    ],
    'a macro stands in': [
      caller('int cog(void);\n#ifdef NO\n#define cog() 0\n#endif'),
      unless('#define cog() 0', '', 'main.c'),
    ],
    'the source is included': [caller('int cog(void);\n#include "cog.c"'), unless('#include "cog.c"', '', 'main.c')],
    'a definition of the old kind': [
      caller('int cog();\nint cog(a) int a; { return a; }'),
      unless('int cog(a) int a; { return a; }', '', 'main.c'),
    ],
    'two sources define it': [{ Makefile: link, 'cog2.c': 'int cog(void) { return 2; }\n' }, unlessGone('cog2.c')],
    'the definition is static': [
      { Makefile: link, 'cog.c': 'static int cog(void) { return 0; }\n' },
      unless('static ', '', 'cog.c'),
    ],
    'the source is a program': [
      { Makefile: link, 'cog.c': 'int cog(void) { return 0; }\nint main(void) { return 0; }\n' },
      unless('int main(void) { return 0; }\n', '', 'cog.c'),
    ],
    'only a system header declares it': [caller('#include <cog.h>'), unless('<cog.h>', '"cog.h"', 'main.c')],
    'dead code is dropped': ['app: main.o\n\t$(CC) -Wl,--gc-sections -o $@ $^\n', unless('-Wl,--gc-sections')],
    'a member that nothing needs': [
      {
        Makefile: 'app: top.o libw.a\n\t$(CC) -o $@ $^\nlibw.a: w.o idle.o\n\t$(AR) rcs $@ $^\n',
        'top.c': 'int idle(void);\nint main(void) { return idle(); }\n',
        'w.c': '#include "cog.h"\nint w(void) { return cog(); }\n',
      },
      unless('return idle()', 'return w()', 'top.c'),
    ],
  },
});
