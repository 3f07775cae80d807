import { replace } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';

const MANY_RUNS = 3;

export default {
  id: 'repeated-shell',
  group: 'variables',
  severity: 'info',
  summary: '`X = $(shell …)` runs its command at every use',
  explanation: `A variable set with \`=\` is expanded at each use, so its \`$(shell)\` runs again each time. That slows
the build, and a timestamp or temporary name differs from one use to the next.

Assign with \`:=\`. The rule is silent when the command runs once or twice, depends on the target, reads what the build
makes, or stores its own result with \`$(eval)\`.`,
  example: {
    wrong: 'NOW = $(shell date +%s)\n.PHONY: save\nsave:\n\tmkdir -p $(NOW)\n\tcp Makefile $(NOW)\n',
    right: 'NOW := $(shell date +%s)\n.PHONY: save\nsave:\n\tmkdir -p $(NOW)\n\tcp Makefile $(NOW)\n',
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  check({ model: { variables }, report }) {
    for (const { name, span, operator, operatorSpan, runs, differs, isLive } of variables.repeatedCommands) {
      // A default is worth the repeats, unless its value changes between them.
      if (operator !== '=' && operator !== (differs ? '?=' : '+=')) continue;
      if (isLive || runs < (differs ? 2 : MANY_RUNS)) continue;
      report({
        at: span,
        message: `\`${name}\` runs its command at every use${differs ? ', and the result may differ each time' : ''}`,
        help: 'assign with `:=`, which runs it once',
        fix: { title: 'Use :=', changes: operator === '=' ? [replace(operatorSpan, ':=')] : [], suitsEveryUse: true },
      });
    }
  },
} satisfies Rule;
