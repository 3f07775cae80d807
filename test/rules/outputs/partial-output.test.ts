import { testRule, unless } from '../../support/rule-tests.js';

testRule('partial-output', {
  files: { 'a.txt': '' },
  fires: {
    'the end of a pipe': ['b.txt: a.txt\n\tcat $< | sort >$@\n', 2],
    'a group': ['b.txt: a.txt\n\t{ echo x; sort $<; } > $@\n', 2],
    'appended after a heading': ['b.txt: a.txt\n\techo x > $@\n\tsort $< >> $@\n', 3],
    'by its name': ['b.txt: a.txt\n\tsort $< > ./b.txt\n', 2],
  },
  silent: {
    'declared in an included file': [
      {
        Makefile: 'include r.mk\nb.txt: a.txt\n\tsort $< > $@\n',
        'r.mk': '.DELETE_ON_ERROR:\n',
      },
      unless('include r.mk\n'),
    ],
    'removed on failure': ['b.txt: a.txt\n\tsort $< > $@ || { rm -f $@; exit 1; }\n', unless(' rm')],
    'only echo': ['v.h:\n\techo 1 > $@\n', unless('echo', 'render')],
    'a phony target': ['.PHONY: b.txt\nb.txt:\n\tsort a.txt > $@\n', unless('.PHONY: b.txt\n')],
    'a failure that is ignored': ['b.txt: a.txt\n\t-sort $< > $@\n', unless('-sort', 'sort')],
    'a precious target': ['.PRECIOUS: %.txt\nb.txt: a.txt\n\tsort $< > $@\n', unless('.PRECIOUS: %.txt\n')],
    'an output option': ['b.txt: a.txt\n\tsort -o $@ $<\n', unless('-o $@', '> $@')],
  },
  fixes: {
    'once for a file': [
      'b c: a.txt\n\tsort $< > $@\nd:\n\tls > $@',
      'b c: a.txt\n\tsort $< > $@\nd:\n\tls > $@\n\n.DELETE_ON_ERROR:\n',
    ],
  },
});
