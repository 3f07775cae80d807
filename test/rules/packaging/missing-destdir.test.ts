import { testRule, unless } from '../../support/rule-tests.js';
import { BIN, BUILD_APP, files, install, INSTALL_JOT, packaged, recipe } from './projects.js';

testRule('missing-destdir', {
  files,
  fires: {
    'one step forgets it': [install(INSTALL_JOT, 'cp jot.1 $(PREFIX)/share/man/man1'), 4],
    'no step has it': [install('mkdir -p $(PREFIX)/bin', 'cp jot $(PREFIX)/bin'), 3],
    'chmod forgets it': [install(INSTALL_JOT, 'chmod 755 $(PREFIX)/bin/jot'), 4],
    'uninstall forgets it': [install(INSTALL_JOT) + recipe('uninstall:', 'rm -f $(PREFIX)/bin/jot'), 5],
    'a sub-make forgets it': [
      {
        Makefile: install(INSTALL_JOT, '$(MAKE) -C doc install'),
        'doc/Makefile': install('cp ../jot.1 /usr/share/man'),
      },
      'doc/Makefile:3',
    ],
    'many sub-makes, once for all': [
      {
        Makefile: install('$(MAKE) -C a install', '$(MAKE) -C b install'),
        'a/Makefile': install('cp ../jot /usr/bin'),
        'b/Makefile': install('cp ../jot /usr/sbin'),
      },
      'a/Makefile:3',
    ],
    'in the target of a link': [install(INSTALL_JOT, `ln -sf ${BIN}/jot ${BIN}/j`), 4],
    'in installed text': [install(INSTALL_JOT, `sed 's|@BIN@|${BIN}|' jot > ${BIN}/j`), 4],
    'in a macro': [packaged(`CFLAGS += -DBIN=${BIN}\n${BUILD_APP}`), 3],
    twice: [`B = ${BIN}\n${install('install -D jot $(DESTDIR)$(B)/jot')}`, 4],
  },
  silent: {
    'a task with a staging variable of its own': [
      install(INSTALL_JOT) + recipe('install-deb:', 'cp jot $(DEB_DESTDIR)/usr/bin'),
      unless('$(DEB_DESTDIR)'),
    ],
    'an install under the home folder': [install('cp jot $(HOME)/bin'), unless('$(HOME)', '/usr')],
    'a task that fetches tools': [recipe('install-tools:', 'cp jot /usr/bin'), unless('install-tools', 'install')],
    'another name for it': [install('cp jot $(INSTALL_ROOT)/usr/bin'), unless('$(INSTALL_ROOT)')],
    'a step for live installs': [
      install(INSTALL_JOT, 'test -n "$(DESTDIR)" || touch /usr/share/icons'),
      unless('test -n "$(DESTDIR)" || '),
    ],
    'a branch for live installs': [
      `${install(INSTALL_JOT)}ifeq ($(DESTDIR),)\n\ttouch /usr/share/icons\nendif\n`,
      unless('$(DESTDIR),', ','),
    ],
    'a link to the final path': [
      install(INSTALL_JOT, `ln -s $(PREFIX)/bin/jot ${BIN}/j`),
      unless('-s ', '-s $(DESTDIR)'),
    ],
    'a relative link': [install(INSTALL_JOT, `ln -sr ${BIN}/jot ${BIN}/j`), unless('-sr', '-s')],
    'a message': [install(INSTALL_JOT, `echo into ${BIN} >&2`), unless('>&2', `> ${BIN}/j`)],
    'sed takes it out': [
      install(INSTALL_JOT, `sed -i 's|$(DESTDIR)||' ${BIN}/jot`),
      unless('$(DESTDIR)|', 'x|$(DESTDIR)'),
    ],
  },
  fixes: {
    'the test and the copy': [
      install(INSTALL_JOT, 'test -f /etc/jot.conf || cp jot.conf /etc/jot.conf'),
      install(INSTALL_JOT, 'test -f $(DESTDIR)/etc/jot.conf || cp jot.conf $(DESTDIR)/etc/jot.conf'),
    ],
    'not the target of a link': [
      install('cp jot $(PREFIX)/bin', 'ln -s $(PREFIX)/bin/jot $(PREFIX)/bin/j'),
      install(`cp jot ${BIN}`, `ln -s $(PREFIX)/bin/jot ${BIN}/j`),
    ],
  },
});
