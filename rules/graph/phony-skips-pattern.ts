import { spellPrerequisites } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { extensionOf, groupBy, spanOfPrerequisite } from '../../src/model/index.js';

export default {
  id: 'phony-skips-pattern',
  group: 'graph',
  severity: 'error',
  summary: 'a phony target relies on a pattern rule, which make skips for it',
  explanation: `make looks for no pattern, suffix or built-in rule for a target under \`.PHONY\`. Such a target has no
recipe, so make says "Nothing to be done for …" and succeeds.

Turn the pattern rule into a static pattern rule by naming the targets in front: \`$(TASKS): run-%:\`. If the target is
a real file, take it out of \`.PHONY\`. The rule is silent for a target such as \`all\` that only lists other targets
and matches a pattern by chance.`,
  example: {
    wrong: '.PHONY: greet-ann greet-bob\ngreet-%:\n\t@echo hello $*\n',
    right: '.PHONY: greet-ann greet-bob\ngreet-ann greet-bob: greet-%:\n\t@echo hello $*\n',
  },
  looksAt: 'every-branch',
  silences: ['undefined-phony'],
  check({ model, report }) {
    const { roles, unseen } = model;
    const { phony } = roles;
    const suspects = phony.listings.flatMap((edge) => {
      const skipped = phony.skippedFor(edge.to);
      return skipped ? [{ edge, ...skipped }] : [];
    });
    for (const [rule, group] of groupBy(suspects, (it) => it.rule)) {
      const names = group.map(({ edge }) => edge.to.name);
      const listed = spellPrerequisites(
        model,
        group.map(({ edge }) => edge),
      );
      const outOfPhony = `take \`${listed}\` out of \`.PHONY\`, which is not for files`;
      for (const { edge, pattern, input } of group) {
        const { name, rules } = edge.to;
        const skipped = rule.isBuiltIn
          ? `built-in rule that would make it from \`${input}\``
          : `pattern rule \`${pattern}\``;
        report({
          at: spanOfPrerequisite(edge),
          restsOn: [unseen.ruleFor(name, rules.length > 0 ? 'this-pass' : 'every-branch')],
          message: `\`${name}\` is phony, so make skips the ${skipped} and runs nothing for it`,
          help:
            rule.isBuiltIn || extensionOf(name) !== ''
              ? outOfPhony
              : `make it a static pattern rule, with the targets in front: \`${listed}: ${pattern}:\``,
          related: rule.isBuiltIn ? [] : [{ at: rule.span, message: 'this rule is skipped' }],
          // A rule for any name at all may be there only to swallow unknown goals.
          harm: pattern === '%' && input === undefined ? 'needs-a-trigger' : undefined,
          about: names,
          rootCause: rule,
        });
      }
    }
  },
  merge: ([first]) => first,
} satisfies Rule;
