import { insertBefore, replace } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/model/index.js';

const example = (mode: string): string => `PREFIX ?= /usr/local

.PHONY: install
install:
\tmkdir -p $(DESTDIR)$(PREFIX)/share/man/man1
\tinstall ${mode}jot.1 $(DESTDIR)$(PREFIX)/share/man/man1
`;

export default {
  id: 'wrong-install-mode',
  group: 'packaging',
  severity: 'info',
  summary: 'a manual page, header or data file is installed executable',
  explanation: `Without \`-m\`, \`install\` gives every file mode 755. Distributions reject executable manual pages, headers
and data files, so each packager has to correct the permissions.

Install them with \`-m 644\`. Folders need 755: with 644 nobody but root can enter them.

The rule is silent for programs, shared libraries and files that start with \`#!\`, and when a \`chmod\` sets the mode.`,
  example: { wrong: example(''), right: example('-m 644 '), files: { 'jot.1': '.TH JOT 1\n' } },
  fix: 'unsafe',
  looksAt: 'default-pass',
  check({ model: { packaging }, report }) {
    for (const { at, mode } of packaging.closedFolders) {
      report({
        at,
        rootCause: 'folder',
        message: `a folder is created with mode ${mode}, so not even its owner can enter it`,
        help: 'give folders mode 755',
      });
    }
    for (const { at, files, mode, operand, isShared } of packaging.executableData) {
      const change = mode ? replace(mode, '644') : insertBefore(operand, '-m 644 ');
      const [verb, them] = files.length > 1 ? ['are', 'them'] : ['is', 'it'];
      report({
        at,
        rootCause: 'mode',
        message: `${listOf(files)} ${verb} installed executable${mode ? '' : ', since `install` without `-m` gives mode 755'}`,
        help: `install ${them} with \`-m 644\`${isShared ? ', in a command apart from the programs' : ''}`,
        fix: isShared ? undefined : { title: 'Install with mode 644', changes: [change] },
      });
    }
  },
} satisfies Rule;
