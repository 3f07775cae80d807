import { files } from '../../support/mixed-sources.js';
import { doubt, testRule, unless } from '../../support/rule-tests.js';

testRule('cxx-linked-as-c', {
  files,
  fires: {
    'unknown libraries of a C package': ['app: x.o\n\t$(CC) -o $@ $^ $(shell pkg-config --libs sdl2)\n', 2],
    'gcc on the source': ['app: x.cpp\n\tgcc -o $@ $<\n', 2],
    'CC is gcc for both': ['CC = gcc\napp: x.o y.o\n\t${CC} -o $@ $^\n%.o: %.cpp\n\t${CC} -c $<\n', 3],
    mixed: ['app: b.o x.o\n\tclang -o $@ $^ -lm\n', 2],
    'through an archive': ['app: a.o liby.a\n\t$(CC) -o $@ a.o -L. -ly\nliby.a: y.o\n\tar rcs $@ $^\n', 2],
    'a cross compiler': ['app: x.o\n\tccache aarch64-linux-gnu-gcc -o $@ $^\n', 2],
    'LD is the C driver': ['LD = $(CC)\napp: x.o\n\t$(LD) -o $@ $^\n', 3],
    'the built-in link with CXX set': ['CXX = g++\nx: x.o y.o\n', 2],
    'a task': ['all:\n\tgcc x.cpp y.cpp -o app\n', 2],
    'a glob': ['app: x.cpp y.cpp\n\tgcc *.cpp -o app\n', 2],
    'a vector': [{ Makefile: 'app: v.o\n\t$(CC) -o $@ $^\n', 'v.cc': '#include <vector>\nusing std::vector;\n' }, 2],
    '-x c++': [{ Makefile: 'app: w.c\n\tgcc -x c++ $< -o $@\n', 'w.c': 'int main() { delete new int; }\n' }, 2],
    'a versioned compiler': ['app: x.o\n\tgcc-12 -o $@ $^\n', 2],
    'the runtime is only a flag': ['app: x.o\n\t$(CC) -static-libstdc++ -o $@ $^\n', 2],
    'a shared library': ['liby.so: y.o\n\t$(CC) -shared -o $@ $^\n', 2],
    'LINK.c': ['app: x.o\n\t$(LINK.c) $^ -o $@\n', 2],
  },
  silent: {
    'LINK.o': ['LINK.o = $(LINK.cc)\nx: x.o\n', unless('LINK.o = $(LINK.cc)\n')],
    'CC for one target': ['x: CC = $(CXX)\nx: x.o\n', unless('x: CC = $(CXX)\n')],
    'the built-in one-step rule': ['all: x\n', unless('all: x', 'x: x.o')],
    LDLIBS: ['LDLIBS = -lstdc++\nx: x.o\n', unless('LDLIBS = -lstdc++\n')],
    nvcc: ['app: x.o\n\tnvcc -o $@ $^\n', unless('nvcc', 'gcc')],
    'a static runtime': ['app: x.o\n\t$(CC) -o $@ $^ -l:libstdc++.a\n', unless(' -l:libstdc++.a')],
    'libraries that may name the runtime': [
      'app: x.o\n\t$(CC) -o $@ $^ $(shell llvm-config --libs --system-libs)\n',
      doubt('hole'),
    ],
    'plain code in a C++ file': [
      { Makefile: 'app: w.o\n\t$(CC) -o $@ $^\n', 'w.cpp': 'int main() { return 0; }\n' },
      unless('return 0', 'throw 0', 'w.cpp'),
    ],
    'only types of the library': [
      {
        Makefile: 'app: w.o\n\t$(CC) -o $@ $^\n',
        'w.cpp': '#include <cstdio>\nint main() { std::size_t n = 0; std::printf("%zu", n); }\n',
      },
      unless('std::size_t', 'std::string', 'w.cpp'),
    ],
    'a chosen linker': [
      'LINK = $(if $(wildcard *.cpp),$(CXX),$(CC))\napp: x.o\n\t$(LINK) -o $@ $^\n',
      unless('*.cpp', '*.none'),
    ],
    'a partial link': ['all.o: x.o y.o\n\t$(CC) -r -o $@ $^\n', unless(' -r')],
    'a package that may be C++': ['app: x.o\n\t$(CC) -o $@ $^ $(shell pkg-config --libs opencv4)\n', doubt('hole')],
    'the runtime behind -Wl': ['app: x.o\n\t$(CC) -o $@ $^ -Wl,-Bstatic,-lstdc++\n', unless(' -Wl,-Bstatic,-lstdc++')],
    'the runtime by its path': [
      'app: x.o\n\t$(CC) -o $@ $^ $(shell g++ -print-file-name=libstdc++.a)\n',
      doubt('hole'),
    ],
    'C objects in a C++ project': ['all: a app\na: a.o\napp: x.o\n\t$(CXX) -o $@ $^\n', unless('$(CXX)', '$(CC)')],
    'only a comment says new': [
      {
        Makefile: 'app: w.o\n\t$(CC) -o $@ $^\n',
        'w.cpp': '// a new file\nstruct S { S(const S &) = delete; };\nint main() { return 0; }\n',
      },
      unless('// a new file', 'int *p = new int;', 'w.cpp'),
    ],
  },
});
