import { doubt, fact, leftTo, testRule, unless } from '../../support/rule-tests.js';
import { files } from './sources.js';

const stubs = Array.from({ length: 2200 }, (_, index) => `stub${index}.o`);
const among = (object) =>
  `all: ${stubs.toSpliced(1500, 0, object).join(' ')}\n%.o: %.c\n\t$(CC) $(CFLAGS) -c $< -o $@\nstub%.c:\n\ttouch $@\n`;

testRule('missing-header-dependency', {
  files,
  fires: {
    'a guard after a first include': [
      {
        Makefile: 'a.o: a.c a.h b.h\n\t$(CC) -c $<\n',
        'a.c': '#include "a.h"\n',
        'a.h': '#include "b.h"\n#ifndef A_HEADER\n#define A_HEADER\n#include "c.h"\n#endif\n',
        'b.h': '',
        'c.h': '',
      },
      1,
    ],
    'a list would depend on an #if': [
      {
        Makefile: 'a.o: a.c\n\t$(CC) -c $<\n',
        'a.c': '#include "a.h"\n#if LEVEL > 1\n#include "b.h"\n#endif\n',
        'a.h': '',
        'b.h': '',
      },
      1,
    ],
    'the list takes in what an #if may include': [
      {
        Makefile: 'a: a.c\n\t$(CC) -o $@ $<\n',
        'a.c': '#include "a.h"\n#if LEVEL > 1\n#include "b.h"\n#endif\n',
        'a.h': '',
        'b.h': '',
      },
      1,
    ],
    'plain make cleans first': ['all: clean main.o\nclean:\n\trm -f *.o\nmain.o: main.c\n\t$(CC) -c $<\n', 4],
    'the built-in rule would pass the header on': ['all: main\n', 1],
    'the recipe would pass the header on': ['app: main.c cog.c\n\t$(CC) -o $@ $^\n', 1],
    'one hand-written source among thousands of generated ones': [among('main.o'), 2],
    'one in a folder of its own': [among('src/pin.o'), 2],
    'a list kept by hand, beside an include that a rule makes': [
      {
        Makefile: 'include probe.mk\na.o: a.c a.h\n\t$(CC) -c $<\nprobe.mk:\n\t./probe > $@\n',
        'a.c': '#include "a.h"\n#include "b.h"\n',
        'a.h': '',
        'b.h': '',
      },
      2,
    ],
    'once for a pattern rule': ['app: main.o cog.o\n\t$(CC) -o $@ $^\n%.o: %.c\n\t$(CC) -c $<\n', 3],
    'an angled include found by -I': [{ Makefile: 'a.o: a.c\n\t$(CC) -I src -c $<\n', 'a.c': '#include <pin.h>\n' }, 1],
    'a generated header': [
      { Makefile: 'a.o: a.c\n\t$(CC) -c $<\nmade.h:\n\ttouch $@\n', 'a.c': '#include "made.h"\n' },
      1,
    ],
    'only another rule has depfiles': [
      'all: main.o src/pin.o\nmain.o: main.c\n\t$(CC) -MMD -c $<\nsrc/pin.o: src/pin.c\n\t$(CC) -c $< -o $@\n-include main.d\n',
      4,
    ],
  },
  silent: {
    'one among thousands that lists its header': [among('main.o') + 'main.o: cog.h\n', unless('main.o: cog.h\n')],
    'one among thousands with depfiles of its own': [
      among('main.o') + 'main.o: CFLAGS += -MMD\n-include main.d\n',
      unless('main.o: CFLAGS += -MMD\n-include main.d\n'),
    ],
    'vpath finds the header': ['vpath %.h src\nsrc/pin.o: pin.h\n', unless('vpath %.h src\n')],
    'a rule for the depfiles': [
      'app: main.o cog.o\n\t$(CC) -o $@ $^\n%.d: %.c\n\t$(CC) -MM $< > $@\n-include main.d cog.d\n',
      fact(({ toolchain }) => toolchain.units.all.every((unit) => toolchain.depfiles.track(unit).value)),
    ],
    makedepend: ['app: main.o cog.o\n\t$(CC) -o $@ $^\ndepend:\n\tmakedepend main.c cog.c\n', doubt('fresh-clone')],
    'a script writes the lists': [
      'app: main.o cog.o\n\t$(CC) -o $@ $^\ndepend:\n\t./mkdeps > .depend\n-include .depend\n',
      doubt('unknown-program'),
    ],
    'unknown prerequisites': [
      'app: main.o cog.o\n\t$(CC) -o $@ $^\nmain.o cog.o: $(shell ./headers)\n',
      unless('main.o cog.o: $(shell ./headers)\n'),
    ],
    'an unseen include': ['app: main.o cog.o\n\t$(CC) -o $@ $^\ninclude ../common.mk\n', doubt('unread-text')],
    'a header that the command names': [
      'plain.o: plain.c\n\t$(CC) -include cog.h -c $<\n',
      leftTo('missing-prerequisite'),
    ],
  },
  fixes: {
    'an explicit rule': [
      'main.o: main.c | out\n\t$(CC) -c $<\nout:\n',
      'main.o: main.c cog.h | out\n\t$(CC) -c $<\nout:\n',
    ],
    'the built-in rule': [
      'app: main.o cog.o\n\t$(CC) -o $@ $^\n',
      'app: main.o cog.o\n\t$(CC) -o $@ $^\n\nmain.o: cog.h\ncog.o: cog.h\n',
    ],
  },
});
