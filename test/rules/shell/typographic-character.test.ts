import { testRule, unless, unlessGone } from '../../support/rule-tests.js';

testRule('typographic-character', {
  files: { 'a.c': '' },
  fires: {
    'dashes on two lines': ['app: a.o\n\tcc –o app a.o\na.o: a.c\n\tcc –c a.c\n', 2],
    'a dash in a variable': ['CFLAGS = –Wall\napp: a.c\n\tcc $(CFLAGS) a.c -o app\n', 1],
    'a dash for a built-in rule': ['CFLAGS = –Wall\nall: a\n', 1],
    'a dash for a long option': ['run:\n\tdocker run —detach nginx\n', 2],
    'curly quotes': ['save:\n\tgit commit -m “new build”\n', 2],
    'a space in a command': ['run:\n\techo\u00a0hi\n', 2],
    'a space in a rule line': ['app:\u00a0a.c\n\tcc a.c -o app\n', 1],
    'a space before an operator': ['CC\u00a0= gcc\nall: a\n', 1],
    'a space after a function': ['SRC = $(wildcard\u00a0*.c)\nall: $(SRC)\n', 1],
  },
  silent: {
    'a message': ['all:\n\techo –o “done” a\u00a0b\n', unless('echo', 'ls')],
    'a comment': ['all:\n\tls # –l\n', unless('# ')],
    'a comment of make': ['all: # a\u00a0b\n\tls\n', unless('# ')],
    'plain quotes': ['all:\n\tgit commit -m "a –b “c”"\n', unless('"a –b “c”"', '–b')],
    'a dash in a name': ['all:\n\ttouch 2019–2020\n', unless('2019–2020', '–c x')],
    'an apostrophe': ['all:\n\ttouch l’été\n', unless('l’été', '‘été’')],
    'a file that exists': [
      { Makefile: 'all:\n\tcat my\u00a0notes\n', 'my\u00a0notes': '' },
      unlessGone('my\u00a0notes'),
    ],
    'a value that is only printed': ['T = a\u00a0b\nall:\n\techo $(T)\n', unless('echo', 'ls')],
    'text for $(info)': ['$(info a\u00a0b)\nall:\n', unless('info a', 'info')],
  },
  fixes: {
    'dashes and spaces': [
      'app: a.c\n\tcc\u00a0a.c\u00a0-o app\nb:\n\trm –rf b\n',
      'app: a.c\n\tcc a.c -o app\nb:\n\trm -rf b\n',
    ],
    quotes: ['save:\n\tgit commit -m “new build”\n', 'save:\n\tgit commit -m "new build"\n'],
    'none for one hyphen or two': ['run:\n\tdocker run –rm x\n', 'run:\n\tdocker run –rm x\n'],
  },
});
