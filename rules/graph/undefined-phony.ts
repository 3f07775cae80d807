import type { Rule } from '../../src/lint/rule.js';
import { spanOfPrerequisite } from '../../src/model/index.js';

export default {
  id: 'undefined-phony',
  group: 'graph',
  severity: 'info',
  summary: '`.PHONY` names a target that has no rule',
  explanation: `A name under \`.PHONY\` counts as a target even when it has no rule. After a task is renamed or removed,
\`make test\` then says "Nothing to be done for 'test'" and succeeds, where it should have failed.

Remove the name, correct it, or write the rule. The rule is silent for \`FORCE\` and other names that only make a file
rebuild, and when the rule stands in a branch that is not taken.`,
  example: {
    wrong: '.PHONY: check test\ncheck:\n\tsh check.sh\n',
    right: '.PHONY: check\ncheck:\n\tsh check.sh\n',
    files: { 'check.sh': 'true\n' },
  },
  looksAt: 'default-pass',
  check({
    model: {
      roles: { phony },
      unseen,
    },
    report,
  }) {
    for (const edge of phony.listings) {
      const { name, rules } = edge.to;
      if (rules.length > 0 || phony.isSignal(edge.to)) continue;
      const meant = phony.meantBy(edge.to);
      report({
        at: spanOfPrerequisite(edge),
        restsOn: [unseen.ruleFor(name)],
        corroboration: meant !== undefined,
        message: `\`${name}\` is declared phony but has no rule, so \`make ${name}\` does nothing and succeeds`,
        help: meant ? `did you mean \`${meant}\`?` : `remove \`${name}\` from \`.PHONY\`, or write its rule`,
        about: [name],
      });
    }
  },
} satisfies Rule;
