import { doubt, testRule, unless } from '../../support/rule-tests.js';
import { files } from './sources.js';

testRule('compile-mode-mismatch', {
  files,
  fires: {
    'a flag that one goal adds': [
      { Makefile: 'ifeq ($(MAKECMDGOALS),app)\nF = -c\nendif\napp: a.o\n\t$(CC) $(F) -o $@ $^\n', 'a.c': '' },
      5,
    ],
    'neither -c nor -o': ['app: main.o cog.o\n\t$(CC) -o $@ $^\nmain.o: main.c\n\tgcc main.c\n', 4],
    '-c in CFLAGS with the built-in rule': ['CFLAGS = -c\nall: root\n', 1],
    'a source with no main': ['all: cog.o\ncog.o: cog.c\n\t$(CC) $< -o $@\n', 3],
    'a shared library': ['libcog.so: cog.c\n\t$(CC) -shared -c $< -o $@\n', 2],
  },
  silent: {
    'a stub that is linked to an address': [
      {
        Makefile: 'all: stub.o\n%.o: %.S\n\tgcc -nostdlib -Ttext 0x0 $< -o $@\n\tobjcopy -O binary $@ $*.bin\n',
        'stub.S': 'nop\n',
      },
      unless('-Ttext 0x0 $< -o $@\n', '$< -o $@\n\tld -o stub $@\n'),
    ],
    'flags that only `make docs` goes without': [
      {
        Makefile:
          'ifeq ($(MAKECMDGOALS),docs)\nX = 1\nelse\nF = -c\nendif\napp: a.o\n\t$(CC) -o $@ $^\n%.o: %.c\n\t$(CC) $(F) -o $@ $<\n',
        'a.c': '',
      },
      unless('else\n'),
    ],
    'a guard that only `make clean` gets past': [
      {
        Makefile:
          'ifneq ($(MAKECMDGOALS),clean)\nF = -c\nendif\nifeq ($(wildcard /opt/kit/*.mk),)\nifneq ($(MAKECMDGOALS),clean)\n$(error install the kit)\nendif\nendif\napp: a.o\n\t$(CC) -o $@ $^\n%.o: %.c\n\t$(CC) $(F) -o $@ $<\n',
        'a.c': '',
      },
      unless('F = -c\n'),
    ],
    'flags that only `make clean` goes without': [
      {
        Makefile:
          'ifeq ($(MAKECMDGOALS),clean)\nX = 1\nelse\nF = -c\nendif\napp: a.o\n\t$(CC) -o $@ $^\n%.o: %.c\n\t$(CC) $(F) -o $@ $<\n',
        'a.c': '',
      },
      unless('else\n'),
    ],
    'a link with a script, under the name of the object': [
      {
        Makefile: '%.o: %.S\n\t$(CC) -Wl,-Trsp.ld -o $@ $<\n\tmv $@ $*.elf\n\tobjcopy -I binary $*.elf $@\nall: a.o\n',
        'a.S': '',
      },
      unless(' -Wl,-Trsp.ld'),
    ],
    '-Wl,-r': [
      'app: all.o\n\t$(CC) -o $@ $^\nall.o: main.c cog.c\n\t$(CC) -nostdlib -Wl,-r $^ -o $@\n',
      unless(' -Wl,-r'),
    ],
    'an unknown argument': [
      'app: main.o cog.o\n\t$(CC) -o $@ $^\nmain.o: main.c\n\t$(CC) $(shell ./mode) $< -o $@\n',
      doubt('hole'),
    ],
    bitcode: ['main.bc: main.c\n\tclang -emit-llvm -c $< -o $@\n', unless('main.bc', 'main.exe')],
    'the assembler': [
      { Makefile: 'a.o: a.s b.s\n\tas $^ -o $@\n', 'a.s': '\n', 'b.s': '\n' },
      unless('\tas ', '\tcc -c '),
    ],
  },
  fixes: {
    'adds -c': [
      'app: main.o cog.o\n\t$(CC) -o $@ $^\n%.o: %.c\n\t$(CC) $< -o $@\n',
      'app: main.o cog.o\n\t$(CC) -o $@ $^\n%.o: %.c\n\t$(CC) -c $< -o $@\n',
    ],
    'moves -c out of shared flags': [
      'F = -g -c\napp: main.o\n\t$(CC) $(F) -o $@ $^\n%.o: %.c\n\t$(CC) $(F) $<\n',
      'F = -g\napp: main.o\n\t$(CC) $(F) -o $@ $^\n%.o: %.c\n\t$(CC) -c $(F) $<\n',
    ],
    'removes -c': ['app: main.o\n\t$(CC) -c -o $@ $^\n', 'app: main.o\n\t$(CC) -o $@ $^\n'],
  },
});
