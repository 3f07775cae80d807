// The parts that the examples of this group share. Its rules only look at a makefile that installs.

export const SCRIPT = { jot: '#!/bin/sh\n' };
export const SOURCE = { 'jot.c': 'int main(void) { return 0; }\n' };

export const installing = (...lines: readonly string[]): string =>
  `PREFIX ?= /usr/local\n\n.PHONY: install\ninstall: jot\n${lines.map((line) => `\t${line}\n`).join('')}`;

export const INSTALL_JOT = ['mkdir -p $(DESTDIR)$(PREFIX)/bin', 'install jot $(DESTDIR)$(PREFIX)/bin/'] as const;

/** A program that is compiled under these settings, and installed. */
export const building = (settings: string): string =>
  `${settings}\n\njot: jot.c\n\t$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ jot.c\n\n${installing(...INSTALL_JOT)}`;
