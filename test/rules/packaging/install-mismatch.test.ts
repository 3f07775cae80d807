import { doubt, leftTo, testRule, unless } from '../../support/rule-tests.js';
import { BIN, files, install, INSTALL_JOT, MAN, recipe } from './projects.js';

const uninstall = (paths: string): string => recipe('uninstall:', `rm -f ${paths}`);
const PAGE = `install -Dm644 jot.1 ${MAN}/jot.1`;

testRule('install-mismatch', {
  files,
  fires: {
    'a link to a page that is not installed': [
      install(`install -D -m 644 jot.1 ${MAN}/jot.1`, `ln -sf other.1 ${MAN}/j.1`),
      4,
    ],
    'another folder': [install(INSTALL_JOT) + uninstall('$(DESTDIR)$(PREFIX)/sbin/jot'), 5],
    'a compressed name': [install(INSTALL_JOT, PAGE) + uninstall(`${BIN}/jot ${MAN}/jot.1.gz`), 6],
    'a file that is never installed': [install(INSTALL_JOT) + uninstall(`${BIN}/jot ${MAN}/jot.1`), 5],
    'a file is left': [install(INSTALL_JOT, PAGE) + uninstall(`${BIN}/jot`), 5],
  },
  silent: {
    'a link to an installed page': [
      install(`install -D -m 644 jot.1 ${MAN}/jot.1`, `ln -sf jot.1 ${MAN}/j.1`),
      unless('-sf jot.1', '-sf other.1'),
    ],
    'a link to a program of another package': [
      install(INSTALL_JOT, `ln -sf python3 ${BIN}/py`),
      unless('python3', 'other.py'),
    ],
    'a copy into a folder': [install(`cp jot ${BIN}`) + uninstall(`${BIN}/jot`), unless('bin/jot', 'bin/jat')],
    'a glob': [install(INSTALL_JOT) + uninstall(`${BIN}/j*`), unless('j*', 'k*')],
    'the whole folder': [
      install('install -D jot $(DESTDIR)/opt/jot/jot') + uninstall('-r $(DESTDIR)/opt/jot'),
      unless('-r $(DESTDIR)/opt/jot', '-r $(DESTDIR)/opt/jat'),
    ],
    'a settings file': [
      install(INSTALL_JOT, 'install -D jot.conf $(DESTDIR)/etc/jotrc') + uninstall(`${BIN}/jot`),
      unless('/etc', '/usr/share'),
    ],
    'the install compresses it': [
      install(PAGE, `gzip -f ${MAN}/jot.1`) + uninstall(`${MAN}/jot.1.gz`),
      unless('gzip -f', 'echo'),
    ],
    'another task installs it': [
      install(INSTALL_JOT) + recipe('install-man:', PAGE) + uninstall(`${BIN}/jot ${MAN}/jot.1`),
      unless('install-man', 'other'),
    ],
    'another branch installs it': [
      `${install(INSTALL_JOT)}ifdef DOCS\n\t${PAGE}\nendif\n${uninstall(`${BIN}/jot ${MAN}/jot.1`)}`,
      doubt('unread-text'),
    ],
    'only DESTDIR differs': [install(INSTALL_JOT) + uninstall('$(PREFIX)/bin/jot'), leftTo('missing-destdir')],
  },
});
