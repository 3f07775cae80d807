import { testRule, unless } from '../../support/rule-tests.js';
import { BIN, files, install, MAN } from './projects.js';

const SHARE = '$(DESTDIR)$(PREFIX)/share/jot';

testRule('wrong-install-mode', {
  files,
  fires: {
    'a folder that cannot be entered': [install(`install -d -m644 ${BIN}`, `install jot ${BIN}`), 3],
    'no mode, once for all': [install(`install jot.1 ${MAN}`, 'install jot.h $(DESTDIR)$(PREFIX)/include'), 3],
    'an executable mode': [install(`install -Dm0755 jot.1 ${MAN}/jot.1`), 3],
    'beside a program': [install(`install jot jot.conf ${SHARE}`), 3],
  },
  silent: {
    'a private folder': [install(`install -d -m 700 ${BIN}`, `install jot ${BIN}`), unless('700', '600')],
    'mode 644': [install(`install -m 644 jot.1 ${MAN}`), unless('644', '755')],
    'a symbolic mode': [install(`install --mode=a=r jot.1 ${MAN}`), unless('a=r', 'a=rx')],
    cp: [install(`cp jot.1 ${MAN}`), unless('cp', 'install')],
    'a later chmod': [install(`install jot.1 ${MAN}`, `chmod 644 ${MAN}/jot.1`), unless('chmod', 'echo')],
    'among the programs': [install(`install jot.conf ${BIN}`), unless('/bin', '/share')],
    'a script': [install(`install jot ${SHARE}/jot.lua`), unless('#!', '', 'jot')],
  },
  fixes: {
    'adds and changes a mode': [
      install(`install jot.1 ${MAN}`, `install -m755 jot.conf ${SHARE}/`),
      install(`install -m 644 jot.1 ${MAN}`, `install -m644 jot.conf ${SHARE}/`),
    ],
  },
});
