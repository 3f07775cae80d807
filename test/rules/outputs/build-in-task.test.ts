import { testRule, unless } from '../../support/rule-tests.js';

const ALL = 'all:\n\t$(CC) -o app a.c b.c\n';

testRule('build-in-task', {
  files: { 'a.c': '', 'b.c': '', 'main.go': '' },
  fires: {
    'one command': [ALL, 1],
    'objects, then a link': ['build:\n\t$(CC) -c a.c b.c\n\t$(CC) -o app a.o b.o\n', 1],
    'a program that is declared phony': ['.PHONY: app\napp:\n\t$(CC) -o app a.c\n', 2],
  },
  silent: {
    'variants of one program': [`${ALL}debug:\n\t$(CC) -g -o app a.c b.c\n`, unless('-g -o app', '-g -o app-g')],
    'a test': ['check:\n\t$(CC) -o t a.c\n\t./t\n', unless('check:', 'all:')],
    'a phony program that is run': ['.PHONY: t\nt:\n\t$(CC) -o t a.c\n\t./t\n', unless('\t./t\n')],
    'a file target': ['app: a.c\n\t$(CC) -o app a.c\n', unless('app:', 'all:')],
    'a tool with a cache': ['all:\n\tgo build -o app main.go\n', unless('go build -o app main.go', '$(CC) -o app a.c')],
    'only a link': ['all: a.o\n\t$(CC) -o app a.o\n', unless('app a.o', 'app a.c')],
    'only a check': ['all:\n\t$(CC) -fsyntax-only a.c\n', unless('-fsyntax-only ')],
    'it is removed again': [`${ALL}\t./app\n\trm app\n`, unless('\trm app\n')],
    'a variant of a program with a rule': [
      `${ALL}app: a.c\n\t$(CC) -o $@ $<\n`,
      unless('app: a.c\n\t$(CC) -o $@ $<\n'),
    ],
    'it is built only when absent': ['all:\n\ttest -x app || $(CC) -o app a.c\n', unless('test -x app || ')],
  },
});
