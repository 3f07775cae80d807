import { replace } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import type { BlankHarm } from '../../src/model/index.js';

function messageFor(harm: BlankHarm): string {
  const trailing = 'the space at the end of this value';
  switch (harm.kind) {
    case 'in-name':
      return `${trailing} becomes part of the name of a variable`;
    case 'in-shell-test':
      return `${trailing} spoils a comparison in the shell`;
    case 'in-quoted-path':
      return `${trailing} becomes part of a quoted path or name`;
    case 'splits-word':
      return `${trailing} splits \`${harm.word}\` in two`;
    case 'pads-value':
      return `${trailing} makes it differ from \`${harm.other}\``;
    case 'pads-operand':
      return `this space is part of the text that \`${harm.keyword}\` compares, so the sides never match`;
    case 'pads-argument':
      return `the space after the comma becomes part of \`$(${harm.index})\`, where it splits a word of \`${harm.macro}\``;
  }
}

export default {
  id: 'stray-whitespace',
  group: 'variables',
  severity: 'warning',
  summary: 'trailing or stray whitespace in a value splits a path or breaks a comparison',
  explanation: `make keeps the spaces between a value and its comment, after a comma of \`$(call)\`, and just inside the
parentheses of \`ifeq\`. With \`OUT = build # here\`, \`$(OUT)/app\` is the two words \`build\` and \`/app\`.

Remove the space, or put the comment on a line of its own. The rule is silent where the space does no harm, as in a
list of flags or around the comma of \`ifeq\`.`,
  example: {
    wrong: 'DOCS := docs # the manual\n.PHONY: show\nshow:\n\tcat $(DOCS)/index.txt\n',
    right: '# the manual\nDOCS := docs\n.PHONY: show\nshow:\n\tcat $(DOCS)/index.txt\n',
    files: { 'docs/index.txt': '' },
  },
  fix: 'safe',
  looksAt: 'every-branch',
  silences: ['missing-file'],
  check({ model, report }) {
    for (const { at, harm, use, test } of model.text.keptBlanks) {
      report({
        at,
        message: messageFor(harm),
        help: 'remove the space',
        related: use && [{ at: use, message: 'the value is used here' }],
        fix: { title: 'Remove the space', changes: [replace(at, '')], suitsEveryUse: true },
        rootCause: test,
      });
    }
  },
} satisfies Rule;
