import { insertBefore, joinLines } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { listOf, originOf, textOf, type LineState, type Span } from '../../src/model/index.js';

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

const FROM_THE_TOP = '"$(CURDIR)"/';

function aboutPaths(files: readonly Span[]): string {
  const written = files.map((at) => textOf(originOf(at)?.span ?? at));
  return written.length > 0
    ? `, and put \`${FROM_THE_TOP}\` before ${listOf(written)}, as make's paths start in its own folder`
    : '';
}

export default {
  id: 'lost-shell-state',
  group: 'shell',
  severity: 'warning',
  summary: '`cd`, `export` or the like is forgotten before the line that needs it',
  explanation: `make starts a new shell for each recipe line. A \`cd\`, an \`export\`, a shell variable, a sourced file,
\`conda activate\` or \`set -e\` lasts to the end of its own line, and the next line starts afresh in make's
directory. They do not carry over from a prerequisite's recipe either.

Join the lines with \`&& \\\`, or declare \`.ONESHELL:\` together with \`.SHELLFLAGS := -ec\`. A variable for all recipes
is best exported by make itself: \`export NAME = value\`, without a tab.

The rule is silent when no later line depends on the lost state, as after a closing \`cd ..\`.`,
  example: {
    wrong: '.PHONY: test\ntest:\n\tcd checks\n\t./smoke.sh\n',
    right: '.PHONY: test\ntest:\n\tcd checks && ./smoke.sh\n',
    files: { 'checks/smoke.sh': '#!/bin/sh\necho passed\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  silences: ['missing-file', 'undefined-variable', 'unknown-submake-target', 'writes-outside-target'],
  check({ model: { jobs, shell }, report }) {
    for (const job of jobs) {
      const losses = shell.lossesIn(job);
      const handover = losses.length > 0 ? undefined : shell.handoverBy(job);
      if (handover) {
        const { state, user } = handover.value;
        const { name } = user.job.target;
        report({
          at: job.spanOf(state.command),
          restsOn: [handover],
          message: `each recipe has shells of its own, so ${nameOf(state)} is forgotten before \`${name}\` runs`,
          help:
            state.kind === 'variable'
              ? `let make set it: write \`export ${state.subject} = …\` outside the recipes`
              : `move this command to the start of each line of \`${name}\` that needs it, followed by \`&&\``,
          related: [{ at: user.line, message: 'this line starts a new shell' }],
          about: state.command.assigns,
        });
      }
      for (const loss of losses) {
        const { state, lines, firstUser, ownFiles } = loss.value;
        const joins = joinLines(lines);
        const changes = joins.length > 0 ? [...joins, ...ownFiles.map((at) => insertBefore(at, FROM_THE_TOP))] : [];
        report({
          at: job.spanOf(state.command),
          restsOn: [loss],
          message: `each recipe line has a shell of its own, so ${nameOf(state)} is forgotten before the lines that need it`,
          help: `join the lines with \`&& \\\`${otherWay(state)}${aboutPaths(ownFiles)}`,
          related: [{ at: firstUser, message: 'this line starts a new shell' }],
          about: [...state.command.assigns, job.target.name],
          fix: { title: 'Join the lines', changes },
        });
      }
    }
  },
} satisfies Rule;
