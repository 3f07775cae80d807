import { forceRemoval } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';

export default {
  id: 'fragile-clean',
  group: 'shell',
  severity: 'info',
  summary: '`clean` fails when there is nothing to remove',
  explanation: `\`rm\` fails with "cannot remove …: No such file or directory" when a file is not there. So
\`make clean\` stops on a fresh or half-built tree, skips the rest of its recipe, and breaks \`make clean all\`.

Write \`rm -f\`, or \`$(RM)\`, which is the same.

The rule is silent when a \`-\` prefix, \`|| true\` or a test covers the missing file.`,
  example: {
    wrong: '.PHONY: clean\nclean:\n\trm app app.o\n',
    right: '.PHONY: clean\nclean:\n\trm -f app app.o\n',
  },
  fix: 'safe',
  looksAt: 'every-branch',
  check({ model, report }) {
    const { cleaning } = model.shell;
    for (const job of cleaning.jobs) {
      for (const command of job.commands) {
        const required = cleaning.requirementOf(job, command);
        if (!required) continue;
        const { value } = required;
        const problem = value === 'names' ? '`xargs` is given no names' : `\`${value.word.value}\` is not there`;
        const isRm = command.name === 'rm';
        report({
          at: job.spanOf(command),
          restsOn: [required],
          message: `\`make ${job.target.name}\` fails when ${problem}, as on a clean tree`,
          help: isRm ? 'write `rm -f`' : 'start the line with `-`, or write `rm -rf`',
          fix: { title: 'Add -f', changes: isRm ? [forceRemoval(job, command)] : [] },
        });
      }
    }
  },
} satisfies Rule;
