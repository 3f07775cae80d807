import { files } from '../../support/mixed-sources.js';
import { doubt, testRule, unless } from '../../support/rule-tests.js';
import { modeOf, sourcesOf } from './facts.js';

testRule('object-depends-on-object', {
  files,
  fires: {
    'C++ in braces': [
      'OBJ = ./obj\n${OBJ}/x.o: x.cpp ${OBJ}/y.o\n\tmkdir -p obj\n\t${CXX} -c $< -o $@\n${OBJ}/y.o: y.cpp\n\t${CXX} -c $< -o $@\n',
      2,
    ],
    'the object is passed to -c': ['a.o: a.c b.o\n\tgcc -c a.c b.o\n', 1],
    'all of $^': ['a.o: a.c b.o\n\tgcc -c $^ -o $@\n', 1],
    nasm: ['k.o: k.asm a.o\n\tnasm -f elf64 $< -o $@\n', 1],
    nvcc: ['k.o: k.cu b.o\n\tnvcc -c $<\n', 1],
    'a suffix rule': ['.c.o:\n\tccache arm-none-eabi-gcc -c $<\na.o: b.o\n', 3],
    'unknown arguments': ['a.o: a.c b.o\n\t$(CC) $(shell cat flags) -c $< -o $@\n', 1],
    'a pattern rule': ['all: a.o\n%.o: %.c y.o\n\t$(CC) -c $<\ny.o: y.cpp\n\t$(CXX) -c $<\n', 2],
    'an unknown compiler': ['CC := $(shell ./pick-cc)\na.o: a.c b.o\n\t$(CC) -c $< -o $@\n', 2],
    'the source is not listed': ['a.o: b.o\n\tgcc -c a.c\n', 1],
    'every object needs the first': ['OBJS = a.o b.o m.o\n$(filter-out b.o,$(OBJS)): b.o\n', 2],
    'an absent header from elsewhere': [
      { Makefile: 'w.o: w.c b.o\n\t@echo CC $<; $(CC) -c $<\n', 'w.c': '#include "vendor.h"\n' },
      1,
    ],
  },
  silent: {
    'a program named like an object': ['app.o: a.c b.o\n\tgcc a.c b.o -o app.o\n', modeOf('app.o', 'link')],
    'Fortran through a pattern': ['%.o: %.f90\n\t$(FC) -c $<\nf.o: g.o\n', sourcesOf('f.o', [])],
    'a compile and a merge': [
      'all.o: a.c b.o\n\t$(CC) -c a.c -o tmp.o\n\t$(LD) -r tmp.o b.o -o $@\n',
      unless('\t$(LD) -r tmp.o b.o -o $@\n'),
    ],
    OCaml: [{ Makefile: 'a2.o: a2.ml b.o\n\tocamlopt -c $<\n', 'a2.ml': '' }, sourcesOf('a2.o', [])],
    'an object that is embedded': [
      { Makefile: 'e.o: e.S b.o\n\t$(CC) -c $<\n', 'e.S': '.incbin "b.o"\n' },
      unless('.incbin "b.o"', 'nop', 'e.S'),
    ],
    'a binary wrapper': ['blob.o: b.o\n\tld -r -b binary -o $@ $<\n', modeOf('blob.o', 'partial-link')],
    'a stripped copy': ['a.min.o: a.o\n\tstrip -o $@ $<\n', modeOf('a.min.o', 'none')],
    'a link to the variant': ['arch.o: b.o\n\tln -sf $< $@\n', modeOf('arch.o', 'none')],
    Ada: [{ Makefile: 'p.o: p.adb q.o\n\tgcc -c $<\n', 'p.adb': '', 'q.adb': '' }, sourcesOf('p.o', [])],
    'an order-only line': ['a.o: | b.o\n', unless(' |')],
    "a table from the other's symbols": [
      'a.o: a.c b.o\n\tnm b.o > syms.inc\n\t$(CC) -c a.c\n',
      unless('\tnm b.o > syms.inc\n'),
    ],
    'a size from the other': ['a.o: a.c b.o\n\t$(CC) -DN=$$(stat -c %s b.o) -c a.c\n', doubt('unknown-program')],
    'a size from the other, through the shell function': [
      'a.o: a.c b.o\n\t$(CC) -DN=$(shell wc -c < b.o) -c a.c\n',
      doubt('unknown-program'),
    ],
    'a version stamp follows all the others': [
      {
        Makefile: 'app: a.o b.o version.o\n\t$(CC) -o $@ $^\nversion.o: version.c a.o b.o\n\t$(CC) -c $<\n',
        'version.c': 'const char *built = __DATE__;\n',
      },
      unless('__DATE__', '0', 'version.c'),
    ],
  },
});
