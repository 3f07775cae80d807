import { doubt, testRule, unless } from '../../support/rule-tests.js';
import { files } from './sources.js';

const shared = 'libp.so: plain.o\n\t$(CC) -shared -o $@ $^\n';

testRule('missing-pic', {
  files,
  fires: {
    'code without global data': ['libc2.so: cog.o\n\t$(CC) -shared -o $@ $^\n', 2],
    'only another library hands it down': [
      `${shared}libc2.so: CFLAGS += -fPIC\nlibc2.so: cog.o\n\t$(CC) -shared -o $@ $^\n`,
      2,
    ],
    'the linker by itself': ['libp.so: plain.o\n\tld -shared -o $@ $^\n', 2],
    'the built-in compile': [shared, 2],
    'only the link has it': ['libp.so: plain.o\n\t$(CC) -shared -fPIC -o $@ $^\n', 2],
    'one command': ['libp.so: plain.c\n\t$(CC) -shared -o $@ $<\n', 2],
    'the flag is for C, and the source is C++': ['CFLAGS = -fPIC\nlibt.so: tree.o\n\t$(CXX) -shared -o $@ $^\n', 3],
    'through an archive': [
      'libp.so: libp.a\n\t$(CC) -shared -o $@ -Wl,--whole-archive $<\nlibp.a: plain.o\n\t$(AR) rcs $@ $^\n',
      2,
    ],
    'once for two libraries': [`${shared}libq.so: plain.o\n\t$(CC) -shared -o $@ $^\n`, 2],
  },
  silent: {
    'in the flags': [`CFLAGS = -fpic\n${shared}`, unless('-fpic')],
    'the library hands it down': [
      `all: plain.o libp.so\nlibp.so: CFLAGS += -fPIC\n${shared}`,
      doubt('made-up-setting'),
    ],
    'on the objects': [`${shared}plain.o: CFLAGS += -fPIC\n`, unless('-fPIC')],
    'another branch adds it': [`ifdef PIC\nCFLAGS += -fPIC\nendif\n${shared}`, doubt('unread-text')],
    'unknown flags': [`CFLAGS = $(shell ./flags)\n${shared}`, doubt('hole')],
    'a sub-make is given it': [`so:\n\t$(MAKE) CFLAGS=-fPIC libp.so\n${shared}`, doubt('unknown-caller')],
    'a DLL': ['p.dll: plain.o\n\t$(CC) -shared -o $@ $^\n', unless('p.dll', 'p.so')],
    'a compiler for Windows': [`CC = x86_64-w64-mingw32-gcc\n${shared}`, unless('x86_64-w64-mingw32-')],
    macOS: ['libp.so: plain.o\n\t$(CC) -dynamiclib -o $@ $^\n', unless('-dynamiclib', '-shared')],
  },
  fixes: {
    'the built-in compile': [shared, `${shared}\nCFLAGS += -fPIC\n`],
    'a pattern rule': [`${shared}%.o: %.c\n\t$(CC) -c $<\n`, `${shared}%.o: %.c\n\t$(CC) -fPIC -c $<\n`],
  },
});
