import { testRule, unless } from '../../support/rule-tests.js';
import { BUILD_APP, files, packaged, recipe } from './projects.js';

const stamped = (value: string): string => packaged(`STAMP = ${value}\nCFLAGS += -DSTAMP="$(STAMP)"\n${BUILD_APP}`);
const writing = (line: string): string => packaged(`${BUILD_APP}app: v.h\n${recipe('v.h:', line)}`);

testRule('unreproducible-build', {
  files,
  fires: {
    'a manual page that gzip stamps': [
      recipe('jot.1.gz: jot.1', 'gzip -k $<') +
        recipe('install: jot.1.gz', 'install -D -m 644 $< $(DESTDIR)/usr/share/man/man1/$<'),
      2,
    ],
    'the date': [stamped('$(shell date +%F)'), 1],
    'the user': [stamped('$(USER)'), 1],
    'the host, in backquotes': [stamped('`uname -n`'), 1],
    'a generated header': [writing('echo "#define T $$(date)" > $@'), 5],
    'a Go program': [packaged(recipe('app:', 'go build -ldflags "-X main.t=$(shell date +%s)" -o $@')), 2],
    'an installed script': [packaged(recipe('app: jot', 'sed "s/@T@/$(shell date)/" jot > $@')), 2],
    'the epoch is replaced': [packaged(`export SOURCE_DATE_EPOCH = $(shell date +%s)\n${BUILD_APP}`), 1],
  },
  silent: {
    'gzip is told to leave the time out': [
      recipe('jot.1.gz: jot.1', 'gzip -9nk $<') +
        recipe('install: jot.1.gz', 'install -D -m 644 $< $(DESTDIR)/usr/share/man/man1/$<'),
      unless('-9nk', '-9k'),
    ],
    'the epoch is honoured': [
      stamped('$(or $(SOURCE_DATE_EPOCH),$(shell date +%s))'),
      unless('SOURCE_DATE_EPOCH', 'T'),
    ],
    'the date of a file': [stamped('$(shell date -r app.c)'), unless(' -r app.c')],
    'the name of the system': [stamped('$(shell uname -r)'), unless('-r', '-a')],
    'a message': [writing('echo $(shell date) >&2; touch $@'), unless('>&2', '> $@')],
    'a log': [writing('date >> build.log; touch $@'), unless('build.log', '$@')],
    'the name of an archive': [
      packaged(BUILD_APP + recipe('dist:', 'tar cf app-$(shell date +%F).tar app.c')),
      unless('-o $@', '-DT=$(shell date) -o $@'),
    ],
  },
});
