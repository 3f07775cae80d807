import { doubt, leftTo, testRule, unless, unlessGone } from '../../support/rule-tests.js';

const TWO = 'all: a b\nclean:\n\trm -f a\n';
const NOTES = 'all: a notes.txt\nnotes.txt: b.c\n\tsort b.c > $@\nclean:\n\trm -f a\n';

testRule('incomplete-clean', {
  files: { 'a.c': '', 'b.c': '' },
  fires: {
    depfiles: ['CFLAGS = -MMD\na: a.o\nclean:\n\trm -f a *.o\n', 4],
    'a file for another kind of build': [
      'all: a\nimage.txt:\n\tdate > $@\ndocker: image.txt\n\tdocker build .\nclean:\n\trm -f a\n',
      7,
    ],
    'a second program': [TWO, 3],
    'objects in a folder': [
      'OUT = obj\napp: $(OUT)/a.o $(OUT)/b.o\n\tcc $^ -o $@\n$(OUT)/%.o: %.c\n\tmkdir -p $(OUT); cc -c $< -o $@\nclean:\n\trm -f app\n',
      7,
    ],
    'a generated file': [NOTES, 5],
    'what a task compiles': ['all: a\ntest:\n\tcc b.c -o testcase\n\t./testcase\nclean:\n\trm -f a\n', 6],
  },
  silent: {
    'depfiles that are removed': ['CFLAGS = -MMD\na: a.o\nclean:\n\trm -f a *.o *.d\n', unless(' *.d')],
    'a file that is there although git ignores it': [
      { Makefile: NOTES, 'notes.txt': '', '.gitignore': '*.txt\n' },
      unlessGone('notes.txt'),
    ],
    'a step towards a file that is built by name': [
      'all: a\nb: b.o\n\tcc b.o -o b\nclean:\n\trm -f a\n',
      unless('all: a', 'all: a b'),
    ],
    'all removed': [TWO.replace('-f a', '-f a b'), unless('-f a b', '-f a')],
    'a stronger task': [`${TWO}distclean: clean\n\trm -f b\n`, unless('rm -f b')],
    'a stronger task of another name': [`${TWO}.PHONY: nuke\nnuke:\n\trm -f b\n`, unless('rm -f b')],
    'a clean that is only for litter': [TWO.replace('-f a', '-f *~'), unless('*~', 'a')],
    'a file that is checked in': [{ Makefile: NOTES, 'notes.txt': '' }, unlessGone('notes.txt')],
    'a download': [
      NOTES.replace('sort b.c', 'curl https://example.org/n'),
      unless('curl https://example.org/n', 'sort b.c'),
    ],
    'a program that is built by name': [
      'all: a\nb: b.c\n\tcc b.c -o b\nclean:\n\trm -f a\n',
      unless('all: a', 'all: a b'),
    ],
    'an unknown step': [`${TWO}\t./tidy\n`, doubt('unknown-program')],
    'a list of what is there': ['all: a b\nclean:\n\trm -f a $(wildcard b)\n', doubt('fresh-clone')],
    'a former name': ['all: a b\nclean:\n\trm -f a old\n', leftTo('stale-clean')],
  },
  fixes: { 'one more name': [TWO, 'all: a b\nclean:\n\trm -f a b\n'] },
});
