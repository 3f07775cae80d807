import type { Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/model/index.js';

const example = (folder: string): string => `PREFIX ?= /usr/local

.PHONY: install
install: jot
\tmkdir -p $(DESTDIR)$(PREFIX)/bin
\tinstall jot $(DESTDIR)$(PREFIX)/bin/

.PHONY: uninstall
uninstall:
\trm -f $(DESTDIR)$(PREFIX)/${folder}/jot
`;

export default {
  id: 'install-mismatch',
  group: 'packaging',
  severity: 'warning',
  summary: '`uninstall` removes a path that `install` never writes, or leaves one that it does',
  explanation: `The two recipes list the same files, and drift apart when one is renamed, moved or added. \`make uninstall\`
then leaves the program behind, and may delete a file that belongs to something else.

Name the same paths in both, ideally through shared variables. A link that \`install\` makes to a file that it never
installs is the same kind of drift.

A file that is only left behind is reported as info. The rule is silent about settings and state (\`/etc\`, \`/var\`,
\`*.conf\`), which are kept on purpose, about empty folders, and about a path that other settings may install.`,
  example: { wrong: example('sbin'), right: example('bin'), files: { jot: '#!/bin/sh\n' } },
  looksAt: 'default-pass',
  check({ model: { packaging }, report }) {
    for (const dangling of packaging.danglingLinks) {
      const { at, link, to } = dangling.value;
      report({
        at,
        restsOn: [dangling],
        rootCause: 'link',
        message: `the link \`${link}\` points to \`${to}\`, which \`install\` never puts beside it`,
        help: `link to a file that is installed there, or install \`${to}\``,
      });
    }
    for (const mismatch of packaging.mismatches) {
      const { value } = mismatch;
      const common = { at: value.at, restsOn: [mismatch], rootCause: value.kind };
      if (value.kind === 'left') {
        report({
          ...common,
          harm: 'none-that-matters',
          message: `\`uninstall\` leaves ${listOf(value.paths)}, which \`install\` writes`,
          help: `add \`rm -${value.hasFolders ? 'rf' : 'f'} ${value.paths.join(' ')}\``,
          related: [{ at: value.installedAt, message: 'installed here' }],
        });
        continue;
      }
      const { path, meant } = value;
      report({
        ...common,
        corroboration: meant !== undefined,
        message: `\`uninstall\` removes \`${path}\`, which \`install\` never writes${meant ? `, and leaves \`${meant}\`` : ''}`,
        help: meant ? `remove \`${meant}\` instead` : 'take the path out of `uninstall`, or install the file',
      });
    }
  },
} satisfies Rule;
