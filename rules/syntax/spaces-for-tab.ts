import { replace } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { textOf } from '../../src/model/index.js';

export default {
  id: 'spaces-for-tab',
  group: 'syntax',
  severity: 'error',
  summary: 'a recipe line begins with spaces instead of a tab',
  explanation: `make knows a recipe line by the tab that starts it. With spaces it stops with "missing separator. Stop."
or "missing separator (did you mean TAB instead of 8 spaces?)". When the command holds \`=\` or \`:\`, make silently
reads it as an assignment or a rule. Editors that turn tabs into spaces cause this, and so does pasting from a web
page, which brings no-break spaces.

Start the line with a tab. Conditionals, assignments and continued lines may be indented with spaces. The rule is silent
when \`.RECIPEPREFIX\` is set.`,
  example: {
    wrong: 'hello: hello.c\n    $(CC) -o $@ $<\n',
    right: 'hello: hello.c\n\t$(CC) -o $@ $<\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'safe',
  looksAt: 'every-branch',
  silences: ['syntax-error', 'no-rule-to-make', 'circular-dependency'],
  check({ model, report }) {
    for (const at of model.text.spacedIndents) {
      const kind = [...textOf(at)].every((blank) => ' \t'.includes(blank)) ? 'spaces' : 'no-break spaces';
      report({
        at,
        message: `this recipe line starts with ${kind}, so make does not see a command`,
        help: 'start the line with a tab, and set your editor to keep tabs in makefiles',
        fix: { title: 'Indent with a tab', changes: [replace(at, '\t')] },
      });
    }
  },
} satisfies Rule;
