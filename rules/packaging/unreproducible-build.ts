import type { Rule } from '../../src/lint/rule.js';

const FROM_EPOCH = '-u -d "@$${SOURCE_DATE_EPOCH:-$$(date +%s)}"';

const building = (settings: string): string => `${settings}
PREFIX ?= /usr/local

jot: jot.c
\t$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ jot.c

.PHONY: install
install: jot
\tmkdir -p $(DESTDIR)$(PREFIX)/bin
\tinstall jot $(DESTDIR)$(PREFIX)/bin/
`;

export default {
  id: 'unreproducible-build',
  group: 'packaging',
  severity: 'info',
  summary: 'the date, user name or host name goes into what is built',
  explanation: `Distributions want reproducible builds: the same source must always give the same bytes. A build date,
user name or host name in a program or a manual page makes every build differ. So does \`gzip\` without \`-n\`.

Leave it out, or take the date from \`SOURCE_DATE_EPOCH\`, which packagers set. GNU \`date\` takes it as
\`-d @SECONDS\`, and that of BSD and macOS as \`-r SECONDS\`.

The rule is silent when the makefile honours \`SOURCE_DATE_EPOCH\`, for the date of a commit or a file, and for
messages, logs and the names of archives.`,
  example: {
    wrong: building('BUILT := $(shell date +%F)\noverride CPPFLAGS += -DBUILT=\'"$(BUILT)"\''),
    right: building(
      'BUILT := $(shell date -u -d "@$${SOURCE_DATE_EPOCH:-$$(date +%s)}" +%F)\noverride CPPFLAGS += -DBUILT=\'"$(BUILT)"\'',
    ),
    files: { 'jot.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'default-pass',
  check({ model: { packaging }, report }) {
    for (const { what, at, product } of packaging.stamps) {
      if (product === undefined) {
        report({
          at,
          message: "this replaces the packager's `SOURCE_DATE_EPOCH` with a value that can be the current time",
          help: 'assign it with `?=`, and fall back on a fixed time',
        });
        continue;
      }
      if (what === 'gzip time') {
        const message = `\`gzip\` stores the time of its input in \`${product}\`, so two builds of one source differ`;
        report({ at, rootCause: what, message, help: 'add `-n` to `gzip`' });
        continue;
      }
      report({
        at,
        pointsAtValue: true,
        rootCause: what,
        variant: what,
        message: `the ${what} of the build goes into \`${product}\`, so two builds of one source differ`,
        help: what === 'date' ? `leave it out, or run \`date ${FROM_EPOCH}\` (GNU date)` : `leave the ${what} out`,
      });
    }
  },
} satisfies Rule;
