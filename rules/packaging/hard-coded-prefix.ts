import type { Rule } from '../../src/lint/rule.js';
import { listOf, type FixedPrefix } from '../../src/model/index.js';

const EFFECTS: Record<FixedPrefix['kind'], string> = {
  installs: 'the install writes',
  searches: 'the compiler searches',
  names: 'the build refers to',
};

const example = (prefix: string): string => `PREFIX ?= /usr/local

.PHONY: install
install: jot
\tmkdir -p $(DESTDIR)${prefix}/bin
\tinstall jot $(DESTDIR)${prefix}/bin/
`;

export default {
  id: 'hard-coded-prefix',
  group: 'packaging',
  severity: 'info',
  summary: '`/usr` or `/usr/local` is hard-coded where `PREFIX` should decide',
  explanation: `Distributions install under \`/usr\`, Homebrew and Nix elsewhere, and users without root under their
home folder. They all say so with \`make install PREFIX=…\`, which does nothing for a hard-coded path: where a file is
installed, where the program is told to find it, or an \`-I\` or \`-L\` for the default prefix.

Set \`PREFIX ?= /usr/local\` once, and build the paths from it.

The rule is silent for paths that the system fixes, such as \`/etc\`, udev rules and systemd units.`,
  example: { wrong: example('/usr/local'), right: example('$(PREFIX)'), files: { jot: '#!/bin/sh\n' } },
  looksAt: 'default-pass',
  check({ model: { packaging }, report }) {
    const all = packaging.fixedPrefixes;
    for (const { kind, at, prefix, variable } of all) {
      const paths = [...new Set(all.filter((other) => other.kind === kind).map(({ path }) => path))];
      report({
        at,
        pointsAtValue: true,
        rootCause: kind,
        message: `${EFFECTS[kind]} ${listOf(paths)}, whatever \`${variable ?? 'PREFIX'}\` says`,
        help: `${variable ? '' : `add \`PREFIX ?= ${prefix}\`, and `}write \`$(${variable ?? 'PREFIX'})\` in place of \`${prefix}\``,
      });
    }
  },
} satisfies Rule;
