import { expect, it } from 'vitest';
import { findingsOf } from '../../support/lint.js';
import { doubt, testRule, unless } from '../../support/rule-tests.js';

const library = 'libb.a: b.o\n\t$(AR) rcs $@ $^\n';

testRule('missing-prerequisite', {
  files: { 'a.c': '', 'b.c': '', 'a.h': '', 'a.txt': '', 'b.txt': '', 'gen.py': '', 'map.ld': '' },
  fires: {
    'a stored result of a script': [
      { Makefile: 'all:\ntimes.txt:\n\tsh measure.sh > $@\n', 'measure.sh': 'date\n' },
      3,
    ],
    'the expected output of a test': ['ok.stamp: a.txt\n\tcmp $< b.txt\n\ttouch $@\n', 2],
    'a template of pandoc': ['a.html: a.txt\n\tpandoc --template=b.txt -o $@ $<\n', 2],
    'a file handed to a script': ['t.c: gen.py\n\tpython3 $< a.txt > $@\n', 2],
    'a glob': ['app: a.c\n\t$(CC) -o $@ *.c\n', 2],
    'an archive that is only ordered': [`app: a.o | libb.a\n\t$(CC) -o $@ $< libb.a\n${library}`, 2],
    'no prerequisites at all': ['app:\n\t$(CC) -o $@ a.c\n', 2],
    'a linker script': ['app.elf: a.o\n\tarm-none-eabi-ld -T map.ld -o $@ $<\n', 2],
    'a library through -l': [`app: a.o\n\t$(CC) -o $@ $< -L. -lb\n${library}`, 2],
    'a generator': ['t.c: a.txt\n\tpython3 gen.py $< > $@\n', 2],
    'a built tool': ['t.c: a.txt\n\t./b $< > $@\nb: b.c\n', 2],
    'the start of a pipe': ['c.txt: a.txt\n\tcat $< ./b.txt | sort > $@\n', 2],
    'an object': ['app: a.o\n\t$(CC) -o $@ a.o b.o\nb.o: b.c\n', 2],
    'an object that only a built-in rule makes': ['app: a.o\n\t$(CC) -o $@ a.o b.o\n', 2],
  },
  silent: {
    'a forced header on a step that only links': [
      {
        Makefile: 'app: a.o\n\t$(CC) -include pre.h -o $@ $^\n',
        'a.c': '',
        'pre.h': '',
      },
      unless('app: a.o', 'app: a.c'),
    ],
    'the script that stamps the version': [
      { Makefile: 'version.h:\n\t./describe.sh > $@\n', 'describe.sh': '' },
      unless('version.h', 'table.h'),
    ],
    'a library that is listed as a DLL': [
      {
        Makefile:
          'app.exe: a.o libx.dll\n\t$(CC) -o $@ $< -L. -lx\nlibx.dll: x.o\n\t$(CC) -shared -o $@ $<\nlibx.a: x.o\n\t$(AR) rcs $@ $<\n',
        'a.c': '',
        'x.c': '',
      },
      unless(' libx.dll'),
    ],
    'a script that is run like a tool': ['c.txt: a.txt\n\t./gen.py $@\n', unless('./gen.py $@', './gen.py > $@')],
    'a copy that may fail': ['c.tar: a.txt\n\tcp b.txt stage || true\n\ttar cf $@ $<\n', unless(' || true')],
    'a task with an invented name': ['ship:\n\tcp a.txt a.bak\n\tupload a.bak\n', unless('ship:', 'a.bak:')],
    'a finishing script': ['a.bin: a.txt\n\tcp $< $@\n\tpython3 gen.py $@\n', unless('\tcp $< $@\n')],
    'a directory as the target': ['out:\n\tmkdir out\n\tcp a.txt out\n', unless('\tmkdir out\n')],
    'a task': ['test: a.txt\n\tcat b.txt > log\n', unless('test:', 'log:')],
    'through an object': ['app: a.o\n\t$(CC) -o $@ a.c\n', unless(' a.o')],
    'a library that is listed': [`app: a.o libb.a\n\t$(CC) -o $@ $< -L. -lb\n${library}`, unless(' libb.a')],
    'an order-only tool': [
      't.c: a.txt | b\n\t./b $< > $@\n',
      unless(' | b\n\t./b $< > $@\n', '\n\t./b $< > $@\nb: b.c\n'),
    ],
    'a forced target': ['c.txt: FORCE\n\tcat a.txt > $@\nFORCE:\n', unless(' FORCE')],
    'a file that it wrote itself': [
      'app: a.c b.c\n\t$(CC) -c b.c\n\t$(CC) -o $@ a.c b.o\nb.o: b.c\n',
      unless('\t$(CC) -c b.c\n'),
    ],
    'found by vpath': [
      { Makefile: 'VPATH = src\nc.o: c.c\n\t$(CC) -c -o $@ src/c.c\n', 'src/c.c': '' },
      unless('VPATH = src\n'),
    ],
    'dependency files': ['a.o: a.c\n\t$(CC) -MMD -include a.h -c -o $@ $<\n-include a.d\n', unless('-include a.d\n')],
    'a banner': ['c.txt: a.txt\n\tcat b.txt\n\tcp $< $@\n', unless('cat b.txt\n\tcp $< $@', 'cat b.txt $< > $@')],
    'a sample that is copied once': [
      { Makefile: 'config.h:\n\tcp config.def.h $@\n', 'config.def.h': '' },
      unless('config.h:', 'config.h: a.h'),
    ],
    'an unknown list': ['app: $(shell git ls-files)\n\t$(CC) -o $@ a.c\n', doubt('hole')],
    'the side output of a prerequisite': [
      {
        Makefile: 'c.txt: s\n\tcp d.txt $@\ns: a.txt\n\tcp $< d.txt\n\ttouch $@\n',
        'd.txt': '',
      },
      unless('\tcp $< d.txt\n'),
    ],
    'the makefile': ['help.txt:\n\tgrep : Makefile > $@\n', unless('Makefile', 'a.txt')],
  },
  fixes: {
    'before the order-only ones': [
      'app: a.c | b.txt\n\t$(CC) -o $@ a.c b.c\n',
      'app: a.c b.c | b.txt\n\t$(CC) -o $@ a.c b.c\n',
    ],
    'as the variable that names it': [
      'S = a.c b.c\napp:\n\t$(CC) -o $@ $(S)\n',
      'S = a.c b.c\napp: $(S)\n\t$(CC) -o $@ $(S)\n',
    ],
    'with the stem': [
      'all: a.x b.x\n%.x: %.c\n\tcat $< $*.txt > $@\n',
      'all: a.x b.x\n%.x: %.c %.txt\n\tcat $< $*.txt > $@\n',
    ],
    'not where $^ would change': ['app: a.c\n\t$(CC) -o $@ $^ b.c\n', 'app: a.c\n\t$(CC) -o $@ $^ b.c\n'],
  },
});

it('names the library that the target waits for, and the `|` before it', () => {
  const Makefile =
    'app: app.c | out/libm2.a\n\t$(CC) -o $@ $< -Lout -lm2\nout/libm2.a: m2.o\n\t$(AR) rcs $@ $^\nout/libm2.so: m2.o\n\t$(CC) -shared -o $@ $^\n';
  const [finding] = findingsOf('missing-prerequisite', { Makefile, 'app.c': '', 'm2.c': '' });
  expect(finding.message).toContain('`out/libm2.a` but lists it only after `|`');
});
