import { testRule, unless } from '../../support/rule-tests.js';
import { BIN, BUILD_APP, files, install, INSTALL_JOT, packaged, recipe } from './projects.js';

testRule('hard-coded-prefix', {
  files,
  fires: {
    'no prefix at all': [recipe('install:', 'cp jot /usr/local/bin', 'cp jot.1 /usr/local/man/man1'), 2],
    'one path ignores it': [`MAN = /usr/share/man\n${install(INSTALL_JOT, 'cp jot.1 $(DESTDIR)$(MAN)/man1')}`, 1],
    'a search path': [packaged(`LDFLAGS += -L/usr/local/lib\n${BUILD_APP}`), 1],
    'the target of a link': [install(INSTALL_JOT, `ln -s /usr/local/bin/jot ${BIN}/j`), 4],
    'a macro': [packaged(`CFLAGS_X = -DAPP=/usr/local/bin/app\n${recipe('app:', '$(CC) $(CFLAGS_X) -o $@ app.c')}`), 1],
  },
  silent: {
    'another name for the prefix': [
      `TOP = /usr/local\n${recipe('install:', 'cp jot $(TOP)/bin')}`,
      unless('$(TOP)', '/usr/local'),
    ],
    settings: [install(INSTALL_JOT, 'cp jot.conf $(DESTDIR)/etc'), unless('/etc', '/usr/etc')],
    'udev rules': [install(INSTALL_JOT, 'cp jot.conf $(DESTDIR)/usr/lib/udev/rules.d'), unless('udev', 'jot')],
    "another package's headers": [packaged(`CFLAGS += -I/usr/local/include/gtk\n${BUILD_APP}`), unless('/gtk')],
    'another program': [install(INSTALL_JOT, `ln -s /usr/bin/vi ${BIN}/j`), unless('/vi', '/jot')],
    'no install': [recipe('put:', 'cp jot /usr/local/bin'), unless('put', 'install')],
  },
});
