import { files } from '../../support/mixed-sources.js';
import { fact, testRule, unless } from '../../support/rule-tests.js';
import { modeOf, outputOf } from './facts.js';

testRule('missing-output-flag', {
  files,
  fires: {
    'a redirection in its place': ['app: a.c\n\t$(CC) $< > $@\n', 2],
    'C++ in a folder': [
      { Makefile: 'app: src/z.o\n\t$(CXX) -o $@ $^\n%.o: %.cpp\n\t${CXX} ${CXXFLAGS} -c $<\n', 'src/z.cpp': '' },
      4,
    ],
    'unknown flags': ['app: a.o\n\t$(CC) $^ $(shell pkg-config --libs x) `sdl2-config --libs`\n', 2],
    'unknown flags of a tool': [
      'app: a.o\n\t$(CC) $^ $(shell llvm-config --ldflags) $$(pkg-config --libs x) $(shell mysql_config --libs)\n',
      2,
    ],
    'a version in a definition': ['obj/a.o: a.c\n\tmkdir -p obj\n\t$(CC) -DV=$(shell git describe) -c $<\n', 3],
    as: ['boot.o: boot.s\n\tas $<\n', 2],
    ld: ['kernel.elf: a.o\n\ti686-elf-ld -T link.ld $^\n', 2],
    'a shared library': ['libb.so: b.o\n\t$(CC) -shared $^\n', 2],
    'the target is an operand': ['app: a.o b.o\n\t$(CC) $^ $@\n', 2],
    'a capital O': ['app: a.o\n\t$(CC) -O app a.o\n', 2],
    Fortran: ['solver: f.o\n\tgfortran $^\nf.o: f.f90\n\tgfortran -c $<\n', 2],
  },
  silent: {
    'nasm beside its source': [
      { Makefile: 'src/q.o: src/q.asm\n\tnasm -f elf $<\n', 'src/q.asm': '' },
      outputOf('src/q.o', 'src/q.o'),
    ],
    'a rename': ['app: a.o\n\t$(CC) $^ && mv a.out $@\n', unless(' && mv a.out $@')],
    "Windows' default name": ['a.exe: a.c\n\tgcc a.c\n', unless('a.exe', 'app.exe')],
    'a precompiled header': [
      'include/core.h.gch: include/core.h\n\t$(CC) -c $<\n',
      outputOf('include/core.h.gch', 'include/core.h.gch'),
    ],
    'a redirection': ['a.i: a.c\n\t$(CC) -E $< > $@\n', modeOf('a.i', 'preprocess')],
    'a check with a stamp': [
      'a.ok: a.c\n\t$(CC) -c $<\n\ttouch $@\n',
      unless('a.ok: a.c\n\t$(CC) -c $<\n\ttouch $@', 'ok.o: a.c\n\t$(CC) -c $<'),
    ],
    MSVC: [
      'a.obj: a.c\n\tcl /c a.c /Fo$@\n',
      fact(({ toolchain }) => toolchain.steps.every(({ call }) => call.hasOutputOption)),
    ],
    'a task of its own invention': ['lab1:\n\tgcc a.c\n\t./a.out\n', unless('\t./a.out\n')],
    "an object beside a vpath source's name": [
      'VPATH = src\ncore.o: core.c\n\t$(CC) -c $<\n',
      outputOf('core.o', 'core.o'),
    ],
    'a log of the messages': ['a.log: a.c\n\t$(CC) -Wall $< > $@ 2>&1\n', unless(' >')],
    'warnings under a bare name': ['warnings: a.c\n\t$(CC) -Wall $< 2> $@\n', unless(' 2>')],
    'a response file may hold it': ['app: a.o\n\t$(CC) $^ @link.rsp\n', unless(' @link.rsp')],
    'in the flags of the target': [
      'app: LDFLAGS += -o $@\napp: a.o\n\t$(CC) $^ $(LDFLAGS)\n',
      unless('app: LDFLAGS += -o $@\n'),
    ],
    'a glob moves it': [
      'obj/a.o: a.c\n\t$(CC) -c $<\n\tmkdir -p obj; mv *.o obj\n',
      unless('\tmkdir -p obj; mv *.o obj\n'),
    ],
  },
});
