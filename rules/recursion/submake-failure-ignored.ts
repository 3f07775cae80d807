import { adviceOnLoss, exitOnFailure } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { hasHole, listOf, spanInLine } from '../../src/model/index.js';

export default {
  id: 'submake-failure-ignored',
  group: 'recursion',
  severity: 'warning',
  summary: 'a sub-make can fail without make noticing',
  explanation: `make sees one exit status for each recipe line. A loop has the status of its last iteration, a \`;\`
list that of its last command, and a pipe that of its last stage; \`find -exec … \\;\` succeeds whatever it ran. So
when an earlier sub-make fails, the build goes on and reports success. \`set -e\` helps with lists and loops, but
neither inside a pipe nor on the left of \`&&\`.

Add \`|| exit 1\`, outside any parentheses, or give each directory a target of its own. A command such as
\`$(SDK_MAKE) -C dir\` counts as a sub-make when a makefile lies in that directory.

The rule is silent when the status is tested or collected, and when \`-\` or \`|| true\` shows that the failure is
ignored on purpose. The finding is info where the sub-make only cleans or makes tags, and where the loop relies on
going past folders that lack the target.`,
  example: {
    wrong: '.PHONY: all\nall:\n\tfor dir in lib app; do $(MAKE) -C $$dir; done\n',
    right: '.PHONY: all\nall:\n\tfor dir in lib app; do $(MAKE) -C $$dir || exit 1; done\n',
    files: { 'lib/Makefile': '.PHONY: all\nall:\n\t@echo lib\n', 'app/Makefile': '.PHONY: all\nall:\n\t@echo app\n' },
  },
  fix: 'safe',
  looksAt: 'each-recipe',
  silences: ['masked-failure', 'serial-submake-loop'],
  check({ model, report }) {
    const { programs } = model;
    for (const call of programs.subMakes) {
      const loss = programs.lostFailureOf(call);
      if (!loss) continue;
      const { job, line, command, subMake, onlyTidies } = call;
      const { directory } = subMake;
      const place = directory === '.' || hasHole(directory) ? '' : ` in \`${directory}\``;
      const { reason, help } = adviceOnLoss(model, loss.value);
      const lacking = programs.roundsPassedOver(call).map((it) => it.subMake.directory);
      const fix = lacking.length > 0 || programs.teardownAfter(loss.value) ? undefined : exitOnFailure(line, job);
      report({
        at: spanInLine(line, command),
        restsOn: [loss],
        rootCause: line,
        harm: lacking.length > 0 ? 'meant' : onlyTidies ? 'none-that-matters' : undefined,
        message: `if the sub-make${place} fails, \`${job.target.name}\` still succeeds: ${reason}`,
        help: lacking.length > 0 ? `leave out ${listOf(lacking)}, where it always fails, and ${help}` : help,
        // A loop that cleans, or that takes whatever folders it finds, may count on going on.
        fix: fix && { ...fix, isUnsafe: onlyTidies || hasHole(directory) },
      });
    }
  },
  // The first one's fix covers the whole line.
  merge: (reports) => ({ ...reports[0], harm: reports.every(({ harm }) => harm) ? reports[0].harm : undefined }),
} satisfies Rule;
