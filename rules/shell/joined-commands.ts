import type { Rule } from '../../src/lint/rule.js';
import { recipeTopic } from '../../src/model/index.js';

export default {
  id: 'joined-commands',
  group: 'shell',
  severity: 'error',
  summary: 'commands run together, with no separator between them',
  explanation: `A \`\\\` at the end of a recipe line joins the next line to it and adds no \`;\`, and \`$(foreach)\` puts
only a space between its results. The second command then becomes more arguments for the first: \`mkdir\` makes a
directory called \`cp\`.

Put \`&&\` between the commands. In a \`$(foreach)\`, end each iteration with \`&&\` and put \`true\` last, or call a
\`define\` whose last line is empty.

The rule is silent when the words can be meant as arguments, as in a list of packages or after \`docker run\`.`,
  example: {
    wrong: '.PHONY: bundle\nbundle:\n\tmkdir -p out \\\n\tcp manual.txt out/\n',
    right: '.PHONY: bundle\nbundle:\n\tmkdir -p out && \\\n\tcp manual.txt out/\n',
    files: { 'manual.txt': 'Read me.\n' },
  },
  looksAt: 'each-recipe',
  silences: [
    'missing-file',
    'shell-syntax-error',
    'unknown-submake-target',
    'writes-outside-target',
    'compile-mode-mismatch',
    'output-overwrites-input',
  ],
  check({ model: { shell }, report }) {
    for (const scriptLine of shell.lines) {
      const join = shell.joinIn(scriptLine);
      if (!join) continue;
      const { at, lost, host } = join;
      const { name } = scriptLine.job.target;
      if (join.by === 'foreach') {
        report({
          at,
          message: `\`$(foreach)\` puts only a space between its iterations, so \`${lost} …\` does not run as a command of its own`,
          help: 'end each iteration with `&&` and put `true` after the `$(foreach)`, or end it with a newline',
          about: [recipeTopic(name)],
        });
      } else {
        report({
          at,
          message: `the \`\\\` joins the next line to this one, so \`${lost}\` is an argument of \`${host}\` and does not run`,
          help: 'remove the `\\`, or write `&& \\` to keep both in one shell',
          about: [recipeTopic(name), name],
        });
      }
    }
  },
} satisfies Rule;
