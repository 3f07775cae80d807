import { directoryOf } from '../../src/files/paths.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { foreachCallsIn } from '../../src/recipe/expansions.js';
import { spanInLine } from '../../src/recipe/job.js';
import { startsCommand } from '../../src/model/shell/command-starts.js';
import { recipeTopic, scriptLinesIn, type ScriptLine } from '../../src/model/shell/lines.js';

function skipBlanks(text: string, offset: number): number {
  return offset + (/^(?:\s|\\\n)*/.exec(text.slice(offset, offset + 400))?.[0].length ?? 0);
}

/** A `$(foreach)` whose first round starts a command, and whose second round only adds to one. */
function joinedRounds({ job, line, script }: ScriptLine): Report | undefined {
  const { text } = line;
  for (const { pieces, span } of foreachCallsIn(line)) {
    const [one, two] = pieces;
    if (one === undefined || two === undefined || two <= 0) continue;
    const [first, second] = [skipBlanks(text, Math.max(0, one)), skipBlanks(text, two)];
    if (one < -line.prefix.length || first >= two || second >= text.length || text.slice(first, second).includes('#'))
      continue;
    const started = script.commands.find(({ start, words }) => start === first && words.length > 0);
    const host = script.commands.find(({ start, end }) => start < second && second < end);
    const isStart = script.commands.some(({ start }) => start === second);
    // A round of one word is an argument, unless each is a program in the same place.
    const [program, next] = started?.words ?? [];
    const isCommand =
      started &&
      program &&
      next &&
      program.start < two &&
      (started.end <= two ||
        next.start < two ||
        (program.value.includes('/') &&
          directoryOf(program.value) === directoryOf(next.value) &&
          next.value.includes('/')));
    const isJoined = host && !isStart && (isCommand || (started && started !== host));
    const isRejected = /^(?:\(|if |for |\{ )/.test(text.slice(first)) && script.errors[0]?.offset === second;
    if (!isJoined && !isRejected) continue;
    return {
      at: span,
      message: `\`$(foreach)\` puts only a space between its rounds, so \`${text.slice(second).split(/\s/, 1)[0]} …\` does not run as a command of its own`,
      help: 'end each round with `&&` and put `true` after the `$(foreach)`, or end it with a newline',
      about: [recipeTopic(job.target.name)],
    };
  }
  return undefined;
}

function strayBackslash(build: Build, scriptLine: ScriptLine): Report | undefined {
  const { job, line, script } = scriptLine;
  for (const command of line.text.includes('\\\n') ? script.commands : []) {
    const word = command.words.find((_, index) => startsCommand(build, line.text, command, index));
    if (!word) continue;
    const backslash = line.text.lastIndexOf('\\', word.start);
    return {
      at: spanInLine(line, { start: backslash, end: word.end }),
      message: `the \`\\\` joins the next line to this one, so \`${word.value}\` is an argument of \`${command.name}\` and does not run`,
      help: 'remove the `\\`, or write `&& \\` to keep both in one shell',
      about: [recipeTopic(job.target.name), job.target.name],
    };
  }
  return undefined;
}

export default {
  id: 'joined-commands',
  group: 'shell',
  severity: 'error',
  summary: 'commands run together, with no separator between them',
  explanation: `A \`\\\` at the end of a recipe line joins the next line to it and adds no \`;\`, and \`$(foreach)\` puts
only a space between its results. The second command then becomes more arguments for the first: \`mkdir\` makes a
directory called \`cp\`.

Put \`&&\` between the commands. In a \`$(foreach)\`, end each round with \`&&\` and put \`true\` last, or call a \`define\`
whose last line is empty.

The rule is silent when the words can be meant as arguments, as in a list of packages or after \`docker run\`.`,
  example: {
    wrong: '.PHONY: bundle\nbundle:\n\tmkdir -p out \\\n\tcp manual.txt out/\n',
    right: '.PHONY: bundle\nbundle:\n\tmkdir -p out && \\\n\tcp manual.txt out/\n',
    files: { 'manual.txt': 'Read me.\n' },
  },
  looksAt: 'each-recipe',
  silences: [
    'shell-syntax-error',
    'unknown-submake-target',
    'writes-outside-target',
    'compile-mode-mismatch',
    'output-overwrites-input',
  ],
  check({ build, report }) {
    for (const scriptLine of scriptLinesIn(build)) {
      const found = joinedRounds(scriptLine) ?? strayBackslash(build, scriptLine);
      if (found) report(found);
    }
  },
} satisfies Rule;
