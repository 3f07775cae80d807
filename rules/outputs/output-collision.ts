import type { Rule } from '../../src/lint/rule.js';
import { fileKind } from '../../src/model/index.js';

export default {
  id: 'output-collision',
  group: 'outputs',
  severity: 'warning',
  summary: 'recipes that can run at the same time write the same file',
  explanation: `\`make -j\` runs any two rules at once unless one depends on the other. If both write one file, such as
a temporary file with a fixed name, each may read what the other wrote, and this race condition breaks the build only
now and then.

Derive the name from the target, as in \`$@.tmp\`. The rule is silent under \`.NOTPARALLEL\`, when one target depends on the
other or no goal needs both, and for logs that are appended to.`,
  example: {
    wrong: '.PHONY: all\nall: a.out b.out\n\n%.out: %.txt\n\tsort -o work.tmp $<\n\tuniq work.tmp $@\n',
    right: '.PHONY: all\nall: a.out b.out\n\n%.out: %.txt\n\tsort -o $@.tmp $<\n\tuniq $@.tmp $@\n',
    files: { 'a.txt': 'Lima\n', 'b.txt': 'Nile\n' },
  },
  looksAt: 'every-branch',
  check({ model, report }) {
    for (const { write, other, goal } of model.order.collisions()) {
      const { job, command, use } = write;
      report({
        at: job.spanOf(command, use.word),
        restsOn: [goal],
        // Unread text seldom orders two targets of one recipe.
        corroboration: job.rule === other.job.rule,
        message: `the recipes for \`${other.job.target.name}\` and \`${job.target.name}\` both write \`${use.path}\`, and \`make -j ${goal.value.name}\` can run them at the same time${model.order.versionNote}`,
        help:
          fileKind(use.path) === 'archive'
            ? `give \`${use.path}\` one rule that adds all of its members`
            : 'give each a file of its own, such as `$@.tmp`, or make one target depend on the other',
        related: [{ at: other.job.spanOf(other.command, other.use.word), message: 'also written here' }],
        about: [use.path],
      });
    }
  },
} satisfies Rule;
