import type { Rule } from '../../src/lint/rule.js';
import { originOf, textOf } from '../../src/model/index.js';

const steps = (count: number): string =>
  Array.from({ length: count }, (_, step) => `\t@echo step ${step + 1}\n`).join('');

export default {
  id: 'max-recipe-length',
  group: 'style',
  severity: 'off',
  summary: 'a recipe has more lines than the limit',
  explanation: `A long recipe is easier to read, test and run by hand as a script, which also needs no \`$$\` and no \`\\\`.

Lines count as written, continued ones included. Blank lines and comments do not count.`,
  example: {
    wrong: `.PHONY: release\nrelease:\n${steps(11)}`,
    right: '.PHONY: release\nrelease:\n\tsh release.sh\n',
    files: { 'release.sh': 'echo released\n' },
  },
  options: { lines: { description: 'the most lines that a recipe may have', default: 10 } },
  looksAt: 'every-branch',
  check({ model, report, optionsFor }) {
    for (const { recipe, span, targets } of model.build.database.rules) {
      const file = recipe && originOf(span)?.span.source.path;
      if (!file) continue;
      const limit = Number(optionsFor(file).lines);
      const { length } = recipe
        .flatMap((line) => textOf(line).split('\n'))
        .map((line) => line.trim())
        .filter((line) => line !== '' && !line.startsWith('#') && !line.startsWith('@#'));
      if (length <= limit) continue;
      const message = `the recipe for \`${targets[0]}\` has ${length} lines, more than the limit of ${limit}`;
      report({ at: span, message, help: 'move the commands to a script, or split the rule' });
    }
  },
} satisfies Rule;
