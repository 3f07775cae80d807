import { files } from '../../support/mixed-sources.js';
import { doubt, testRule, unless } from '../../support/rule-tests.js';

testRule('link-depends-on-header', {
  files,
  fires: {
    'the program is run afterwards': ['app: main.o util.h\n\t$(CC) -o $@ main.o\n\t./app\n', 1],
    'a task links': ['.PHONY: all\nall: main.o util.h\n\t$(CC) -o app main.o\n', 2],
    'only archives': ['app: liba.a util.h\n\t$(CC) -o $@ liba.a\nliba.a: main.o\n\tar rcs $@ $^\n', 1],
    braces: ['HDRS = $(wildcard *.h)\napp: main.o util.o ${HDRS}\n\t${CC} -o $@ main.o util.o\n', 2],
    'an archive': ['libu.a: util.o util.h\n\tar rcs $@ util.o\n\tranlib $@\n', 1],
    'the built-in link': ['main: main.o util.o util.h\n', 1],
    'on a line of its own': ['app: main.o\n\t$(CXX) -o $@ $<\napp: util.h\n', 3],
    'a shared library': ['libu.so: util.o util.h\n\tld -shared -o $@ $<\n', 1],
    'objects by a glob': ['app: main.o util.o util.h\n\t$(CC) -o $@ *.o\n', 1],
    'filtered out': ['app: main.o util.h\n\t$(CC) -o $@ $(filter %.o,$^)\n', 1],
  },
  silent: {
    'the header is installed': [
      'libu.a: util.o util.h\n\tar rcs $@ util.o\n\tcp util.h include/\n',
      unless('\tcp util.h include/\n'),
    ],
    'an earlier line compiles': [
      'app: main.c util.h\n\t$(CC) -c main.c\n\t$(CC) -o $@ main.o\n',
      unless('\t$(CC) -c main.c\n'),
    ],
    'a sub-make compiles': ['app: util.h\n\t$(MAKE) main.o\n\t$(CC) -o $@ main.o\n', doubt('unknown-program')],
    'a script gets the header': [
      'libu.so: util.o util.h\n\t./exports util.h > u.map\n\t$(CC) -shared -o $@ util.o\n',
      doubt('unknown-program'),
    ],
    'order-only': ['app: main.o | util.h\n\t$(CC) -o $@ $^\n', unless(' |')],
    'a goal with no recipe': ['all: main.o util.h\n', unless('util.h\n', 'util.h\n\tcc -o app main.o\n')],
    'a package with the header': [
      'kit.tar: util.o util.h\n\ttar cf $@ $^\n',
      unless('tar cf $@ $^', 'ar rcs libu.a $^'),
    ],
    'a preprocessed linker script': [
      'app: main.o util.h link.ld\n\tcpp -P link.ld > out.ld\n\t$(CC) -T out.ld -o $@ main.o\n',
      unless('\tcpp -P link.ld > out.ld\n'),
    ],
    'a task that installs': [
      '.PHONY: install\ninstall: util.o util.h\n\tar rcs libu.a util.o\n\tinstall util.h /usr/include\n',
      unless('\tinstall util.h /usr/include\n'),
    ],
    'a loop compiles': [
      'app: util.h\n\tfor f in main util; do $(CC) -c $$f.c; done\n\t$(CC) -o $@ main.o util.o\n',
      unless('\tfor f in main util; do $(CC) -c $$f.c; done\n'),
    ],
    'the header is a linker script': ['app: main.o util.h\n\t$(CC) -T util.h -o $@ main.o\n', unless(' -T')],
    'a source beside the objects': [
      'app: main.c util.o util.h\n\t$(CC) -o $@ main.c util.o\n',
      unless('$@ main.c', '$@'),
    ],
  },
});
