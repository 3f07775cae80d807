import type { Rule } from '../../src/lint/rule.js';
import type { Assignment } from '../../src/model/index.js';

const READ_AT_ONCE: Readonly<Record<string, string>> = {
  value: 'this assignment',
  condition: 'a conditional',
  directive: 'this directive',
  targets: 'a rule line',
  prerequisites: 'a rule line',
  template: 'the text for `$(eval)`',
};

function helpFor(missed: readonly Assignment[]): string {
  const names = [...new Set(missed.map(({ name }) => `\`${name}\``))].join(', ');
  const what = missed.length > 1 ? `all the assignments of ${names}, in their order,` : `the assignment of ${names}`;
  const around = missed.some(({ isConditional }) => isConditional) ? ', inside the same conditionals' : '';
  return `move ${what} above this use${around}`;
}

export default {
  id: 'use-before-definition',
  group: 'variables',
  severity: 'warning',
  summary: 'a rule line, `:=` or conditional reads a variable that is only set later',
  explanation: `make expands rule lines, conditionals and the right side of \`:=\` as it reads them. A variable that is
set further down is still empty there, although recipes, which are expanded last, see its value.

Move the assignment above its first use. The rule is silent for \`X := $(X) more\` and for tests that give a variable
its default.`,
  example: {
    wrong: 'book.txt: $(PARTS)\n\tcat $(PARTS) > $@\nPARTS := intro.txt\n',
    right: 'PARTS := intro.txt\nbook.txt: $(PARTS)\n\tcat $(PARTS) > $@\n',
    files: { 'intro.txt': '' },
  },
  looksAt: 'every-branch',
  silences: [
    'unlinked-source',
    'missing-file',
    'undefined-variable',
    'missing-prerequisite',
    'empty-automatic-variable',
  ],
  check({ model: { variables, unseen }, report }) {
    for (const read of variables.earlyReads) {
      const effect = variables.effectOf(read);
      if (!effect.value) continue;
      const {
        name,
        span,
        occasion,
        later: [setting],
        rule,
      } = read;
      const { source, start } = occasion.statement;
      report({
        at: span,
        restsOn: [effect, unseen.settingOf(name, (_, line) => line.span.source === source && line.span.start < start)],
        // A default leaves room for unseen text that sets the variable first. A plain assignment does not.
        corroboration: !setting.isConditional && setting.operator !== '?=',
        message: `\`${name}\` is still empty here: make expands ${READ_AT_ONCE[occasion.purpose]} at once, and sets \`${name}\` only later`,
        help: helpFor(variables.missedBy(read)),
        related: [{ at: setting.span, message: `\`${name}\` is set here` }],
        about: [name, ...(rule?.targets ?? [])],
        rootCause: name,
      });
    }
  },
} satisfies Rule;
