import { testRule, unless } from '../../support/rule-tests.js';
import { files } from './sources.js';

const many = Array.from({ length: 130 }, (_, index) => `part${index}`);

testRule('broken-depfiles', {
  files,
  fires: {
    'one of two large variants that is not included': [
      {
        ...Object.fromEntries(many.map((name) => [`${name}.c`, ''])),
        Makefile: [
          `A = $(patsubst %,a/%.o,${many.join(' ')} main)`,
          `B = $(patsubst %,b/%.o,main ${many.join(' ')})`,
          'all: $(A) $(B)',
          'a/%.o: %.c\n\t$(CC) -MMD -c -o $@ $<',
          'b/%.o: %.c\n\t$(CC) -MMD -c -o $@ $<',
          '-include $(A:.o=.d)\n',
        ].join('\n'),
      },
      7,
    ],
    'a flag for the built-in rule': ['CPPFLAGS += -MD\napp: main.o cog.o\n\t$(CC) -o $@ $^\n\n', 1],
    'a pattern rule that no include calls on': [
      'app: main.o cog.o\n\t$(CC) -o $@ $^\n%.d: %.c\n\t$(CC) -MM $< > $@\n',
      4,
    ],
    'one file that nothing writes': ['app: main.o cog.o\n\t$(CC) -o $@ $^\n-include .depend\n', 3],
    'a wildcard that nothing feeds': ['app: main.o cog.o\n\t$(CC) -o $@ $^\n-include $(wildcard *.d)\n', 3],
    'another suffix': ['CFLAGS = -MMD\napp: main.o cog.o\n\t$(CC) -o $@ $^\n-include main.dep cog.dep\n', 4],
    'a depend target in another directory': [
      'all: src/pin.o\n.depend:\n\t$(CC) -MM src/pin.c > $@\n-include .depend\n',
      3,
    ],
    'a depend task that nothing includes': [
      'app: main.o cog.o\n\t$(CC) -o $@ $^\ndepend:\n\t$(CC) -MM *.c > .depend\n',
      4,
    ],
    'only the wildcard of clean names them': [
      'CFLAGS = -MMD\napp: main.o cog.o\n\t$(CC) -o $@ $^\nclean:\n\trm -f $(wildcard *.d)\n',
      1,
    ],
  },
  silent: {
    'a one-step program without headers gets the flag too': [
      {
        Makefile: 'CFLAGS = -MMD\ntool: tool.c\n\t$(CC) $(CFLAGS) -o $@ $<\n',
        'tool.c': 'int main(void) { return 0; }\n',
      },
      unless('int main', '#include "cog.h"\nint main', 'tool.c'),
    ],
    'one list for a glob of sources': [
      {
        Makefile: 'app: a.o\n\t$(CC) -o $@ $^\n.deps: *.c\n\t$(CC) -MM -MF- *.c > $@\n-include .deps\n',
        'a.c': '#include "a.h"\n',
        'a.h': '',
      },
      unless('-include .deps\n'),
    ],
    'a program that the built-in rules make by way of its object': [
      {
        Makefile: 'all: tool\n%.d: %.c\n\t$(CC) -MM $< > $@\n-include tool.d\n',
        'tool.c': '#include "tool.h"\n',
        'tool.h': '',
      },
      unless('%.d: %.c\n'),
    ],
    'not while cleaning': [
      'CFLAGS = -MMD\napp: main.o cog.o\n\t$(CC) -o $@ $^\nifneq ($(MAKECMDGOALS),clean)\n-include main.d cog.d\nendif\n',
      unless('-include main.d cog.d\n'),
    ],
    'named after the objects that exist': [
      'CFLAGS = -MMD\napp: main.o cog.o\n\t$(CC) -o $@ $^\n-include $(patsubst %.o,%.d,$(wildcard *.o))\n',
      unless('-include $(patsubst %.o,%.d,$(wildcard *.o))\n'),
    ],
    'a glob that other compiles feed': [
      {
        Makefile: 'CFLAGS = -MD\nall: main.o boot.o\n-include *.d\n',
        'boot.S': '#include "cog.h"\n',
      },
      unless('CFLAGS = -MD\n'),
    ],
    'joined into one file': [
      'CFLAGS = -MMD\napp: main.o cog.o\n\t$(CC) -o $@ $^\n.depend:\n\tcat *.d > $@\n-include .depend\n',
      unless('\tcat *.d > $@\n'),
    ],
    'an assembled object in the list': [
      {
        Makefile: 'CFLAGS = -MMD\nall: main.o boot.o\n-include main.d boot.d\n',
        'boot.s': '\n',
      },
      unless('CFLAGS = -MMD\n'),
    ],
    'the object depends on its depfile': [
      'all: main.o\n%.o: %.c %.d\n\t$(CC) -c $<\n%.d: %.c\n\t$(CC) -MM -MT $@ $< > $@\nmain.d:\n-include main.d\n',
      unless('%.o: %.c %.d\n'),
    ],
    'piped through sed': [
      "all: src/pin.o\n%.d: %.c\n\t$(CC) -MM $< | sed 's,^,src/,' > $@\n-include src/pin.d\n",
      unless(" | sed 's,^,src/,'"),
    ],
    'both are off by default': [
      'app: main.o cog.o\n\t$(CC) -o $@ $^\nifdef DEPS\nCFLAGS += -MMD\n-include main.d cog.d\nendif\n',
      unless('-include main.d cog.d\nendif\n', 'endif\nCFLAGS += -MMD\n'),
    ],
  },
});
