import { makeFolderFirst } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { spanOfStep } from '../../src/model/index.js';

const example = (first: string): string => `PREFIX ?= /usr/local

.PHONY: install
install: jot
${first}\tinstall jot $(DESTDIR)$(PREFIX)/bin/
`;

export default {
  id: 'missing-install-directory',
  group: 'packaging',
  severity: 'warning',
  summary: 'a file is installed into a folder under `DESTDIR` that nothing creates first',
  explanation: `\`/usr/local/bin\` exists on the author's machine, but a packager's \`DESTDIR\` starts empty. There the copy
fails with "No such file or directory", or makes a file called \`bin\`.

Create each folder first, with \`mkdir -p\` or \`install -d\`.

The rule is silent for \`install -D\`, when a prerequisite or an earlier sub-make creates the folder, when the step
tests for it, and when the install runs a script that may create it.`,
  example: {
    wrong: example(''),
    right: example('\tmkdir -p $(DESTDIR)$(PREFIX)/bin\n'),
    files: { jot: '#!/bin/sh\n' },
  },
  fix: 'safe',
  looksAt: 'default-pass',
  check({ model: { packaging }, report }) {
    const missing = packaging.missingFolders;
    const folders = missing.map(({ value }) => value.folder).join(' ');
    for (const each of missing) {
      const { step, word, folder } = each.value;
      report({
        at: spanOfStep(step, word),
        restsOn: [each],
        rootCause: 'folders',
        message: `nothing creates \`${folder}\` before this step, so installing into an empty staging folder fails`,
        help: `run \`mkdir -p ${folders}\` first`,
        fix: makeFolderFirst(each.value),
      });
    }
  },
} satisfies Rule;
