import { doubt, fact, testRule, unless } from '../../support/rule-tests.js';

testRule('stale-clean', {
  files: { 'a.c': '' },
  fires: {
    'a glob in the wrong place': [
      'app: obj/a.o\n\tcc -o $@ $^\nobj/%.o: %.c\n\tmkdir -p obj; cc -c $< -o $@\nclean:\n\trm -f app *.o\n',
      6,
    ],
    'a renamed program': [
      'app: obj/a.o\n\tcc -o $@ $^\nobj/%.o: %.c\n\tmkdir -p obj; cc -c $< -o $@\nclean:\n\trm -rf obj old\n',
      6,
    ],
    'another directory': [
      'app: obj/a.o\n\tcc -o $@ $^\nobj/%.o: %.c\n\tmkdir -p obj; cc -c $< -o $@\nclean:\n\trm -f app\n\t$(RM) -r ./build/*.o\n',
      7,
    ],
    'a renamed directory': [
      'app: obj/a.o\n\tcc -o $@ $^\nobj/%.o: %.c\n\tmkdir -p obj; cc -c $< -o $@\nclean:\n\trm -rf app build\n',
      6,
    ],
    'a.out': [
      'app: obj/a.o\n\tcc -o $@ $^\nobj/%.o: %.c\n\tmkdir -p obj; cc -c $< -o $@\nclean:\n\trm -rf obj a.out\n',
      6,
    ],
    'a renamed Go program': [
      { Makefile: 'shop: main.go\n\tgo build -o shop .\nclean:\n\trm -f store\n', 'main.go': '' },
      4,
    ],
    'objects in a folder': [
      {
        Makefile:
          'app: obj/a.o\n\tcc $^ -o $@\nobj/%.o: %.c\n\tmkdir -p obj && cc -c $< -o $@\nclean:\n\trm -f app *.o\n',
        'a.c': '',
      },
      6,
    ],
    'a program of a built-in rule': [{ Makefile: 'all: shop\nclean:\n\trm -f a.out\n', 'shop.c': '' }, 3],
    'a renamed document': [
      { Makefile: 'guide.pdf: guide.md\n\tpandoc $< -o $@\nclean:\n\trm -f manual.pdf\n', 'guide.md': '' },
      4,
    ],
  },
  silent: {
    'all is removed': [
      'app: obj/a.o\n\tcc -o $@ $^\nobj/%.o: %.c\n\tmkdir -p obj; cc -c $< -o $@\nclean:\n\trm -f app obj/*.o *.o core old\n',
      unless(' app'),
    ],
    'the directory is removed': [
      'app: obj/a.o\n\tcc -o $@ $^\nobj/%.o: %.c\n\tmkdir -p obj; cc -c $< -o $@\nclean:\n\trm -rf app obj a.o\n',
      unless(' -rf'),
    ],
    'left for distclean': [
      'app: obj/a.o\n\tcc -o $@ $^\nobj/%.o: %.c\n\tmkdir -p obj; cc -c $< -o $@\nclean:\n\trm -rf obj old\ndistclean:\n\trm -f app\n',
      unless('\trm -f app\n'),
    ],
    'only litter': [
      'app: obj/a.o\n\tcc -o $@ $^\nobj/%.o: %.c\n\tmkdir -p obj; cc -c $< -o $@\nclean:\n\trm -rf obj core *~\n',
      unless('core', 'old'),
    ],
    'nothing stale': [
      'app: obj/a.o\n\tcc -o $@ $^\nobj/%.o: %.c\n\tmkdir -p obj; cc -c $< -o $@\nclean:\n\trm -f obj/a.o\n',
      unless('rm -f obj/a.o', 'rm -f a.o'),
    ],
    find: [
      "app: obj/a.o\n\tcc -o $@ $^\nobj/%.o: %.c\n\tmkdir -p obj; cc -c $< -o $@\nclean:\n\tfind . -name '*.o' -delete\n\trm -f app a.o\n",
      doubt('hole'),
    ],
    'a script': [
      'app: obj/a.o\n\tcc -o $@ $^\nobj/%.o: %.c\n\tmkdir -p obj; cc -c $< -o $@\nclean:\n\t./tidy.sh\n\trm -f a.o\n',
      doubt('unknown-program'),
    ],
    'made by another goal': [
      'app: obj/a.o\n\tcc -o $@ $^\nobj/%.o: %.c\n\tmkdir -p obj; cc -c $< -o $@\ntool: a.c\n\tcc -o $@ $<\nclean:\n\trm -rf obj tool\n',
      unless('tool: a.c\n\tcc -o $@ $<\n'),
    ],
    'made in another branch': [
      'app: obj/a.o\n\tcc -o $@ $^\nobj/%.o: %.c\n\tmkdir -p obj; cc -c $< -o $@\nifdef X\ntool: a.c\n\tcc -o $@ $<\nendif\nclean:\n\trm -rf obj tool\n',
      doubt('unread-text'),
    ],
    'litter beside the product': [
      {
        Makefile: 'app: a.c\n\tcc $^ -o $@\nclean:\n\trm -f app core *~ app.exe\n',
        'a.c': '',
      },
      unless(' app'),
    ],
    'the product is kept for distclean': [
      {
        Makefile: 'a.pdf: a.tex\n\tpdflatex $<\nclean:\n\trm -f *.aux a.log\ndistclean: clean\n\trm -f a.pdf\n',
        'a.tex': '',
      },
      fact(({ shell }) => shell.cleaning.removes('a.pdf').value),
    ],
    'a document that is kept on purpose': [
      {
        Makefile: 'guide.pdf: guide.md\n\tpandoc $< -o $@\nclean:\n\trm -f *.log\n',
        'guide.md': '\n',
      },
      unless('*.log', 'manual.pdf'),
    ],
  },
});
