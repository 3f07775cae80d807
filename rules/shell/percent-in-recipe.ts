import type { Extent } from '../../grammar/ast.js';
import { textOf } from '../../src/eval/source.js';
import { resolve } from '../../src/files/paths.js';
import { replace } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import type { Command, Word } from '../../src/recipe/command.js';
import { emptyExpansionsIn, variableOf } from '../../src/recipe/expansions.js';
import { spanInLine, type Job } from '../../src/recipe/job.js';
import { recipeTopic, scriptLinesIn, type ScriptLine } from '../../src/model/shell/lines.js';

/** Programs to which `%` means something, or whose arguments are only text. */
const TAKES_PERCENT =
  /^(?:echo|printf|date|stat|expr|tr|seq|xargs|parallel|find|test|\[|n?vim?|ex|ed|rpm.*|git|kill|cmd)$/;
/** `%.c`, `obj/%`, `lib%.a`, `-o%.o`; not `%.2f`, `%03d.png` or `%20`. */
const LIKE_A_PATTERN = /^[\w./=+-]*%(?:[_-]\w+)?(?:\.[A-Za-z][\w.+]*|\/[\w./-]*)$|^[\w./=-]*\/%$/;

/** The words that stand for files, or may. */
function candidatesOf(command: Command): Word[] {
  const files = [...command.reads, ...command.writes, ...command.removes, ...command.makesDirectories].map(
    ({ word }) => word,
  );
  if (TAKES_PERCENT.test(command.name) || (command.isModelled && !command.compiler && command.name !== 'go'))
    return files;
  // A sub-make may be handed a pattern in a variable.
  return [...files, ...command.words.filter(({ value }) => !command.subMake || !value.includes('='))];
}

function isMeantAsStem(build: Build, job: Job, command: Command, { value, isQuoted }: Word): boolean {
  const { stem, prerequisites } = job.action;
  if (stem === undefined || value.split('%').length !== 2) return false;
  const filled = resolve(
    command.directory,
    value.replace('%', () => stem),
  );
  if (filled === job.output || prerequisites.some(({ to }) => build.canonical(to.name) === filled)) return true;
  if (build.files.exists(build.absolute(resolve(command.directory, value)))) return false;
  const isFile = command.isModelled || !isQuoted;
  const isBare =
    value === '%' && !isQuoted && !command.isModelled && !/xargs|parallel|%.*%/.test(job.lineOf(command).text);
  return (LIKE_A_PATTERN.test(value) && isFile) || isBare;
}

/** `%<` is the word `%` and a redirection to the shell. */
function automaticTypo(text: string, word: Word): Extent | undefined {
  const written = text.slice(word.start, word.end + 1);
  const match = /(?<=^["']?|[/=]|^-o)%(?:<|[@^](?![\w@^]))/.exec(written);
  return match ? { start: word.start + match.index, end: word.start + match.index + 2 } : undefined;
}

function reportsOf(build: Build, { job, line }: ScriptLine, command: Command): Report[] {
  const words = new Map(candidatesOf(command).map((word) => [word.start, word]));
  if (!TAKES_PERCENT.test(command.name))
    for (const word of command.words) if (/^%[@^]?$/.test(word.value)) words.set(word.start, word);
  return [...words.values()].flatMap((word): Report[] => {
    if (!word.value.includes('%')) return [];
    const about = [recipeTopic(job.target.name), job.target.name];
    const typo = automaticTypo(line.text, word);
    const start = typo?.start ?? line.text.indexOf('%', word.start);
    const percent = spanInLine(line, { start, end: start + 1 });
    if (typo) {
      const meant = `$${line.text.charAt(start + 1)}`;
      const message = `\`%${meant.slice(1)}\` means nothing to make, and reaches the shell as it is`;
      const fix = { title: `Write ${meant}`, changes: [replace(percent, '$')] };
      return [{ at: spanInLine(line, typo), message, help: `write \`${meant}\``, about, fix }];
    }
    const isWritten = start >= 0 && start < word.end && job.action.stem?.includes('%') === false;
    if (!isWritten || !isMeantAsStem(build, job, command, word)) return [];
    return [
      {
        at: percent,
        message: `make does not fill in \`%\` in a recipe, so \`${command.name}\` gets the name \`${word.value}\` as it is`,
        help: 'write `$*` for the stem, `$<` for the first prerequisite or `$@` for the target',
        about,
        fix: { title: 'Write $*', changes: [replace(percent, '$*')] },
      },
    ];
  });
}

/** `$%` is the member of an archive, and empty for any other target. */
function membersForStems({ job, line }: ScriptLine): Report[] {
  if (job.action.stem === undefined || job.target.name.includes('(') || !/\$[({]?%/.test(line.written.cooked))
    return [];
  return emptyExpansionsIn(line)
    .filter((it) => variableOf(it) === '%' && /^\.\w/.test(line.text.slice(it.end)))
    .map(({ span }) => ({
      at: span,
      message: `\`${textOf(span)}\` is not the stem, and is empty here`,
      help: 'write `$*`',
      about: [recipeTopic(job.target.name), job.target.name],
      fix: { title: 'Write $*', changes: [replace(span, '$*')] },
    }));
}

export default {
  id: 'percent-in-recipe',
  group: 'shell',
  severity: 'error',
  summary: 'a recipe uses `%` as if it were the stem',
  explanation: `\`%\` stands for the stem only in the targets and prerequisites of a pattern rule. In the recipe it is an
ordinary character, so the command gets a file name such as \`%.c\`. Write \`$*\` for the stem, \`$<\` for the first
prerequisite and \`$@\` for the target. \`%<\` and \`%@\` are slips for the last two.

The rule is silent for the formats of \`printf\` and \`date\`, for make's own \`$(patsubst …)\`, and for the shell's
\`$\${name%.c}\`.`,
  example: {
    wrong: '%.o: %.c\n\t$(CC) -c %.c -o $@\n',
    right: '%.o: %.c\n\t$(CC) -c $< -o $@\n',
  },
  fix: 'unsafe',
  looksAt: 'each-recipe',
  silences: [
    'shell-syntax-error',
    'writes-outside-target',
    'missing-output-flag',
    'output-collision',
    'missing-prerequisite',
    'wrong-compiler-input',
  ],
  check({ build, report }) {
    for (const scriptLine of scriptLinesIn(build)) {
      membersForStems(scriptLine).forEach(report);
      if (!scriptLine.line.text.includes('%')) continue;
      for (const command of scriptLine.script.commands) reportsOf(build, scriptLine, command).forEach(report);
    }
  },
} satisfies Rule;
