import { useMakeVariable } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';

export default {
  id: 'literal-make',
  group: 'recursion',
  severity: 'warning',
  summary: 'make is run by name instead of through `$(MAKE)`',
  explanation: `make knows that a recipe line starts another make only when the line holds \`$(MAKE)\` or begins with
\`+\`. With plain \`make\`, the sub-make gets no share of the \`-j\` job slots and runs one job at a time, \`make -n\` does
not show what it would do, and on systems where GNU make is \`gmake\` another program runs.

Write \`$(MAKE)\`; in a template for \`$(eval)\`, \`$$(MAKE)\`.

The rule is silent where the word is only text, and where make runs in a container, over ssh, under sudo or in a
loop that watches for edits.`,
  example: {
    wrong: '.PHONY: all\nall:\n\tmake -C lib\n',
    right: '.PHONY: all\nall:\n\t$(MAKE) -C lib\n',
    files: { 'lib/Makefile': '.PHONY: all\nall:\n\t@echo lib\n' },
  },
  fix: 'safe',
  looksAt: 'each-recipe',
  check({ model: { programs }, report }) {
    for (const call of programs.subMakes) {
      const word = programs.hiddenMakeIn(call);
      if (!word || call.isQuery || call.isWatching) continue;
      const plus = word.isInVariable
        ? ', and start the line with `+`, since make does not look for it inside variables'
        : '';
      report({
        at: word.at,
        rootCause: call.line.written,
        message: `\`${word.name}\` is run by name, so this sub-make loses the job slots of \`-j\` and is skipped by \`make -n\``,
        help: `write \`${'$'.repeat(word.dollars)}(MAKE)\`${plus}`,
        fix: useMakeVariable(call, word),
      });
    }
  },
} satisfies Rule;
