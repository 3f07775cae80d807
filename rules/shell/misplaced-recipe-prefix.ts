import { ignoreFailure, replace } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { recipeTopic, spanInLine } from '../../src/model/index.js';

export default {
  id: 'misplaced-recipe-prefix',
  group: 'shell',
  severity: 'error',
  summary: '`@` or `-` stands in the middle of a recipe line, where it reaches the shell',
  explanation: `make takes \`@\`, \`-\` and \`+\` off the very start of a recipe line and nowhere else. Lines joined with
\`\\\` are one line, so a prefix on a later one, after \`;\` or \`&&\`, or from a variable used inside a loop, goes to the
shell, which fails with "@echo: not found".

Keep one \`@\` at the start of the whole line. In place of \`-\`, write \`|| true\` after the command.

Each line of a \`define\` that is used as a recipe may have prefixes of its own.`,
  example: {
    wrong: '.PHONY: stage\nstage:\n\t@mkdir -p out && \\\n\t@echo ready\n',
    right: '.PHONY: stage\nstage:\n\t@mkdir -p out && \\\n\techo ready\n',
  },
  fix: 'safe',
  looksAt: 'each-recipe',
  silences: ['shell-syntax-error', 'masked-failure', 'joined-commands'],
  check({ model: { shell, programs }, report }) {
    for (const scriptLine of shell.lines) {
      const { job, line, script } = scriptLine;
      for (const stray of shell.strayPrefixesIn(scriptLine)) {
        const { prefix, command } = stray;
        const at = spanInLine(line, stray);
        const ignores = prefix.includes('-');
        report({
          at,
          message: `make takes \`${prefix}\` only off the start of a line, so the shell looks for a program called \`${command.words[0]?.value ?? prefix}\``,
          help: ignores
            ? 'remove it, and write `|| true` after the command to ignore its failure'
            : `remove it; one \`${prefix}\` at the start of the whole line covers all of it`,
          about: script.errors.length > 0 ? [recipeTopic(job.target.name)] : [],
          fix: {
            title: `Remove the ${prefix}`,
            changes: ignores ? ignoreFailure(line, command, at) : [replace(at, '')],
          },
        });
      }
    }
    for (const {
      args: [text = ''],
      span,
    } of shell.calls) {
      const [first] = text.trimStart().startsWith('@') ? programs.read(text).commands : [];
      const program = first?.words[0]?.value;
      // `@NAME@` is for configure to fill in.
      if (program?.lastIndexOf('@') !== 0) continue;
      const message = `\`$(shell)\` takes no \`@\`, so the shell looks for a program called \`${program}\``;
      report({ at: span, message, help: 'remove it; `$(shell)` never prints its command' });
    }
  },
} satisfies Rule;
