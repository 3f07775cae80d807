import type { Rule } from '../../src/lint/rule.js';

export default {
  id: 'function-runs-before-recipe',
  group: 'variables',
  severity: 'warning',
  summary: '`$(shell)` or `$(wildcard)` in a recipe reads what an earlier line writes',
  explanation: `make expands the whole recipe before it runs the first line. A \`$(shell)\` or \`$(wildcard)\` in a later
line therefore sees the files as they were before: missing on the first run, stale on the next.

Let the shell do the work, with \`$$(command)\` or a plain \`*\`, or make the file in a prerequisite.`,
  example: {
    wrong: '.PHONY: stamp\nstamp:\n\tdate > now.txt\n\techo $(shell cat now.txt)\n',
    right: '.PHONY: stamp\nstamp:\n\tdate > now.txt\n\techo $$(cat now.txt)\n',
  },
  looksAt: 'every-branch',
  check({ model, report }) {
    for (const { use, path } of model.jobs.flatMap((job) => model.order.earlyReadsIn(job))) {
      const state = path === undefined ? 'git has not fetched the tags yet' : `\`${path}\` is not written yet`;
      const byShell =
        use.name === 'shell' ? 'let the shell run the command, with `$$(…)`' : 'give the shell the bare pattern';
      report({
        at: use.span,
        message: `make expands \`$(${use.name})\` before the recipe starts, when ${state}`,
        help: `move the earlier commands to a prerequisite${path === undefined ? '' : `, or ${byShell}`}`,
      });
    }
  },
} satisfies Rule;
