import { leftTo, testRule, unless } from '../../support/rule-tests.js';

const PAPER = 'a.pdf: a.tex\n\tpdflatex a\n';
const CODEC = 'codec: codec.o\n\t$(AR) rcs libcodec.a codec.o\napp: app.c\n\t$(CC) -o $@ $< -L. -lcodec\n';
const paper = (text, Makefile = PAPER) => ({ Makefile, 'a.tex': text });
const unlessItReads = (text, instead) => unless(text, instead, 'a.tex');

// The inputs that a tool finds by itself.
testRule('missing-prerequisite', {
  files: {
    'one.tex': '\\input{parts/two}\n',
    'parts/two.tex': '',
    'refs.bib': '',
    'package.json': '{}',
    'package-lock.json': '{}',
    'requirements.txt': '',
    'app.c': '',
    'codec.c': '',
  },
  fires: {
    'chapters, however deep': [paper('\\include{one}\n'), 2],
    'a bibliography': [paper('\\bibliography{refs}\n', `${PAPER}\tbibtex a\n`), 2],
    'latexmk in a pattern rule': [
      paper('\\addbibresource{refs.bib}\n', 'all: a.pdf\n%.pdf: %.tex\n\tlatexmk -pdf $<\n'),
      3,
    ],
    'packages by yarn': ['node_modules:\n\tyarn\n', 2],
    'a stamp for packages': ['.deps.stamp:\n\tnpm ci\n\ttouch $@\n', 2],
    'a virtual environment': ['venv:\n\tpython3 -m venv venv\n\tvenv/bin/pip install -r requirements.txt\n', 3],
    'a library that a task archives': [`.PHONY: codec\n${CODEC}`, 5],
    'a checked-in file, as info': [{ Makefile: 'b.txt:\n\tsort refs.bib > $@\n', 'b.txt': '' }, 2],
  },
  silent: {
    'a comment': [paper('% \\input{one}\n'), unlessItReads('% ')],
    'shown text': [paper('\\begin{verbatim}\n\\input{one}\n\\end{verbatim}\n'), unlessItReads('\\begin{verbatim}')],
    'after the document': [paper('\\end{document}\n\\input{one}\n'), unlessItReads('\\end{document}')],
    'a file of the TeX installation': [paper('\\input{glyphtounicode}\n'), unlessItReads('glyphtounicode', 'one')],
    'a bibliography that the recipe does not process': [
      paper('\\bibliography{refs}\n'),
      unless('pdflatex a', 'latexmk -pdf a'),
    ],
    'latexmk asked every time': [
      paper('\\input{one}\n', 'a.pdf: a.tex FORCE\n\tlatexmk -pdf a\nFORCE:\n'),
      unless(' FORCE'),
    ],
    'a file that the recipe writes': [
      paper('\\input{parts/two}\n', 'a.pdf: a.tex\n\tdate > parts/two.tex\n\tpdflatex a\n'),
      unless('\tdate > parts/two.tex\n'),
    ],
    'the lock file is listed': ['node_modules: package-lock.json\n\tnpm ci\n', unless(' package-lock.json')],
    'one named package': ['node_modules:\n\tnpm install left-pad\n', unless(' left-pad')],
    'a task that installs': ['.PHONY: node_modules\nnode_modules:\n\tnpm install\n', unless('.PHONY: node_modules\n')],
    'a library that one list asks for first': [`.PHONY: all codec\nall: codec app\n${CODEC}`, leftTo('parallel-race')],
    'the shared library is the one linked': [
      'libcodec.a: codec.o\n\t$(AR) rcs $@ $^\nlibcodec.so.1: codec.c\n\t$(CC) -shared -o $@ $^\n\tln -sf $@ libcodec.so\napp: app.c\n\t$(CC) -o $@ $< -L. -lcodec\n',
      unless('\tln -sf $@ libcodec.so\n'),
    ],
  },
  fixes: {
    'a stem that is also a letter of the folder': [
      { Makefile: 'all: a.up\n%.up: %.tex\n\tcat $< data/$*.txt > $@\n', 'a.tex': '', 'data/a.txt': '' },
      'all: a.up\n%.up: %.tex data/%.txt\n\tcat $< data/$*.txt > $@\n',
    ],
    packages: ['node_modules:\n\tnpm install\n', 'node_modules: package.json\n\tnpm install\n\ttouch $@\n'],
  },
});
