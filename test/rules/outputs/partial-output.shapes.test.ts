import { files } from '../../support/mixed-sources.js';
import { testRule, unless } from '../../support/rule-tests.js';

testRule('partial-output', {
  files,
  fires: {
    'a pipe': ['c.txt: a.txt\n\tcat $< | sort > $@\n', 2],
    'a suffix rule': ['.SUFFIXES: .md .html\n.md.html:\n\tmarkdown $< >${@}\nall: a.html\n', 3],
    'by name': ['t.h: gen.py\n\tpython3 gen.py > t.h\n', 2],
    'a loop': ['c.txt: a.txt\n\tfor i in 1 2; do sort $<; done > $@\n', 2],
    'a later step fails': ['c.txt: a.txt\n\techo head > $@\n\tsort $< >> $@\n', 3],
    'after cd': ['src/c.txt: a.txt\n\tcd src && sort ../$< > c.txt\n', 2],
  },
  silent: {
    'removed on failure': ['c.txt: a.txt\n\tsort $< > $@ || { rm -f $@; exit 1; }\n', unless(' rm')],
    'declared in an included file': [
      {
        Makefile: 'include c.mk\nc.txt: a.txt\n\tsort $< > $@\n',
        'c.mk': '.DELETE_ON_ERROR:\n',
      },
      unless('include c.mk\n'),
    ],
    'only echo': ["v.h:\n\techo '#define V 1' > $@\n", unless('echo', 'render')],
    'an output option': ['c.txt: a.txt\n\tsort -o $@ $<\n', unless('-o $@', '> $@')],
    'a phony target': ['.PHONY: c.txt\nc.txt: a.txt\n\tsort $< > $@\n', unless('.PHONY: c.txt\n')],
    'a trap removes it': ["c.txt: a.txt\n\ttrap 'rm -f $@' ERR; sort $< > $@\n", unless(' $@')],
    'another file': ['c.txt: a.txt\n\tsort $< > log; cp $< $@\n', unless('> log', '> $@')],
  },
});
