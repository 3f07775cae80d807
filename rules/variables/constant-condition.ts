import type { Report, Rule } from '../../src/lint/rule.js';
import type { FixedTest } from '../../src/model/index.js';

function describe({ kind, text }: FixedTest, keyword: string): Omit<Report, 'at'> {
  const useValue = { help: `write \`$(${text})\``, about: [text] };
  switch (kind) {
    case 'value-for-name':
      return {
        message: `\`${keyword} $(${text})\` does not test \`${text}\`, but a variable named by its value`,
        help: `write \`${keyword} ${text}\``,
      };
    case 'wrapped-name':
      return {
        message: `\`${keyword}\` takes a bare name, so with brackets or quotes it does not test \`${text}\``,
        help: `write \`${keyword} ${text}\``,
      };
    case 'comparison-for-name':
      return {
        message: `\`${keyword}\` compares nothing: it takes all that follows for the name of a variable`,
        help: `write \`${keyword.replace('def', 'eq')} ${text}\``,
      };
    case 'name-for-value':
      return {
        message: `\`${keyword}\` compares the word \`${text}\`, not its value, so the sides never match`,
        ...useValue,
      };
    case 'name-in-disguise':
      return { message: `\`${keyword}\` compares fixed text, not the value of \`${text}\``, ...useValue };
    case 'mixed-quotes':
      return {
        message: 'the quotes are part of the text, and the two sides have different ones, so they never match',
        help: 'remove the quotes',
      };
    case 'lone-quotes':
      return {
        message: `the quotes in \`${text}\` are part of the text, and the other side has none, so they never match`,
        help: 'remove the quotes, or put them on both sides',
      };
  }
}

export default {
  id: 'constant-condition',
  group: 'variables',
  severity: 'warning',
  summary: 'a conditional goes the same way whatever the variable holds',
  explanation: `\`ifdef\` takes a name, and \`ifeq\` compares text. So \`ifdef $(DEBUG)\` asks about the wrong variable,
\`ifeq (DEBUG,1)\` compares two fixed words, and in \`ifeq ($(MODE),"fast")\` the quotes must match too.

Write \`ifdef DEBUG\`, \`ifeq ($(DEBUG),1)\` and \`ifeq ($(MODE),fast)\`. The rule is silent for computed names, and
for \`ifeq (0,1)\`, which switches a block off on purpose.`,
  example: {
    wrong: 'ifeq (DEBUG,1)\nCFLAGS += -g\nendif\nmain.o: main.c\n',
    right: 'ifeq ($(DEBUG),1)\nCFLAGS += -g\nendif\nmain.o: main.c\n',
    files: { 'main.c': '' },
  },
  looksAt: 'every-branch',
  check({ model, report }) {
    for (const use of model.build.database.facts.conditions) {
      const test = model.text.fixedTestIn(use);
      if (test) report({ at: use.line, restsOn: [test], ...describe(test.value, use.condition.keyword) });
    }
  },
} satisfies Rule;
