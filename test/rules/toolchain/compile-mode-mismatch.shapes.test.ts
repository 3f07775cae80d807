import { files } from '../../support/mixed-sources.js';
import { testRule, unless } from '../../support/rule-tests.js';
import { modeOf } from './facts.js';

testRule('compile-mode-mismatch', {
  files,
  fires: {
    '-c on a link with unknown libraries': ['app: a.o\n\t$(CC) -c -o $@ $^ $(shell ./libs)\n', 2],
    '-c in a task that then runs it': ['run: a.c\n\t$(CC) -c a.c -o app\n\t./app\n', 2],
    'a first step in a task': ['.PHONY: all\nall:\n\t$(CC) b.c -o b.o\n\t$(CC) a.c b.o -o app\n', 3],
    'an ending of its own': ['libb.so: b.pico\n\t$(CC) -shared -o $@ $^\n%.pico: %.c\n\t$(CC) -fPIC $< -o $@\n', 4],
    'a suffix rule': ['app: x.o\n\t$(CXX) -o $@ $^\n.cpp.o:\n\t${CXX} ${CXXFLAGS} $< -o $@\n', 4],
    'unknown flags': [
      'app: a.o\n\t$(CC) -o $@ $^\n%.o: %.c\n\t$(CC) `pkg-config --cflags x` $(shell sdl2-config --cflags) $< -o $@\n',
      4,
    ],
    'no -c and no -o': ['app: a.o b.o\n\tgcc -o app a.o b.o\na.o: a.c\n\tgcc a.c\n', 4],
    Fortran: ['app: f.o\n\tgfortran -o $@ $^\n%.o: %.f90\n\tgfortran $< -o $@\n', 4],
    'assembly through the driver': ['k.elf: boot.o\n\tld -o $@ $^\n%.o: %.s\n\tarm-none-eabi-gcc $< -o $@\n', 4],
    "an archive's member": ['libb.a: a.o\n\tar rcs $@ $^\na.o: a.c\n\t$(CC) $< -o $@\n', 4],
  },
  silent: {
    '-c in the flags': ['CFLAGS = -c\na.o: a.c\n\t$(CC) $(CFLAGS) $< -o $@\n', modeOf('a.o', 'object')],
    'several sources with no -o': ['a.o b.o &: a.c b.c\n\t$(CC) -c $^\n', unless('$^', '$^ -o $@')],
    bitcode: ['a.bc: a.c\n\tclang -emit-llvm -c $< -o $@\n', unless('a.bc', 'a.exe')],
    'device code': ['k.o: k.cu\n\tnvcc -dc $< -o $@\n', unless(' -dc')],
    'a compile check': ['check: a.c\n\t$(CC) -c $< -o /dev/null\n', unless('/dev/null', '$@')],
    'an object for objcopy': [
      'a.bin: a.elf\n\tobjcopy -O binary $< $@\na.elf: boot.s\n\t$(CC) -c $< -o $@\n',
      unless('boot.s', 'a.c'),
    ],
    'a program with an ending of its own': [
      'all: a.test\n%.test: %.c\n\t$(CC) $< -o $@\n',
      unless('all: a.test\n', 'app: a.test\n\t$(CC) -o $@ $^\n'),
    ],
    'a program named like an object': [
      'all: a.o\n\t./a.o\na.o: a.c\n\tgcc a.c -o a.o\n',
      unless('int main(void) { return 0; }\n', '', 'a.c'),
    ],
    "a partial link through the linker's option": [
      'app: all.o\n\t$(CC) -o $@ $^\nall.o: a.c b.c\n\t$(CC) -nostdlib -Wl,-r $^ -o $@\n',
      unless(' -Wl,-r'),
    ],
    '-c belongs to the wrapper': ["app: a.o\n\tsh -c '$(CC) -o $@ $^'\n", modeOf('app', 'link')],
    '-c belongs to a linker option': ['app: a.o\n\t$(CC) -Xlinker -c -o $@ $^\n', unless(' -Xlinker')],
  },
});
