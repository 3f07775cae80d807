import { replace } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { recipeTopic, spanInLine, textOf } from '../../src/model/index.js';

export default {
  id: 'percent-in-recipe',
  group: 'shell',
  severity: 'error',
  summary: 'a recipe uses `%` as if it were the stem',
  explanation: `The stem is the part of a name that \`%\` matches. \`%\` stands for it only in the targets and
prerequisites of a pattern rule. In the recipe it is an ordinary character, so the command gets a file name such as
\`%.c\`. Write \`$*\` for the stem, \`$<\` for the first prerequisite and \`$@\` for the target. \`%<\` and \`%@\` are
typos for \`$<\` and \`$@\`.

The rule is silent for the formats of \`printf\` and \`date\`, for make's own \`$(patsubst …)\`, and for the shell's
\`$\${name%.c}\`.`,
  example: {
    wrong: '%.o: %.c\n\t$(CC) -c %.c -o $@\n',
    right: '%.o: %.c\n\t$(CC) -c $< -o $@\n',
  },
  fix: 'unsafe',
  looksAt: 'each-recipe',
  silences: [
    'missing-file',
    'shell-syntax-error',
    'writes-outside-target',
    'missing-output-flag',
    'output-collision',
    'missing-prerequisite',
    'wrong-compiler-input',
  ],
  check({ model: { shell }, report }) {
    for (const scriptLine of shell.lines) {
      const { job, line } = scriptLine;
      const about = [recipeTopic(job.target.name), job.target.name];
      for (const at of shell.membersForStemsIn(scriptLine)) {
        const fix = { title: 'Write $*', changes: [replace(at, '$*')] };
        report({ at, message: `\`${textOf(at)}\` is not the stem, and is empty here`, help: 'write `$*`', about, fix });
      }
      for (const stray of shell.strayPercentsIn(scriptLine)) {
        const { start, meant, command, word } = stray;
        const isStem = meant === '*';
        const percent = spanInLine(line, { start, end: start + 1 });
        report({
          at: spanInLine(line, stray),
          message: isStem
            ? `make does not fill in \`%\` in a recipe, so \`${command.name}\` gets the name \`${word.value}\` as it is`
            : `\`%${meant}\` means nothing to make, and reaches the shell as it is`,
          help: isStem
            ? 'write `$*` for the stem, `$<` for the first prerequisite or `$@` for the target'
            : `write \`$${meant}\``,
          about,
          fix: { title: `Write $${meant}`, changes: [replace(percent, isStem ? '$*' : '$')] },
        });
      }
    }
  },
} satisfies Rule;
