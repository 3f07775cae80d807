import { adviceOnLoss } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { spanInLine } from '../../src/model/index.js';

export default {
  id: 'masked-failure',
  group: 'shell',
  severity: 'warning',
  summary: 'a build or test step can fail without make noticing',
  explanation: `make sees one exit status for each recipe line: that of the last command of a \`;\` list, the last
iteration of a loop, or the last stage of a pipe. Under \`.ONESHELL\` the whole recipe is one such list. When a
compiler or a test fails earlier, make reports success, and may leave an old or half-written file in place.

Join commands with \`&&\`, and end a loop's body with \`|| exit 1\`. The shell's \`-e\` option, from \`set -e\`,
\`.SHELLFLAGS\` or \`.POSIX\`, does the same for lists and loops, but not for a pipe or \`a && b; c\`. A pipe needs
bash's \`pipefail\`. Bash also takes both options from an exported \`SHELLOPTS\`.

The rule looks at compilers, well-known build, test, lint and deploy tools, the check that ends each iteration of a test
loop, and the project's own programs where they test something or write the target. It is silent in an endless loop,
when a later command checks the result or cannot succeed without it, and when \`-\` or \`|| true\` shows that the
failure is ignored on purpose.`,
  example: {
    wrong: '.PHONY: test\ntest:\n\t./run-tests.sh; echo finished\n',
    right: '.PHONY: test\ntest:\n\t./run-tests.sh && echo finished\n',
    files: { 'run-tests.sh': '#!/bin/sh\nexit 0\n' },
  },
  looksAt: 'each-recipe',
  check({ model, report }) {
    const { jobs, programs, shell } = model;
    for (const job of jobs) {
      const [loss] = programs.lostStepsIn(job);
      if (!loss) continue;
      const { reason, help } = adviceOnLoss(model, loss);
      report({
        at: spanInLine(loss.line, loss.command),
        restsOn: [shell.dialectOf(job)],
        message: `if \`${loss.command.words[0]?.value}\` fails, \`${job.target.name}\` still succeeds: ${reason}`,
        help,
      });
    }
  },
} satisfies Rule;
