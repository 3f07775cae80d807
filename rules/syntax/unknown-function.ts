import { replace } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { mentionsIn, stretch, type FalseCall } from '../../src/model/index.js';

function causeOf({ kind, word }: FalseCall): string {
  return {
    glued: `a space must follow \`${word}\``,
    misplaced: `\`${word}\` must follow the bracket and end with a space`,
    pattern: 'a file pattern is no function',
    macro: `the macro \`${word}\` is used without \`call\``,
    unknown: `make has no function \`${word}\``,
  }[kind];
}

export default {
  id: 'unknown-function',
  group: 'syntax',
  severity: 'error',
  summary: 'something written like a function call is not one',
  explanation: `When the first word in \`$(…)\` is none of make's functions, make takes the whole text for the name of a
variable, which is empty. That happens to a function name with a typo, to a macro used without \`call\`, and to a bare
file pattern.

Correct the name, or write \`$(call macro,argument)\` or \`$(wildcard pattern)\`.`,
  example: {
    wrong: 'book.txt: $(wildcrd *.md)\n\tcat $^ > $@\n',
    right: 'book.txt: $(wildcard *.md)\n\tcat $^ > $@\n',
    files: { 'one.md': '' },
  },
  fix: 'unsafe',
  looksAt: 'text',
  silences: ['undefined-variable'],
  check({ model, newSources, report }) {
    for (const mention of newSources.flatMap(mentionsIn)) {
      const call = model.text.falseCallAt(mention);
      if (!call) continue;
      const { meant } = call;
      report({
        at: mention.span,
        message: `${causeOf(call)}, so this is read as an empty variable`,
        help: meant
          ? `start it with \`$(${meant.text.trimEnd()}\``
          : 'run a program with `$(shell …)`, or a macro with `$(call …)`',
        fix: meant && {
          title: `Write ${meant.text.trim()}`,
          changes: [replace(stretch(mention.span, 2, meant.length), meant.text)],
          suitsEveryUse: true,
        },
      });
    }
  },
} satisfies Rule;
