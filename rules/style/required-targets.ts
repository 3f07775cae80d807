import type { Rule } from '../../src/lint/rule.js';

export default {
  id: 'required-targets',
  group: 'style',
  severity: 'off',
  summary: 'a target that every makefile should offer is missing',
  explanation: `People and CI scripts expect the same few commands in every project. The \`targets\` option lists them.

A target counts if an included file, a template or a pattern rule gives it. A \`.mk\` file that no makefile includes is
not checked, nor is a makefile that includes text which could not be read and may hold rules.`,
  example: {
    wrong: '.PHONY: all\nall:\n\t@echo built\n',
    right: '.PHONY: all clean test\nall:\n\t@echo built\nclean:\n\trm -f *.o\ntest: all\n\t@echo tested\n',
  },
  options: { targets: { description: 'the targets that must exist', default: ['all', 'clean', 'test'] } },
  looksAt: 'default-pass',
  check({ model, report, optionsFor }) {
    const [source] = model.build.database.sources;
    if (!source) return;
    const missing = (optionsFor(source.path).targets as readonly string[]).filter((name) => {
      const { rules, actions } = model.build.graph.resolve(name);
      return rules.length === 0 && actions.every(({ rule }) => rule.isBuiltIn);
    });
    for (const name of missing) {
      const message = `this makefile has no \`${name}\` target`;
      const restsOn = [model.unseen.ruleFor(name)];
      report({ at: { source, start: 0, end: 0 }, restsOn, message, help: `add a rule for \`${name}\``, variant: name });
    }
  },
} satisfies Rule;
