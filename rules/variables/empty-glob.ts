import type { Rule } from '../../src/lint/rule.js';

export default {
  id: 'empty-glob',
  group: 'variables',
  severity: 'info',
  summary: 'a `$(wildcard)` list of prerequisites matches nothing, while such files are in another folder',
  explanation: `\`$(wildcard *.c)\` looks in one folder only, and gives nothing when the files are elsewhere. The target
then has no prerequisites, and is never remade.

Put the folder in the pattern. The rule is silent for tests of existence, and when the target has other prerequisites
too, as in \`app: main.c $(wildcard extra/*.c)\`.`,
  example: {
    wrong: 'book.txt: $(wildcard *.md)\n\tcat $^ > $@\n',
    right: 'book.txt: $(wildcard text/*.md)\n\tcat $^ > $@\n',
    files: { 'text/one.md': '' },
  },
  looksAt: 'default-pass',
  check({ model, report }) {
    for (const { at, pattern, rule, file, meant } of model.order.emptyGlobs()) {
      report({
        at,
        restsOn: [model.unseen.placeOf(pattern)],
        message: `\`${pattern}\` matches no file, so \`${rule.targets[0]}\` has no prerequisites; there is \`${file}\``,
        help: `write \`${meant}\``,
      });
    }
  },
} satisfies Rule;
