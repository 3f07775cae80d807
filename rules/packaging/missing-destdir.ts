import { insertBefore } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import type { StageLeak } from '../../src/model/index.js';

const LEAKS: Record<StageLeak['kind'], string> = {
  link: 'is part of what this link points to, so the packaged link points into the staging folder',
  text: 'is written into an installed file, so the packaged file names the staging folder',
  twice: 'stands twice in this path, so the file lands in the wrong place in a package',
};

const example = (root: string): string => `PREFIX ?= /usr/local

.PHONY: install
install: jot
\tmkdir -p $(DESTDIR)$(PREFIX)/bin
\tinstall jot ${root}$(PREFIX)/bin/
`;

export default {
  id: 'missing-destdir',
  group: 'packaging',
  severity: 'warning',
  summary: 'an install step ignores `DESTDIR`, or writes it into an installed file',
  explanation: `Packagers run \`make install DESTDIR=/some/staging/folder\` and pack what lands there. A step that leaves
\`$(DESTDIR)\` out fails with "Permission denied", or changes the packager's own system and is missing from the package.
The staging folder is gone once the package is installed, so it must not be part of a symbolic link's target, a \`-D\`
macro or the text of an installed file.

Put \`$(DESTDIR)\` before every path that \`install\` and \`uninstall\` change, and nowhere else.

The finding is info when no step honours \`DESTDIR\`. The rule is silent for a makefile that installs under \`$(HOME)\`,
for a step that runs only when \`DESTDIR\` is empty, and for a task with its own variable, such as \`DEB_DESTDIR\`.`,
  example: { wrong: example(''), right: example('$(DESTDIR)'), files: { jot: '#!/bin/sh\n' } },
  fix: 'unsafe',
  looksAt: 'default-pass',
  check({ model: { packaging }, report }) {
    for (const { at, path, variable, isRemoval, isException, words } of packaging.unstaged) {
      const effect = `${isRemoval ? 'removes' : 'changes'} \`${path}\` on the running system`;
      report({
        at,
        rootCause: 'unstaged',
        harm: isException ? undefined : 'none-that-matters',
        message: isException
          ? `this step ignores \`${variable}\`, which other steps honour, so it ${effect}`
          : `no install step honours \`${variable}\`, so a packager's staged install ${effect}`,
        help: `put \`$(${variable})\` before each installed path`,
        fix: { title: `Add \`$(${variable})\``, changes: words.map((word) => insertBefore(word, `$(${variable})`)) },
      });
    }
    for (const { kind, at, variable } of packaging.stageLeaks) {
      report({
        at,
        rootCause: kind,
        variant: kind,
        message: `\`$(${variable})\` ${LEAKS[kind]}`,
        help: `use the path without \`$(${variable})\` here, and add it only once, where files are copied`,
      });
    }
  },
} satisfies Rule;
