import { files } from '../../support/mixed-sources.js';
import { testRule, unless, unlessGone } from '../../support/rule-tests.js';

testRule('missing-prerequisite', {
  files,
  fires: {
    pdflatex: ['a.pdf:\n\tpdflatex a.tex\n', 2],
    'data handed to a script with the target': ['t.h: gen.py\n\tpython3 gen.py a.txt $@\n', 2],
    'data handed to a script with -o': ['t.h: gen.py\n\tpython3 gen.py a.txt -o $@\n', 2],
    'a built file handed to an unknown program': [
      'a.png: a.txt\n\tplot data.csv > $@\ndata.csv: b.txt\n\tsort $< > $@\n',
      2,
    ],
    jq: [{ Makefile: 'o.json:\n\tjq . p.json > $@\n', 'p.json': '' }, 2],
    'a response file': [{ Makefile: 'app: a.o\n\t$(CC) -o $@ $^ @flags.rsp\n', 'flags.rsp': '' }, 2],
    'a test stamp runs the program': ['ok.stamp: a.txt\n\t./mk < $<\n\ttouch $@\nmk: a.c\n\t$(CC) -o $@ $<\n', 2],
    'an option with a file of a script': ['t.h: gen.py\n\tpython3 gen.py --input a.txt > $@\n', 2],
    'an object in braces': ['OBJS = a.o b.o\napp: a.o\n\t${CC} -o $@ ${OBJS}\n', 3],
    'with unknown libraries': ['app: a.c\n\t$(CC) -o $@ a.c b.c $(shell pkg-config --libs x)\n', 2],
    'a source of an object': ['b.o:\n\tgcc -c b.c\n', 2],
    'an object that lists only its header': ['util.o: util.h\n\tgcc -c util.c\n', 2],
    'an object that lists only its header, with depfiles': ['util.o: util.h\n\tgcc -MMD -c util.c\n', 2],
    'a second chapter': ['book.pdf: a.md\n\tpandoc a.md b.md -o $@\n', 2],
    tar: ['a.tgz: a.txt\n\ttar czf $@ a.txt b.txt\n', 2],
    zip: ['a.zip: a.txt\n\tzip $@ a.txt b.txt\n', 2],
    'a grammar': ['p.tab.c:\n\tbison -d p.y\n', 2],
    go: ['app:\n\tgo build -o app main.go\n', 2],
    objcopy: ['k.bin:\n\tobjcopy -O binary k.elf $@\nk.elf: a.o\n\tld -o $@ $<\n', 2],
    'a script behind -Wl': ['app: a.o\n\t$(CC) -Wl,-T,link.ld -o $@ $^\n', 2],
    'standard input': ['c.txt: a.txt\n\ttr a b < b.txt > $@\n', 2],
    'a member of an archive': ['libb.a: b.o\n\tar rcs $@ a.o b.o\n', 2],
  },
  silent: {
    'an included makefile that is made once': [
      {
        Makefile: 'include local.mk\nlocal.mk:\n\tsh probe.sh > $@\n',
        'probe.sh': '',
      },
      unless('include local.mk\nlocal.mk:', 'flags.mk:'),
    ],
    'a configuration that is made once': [
      'config.h:\n\t$(CC) a.c -o probe && ./probe > $@\n',
      unless('config.h', 'sizes.h'),
    ],
    'a default from the template of configure': [
      {
        Makefile: 'x.pc:\n\tsed s/@V@/1/ x.pc.in > $@\n',
        'x.pc.in': '',
        'configure.ac': '',
      },
      unlessGone('configure.ac'),
    ],
    'a download': [
      'a.tgz:\n\tcurl -o $@ https://example.org/a.tgz\n',
      unless('curl -o $@ https://example.org/a.tgz', 'gzip < a.txt > $@'),
    ],
    'an output handed to a script': ['t.h: gen.py\n\tpython3 gen.py $@ t.c\nt.c: t.h\n', unless('$@ t.c', 'a.txt $@')],
    'a name that is only text': ['list.txt: b.txt\n\techo a.txt > $@\n', unless('echo', 'cat')],
    'a symbolic link': ['c.txt:\n\tln -s a.txt $@\n', unless('ln -s', 'cp')],
    'through an archive': [
      'app: a.o libb.a\n\t$(CC) -o $@ a.o b.o\nlibb.a: b.o\n\tar rcs $@ $^\n',
      unless('libb.a: b.o', 'libb.a: a.o'),
    ],
    'on another line': ['c.txt: a.txt\n\tcat a.txt b.txt > $@\nc.txt: b.txt\n', unless('c.txt: b.txt\n')],
    'second expansion': [
      '.SECONDEXPANSION:\nc.txt: $$(IN)\n\tcat $(IN) > $@\nIN = a.txt\n',
      unless('.SECONDEXPANSION:\n'),
    ],
    'an optional file': [
      'c.txt: a.txt\n\tcp $< $@; if [ -f b.txt ]; then cat b.txt >> $@; fi\n',
      unless('if [ -f b.txt ]; then cat b.txt >> $@; fi', 'cat b.txt >> $@'),
    ],
    'its own old copy': ['a.txt: b.txt\n\tcat a.txt b.txt > t; mv t a.txt\n', unless('cat a.txt', 'cat a.md')],
    'only a date': ['c.txt: a.txt\n\tcp $< $@; touch -r b.txt $@\n', unless('touch -r b.txt', 'cat b.txt >>')],
    'a tool above the makefile': [
      {
        Makefile: 'all:\n',
        'sub/Makefile': 'c.txt: in.txt\n\tpython3 ../gen.py $< > $@\n',
        'sub/in.txt': '',
      },
      unless('$< >', '$< ../a.txt >', 'sub/Makefile'),
    ],
    'a response file that it writes': [
      'app: a.o\n\t$(file >objs.rsp,$^)\n\t$(CC) -o $@ @objs.rsp\n',
      unless('@objs.rsp', '@objs.rsp b.c'),
    ],
    'a stamp that runs its prerequisite': [
      'ok.stamp: mk\n\t./mk\n\ttouch $@\nmk: a.c\n\t$(CC) -o $@ $<\n',
      unless('ok.stamp: mk', 'ok.stamp:'),
    ],
    'a sibling output of a script': [
      { Makefile: 't.c: gen.py\n\tpython3 gen.py t.h $@\n', 't.h': '' },
      unless('t.h $@', 'a.txt $@'),
    ],
    'a script is told a name': ['t.h: gen.py\n\tpython3 gen.py --name a.txt > $@\n', unless('--name', '--input')],
  },
});
