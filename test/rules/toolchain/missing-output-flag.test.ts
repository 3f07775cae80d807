import { doubt, testRule, unless } from '../../support/rule-tests.js';
import { modeOf, outputOf } from './facts.js';
import { files } from './sources.js';

testRule('missing-output-flag', {
  files,
  fires: {
    'an unused pattern rule': ['obj/%.o: %.cxx\n\t$(CXX) -c $<\n', 2],
    'ccache and unknown flags': ['src/pin.o: src/pin.c\n\tccache gcc $(shell pkg-config --cflags x) -c $<\n', 2],
    ld: ['kernel.elf: main.o\n\tld -T link.ld $^\n', 2],
    'a shared library': ['libcog.so: cog.o\n\t$(CC) -shared $^\n', 2],
    'a test program': ['test: main.o\n\t$(CC) $^\n', 2],
    'the target is run next': ['app: main.o\n\t$(CC) $^\n\t./$@\n', 2],
    'flags from pkg-config in backquotes': ['app: main.o\n\t$(CC) $^ `pkg-config --libs x`\n', 2],
    'a message follows': ['app: main.o\n\t$(CC) $^\n\t@echo built $@\n', 2],
    'the target is named but the flag is not': ['app: main.o\n\t$(CC) $@ $^\n', 2],
  },
  silent: {
    'the option is a setting that comes with the platform': [
      {
        Makefile:
          'ifneq ($(PLATFORM),retro)\nOBJOUT = -o\nelse\nX = 1\nendif\nall: d/a.o\n%.o: %.c\n\t$(CC) -c $(OBJOUT)$@ $<\n',
        'd/a.c': '',
      },
      doubt('made-up-setting'),
    ],
    "Microsoft's spelling of the option": [
      {
        Makefile: 'obj/a.o: a.c\n\tmkdir -p obj\n\t$(CC) -c -Fo$@ $<\n',
        'a.c': '',
      },
      unless(' -Fo$@'),
    ],
    'an assembler of another family': [{ Makefile: 'a.o: a.s\n\tas6809 a.s\n', 'a.s': '\n' }, modeOf('a.o', 'none')],
    'a task': ['build: main.c\n\tgcc main.c\n', unless('build', 'app')],
    'an unknown argument': ['app: main.o\n\t$(CC) $(shell ./args) $^\n', unless(' $(shell ./args)')],
    'an unused pattern rule in one directory': ['%.o: %.cxx\n\t$(CXX) -c $<\n', unless('%.o', 'obj/%.o')],
    renamed: ['app: main.o\n\t$(CC) $^ && mv a.out $@\n', unless(' && mv a.out $@')],
    'a redirection': ['main.i: main.c\n\t$(CC) -E $< > $@\n', modeOf('main.i', 'preprocess')],
    'nasm keeps the directory': [
      { Makefile: 'src/a.o: src/a.asm\n\tnasm -f elf $<\n', 'src/a.asm': '\n' },
      outputOf('src/a.o', 'src/a.o'),
    ],
  },
  fixes: {
    'nothing when a glob may name several sources': [
      'obj/main.o: main.c\n\t$(CC) -c *.c\n',
      'obj/main.o: main.c\n\t$(CC) -c *.c\n',
    ],
    'before a pipe': ['app: main.o\n\t$(CC) $^ 2>&1 | cat\n', 'app: main.o\n\t$(CC) $^ -o $@ 2>&1 | cat\n'],
    'nothing when the link takes the default name': [
      'app: src/pin.o\n\t$(CC) -o $@ pin.o\nsrc/pin.o: src/pin.c\n\t$(CC) -c $<\n',
      'app: src/pin.o\n\t$(CC) -o $@ pin.o\nsrc/pin.o: src/pin.c\n\t$(CC) -c $<\n',
    ],
  },
});
