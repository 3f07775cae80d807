import { replace } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { textOf, type LookAlike } from '../../src/model/index.js';

const MESSAGES: Readonly<Record<LookAlike['kind'], (found: LookAlike) => string>> = {
  'no-brackets': ({ name }) =>
    `make reads \`$${name}\` as the variable \`${name.charAt(0)}\` followed by \`${name.slice(1)}\``,
  'dollar-inside': ({ name }) => `\`($${name} …)\` does not call \`${name}\``,
  padded: ({ at }) => `the spaces are part of the name, so \`${textOf(at)}\` is empty`,
  'no-dollar': ({ shown }) => `without a \`$\` right before it, \`${shown}\` is plain text to make`,
  'value-for-name': ({ name }) => `this does not set \`${name}\`, but a variable that is named after its value`,
  backwards: ({ at, name, meant }) =>
    `\`${textOf(at)}\` is no operator: it replaces \`${name}\` with a value that starts with \`${meant.charAt(0)}\``,
};

export default {
  id: 'malformed-reference',
  group: 'variables',
  severity: 'error',
  summary: 'a variable is written as `$NAME` or `(NAME)`, or `=+` stands for `+=`',
  explanation: `A reference needs both the dollar and the parentheses. make reads \`$NAME\` as the variable \`N\` followed
by \`AME\`, and \`(NAME)\`, \`&(NAME)\` or \`($wildcard …)\` as text. In \`$( NAME )\` the spaces are part of the name.
Likewise \`X =+ a\` sets \`X\` to \`+ a\`, and \`$(CFLAGS) += -g\` leaves \`CFLAGS\` as it was.

Write \`$(NAME)\`, \`$(wildcard …)\` and \`+=\`. The rule is silent for one-letter variables, subshells and messages.`,
  example: {
    wrong: 'PORT := 8080\n.PHONY: serve\nserve:\n\tpython3 -m http.server $PORT\n',
    right: 'PORT := 8080\n.PHONY: serve\nserve:\n\tpython3 -m http.server $(PORT)\n',
  },
  fix: 'unsafe',
  looksAt: 'text',
  silences: ['missing-file', 'undefined-variable', 'unused-variable', 'no-rule-to-make', 'shell-syntax-error'],
  check({ model: { variables }, newSources, report }) {
    for (const found of newSources.flatMap((source) => variables.lookAlikesIn(source))) {
      const { kind, at, name, meant, shown } = found;
      report({
        at,
        message: MESSAGES[kind](found),
        help: `write \`${shown === undefined ? meant : `$${shown}`}\``,
        about: kind === 'no-brackets' ? [name, name.charAt(0)] : [name],
        fix: { title: `Write ${meant}`, changes: [replace(at, meant)], suitsEveryUse: true },
      });
    }
  },
} satisfies Rule;
