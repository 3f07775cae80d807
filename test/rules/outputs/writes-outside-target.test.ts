import { leaves, role } from '../../support/role-facts.js';
import { doubt, testRule, unless } from '../../support/rule-tests.js';

testRule('writes-outside-target', {
  files: { 'a.c': '', 'a.txt': '', 'gen.sh': '' },
  fires: {
    'a short name for another build': [
      { Makefile: 'all:\napp.icc: app.c\n\t$(CC) -o app.avx2.fast $<\n', 'app.c': '' },
      3,
    ],
    'a program called view': [
      { Makefile: 'view: view.c\n\t@mkdir -p bin\n\t$(CC) -o bin/view view.c\n', 'view.c': '' },
      3,
    ],
    'a program called install, from objects': ['install: a.o\n\t$(CC) -o out/$@ $^\n', 2],
    'a program called list, linked from its source under another name': [
      { Makefile: 'list: list.c\n\t$(CC) -o lister $<\n', 'list.c': '' },
      2,
    ],
    'a rust program called demo': [{ Makefile: 'demo: demo.rs\n\trustc -o bin/demo $<\n', 'demo.rs': '' }, 2],
    'a script that only prints': [{ Makefile: 'a.csv: a.txt\n\t./gen.sh > a.tsv\n', 'gen.sh': 'sort a.txt\n' }, 2],
    'cross tools that only read': ['a.elf: a.o\n\tavr-gcc -o out/$@ $<\n\tavr-size out/$@\n', 2],
    'a script that prints it elsewhere': ['a.csv: a.txt\n\t./gen.sh $< > out/$@\n', 2],
    'beside a task that writes to an unknown place': ['app: a.c\n\t$(CC) -o bin/app $<\nship:\n\tcp a.c $$TO\n', 2],
    'flags from a command': ['app: a.c\n\t$(CC) -o bin/$@ $< `sdl2-config --libs`\n', 2],
    'an awk script that only prints': ['a.tsv: a.txt gen.sh\n\tawk -f gen.sh $< > a.csv\n', 2],
    'a bare name that another rule reads': ['b.txt: index\n\tcp $< $@\nindex: a.txt\n\tsort $< > index.txt\n', 4],
    'a library in another directory': ['app.so: a.c\n\t${CC} -shared -o bin/app.so $<\n', 2],
    'a program without an extension': ['app: a.c\n\tarm-none-eabi-gcc -o out/$@ $<\n', 2],
    'a program with another name': ['calc: a.c\n\t$(CC) -o calculator $<\n', 2],
    'a program named like a task, put under its own name': ['test_math: a.c\n\t$(CC) -o bin/$@ $<\n', 2],
    'moved out of the project': ['app: a.c\n\t$(CC) -o $@ $<\n\tmv $@ ../bin\n', 3],
    'moved after an unknown program made it': ['a.pdf: a.txt\n\ttypeset $<\n\tmv $@ out/\n', 3],
    'an archive': ['liba.a: a.o\n\t$(AR) rcs ../lib/$@ $^\n', 2],
    'after a cd': ['a.tar: a.txt\n\tcd out && tar cf $@ ../a.txt\n', 2],
    'compressed afterwards': ['a.tar: a.txt\n\ttar cf $@ $<\n\tgzip $@\n', 3],
    'a go program': ['tool: a.txt\n\tgo build -o bin/tool .\n', 2],
    'a stamp that is touched elsewhere': ['out/a.stamp: a.txt\n\ttouch a.stamp\n', 2],
    'a directory that is not known': ['OUT := $(shell uname -m)\na.o: a.c\n\t$(CC) -c -o build/$(OUT)/$@ $<\n', 3],
    'in a branch that is not taken': [
      'a.o: a.c\nifdef FAR\n\t$(CC) -c -o far/$@ $<\nelse\n\t$(CC) -c -o $@ $<\nendif\n',
      3,
    ],
    'a pattern rule that nothing uses yet': ['%.html: %.md\n\tpandoc -o site/$@ $<\n', 2],
  },
  silent: {
    'a go program after other tasks': ['tool: vet\n\tgo build -o bin/tool .\nvet:\n\tgo vet\n', unless(' vet\n', '\n')],
    'the option is a setting that comes with the platform': [
      {
        Makefile:
          'ifneq ($(PLATFORM),retro)\nOBJOUT = -o\nelse\nX = 1\nendif\nall: d/a.o\n%.o: %.c\n\t$(CC) -c $(OBJOUT)$@ $<\n',
        'd/a.c': '',
      },
      doubt('made-up-setting'),
    ],
    'a value that was made up to enter a branch': [
      {
        Makefile: 'ifdef O\nDIR := $(O)/check\nelse\nDIR := .\nendif\nprobe: probe.c\n\t$(CC) -o $(DIR)/$@ $<\n',
        'probe.c': '',
      },
      doubt('hole'),
    ],
    'a test task that builds its program and runs it': [
      {
        Makefile: 'test-unit: unit.c\n\tmkdir -p out\n\t$(CC) -o out/test-unit $<\n\t./out/test-unit\n',
        'unit.c': '',
      },
      unless('\t./out/test-unit\n'),
    ],
    'a name that is meant for cmd.exe': [
      { Makefile: '..\\out\\tool.exe: tool.c\n\t$(CC) -o $@ $<\n', 'tool.c': '' },
      unless('..\\out\\tool.exe: tool.c\n\t$(CC) -o $@', 'tool.exe: tool.c\n\t$(CC) -o out/$@'),
    ],
    'a task that installs one file': [
      {
        Makefile: 'install_libz.a: libz.a\n\tinstall libz.a /usr/local/lib/libz.a\n',
        'libz.a': '',
      },
      role('install_libz.a', 'unclear'),
    ],
    'a task that installs a tool': [
      'shfmt:\n\tcurl -o /tmp/shfmt $(URL)\n\tmv /tmp/shfmt /opt/bin/shfmt\n',
      role('shfmt', 'unclear'),
    ],
    'a system as the extension': ['liba.osx: a.o\n\t$(CC) -shared -o liba.dylib $<\n', role('liba.osx', 'unclear')],
    'a directory moved into place': [
      'out/a: a.txt\n\tmkdir new\n\tcp $< new/a\n\tmv new out\n',
      unless('\tmv new out\n'),
    ],
    'a kind of build': ['shared: a.c\n\t$(CC) -shared -o liba.so.1 $<\n', role('shared', 'unclear')],
    'the extension of Windows': [
      'ifeq ($(OS),Windows_NT)\nX = .exe\nendif\napp: a.c\n\t$(CC) -o $@$(X) $<\n',
      doubt('made-up-setting'),
    ],
    'a phony target': ['.PHONY: a.so\na.so: a.c\n\t$(CC) -o bin/$@ $<\n', unless('.PHONY: a.so\n')],
    'a task': ['debug: a.c\n\t$(CC) -g -o app $<\n', role('debug', 'task')],
    'flavours of one program': [
      'linux: a.c\n\t$(CC) -o app $<\nbsd: a.c\n\t$(CC) -DBSD -o app $<\n',
      role('bsd', 'unclear'),
    ],
    'a task with an invented name': ['backup: a.txt\n\tcp $< saved.txt\n', role('backup', 'unclear')],
    'a task named after its archive': ['sources: a.txt\n\ttar cf sources.tar $<\n', role('sources', 'unclear')],
    'a task spelled as an extension': [
      'all: a.check\n%.check: %.txt\n\tsort $< > $*.log\n',
      role('a.check', 'unclear'),
    ],
    'a forced target': ['a.o: a.c FORCE\n\t$(CC) -c -o out/$@ $<\nFORCE:\n', unless(' FORCE')],
    'a script': [
      { Makefile: 'a.csv: a.txt\n\t./gen.sh > gen.log\n', 'gen.sh': 'sort a.txt > a.csv\n' },
      doubt('unknown-program'),
    ],
    'a viewer that is built and started': [
      {
        Makefile: 'view: view.c\n\t$(CC) -o bin/view $<\n\tbin/view\n',
        'view.c': '',
      },
      unless('\tbin/view\n'),
    ],
    'a document that is copied on after a tool made it': [
      'a.pdf: a.txt\n\trender $<\n\tcp $@ site/\n',
      doubt('unknown-program'),
    ],
    'a later move': ['out/a.o: a.c\n\t$(CC) -c $<\n\tmv *.o out\n', unless(' out')],
    'a copy only when it differs': [
      'a.h: a.txt\n\tsort $< > tmp\n\tcmp -s tmp $@ || cp tmp $@\n',
      unless('\tcmp -s tmp $@ || cp tmp $@\n'),
    ],
    'a dotted path': ['out/a.o: a.c\n\t$(CC) -c -o ./out/../out/a.o $<\n', leaves('out/a.o')],
    'a directory': ['site.d: a.txt\n\tmkdir -p $@\n\tcp $< $@/\n', leaves('site.d')],
    'the file function': ['a.rsp: a.txt\n\t$(file >$@,$^)\n\tcp $< copy.txt\n', doubt('unknown-program')],
    'a prerequisite writes it': [
      'a.h: b.c\n\ttouch seen.log\nb.c: a.txt\n\tcp $< $@\n\tcp $< a.h\n',
      doubt('unknown-program'),
    ],
    'the linker of MinGW adds the extension': ['app.exe: a.c\n\t$(CC) -o app $<\n', leaves('app.exe')],
    'a directory that may be the current one': [
      'OUT := $(shell where)\na.o: a.c\n\t$(CC) -c -o $(OUT)/$@ $<\n',
      doubt('hole'),
    ],
    'an archive member': ['liba.a(a.o): a.o\n\t$(AR) r liba.a a.o\n', unless('liba.a(a.o):', 'libb.a:')],
    'only a log is appended to': ['a.seen: a.txt\n\techo seen >> log\n', unless('>>', '>')],
  },
});
