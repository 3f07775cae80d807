import { insertAfter } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { groupBy, listOf, type Missed } from '../../src/model/index.js';

function reportOnMissed(tasks: readonly [Missed, ...Missed[]]): Report {
  const [{ at, lacks }] = tasks;
  const names = listOf(tasks.map(({ name }) => name));
  if (lacks === ' ') {
    return {
      at,
      harm: 'none-that-matters',
      message: `the help leaves out ${names}, as its pattern needs a space after \`##\``,
      help: 'put a space after `##`',
      fix: { title: 'Add the space', changes: tasks.map((task) => insertAfter(task.at, ' ')) },
    };
  }
  return {
    at,
    harm: 'none-that-matters',
    variant: lacks,
    message: `the help leaves out ${names}, as its pattern does not allow \`${lacks}\` in a name`,
    help: `add \`${lacks}\` to the characters in the brackets`,
    fix: { title: 'Allow digits', changes: lacks === '0-9' ? [insertAfter(at, lacks)] : [] },
  };
}

export default {
  id: 'broken-help',
  group: 'shell',
  severity: 'warning',
  summary: '`make help` prints file names for tasks, lists a task that is gone, or misses one',
  explanation: `Many \`help\` tasks search \`$(MAKEFILE_LIST)\` for \`##\` comments. Once the makefile includes another file,
even an optional \`.env\`, \`grep\` starts each line with the file's name, and every task is shown as "Makefile". Give
\`grep\` the option \`-h\`.

A help text that is written by hand can outlive a task that was renamed or removed. And a pattern such as
\`^[a-zA-Z_-]+:.*## \` misses \`test-e2e\`, or a comment with no space after \`##\`; that is reported as info.

The rule is silent when a later command of the pipe deals with the file name.`,
  example: {
    wrong:
      "include settings.mk\n\n.PHONY: help\nhelp: ## Show the tasks\n\t@grep '^[a-z]*:.*## ' $(MAKEFILE_LIST) | sort\n",
    right:
      "include settings.mk\n\n.PHONY: help\nhelp: ## Show the tasks\n\t@grep -h '^[a-z]*:.*## ' $(MAKEFILE_LIST) | sort\n",
    files: { 'settings.mk': 'PORT := 8080\n' },
  },
  fix: 'safe',
  looksAt: 'default-pass',
  check({ model: { shell }, report }) {
    const { help } = shell;
    for (const job of help.jobs) {
      const search = help.prefixingSearchIn(job);
      if (search) {
        const at = job.spanOf(search, search.words[0]);
        report({
          at,
          message: `with an included file, \`${search.name}\` starts each line with the makefile's name, which \`make ${job.target.name}\` shows as the task`,
          help: `write \`${search.name} -h\``,
          fix: { title: 'Add -h', changes: [insertAfter(at, ' -h')], suitsEveryUse: true },
        });
      }
      for (const listed of help.unknownTasksIn(job)) {
        const { name, at } = listed.value;
        report({
          at,
          restsOn: [listed],
          rootCause: job,
          message: `\`make ${job.target.name}\` lists \`${name}\`, but there is no such task`,
          help: `correct or remove the line about \`${name}\`, or add the task`,
        });
      }
      for (const tasks of groupBy(help.missedTasksIn(job), ({ lacks }) => lacks).values())
        report(reportOnMissed(tasks));
    }
  },
} satisfies Rule;
