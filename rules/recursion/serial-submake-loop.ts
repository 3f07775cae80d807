import type { Rule } from '../../src/lint/rule.js';
import { spanInLine } from '../../src/model/index.js';

export default {
  id: 'serial-submake-loop',
  group: 'recursion',
  severity: 'info',
  summary: 'a shell loop runs sub-makes one by one, even under `-j`',
  explanation: `make sees a shell loop as one command. So it cannot build two of the directories at once under \`-j\`,
nor go on to the next one under \`-k\`.

Give each directory a phony target, and say with prerequisites which must come first (\`app: lib\`).

The rule is silent under \`.NOTPARALLEL\`, and for a loop that builds one directory in several ways.`,
  example: {
    wrong: 'DIRS = lib app\n\n.PHONY: all\nall:\n\tfor dir in $(DIRS); do $(MAKE) -C $$dir || exit 1; done\n',
    right: 'DIRS = lib app\n\n.PHONY: all $(DIRS)\nall: $(DIRS)\n\n$(DIRS):\n\t$(MAKE) -C $@\n',
    files: { 'lib/Makefile': '.PHONY: all\nall:\n\t@echo lib\n', 'app/Makefile': '.PHONY: all\nall:\n\t@echo app\n' },
  },
  looksAt: 'every-branch',
  check({ model: { jobs, programs, unseen }, report }) {
    for (const calls of jobs.flatMap((job) => programs.serialLoopsIn(job))) {
      const [{ job, line, command }] = calls;
      const keepsFailures = calls.every(({ command: { fate } }) => fate.kind === 'stops' || fate.kind === 'handled');
      const serial = unseen.special('.NOTPARALLEL', undefined, 'this-pass');
      if (!keepsFailures || serial.value) continue;
      report({
        at: spanInLine(line, command),
        restsOn: [serial],
        // The loop is there to see, and defeats `-k` whatever unread text declares.
        corroboration: true,
        message: `\`${job.target.name}\` runs its sub-makes one after another, even under \`make -j\``,
        help: `give each directory a phony target that runs its sub-make, list them as prerequisites of \`${job.target.name}\`, and let each depend on those that must come before it`,
      });
    }
  },
} satisfies Rule;
