import { replace } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { mentionsIn, nameReadBy, stretch } from '../../src/model/index.js';

export default {
  id: 'pwd-for-curdir',
  group: 'variables',
  severity: 'info',
  summary: '`$(PWD)` is the wrong directory under `make -C`',
  explanation: `\`PWD\` comes from the shell that started make. After \`make -C dir\` it still names the caller's
directory, and under \`sudo\` it may be empty.

Write \`$(CURDIR)\`, which make sets itself. The rule is silent when the makefile sets \`PWD\`, or uses both on one line.`,
  example: {
    wrong: '.PHONY: list\nlist:\n\tls $(PWD)\n',
    right: '.PHONY: list\nlist:\n\tls $(CURDIR)\n',
  },
  fix: 'unsafe',
  looksAt: 'text',
  check({ model: { variables }, newSources, report }) {
    for (const mentions of newSources.map(mentionsIn)) {
      for (const { part, span, line } of mentions) {
        if (part.kind !== 'reference' || nameReadBy(part) !== 'PWD' || variables.names.settings.has('PWD')) continue;
        const isBesideCurdir = mentions.some((other) => other.line === line && nameReadBy(other.part) === 'CURDIR');
        if (isBesideCurdir || variables.useAt(span).site === 'comment') continue;
        report({
          at: span,
          message: '`$(PWD)` is where make was started from, which under `make -C` is another directory',
          help: 'write `$(CURDIR)`',
          fix: { title: 'Write $(CURDIR)', changes: [replace(stretch(span, 2, 3), 'CURDIR')], suitsEveryUse: true },
        });
      }
    }
  },
} satisfies Rule;
