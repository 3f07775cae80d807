import { hasHole } from '../../src/eval/hole.js';
import { closestTo } from '../../src/graph/near-miss.js';
import { spanOfPrerequisite, type Target } from '../../src/graph/target.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { isNamedLikeForce, isTask } from '../../src/model/roles/tasks.js';
import { conditionalTargetsOf, mayLackRules, unknownTargetsOf } from '../../src/model/unseen/may-lack.js';

/** It is there to make something else run every time, or it is a real file that is always to count as changed. */
function servesAsForce(build: Build, target: Target): boolean {
  const { name, kind } = target;
  const isListedByPattern = build.database.rules.some(
    (rule) => rule.kind === 'pattern' && rule.prerequisites.includes(name),
  );
  if (isNamedLikeForce(name) || kind === 'file' || isListedByPattern) return true;
  return build.concurrency
    .parentsOf(target)
    .some((parent) => !parent.isPhony && parent.actions.length > 0 && !isTask(build, parent));
}

/** A word on the command line, as in `make all verbose`, may only switch something on. */
function isTestedAsGoal({ database }: Build, name: string): boolean {
  const tests = (line: string): boolean => line.includes('MAKECMDGOALS') && line.split(/[\s(),]/).includes(name);
  return [...database.sources].some(({ text }) => text.includes('MAKECMDGOALS') && text.split('\n').some(tests));
}

export default {
  id: 'undefined-phony',
  group: 'graph',
  severity: 'info',
  summary: '`.PHONY` names a target that has no rule',
  explanation: `A name under \`.PHONY\` counts as a target even when it has no rule. After a task is renamed or removed,
\`make test\` then says "Nothing to be done" and succeeds, where it should have failed.

Remove the name, correct it, or write the rule. The rule is silent for \`FORCE\` and other names that only make a file
rebuild, and when the rule stands in a branch that is not taken.`,
  example: {
    wrong: '.PHONY: check test\ncheck:\n\tsh check.sh\n',
    right: '.PHONY: check\ncheck:\n\tsh check.sh\n',
    files: { 'check.sh': 'true\n' },
  },
  looksAt: 'whole-build',
  check({ build, report }) {
    const { graph } = build;
    const isRuleless = ({ name, rules }: Target): boolean =>
      rules.length === 0 && !hasHole(name) && !/^\.[A-Z]|[%*]/.test(name);
    const edges = graph.find('.PHONY') ? graph.resolve('.PHONY').prerequisites.filter(({ to }) => isRuleless(to)) : [];
    const conditional = edges.length > 0 && !mayLackRules(build) && conditionalTargetsOf(build);
    if (!conditional) return;
    const mayHaveRule = unknownTargetsOf(build);
    const undeclared = build.targets
      .filter(({ rules, isPhony }) => rules.length > 0 && !isPhony)
      .map(({ name }) => name);
    for (const edge of new Map(edges.map((each) => [each.to, each])).values()) {
      const { name } = edge.to;
      if (conditional.has(name) || mayHaveRule(name) || servesAsForce(build, graph.resolve(edge.to))) continue;
      if (isTestedAsGoal(build, name)) continue;
      const near = closestTo(name, undeclared);
      report({
        at: spanOfPrerequisite(edge),
        message: `\`${name}\` is declared phony but has no rule, so \`make ${name}\` does nothing and succeeds`,
        help: near ? `did you mean \`${near}\`?` : `remove \`${name}\` from \`.PHONY\`, or write its rule`,
        about: [name],
      });
    }
  },
} satisfies Rule;
