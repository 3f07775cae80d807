import type { Rule } from '../../src/lint/rule.js';
import { recipeTopic, spanInLine, textOf, type Rejection } from '../../src/model/index.js';

function helpFor({ gap, isCutOff }: Rejection): string {
  if (gap)
    return `\`${textOf(gap.span)}\` is empty, where the shell expects a command; give it a value such as \`true\``;
  return isCutOff
    ? 'each line gets a shell of its own: join the lines with `\\`, with a `;` before it where a command ends and has none (not after `do`, `then` or `else`), or declare `.ONESHELL:`'
    : 'look for an unclosed quote or bracket, or a `;` that is missing or too many';
}

export default {
  id: 'shell-syntax-error',
  group: 'shell',
  severity: 'error',
  summary: 'a recipe line is not valid shell',
  explanation: `make gives each recipe line to a shell of its own, so an \`if\` or \`for\` that is spread over several
lines needs \`; \\\` at the end of each, or \`.ONESHELL\`. The same holds for the lines of a \`define\`. Without that
the shell stops with "Syntax error: end of file unexpected" or "syntax error: unexpected end of file". Other causes
are a quote that is never closed, a missing \`;\` before \`fi\` or \`done\`, and a variable that expands to nothing
where the shell expects a command: the shell reads the whole line before it runs any test in it.

The rule is silent when \`SHELL\` is not a POSIX shell, and in branches for Windows.`,
  example: {
    wrong: '.PHONY: status\nstatus:\n\tif [ -f app.ini ]; then\n\t  echo configured\n\tfi\n',
    right: '.PHONY: status\nstatus:\n\tif [ -f app.ini ]; then \\\n\t  echo configured; \\\n\tfi\n',
  },
  looksAt: 'each-recipe',
  check({ model: { jobs, shell }, report }) {
    for (const job of jobs) {
      const rejection = shell.rejectionIn(job);
      const dialect = rejection && shell.dialectOf(job);
      if (!rejection || dialect?.value === 'other') continue;
      const { line, offset, message, isAtEnd } = rejection.value;
      const start = isAtEnd ? 0 : offset;
      const end = line.text.indexOf('\n', start);
      report({
        at: spanInLine(line, { start, end: end < 0 ? line.text.length : end }),
        restsOn: [rejection, dialect],
        message: `the shell rejects this line of \`${job.target.name}\`: ${message}`,
        help: helpFor(rejection.value),
        about: [recipeTopic(job.target.name)],
      });
    }
  },
} satisfies Rule;
