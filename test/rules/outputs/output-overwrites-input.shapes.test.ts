import { files } from '../../support/mixed-sources.js';
import { testRule, unless } from '../../support/rule-tests.js';

testRule('output-overwrites-input', {
  files,
  fires: {
    'a loop over a glob': ['format:\n\tfor f in *.txt; do sort $$f > $$f; done\n', 2],
    'a glob that holds the output': ['all.txt: a.txt b.txt\n\tcat *.txt > $@\n', 2],
    'the source as the output': ['a: a.c\n\tgcc -o $< $@\n', 2],
    'an object over its source': ['%.o: %.c\n\t${CC} -c -o $< $@\nall: a.o\n', 2],
    'ar without its archive': ['libb.a: a.o b.o\n\tar rcs $^\n', 2],
    'tar without its archive': ['a.tar: a.txt b.txt\n\ttar -cf $^\n', 2],
    'zip without its archive': ['a.zip: a.txt b.txt\n\ttar czf $< $@\n', 2],
    'an unset program name': ['app: a.c b.c\n\t$(CC) -o $(PROG) $^\n', 2],
    'sed onto itself': ['fix:\n\tsed s/a/b/ a.txt > a.txt\n', 2],
    'a pipe back to the start': ['c.txt: a.txt\n\tcp $< $@\n\tcat $@ | sort | uniq > ./$@\n', 3],
    'standard input': ['c.txt: a.txt\n\tcp $< $@\n\ttr a b < $@ > $@\n', 3],
    'pandoc onto its source': ['a.html: a.md\n\tpandoc $< -o $<\n', 2],
    'a substitution that does nothing': [
      'SRC = x.cpp\nOUT = $(SRC:.c=.o)\napp: $(SRC)\n\tg++ -c $(SRC) -o $(OUT)\n\tg++ $(OUT) -o $@\n',
      4,
    ],
  },
  silent: {
    'objcopy in place': [
      'app: a.o\n\t$(CC) -o $@ $^\n\tobjcopy --strip-debug $@ $@\n',
      unless('objcopy --strip-debug', 'cp'),
    ],
    sponge: ['c.txt: a.txt\n\tcp $< $@; sort $@ | sponge $@\n', unless('| sponge', '>')],
    'perl in place': [
      'c.txt: a.txt\n\tcp $< $@\n\tperl -pi -e s/a/b/ $@\n',
      unless('-pi -e s/a/b/ $@', '-p -e s/a/b/ < $@ > $@'),
    ],
    'the name is only printed': ['c.txt: a.txt\n\techo $@ > $@\n', unless('echo', 'cat')],
    'a member is added to a copy': [
      'libc2.a: libb.a a.o\n\tcp $< $@\n\tar r $@ a.o\nlibb.a: b.o\n\tar rcs $@ $^\n',
      unless('ar r $@', 'ar r'),
    ],
    'an image resized in place': [
      {
        Makefile: 'a.png: a.svg\n\tconvert $< $@\n\tconvert $@ -resize 50% $@\n',
        'a.svg': '',
      },
      unless('50% $@', '50% - < $@ > $@'),
    ],
    'a loop through a temporary file': [
      'format:\n\tfor f in *.txt; do sort $$f > $$f.new && mv $$f.new $$f; done\n',
      unless('$$f.new && mv $$f.new $$f', '$$f'),
    ],
    'another folder': ['src/a.txt: a.txt\n\tcd src && sort ../a.txt > a.txt\n', unless('../a.txt', 'a.txt')],
    'read first, then written': [
      'c.txt: a.txt\n\tcp $< $@; x=$$(cat $@); echo "$$x" > $@\n',
      unless('x=$$(cat $@); echo "$$x"', 'cat $@'),
    ],
    'a count of itself is appended': ['c.txt: a.txt\n\tcp $< $@; wc -l $@ >> $@\n', unless('>>', '>')],
    'ranlib and strip': ['libb.a: b.o\n\tstrip -g $<; ar rcs $@ $<; ranlib $@\n', unless('rcs $@', 'rcs')],
    "a formatter's stamp": ['fmt.ok: a.c\n\tindent $< -o $<; touch $@\n', unless('-o $<', '> $<')],
    'awk in place': ['c.txt: a.txt\n\tcp $< $@; gawk -i inplace 1 $@\n', unless('-i inplace 1 $@', '1 $@ > $@')],
    'a glob of another ending': ['all.out: a.txt b.txt\n\tcat *.txt > $@\n', unless('all.out', 'all.txt')],
    'a glob after the old output is removed': [
      'all.txt: a.txt b.txt\n\trm -f $@; cat *.txt > $@\n',
      unless('rm -f $@; '),
    ],
  },
});
