import { namesOf } from '../../src/eval/mentions.js';
import { ENVIRONMENT } from '../../src/eval/roles.js';
import type { Rule } from '../../src/lint/rule.js';
import { isStandard } from '../../src/model/variables/conventions.js';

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
  looksAt: 'whole-build',
  check({ build, report }) {
    const { database } = build;
    if (build.mayLackDefinitions || database.exportsAll || database.specials.has('.EXPORT_ALL_VARIABLES')) return;
    const names = namesOf(database);
    const seen = new Set<string>();
    for (const { name, nameSpan, modifiers, value } of database.facts.assignments) {
      if (seen.has(name) || name.startsWith('.') || isStandard(name) || ENVIRONMENT.has(name)) continue;
      seen.add(name);
      // `_ := $(shell …)` is there for its effect.
      const isForEffect = /^(?:_+|dummy|ignore)$/i.test(name) && value.cooked.includes('$');
      if (isForEffect || modifiers.includes('export') || names.mayRead(name)) continue;
      report({ at: nameSpan, message: `\`${name}\` is set and never used`, help: 'remove it', about: [name] });
    }
  },
} satisfies Rule;
