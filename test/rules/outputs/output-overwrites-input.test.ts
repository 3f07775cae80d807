import { doubt, testRule, unless } from '../../support/rule-tests.js';

testRule('output-overwrites-input', {
  files: { 'a.c': '', 'b.c': '', 'a.txt': '' },
  fires: {
    'a group': ['b.txt: a.txt\n\tcp $< $@\n\t{ echo x; cat $@; } > $@\n', 3],
    'all prerequisites after -o': ['app: a.c b.c\n\t$(CC) -o $^\n', 2],
    'a compile onto its source': ['%.o: %.c\n\t${CC} -c -o $< $<\nall: a.o\n', 2],
    'an archive without its name': ['lib.a: a.o b.o\n\t$(AR) rcs $^\n', 2],
    'a tarball without its name': ['src.tar: a.c b.c\n\ttar cf $^\n', 2],
    'a copy the wrong way round': ['b.txt: a.txt\n\tcp $@ $<\n', 2],
    'through a pipe': ['tidy:\n\tcat a.txt | sort > ./a.txt\n', 2],
    'through tee': ['tidy:\n\tsort a.txt | tee a.txt\n', 2],
    'standard input': ['tidy:\n\ttr a b < a.txt > a.txt\n', 2],
    'an unknown filter': ['format:\n\tclang-format a.c > a.c\n', 2],
    'the target, in a second step': ['b.txt: a.txt\n\tcp $< $@\n\tsed s/a/b/ $@ > $@\n', 3],
    'a task that links onto a source': ['all: a.c b.c\n\tgcc -o a.c b.c\n', 2],
  },
  silent: {
    'a formatter that copies its result back': [
      {
        Makefile: 'all: fmt/a.json\nfmt/%: %\n\tjq . < $* > $*.fmt && cat $*.fmt > $*\n',
        'a.json': '',
      },
      unless('$*.fmt && cat $*.fmt > $*', '$*'),
    ],
    'another branch wrote the target that a wrapper is told of': [
      {
        Makefile: 'a.xml: a.md\n\tif grep -q x $<; then trace $@ one < $< > $@; else trace $@ two < $< > $@; fi\n',
        'a.md': '',
      },
      unless('\tif', '\tcp $< $@; if'),
    ],
    'a linker script that is preprocessed with the flags that name it': [
      {
        Makefile: 'CFLAGS = -Wl,-Tapp.ld\napp.ld: app.ld.S\n\t$(CC) -E -P $(CFLAGS) $< > $@\n',
        'app.ld.S': '',
      },
      unless(' -E'),
    ],
    'paths that the user completes': [
      '.PHONY: put\nput:\n\tsed s/a/b/ <$(arch)/bin/tool >$(prefix)/bin/tool\n',
      doubt('unknown-caller'),
    ],
    'a temporary file moved over it': [
      'stamp: a.txt\n\tsort $< > t && mv t $<\n\ttouch $@\n',
      unless('t && mv t $<', '$<'),
    ],
    'a task that refreshes its input': ['update: a.txt\n\tdate > a.txt\n', unless('update:', 'b.txt:')],
    'a task that rebuilds a program': ['debug: a\n\t$(CC) -g -o a a.c\n', unless('-o a ', '-o a.c ')],
    'objcopy in place': ['a.bin: a.o\n\tcp $< $@\n\tobjcopy -S $@ $@\n', unless('objcopy -S', 'cp')],
    'an object that is compiled again': [
      'app: a.o\n\t$(CC) -c a.c -o a.o\n\t$(CC) -o $@ a.o\n',
      unless('\t$(CC) -o $@ a.o\n'),
    ],
    'the target as an argument': ['v.h: a.txt\n\tmkheader v.h > v.h\n', unless('mkheader v.h', 'mkheader < v.h')],
    appending: ['stamp: a.txt\n\tdate >> a.txt\n\ttouch $@\n', unless('>>', '>')],
    'one command after another': ['b.txt: a.txt\n\tcat $@; sort $< > $@\n', unless('; sort $<', ' | sort')],
    'a file of the same name elsewhere': [
      'b.txt: a.txt\n\tcd out && sort ../a.txt > a.txt\n',
      unless('../a.txt', 'a.txt'),
    ],
    'a dependency file as a prerequisite': [
      'a.o: a.c a.d\n\t$(CC) -MMD -MF a.d -c -o $@ $<\na.d: ;\n',
      unless('-MF a.d', '-MF a.c'),
    ],
  },
});
