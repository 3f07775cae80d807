import { doubt, leftTo, testRule, unless } from '../../support/rule-tests.js';
import { BIN, files, install, INSTALL_JOT, MAN, recipe } from './projects.js';

testRule('missing-install-directory', {
  files,
  fires: {
    'a copy into a usual folder': [install(`cp jot ${BIN}`), 3],
    'only another folder is made': [install(`mkdir -p ${BIN}`, `cp jot ${BIN}`, `cp jot.1 ${MAN}/jot.1`), 5],
    'the folder is made too late': [install(`cp jot ${BIN}/`, `mkdir -p ${BIN}`), 3],
    'mkdir without -p': [install(`mkdir ${BIN}`, `cp jot ${BIN}`), 3],
    'a generated script': [install(`sed s/a/b/ jot > ${BIN}/jot`), 3],
    'a redirection': [install(INSTALL_JOT, `gzip -c jot.1 > ${MAN}/jot.1.gz`), 4],
    'only the parent is made': [install('mkdir -p $(DESTDIR)$(PREFIX)/share/man', `cp jot.1 ${MAN}`), 4],
  },
  silent: {
    'install -D': [install(INSTALL_JOT), unless('-D ')],
    'a deeper folder is made': [install(`mkdir -p ${BIN}/more`, `cp jot ${BIN}`), unless('mkdir -p', 'echo')],
    'a prerequisite makes it': [
      `${install(`cp jot ${BIN}`)}install: | ${BIN}\n${recipe(`${BIN}:`, 'mkdir -p $@')}`,
      unless('mkdir -p', 'echo'),
    ],
    'a loop makes it': [
      install('for d in bin lib; do install -d $(DESTDIR)$(PREFIX)/$$d; done', `cp jot ${BIN}`),
      unless('bin lib', 'lib'),
    ],
    'the calling makefile makes it': [
      { Makefile: install(`mkdir -p ${BIN}`, '$(MAKE) -C a install'), 'a/Makefile': install(`cp ../jot ${BIN}`) },
      unless('mkdir -p', 'echo'),
    ],
    'the step tests for it': [
      install(`if [ -d ${BIN} ]; then cp jot ${BIN}; fi`),
      unless('if [', `cp jot ${BIN}; if [`),
    ],
    'a script may make it': [install('./jot', `cp jot ${BIN}`), doubt('unknown-program')],
    'no staging folder': [install('cp jot /usr/bin'), leftTo('missing-destdir')],
  },
  fixes: {
    'not where the path may be a file or a folder': [
      install('cp jot.conf $(DESTDIR)/opt/app'),
      install('cp jot.conf $(DESTDIR)/opt/app'),
    ],
    'a rule for the installed file': [
      `install: $(DESTDIR)/usr/bin/jot\n${recipe('$(DESTDIR)/usr/bin/%: %', 'cp $< $@')}`,
      `install: $(DESTDIR)/usr/bin/jot\n${recipe('$(DESTDIR)/usr/bin/%: %', 'mkdir -p $(dir $@)', 'cp $< $@')}`,
    ],
    'a folder and a file': [
      install(`@cp jot ${BIN}`, `cp jot.1 "${MAN}/jot.1"`),
      install(`@mkdir -p ${BIN}`, `@cp jot ${BIN}`, `mkdir -p "${MAN}"`, `cp jot.1 "${MAN}/jot.1"`),
    ],
  },
});
