import { doubt, testRule, unless } from '../../support/rule-tests.js';
import { files } from './sources.js';

const stubs = Array.from({ length: 200 }, (_, index) => `stub${index}.o`).join(' ');

testRule('cxx-linked-as-c', {
  files,
  fires: {
    'the last of hundreds of objects': [`app: ${stubs} tree.o\n\t$(CC) -o $@ $^\nstub%.c:\n\ttouch $@\n`, 2],
    'the C++ code is switched on': [
      {
        Makefile: 'CPPFLAGS = -DCAMERA\napp: opt.o\n\tcc -o $@ $^\n',
        'opt.cpp': '#ifdef CAMERA\nstd::string name;\n#endif\n',
      },
      3,
    ],
    'a cross compiler': ['app: main.o tree.o\n\taarch64-linux-gnu-gcc -o $@ $^\n', 2],
    'an archive behind -l': ['app: plain.o libt.a\n\tcc -o $@ plain.o -L. -lt\nlibt.a: tree.o\n\tar rcs $@ $^\n', 2],
    'a glob': ['app: tree.o\n\tcc -o $@ *.o\n', 2],
    'compiled in the same recipe': ['app: tree.cpp\n\tg++ -c tree.cpp\n\tgcc -o $@ tree.o\n', 3],
  },
  silent: {
    'the C++ code is switched off': [
      {
        Makefile: 'app: opt.o\n\tcc -o $@ $^\n',
        'opt.cpp': '#ifdef CAMERA\nstd::string name;\n#endif\n',
      },
      unless('#ifdef CAMERA\n', '', 'opt.cpp'),
    ],
    'libc++': ['app: tree.o\n\tclang -o $@ $^ -lc++\n', unless(' -lc++')],
    'the runtime by its path': ['app: tree.o\n\tcc -o $@ $^ /opt/lib/libstdc++.a\n', unless(' /opt/lib/libstdc++.a')],
    'unknown libraries': ['app: tree.o\n\tcc -o $@ $^ $(shell pkg-config --libs x)\n', doubt('hole')],
    'an unknown driver': [
      'CC := $(shell ./find-cc)\napp: tree.o\n\t$(CC) -o $@ $^\n',
      unless('CC := $(shell ./find-cc)\n'),
    ],
    freestanding: ['app: tree.o\n\tcc -nostdlib -o $@ $^\n', unless(' -nostdlib')],
    'another program is the C++ one': [
      'app: main.o cog.o\n\t$(CC) -o $@ $^\nother: tree.o\n\t$(CXX) -o $@ $^\n',
      unless('$(CXX)', '$(CC)'),
    ],
  },
});
