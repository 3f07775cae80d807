import { doubt, testRule, unless } from '../../support/rule-tests.js';
import { files } from './sources.js';

testRule('library-order', {
  files,
  fires: {
    'stubs for system calls': ['app: main.o\n\t$(CC) -lnosys -o $@ $^\n', 2],
    'in a parameter of a template': ['link = $(CC) $(1) -o $@\napp: main.o\n\t$(call link,-lz main.o)\n', 3],
    'a library that current C libraries hold': [
      { Makefile: 'app: t.c\n\t$(CC) -lpthread -o $@ $<\n', 't.c': '#include <pthread.h>\n' },
      2,
    ],
    'in CFLAGS, with the built-in rule': ['CFLAGS = -Wall -lm\nall: root\n', 1],
    ld: ['app: main.o\n\tld -l z -o $@ $^\n', 2],
    'from pkg-config': ['LDFLAGS := $(shell pkg-config --libs sdl2)\napp: main.o\n\t$(CC) $(LDFLAGS) -o $@ $^\n', 3],
    'an archive by its path': ['app: libcog.a main.o\n\t$(CC) -o $@ $^\nlibcog.a: cog.o\n\tar rcs $@ $^\n', 2],
    'between two objects': ['app: main.o root.o\n\t$(CC) -o $@ main.o -lm root.o\n', 2],
    'static under --no-as-needed': ['app: main.o\n\t$(CC) -static -Wl,--no-as-needed -lz -o $@ $^\n', 2],
  },
  silent: {
    'a probe that is piped in': [
      "probe:\n\techo 'int main() {}' | $(CC) -ldl -lz -x c - -o $@\n",
      unless('-x c -', 'main.c'),
    ],
    'a shared library that an earlier source needs too': [
      {
        Makefile: 'app: a.c b.o\n\t$(CC) -o $@ a.c -lpthread b.o\n',
        'a.c': '#include <pthread.h>\n',
        'b.c': '#include <pthread.h>\n',
      },
      unless('#include <pthread.h>', '', 'a.c'),
    ],
    'no source uses the maths library': ['app: main.o\n\t$(CC) -lm -o $@ $^\n', unless('main.o', 'root.o')],
    'unknown libraries follow': ['app: main.o\n\t$(CC) -lz -o $@ $^ $(shell pkg-config --libs x)\n', doubt('hole')],
    'an archive that holds main': [
      'app: libmain.a cog.o\n\t$(CC) -o $@ $^\nlibmain.a: main.o\n\tar rcs $@ $^\n',
      doubt('unknown-program'),
    ],
    'a compile': ['root.o: root.c\n\t$(CC) -lm -c $<\n', unless(' -c')],
    macOS: ['app: main.o\n\t$(CC) -lz -framework Cocoa -o $@ $^\n', unless(' -framework')],
  },
  fixes: {
    'moves a variable': [
      'L = -lz -lpng\napp: main.o\n\t$(CC) $(L) $^ -o $@\n',
      'L = -lz -lpng\napp: main.o\n\t$(CC) $^ $(L) -o $@\n',
    ],
    'renames LDFLAGS': ['LDFLAGS = -lm\nall: root\n', 'LDLIBS = -lm\nall: root\n'],
  },
});
