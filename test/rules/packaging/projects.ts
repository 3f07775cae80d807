// The parts that the tests of this group share.

export const files = {
  jot: '#!/bin/sh\n',
  'jot.1': '.TH JOT 1\n',
  'jot.h': '',
  'jot.conf': '',
  'app.c': 'int main(void) { return 0; }\n',
  'gen.c': 'int main(void) { return 0; }\n',
  'inc/app.h': '',
};

export const BIN = '$(DESTDIR)$(PREFIX)/bin';
export const MAN = '$(DESTDIR)$(PREFIX)/share/man/man1';

export const recipe = (head: string, ...lines: string[]): string =>
  `${head}\n${lines.map((line) => `\t${line}\n`).join('')}`;

/** The recipe starts on line 3. */
export const install = (...lines: string[]): string => `PREFIX ?= /usr/local\n${recipe('install:', ...lines)}`;

export const INSTALL_JOT = `install -D jot ${BIN}/jot`;

/** The text, then an install of `app`. */
export const packaged = (text: string): string =>
  `${text}PREFIX ?= /usr/local\n${recipe('install: app', `install -D app ${BIN}/app`)}`;

export const BUILD_APP = recipe('app: app.c', '$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ app.c');
