import { leftTo, testRule, unless } from '../../support/rule-tests.js';

const staged = (folder) =>
  `all: x y\nx y: %: %.in\n\tmkdir -p ${folder}\n\tcp u.c ${folder}\n\t$(CC) -o $@ ${folder}/u.c\n%.in:\n\ttouch $@\n`;
const scratch = '%.out: %.txt\n\tsort $< > tmp\n\tmv tmp $@\n';

testRule('output-collision', {
  files: { 'a.txt': '', 'b.txt': '', 'a.c': '', 'b.c': '', 'u.c': '' },
  fires: {
    'one copy into a folder that an earlier line makes': [staged('obj'), 4],
    'a scratch file that is moved': [`all: a.out b.out\n${scratch}`, 3],
    'one output for two programs': ['all: a b\na: a.c\n\t$(CC) -o $@ $<\nb: b.c\n\t$(CC) -o ./a $<\n', 5],
    'an object that both compile': ['all: a b\na b: %: %.c u.c\n\t$(CC) -c u.c\n\t$(CC) -o $@ $< u.o\n', 3],
    'members added to one archive': ['all: a.o b.o\n%.o: %.c\n\t$(CC) -c $<\n\t$(AR) r lib.a $@\n', 4],
    'an absolute scratch file': ['all: a.out b.out\n%.out: %.txt\n\tsort $< >/tmp/s\n\tcp /tmp/s $@\n', 3],
  },
  silent: {
    'copies into folders of their own': [staged('obj$@'), unless(staged('obj$@'), staged('obj'))],
    'a stray word that the compiler leaves to the linker': [
      {
        Makefile: 'all: a.o b.o\n%.o: %.c\n\t$(CC) \u2014xarch=avx -c $<\n',
        'a.c': '',
        'b.c': '',
      },
      unless('-c $<', '-c $< -o a.o'),
    ],
    'a program of the project that is called cc': [
      {
        Makefile: 'all: a.txt b.txt\n%.txt: %.sg cc\n\t./cc -f $< > $@\n',
        'a.sg': '',
        'b.sg': '',
        cc: '',
      },
      unless('./cc -f $< > $@', 'cc a.c -D$*; mv a.out $@'),
    ],
    'archives made with unknown flags before the key': [
      {
        Makefile: 'ARFLAGS = $(shell ./probe) rs\n.PHONY: all\nall: a.a b.a\n%.a: %.o\n\t$(AR) $(ARFLAGS) $@ $^\n',
        'a.c': '',
        'b.c': '',
      },
      unless('$(ARFLAGS) $@', 'rs all.a'),
    ],
    'programs built into one folder': [
      '.PHONY: all a b\nall: a b\na b: tools\n\tgo build -o tools ./cmd/$@\ntools:\n\tmkdir tools\n',
      unless('-o tools', '-o tools/app'),
    ],
    'copies into a directory outside the project': [
      'all: x y\nx:\n\tcp a.txt /tmp\ny:\n\tcp b.txt /tmp\n',
      unless('/tmp\ny:\n\tcp b.txt /tmp', '/tmp/c.txt\ny:\n\tcp b.txt /tmp/c.txt'),
    ],
    'no goal needs both': [`one: a.out\ntwo: b.out\n${scratch}`, unless('\ntwo:')],
    'an order-only edge': [`all: a.out b.out\nb.out: | a.out\n${scratch}`, unless('b.out: | a.out\n')],
    'a serial build': [`.NOTPARALLEL:\nall: a.out b.out\n${scratch}`, unless('.NOTPARALLEL:\n')],
    'a wait': [`all: a.out .WAIT b.out\n${scratch}`, unless(' .WAIT')],
    'the process id in the name': [
      'all: a.out b.out\n%.out: %.txt\n\tsort $< > t.$$$$ && mv t.$$$$ $@\n',
      unless('t.$$$$ && mv t.$$$$', 't && mv t'),
    ],
    'a log through tee': ['all: a.out b.out\n%.out: %.txt\n\tcp $< $@ | tee -a log\n', unless(' -a')],
    'the null device': ['all: a.out b.out\n%.out: %.txt\n\tcp $< $@ > /dev/null\n', unless('/dev/null', 'log')],
    'a stamp that both touch': [
      'all: a.out b.out\n%.out: %.txt\n\ttouch $@ changed\n',
      unless('touch $@ changed', 'touch $@; echo $@ > changed'),
    ],
    'directories of their own': [
      'all: a.out b.out\n%.out: %.txt\n\tcd $* && date > tmp && mv tmp ../$@\n',
      unless('cd $*', 'cd work'),
    ],
    'one recipe with two targets': ['all: x y\nx y: a.txt\n\tcp $< x\n\tcp $< y\n', leftTo('multi-target-recipe')],
    'grouped targets': [
      'all: x y\nx y &: a.txt\n\tcp $< x\n\tcp $< y\n',
      unless('x y &: a.txt\n\tcp $< x\n', 'x: b.txt\n\tsort $< > y; cp y x\ny: a.txt\n'),
    ],
  },
});
