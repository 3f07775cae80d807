import { addPrerequisites, spellingForRule } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/model/index.js';

export default {
  id: 'unbuilt-input',
  group: 'outputs',
  severity: 'info',
  summary: 'a task uses a built file and does not depend on it',
  explanation: `A task such as \`install\` or \`run\` gets only its prerequisites built. If its recipe uses another file
that a rule makes, it fails on a clean tree, and after an edit it silently uses the old file.

List the file after the colon. The rule is silent for tasks that clean, for files that come with the sources, and when a
sub-make may build the file first.`,
  example: {
    wrong: 'hello: hello.c\n\t$(CC) -o $@ $<\n\n.PHONY: run\nrun:\n\t./hello\n',
    right: 'hello: hello.c\n\t$(CC) -o $@ $<\n\n.PHONY: run\nrun: hello\n\t./hello\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'unsafe',
  looksAt: 'default-pass',
  check({ model, report }) {
    for (const job of model.jobs) {
      const needs = model.order.unbuiltInputsOf(job);
      const [first] = needs.value;
      if (!first) continue;
      const paths = [...new Set(needs.value.map(({ use }) => use.path))];
      const names = [...new Set(needs.value.map((need) => spellingForRule(model, job, need)))];
      report({
        at: job.spanOf(first.command, first.use.word),
        restsOn: [needs],
        message: `\`${job.target.name}\` uses ${listOf(paths)} but does not depend on ${paths.length > 1 ? 'them' : 'it'}, so it fails on a clean tree and uses an old build after an edit`,
        help: `add \`${names.join(' ')}\` to the prerequisites of \`${job.target.name}\``,
        fix: addPrerequisites(model, { job, needs: needs.value }).fix,
        about: paths,
        rootCause: paths.join(' '),
      });
    }
  },
} satisfies Rule;
