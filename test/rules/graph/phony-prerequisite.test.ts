import { forced, role } from '../../support/role-facts.js';
import { testRule, unless } from '../../support/rule-tests.js';

testRule('phony-prerequisite', {
  files: { 'main.c': '' },
  fires: {
    'a built-in rule': ['main.o: prep\n.PHONY: prep\nprep:\n\t@echo ready\n', 1],
    'a phony group': ['app: objects\n\t$(CC) -o $@ main.o\n.PHONY: objects\nobjects: main.o\n', 1],
    'an unused pattern': ['%.pdf: %.md prep\n\tpandoc -o $@ $<\n.PHONY: prep\nprep:\n\t@echo ready\n', 1],
  },
  silent: {
    'a task': ['run: prep\n\t./serve\n.PHONY: prep\nprep:\n\t@echo ready\n', role('run', 'task')],
    'order-only': ['app: main.c | prep\n\t$(CC) -o $@ $^\n.PHONY: prep\nprep:\n\t@echo ready\n', unless(' |')],
    FORCE: ['.PHONY: FORCE\nv.h: FORCE\n\tdate > $@\n', forced('v.h')],
    'a build tool': [
      'bin/app: prep\n\tgo build -o $@ .\n.PHONY: prep\nprep:\n\t@echo ready\n',
      unless('go build', '$(CC) main.c'),
    ],
    'an update only on change': [
      'v.h: prep\n\tdate > $@.new\n\tcmp -s $@.new $@ || mv $@.new $@\n.PHONY: prep\nprep:\n\t@echo ready\n',
      unless('cmp -s $@.new $@ || '),
    ],
    'an empty recipe': ['lib/x.a: prep ;\n.PHONY: prep\nprep:\n\t@echo ready\n', unless('prep ;', 'prep ; touch $@')],
  },
});

// Whole projects, with no files in common.
testRule('phony-prerequisite', {
  fires: {
    'figures for latex': [
      { Makefile: '.PHONY: figures\np.pdf: p.tex figures\n\tpdflatex p.tex\nfigures:\n\tpython f.py\n', 'p.tex': '' },
      2,
    ],
    'a script that writes the target': [
      { Makefile: '.PHONY: data\nfig.png: f.py data\n\tpython f.py\ndata:\n\t./get\n', 'f.py': '' },
      2,
    ],
    classes: [
      { Makefile: '.PHONY: init\n%.class: %.java init\n\tjavac $<\ninit:\n\t./step\nall: A.class\n', 'A.java': '' },
      2,
    ],
    'a task for directories': [
      { Makefile: '.PHONY: dirs\nobj/%.o: %.c dirs\n\t$(CC) -c -o $@ $<\ndirs:\n\tmkdir -p obj\n', 'a.c': '' },
      2,
    ],
    'a library task': [{ Makefile: '.PHONY: lib\napp: a.c lib\n\t$(CC) -o $@ a.c\nlib:\n\t./step\n', 'a.c': '' }, 2],
    'a stamp': ['.PHONY: deps\n.installed: deps\n\ttouch $@\ndeps:\n\tpip install x\n', 2],
    'a built-in rule': [{ Makefile: '.PHONY: check\na.o: check\ncheck:\n\t./step\n', 'a.c': '' }, 2],
    'a jar': [
      { Makefile: '.PHONY: classes\na.jar: classes\n\tjar cf $@ *.class\nclasses:\n\tjavac A.java\n', 'A.java': '' },
      2,
    ],
  },
  silent: {
    'order-only in braces': [
      {
        Makefile: 'D = dirs\n.PHONY: ${D}\nobj/a.o: a.c | ${D}\n\t$(CC) -c -o $@ $<\ndirs:\n\tmkdir -p obj\n',
        'a.c': '',
      },
      unless(' |'),
    ],
    cargo: ['.PHONY: gen\ntarget/a.so: gen\n\tcargo build\ngen:\n\t./step\n', unless('cargo build', 'touch $@')],
    'an undeclared task': ['.PHONY: build\ntest: build\n\t./t\nbuild:\n\t./step\n', role('test', 'task')],
    'an undeclared task with a dot': [
      '.PHONY: build\ndocker.push: build\n\tskopeo copy a b\nbuild:\n\t./step\n',
      role('docker.push', 'unclear'),
    ],
    'a pattern task': ['.PHONY: build\n%.run: build\n\t./$*\nbuild:\n\t./step\n', unless('./$*', './$* > $@')],
    'an empty phony by another name': [
      '.PHONY: again\nversion.h: again\n\tgit describe > $@\nagain:\n',
      forced('version.h'),
    ],
    'a document from latexmk': [
      {
        Makefile: '.PHONY: figs\np.pdf: p.tex figs\n\tlatexmk -pdf $<\nfigs:\n\t./f\n',
        'p.tex': '',
      },
      unless('latexmk -pdf', 'pdflatex'),
    ],
    'a file replaced only on change': [
      '.PHONY: probe\nv.h: probe\n\t./v > v.tmp; cmp -s v.tmp $@ || mv v.tmp $@\nprobe:\n\t./p\n',
      unless('cmp -s v.tmp $@ || '),
    ],
  },
});
