import { doubleTheDollar } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { placeKey, textOf, type EarlyExpansion } from '../../src/model/index.js';

function consequenceOf({ kind, read }: EarlyExpansion): string {
  return {
    automatic: 'there is a target, so `$(eval)` gets nothing in its place',
    carried: `there is a target, so the \`${textOf(read)}\` in it is empty`,
    unset: 'the template has set it, so `$(eval)` gets nothing in its place',
    stale: 'the template has set it, so `$(eval)` gets the value that it had until then',
  }[kind];
}

export default {
  id: 'eval-expands-early',
  group: 'variables',
  severity: 'error',
  summary: 'a template for `$(eval)` has one `$` where it needs two',
  explanation: `A template is expanded once before \`$(eval)\` reads it. At that time there is no target, and the
template's own assignments have not happened, so \`$@\`, \`$<\` and the variables that it sets are empty, or still have
their old values.

Write \`$$@\` and \`$$(NAME)\` to keep them for later. The rule is silent for \`$(eval $(value …))\`, which expands
nothing first.`,
  example: {
    wrong: 'define copy\n$(1).bak: $(1)\n\tcp $(1) $@\nendef\n$(eval $(call copy,notes.txt))\n',
    right: 'define copy\n$(1).bak: $(1)\n\tcp $(1) $$@\nendef\n$(eval $(call copy,notes.txt))\n',
    files: { 'notes.txt': '' },
  },
  fix: 'safe',
  looksAt: 'every-branch',
  silences: ['empty-automatic-variable', 'use-before-definition', 'undefined-variable'],
  check({ model, report }) {
    for (const early of model.text.earlyExpansions) {
      const { at, kind, name } = early;
      const fix = doubleTheDollar(at);
      report({
        at,
        message: `\`${textOf(at)}\` is expanded before ${consequenceOf(early)}`,
        help: `write \`$${textOf(at)}\``,
        about: [name],
        fix: fix && { ...fix, isUnsafe: kind === 'stale' },
        // One finding for each line.
        rootCause: placeKey({ ...at, start: at.source.text.lastIndexOf('\n', at.start) + 1 }),
      });
    }
  },
} satisfies Rule;
