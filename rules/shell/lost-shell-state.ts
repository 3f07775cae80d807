import { editableOriginOf } from '../../src/eval/origin.js';
import { textOf } from '../../src/eval/source.js';
import { replace, type Change } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { spanInLine, type JobLine } from '../../src/recipe/job.js';
import { scriptLinesOf } from '../../src/model/shell/lines.js';
import { changesShell, lossOf } from '../../src/model/shell/state-losses.js';

const MAX_LATER_LINES = 50;

/** Joins the lines with `&& \`, when they follow each other in the file and nothing but `@` would be lost. */
function join(lines: readonly JobLine[]): Change[] {
  const changes: Change[] = [];
  for (const [index, line] of lines.entries()) {
    if (/[-+]/.test(line.prefix) || /#|[;&]\s*$/.test(line.text)) return [];
    const next = lines[index + 1];
    if (!next) break;
    const from = editableOriginOf({ ...line, start: line.end - 1 }, 'end')?.span;
    const to = editableOriginOf({ ...next, end: next.start + 1 }, 'start')?.span;
    const gap =
      from && to?.source === from.source ? { source: from.source, start: from.end, end: to.start } : undefined;
    const [, indent] = (gap && /^\n([ \t]*)@*$/.exec(textOf(gap))) ?? [];
    if (!gap || indent === undefined) return [];
    changes.push(replace(gap, ` && \\\n${indent}`));
  }
  return changes;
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
  check({ build, report }) {
    for (const job of build.jobs) {
      const lines = job.lines.length > 1 && job.shell.isPosixLike ? scriptLinesOf(job) : [];
      if (lines.some(({ script }) => script.errors.length > 0)) continue;
      for (const [index, scriptLine] of lines.entries()) {
        for (const command of scriptLine.script.commands) {
          if (!changesShell(scriptLine.line, command)) continue;
          const loss = lossOf(build, scriptLine, command, lines.slice(index + 1, index + 1 + MAX_LATER_LINES));
          const [first, last] = [loss?.users[0], loss?.users.at(-1)];
          if (!loss || !first || !last) continue;
          report({
            at: spanInLine(scriptLine.line, command),
            message: `each recipe line has a shell of its own, so ${loss.what} is forgotten before the lines that need it`,
            help: `join the lines with \`&& \\\`${loss.alternative ?? ''}`,
            related: [{ at: first.line, message: 'this line starts a new shell' }],
            about: [...command.assigns, job.target.name],
            fix: { title: 'Join the lines', changes: join(job.lines.slice(index, lines.indexOf(last) + 1)) },
          });
          break;
        }
      }
    }
  },
} satisfies Rule;
