import { hasHole } from '../../src/eval/hole.js';
import type { Span } from '../../src/eval/source.js';
import { baseName } from '../../src/files/paths.js';
import { insertAfter, replace, type Change } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Command } from '../../src/recipe/command.js';
import { emptyExpansionsIn, expansionsIn } from '../../src/recipe/expansions.js';
import { spanInLine, type JobLine } from '../../src/recipe/job.js';
import { isWellKnownProgram } from '../../src/model/programs/effects.js';
import { recipeTopic, scriptLinesIn } from '../../src/model/shell/lines.js';

const KEYWORD = /^(?:if|then|else|elif|fi|for|while|do|done|case|esac|\{|\})$/;

/** The make prefixes that stand where the shell expects the command's name. */
function strayPrefix(line: JobLine, start: number, { wrappers, words }: Command): string | undefined {
  const [, prefix, name = ''] = /^([@+-]{1,3})[ \t]*([^\s;&|()<>]*)/.exec(line.text.slice(start, start + 200)) ?? [];
  if (prefix === undefined || start === 0 || wrappers.length > 0) return undefined;
  // After an empty program name it is an option or a response file, and `@NAME@` is for configure to fill in.
  const followsEmpty = emptyExpansionsIn(line).some(
    (it) => it.end <= start && /^ +$/.test(line.text.slice(it.end, start)),
  );
  if (followsEmpty || /^\w+@/.test(name)) return undefined;
  if (prefix.includes('@')) return prefix;
  const isFromVariable = expansionsIn(line).some((it) => it.start === start + prefix.length && it.end > it.start);
  const isCommand = isWellKnownProgram(baseName(name)) || KEYWORD.test(name) || /^\.{0,2}\//.test(name);
  const hasSubcommand = prefix === '-' && /^[a-z]{4,} [a-z]+$/.test(`${name} ${words[1]?.value ?? ''}`);
  return isCommand || hasSubcommand || (isFromVariable && !hasHole(name)) ? prefix : undefined;
}

function removal(line: JobLine, command: Command, at: Span, prefix: string): Change[] {
  if (!prefix.includes('-')) return [replace(at, '')];
  const before = line.text.slice(0, command.start).replace(/[\s\\]*$/, '');
  const after = line.text.slice(command.end).replace(/^[\s\\]*/, '');
  if (line.script?.errors.length || before.endsWith('|') || after.startsWith('|')) return [];
  const whole = spanInLine(line, command);
  return before.endsWith('&&') || after.startsWith('&&')
    ? [replace(at, '{ '), insertAfter(whole, ' || true; }')]
    : [replace(at, ''), insertAfter(whole, ' || true')];
}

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
  check({ build, report }) {
    for (const { job, line, script } of scriptLinesIn(build)) {
      for (const command of script.commands) {
        // `NAME=value` may stand before the program.
        const start = command.words[0]?.value.startsWith('@') ? command.words[0].start : command.start;
        const prefix = /[@+-]/.test(line.text.charAt(start)) && strayPrefix(line, start, command);
        if (!prefix) continue;
        const at = spanInLine(line, { start, end: start + prefix.length });
        const word = command.words[0]?.value ?? prefix;
        report({
          at,
          message: `make takes \`${prefix}\` only off the start of a line, so the shell looks for a program called \`${word}\``,
          help: prefix.includes('-')
            ? 'remove it, and write `|| true` after the command to ignore its failure'
            : `remove it; one \`${prefix}\` at the start of the whole line covers all of it`,
          about: script.errors.length > 0 ? [recipeTopic(job.target.name)] : [],
          fix: { title: `Remove the ${prefix}`, changes: removal(line, command, at, prefix) },
        });
      }
    }
    for (const {
      name,
      args: [text = ''],
      span,
    } of build.database.facts.functionUses) {
      const [word] = (name === 'shell' && /^\s*@[a-z]+(?=\s|$)/.exec(text)) || [];
      if (word === undefined) continue;
      const message = `\`$(shell)\` takes no \`@\`, so the shell looks for a program called \`${word.trim()}\``;
      report({ at: span, message, help: 'remove it; `$(shell)` never prints its command' });
    }
  },
} satisfies Rule;
