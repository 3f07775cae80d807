import { continueLine, insertBefore, moveToRuleLine } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { recipeTopic, type NonCommand, type ScriptLine } from '../../src/model/index.js';

function adviceFor(
  { kind, word, previous }: NonCommand,
  { job, line }: ScriptLine,
): Pick<Report, 'message' | 'help' | 'fix' | 'harm'> {
  if (kind === 'note') {
    return {
      message: `\`${word}\` starts a note, but the shell looks for a program of that name and fails`,
      help: 'write the missing command, or put `#` before the note',
      harm: 'meant',
    };
  }
  if (kind === 'task') {
    return {
      message: `\`${word}\` is a task, but the shell looks for a program of that name`,
      help: 'put `$(MAKE)` before it, or list it on the rule line as a prerequisite',
      fix: { title: 'Run it with $(MAKE)', changes: [insertBefore(line, '$(MAKE) ')] },
    };
  }
  const message = `this line starts with the ${kind === 'option' ? 'option' : 'path'} \`${word}\`, which the shell tries to run as a program`;
  if (previous) {
    const fix = { title: 'Continue the line above', changes: continueLine(previous, line) };
    return { message, help: 'if it belongs to the command above, end that line with ` \\`', fix };
  }
  return {
    message,
    help: 'move prerequisites up to the rule line, after the colon, or put the missing program first',
    fix: { title: 'Move it to the rule line', changes: moveToRuleLine(job, line) },
  };
}

export default {
  id: 'unknown-command',
  group: 'shell',
  severity: 'error',
  summary: 'a recipe line starts with an option, a data file or the name of a task',
  explanation: `Each recipe line is a command of its own. When a long command is wrapped without a \`\\\`, or
prerequisites end up on the first recipe line, the shell fails with "command not found" or "Permission denied". If the
line starts with an option, make takes the \`-\` as its own prefix and ignores the error, so the build goes on without
those options.

End the line above with \`\\\`, or move the names up to the rule line. To run another task from a recipe, write
\`$(MAKE) task\`. A note such as \`TODO\` without its \`#\` fails in the same way, and is info.

The rule is silent when the word is likely to be a real program, such as \`install\`, \`test\`, or \`pytest\` in the
task \`pytest\`.`,
  example: {
    wrong: 'app: app.c\n\t$(CC) app.c -o app\n\t-lm\n',
    right: 'app: app.c\n\t$(CC) app.c -o app \\\n\t-lm\n',
    files: { 'app.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  silences: [
    'missing-file',
    'missing-output-flag',
    'writes-outside-target',
    'compile-mode-mismatch',
    'missing-prerequisite',
    'ignored-flags',
  ],
  check({ model: { shell }, report }) {
    for (const scriptLine of shell.lines) {
      const found = shell.nonCommandIn(scriptLine);
      if (!found) continue;
      const { job, line } = scriptLine;
      report({
        at: line,
        restsOn: [found, shell.dialectOf(job)],
        about: [recipeTopic(job.target.name), job.target.name],
        ...adviceFor(found.value, scriptLine),
      });
    }
  },
} satisfies Rule;
