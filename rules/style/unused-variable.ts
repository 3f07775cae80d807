import type { Rule } from '../../src/lint/rule.js';
import { groupBy } from '../../src/model/index.js';

export default {
  id: 'unused-variable',
  group: 'style',
  severity: 'off',
  summary: 'a variable is set and never used',
  explanation: `A variable that nothing reads misleads whoever changes it and expects an effect. Remove it, or use it.

The rule is silent for variables that are exported, read in any branch, or known to make and its built-in rules.`,
  example: {
    wrong: 'WARNINGS := -Wall\nmain.o: main.c\n',
    right: 'WARNINGS := -Wall\nCFLAGS := $(WARNINGS)\nmain.o: main.c\n',
    files: { 'main.c': '' },
  },
  looksAt: 'default-pass',
  check({ model: { build, variables, unseen }, report }) {
    for (const [name, [first]] of groupBy(build.database.facts.assignments, (assignment) => assignment.name)) {
      if (variables.names.isRead(name) || variables.actsByItself(first)) continue;
      report({
        at: first.nameSpan,
        restsOn: [unseen.readingOf(name)],
        message: `\`${name}\` is set and never used`,
        help: 'remove it',
        about: [name],
      });
    }
  },
} satisfies Rule;
