import { joinLines } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import type { LineState } from '../../src/model/index.js';

function nameOf({ kind, subject }: LineState): string {
  if (kind === 'variable') return `the value of \`${subject}\``;
  if (kind === 'settings') return `what \`${subject}\` sets`;
  return kind === 'limit' ? `the \`${subject}\`` : `\`${subject}\``;
}

function otherWay({ kind, subject, command }: LineState): string {
  if (kind === 'options') return ', or put the options in `.SHELLFLAGS`';
  return kind === 'variable' && command.name === 'export'
    ? `, or write \`export ${subject} = …\` outside the recipe`
    : '';
}

export default {
  id: 'lost-shell-state',
  group: 'shell',
  severity: 'warning',
  summary: '`cd`, `export` or the like is forgotten before the line that needs it',
  explanation: `make starts a new shell for each recipe line. A \`cd\`, an \`export\`, a shell variable, a sourced file,
\`conda activate\` or \`set -e\` lasts to the end of its own line, and the next line starts afresh in make's directory.

Join the lines with \`&& \\\`, or declare \`.ONESHELL:\` together with \`.SHELLFLAGS := -ec\`. A variable for all recipes
is best exported by make itself: \`export NAME = value\`, without a tab.

The rule is silent when no later line depends on the lost state, as after a closing \`cd ..\`.`,
  example: {
    wrong: '.PHONY: test\ntest:\n\tcd checks\n\t./smoke.sh\n',
    right: '.PHONY: test\ntest:\n\tcd checks && ./smoke.sh\n',
    files: { 'checks/smoke.sh': '#!/bin/sh\necho passed\n' },
  },
  fix: 'unsafe',
  looksAt: 'each-recipe',
  silences: ['undefined-variable', 'unknown-submake-target', 'writes-outside-target'],
  check({ model: { jobs, shell }, report }) {
    for (const job of jobs) {
      for (const loss of shell.lossesIn(job)) {
        const { state, lines, firstUser } = loss.value;
        report({
          at: job.spanOf(state.command),
          restsOn: [loss],
          message: `each recipe line has a shell of its own, so ${nameOf(state)} is forgotten before the lines that need it`,
          help: `join the lines with \`&& \\\`${otherWay(state)}`,
          related: [{ at: firstUser, message: 'this line starts a new shell' }],
          about: [...state.command.assigns, job.target.name],
          fix: { title: 'Join the lines', changes: joinLines(lines) },
        });
      }
    }
  },
} satisfies Rule;
