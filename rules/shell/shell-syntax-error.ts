import { holesIn, replaceHoles } from '../../src/eval/hole.js';
import { textOf } from '../../src/eval/source.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import type { ShellError } from '../../src/recipe/command.js';
import { emptyExpansionsIn, emptyOpeningOf, variableOf, type Expansion } from '../../src/recipe/expansions.js';
import { spanInLine } from '../../src/recipe/job.js';
import { mayUseCmd } from '../../src/model/unseen/platform.js';
import { isTest, recipeTopic, scriptLinesOf, type ScriptLine } from '../../src/model/shell/lines.js';

const CMD_EXE =
  /(?:^|[\s(])(?:if\s+(?:\/i\s|(?:not\s+)?(?:exist|defined|errorlevel)\s)|for\s+(?:\/\w\s[^%]{0,80})?%)|^(?:powershell|pwsh|cmd)\b/i;
const OPENS_BLOCK = /^expected (?:'(?:fi|done|esac|then|do|\}|\))'|command (?:after|in))|here-document$/;
const MAX_TRIED_HOLES = 12;

/** An unknown stretch may be a word, nothing at all, or a command with its separator. */
function dependsOnHoles({ job, line }: ScriptLine): boolean {
  const holes = [...new Set(holesIn(line.text))];
  const isValidWith = (value: string, filled: readonly string[]): boolean => {
    const text = replaceHoles(line.text, (hole) => (filled.includes(hole) ? value : hole));
    return job.reread(line, text).errors.length === 0;
  };
  const choices = holes.length > 1 ? [holes, ...holes.slice(0, MAX_TRIED_HOLES).map((hole) => [hole])] : [holes];
  return holes.length > 0 && choices.some((filled) => ['', 'true;', '; true'].some((it) => isValidWith(it, filled)));
}

/** The empty reference without which the line would be valid. */
function emptyCulprit({ job, line }: ScriptLine, error: ShellError): Expansion | undefined {
  const standsAlone = ({ start, end }: Expansion): boolean =>
    !/\w/.test(line.text.charAt(start - 1) + line.text.charAt(end));
  const opening = emptyOpeningOf(line);
  const empties = [...(opening ? [opening] : []), ...emptyExpansionsIn(line)].filter(standsAlone);
  // Only where a command or a file name is due; elsewhere a word could do harm of its own.
  const isDue = ({ start }: Expansion): boolean =>
    /(?:^|[;&|(<>{`\n]|\b(?:then|else|do|if|case))[\s\\]*$/.test(line.text.slice(Math.max(0, start - 40), start));
  const isBlank = ({ end }: Expansion): boolean =>
    /^[\s\\]*(?:$|[;&|)}<>`]|(?:in|fi|done|else)\b)/.test(line.text.slice(end, end + 40));
  const gaps = empties.filter((it) => isDue(it) && isBlank(it)).sort((a, b) => a.start - b.start);
  const starts = gaps.map(({ start }) => start);
  const pieces = [0, ...starts].map((from, index) => line.text.slice(from, starts[index]));
  const isMended =
    gaps.length > 0 && ['x ', 'x; '].some((filler) => job.reread(line, pieces.join(filler)).errors.length === 0);
  return isMended ? (gaps.findLast(({ start }) => start <= error.offset) ?? gaps[0]) : undefined;
}

/** The makefile itself leaves it empty and means the line to work so; it is no setting that the caller must give. */
function isMeantToBeEmpty(build: Build, { job, line, script }: ScriptLine, culprit: Expansion): boolean {
  const isGuarded = job.lines
    .slice(0, job.lines.indexOf(line))
    .some((earlier) => earlier.script?.commands.some(isTest));
  if (build.mayLackDefinitions || job.target.isSymbolic || isGuarded) return false;
  const name = variableOf(culprit);
  if (name === undefined) return true;
  const isTested = emptyExpansionsIn(line).some(
    (other) =>
      variableOf(other) === name &&
      script.commands.some((it) => isTest(it) && it.start < other.start && other.end <= it.end),
  );
  const isCommand = !/[<>]\s*$/.test(line.text.slice(Math.max(0, culprit.start - 9), culprit.start));
  return isTested || (isCommand && build.database.variables.has(name));
}

export default {
  id: 'shell-syntax-error',
  group: 'shell',
  severity: 'error',
  summary: 'a recipe line is not valid shell',
  explanation: `make gives each recipe line to a shell of its own, so an \`if\` or \`for\` that is spread over several lines
needs \`; \\\` at the end of each, or \`.ONESHELL\`. The same holds for the lines of a \`define\`. Other causes are a quote
that is never closed, a missing \`;\` before \`fi\` or \`done\`, and a variable that expands to nothing where a command
is due: the shell reads the whole line before it runs any test in it.

The rule is silent when \`SHELL\` is not a POSIX shell, and in branches for Windows.`,
  example: {
    wrong: '.PHONY: status\nstatus:\n\tif [ -f app.ini ]; then\n\t  echo configured\n\tfi\n',
    right: '.PHONY: status\nstatus:\n\tif [ -f app.ini ]; then \\\n\t  echo configured; \\\n\tfi\n',
  },
  looksAt: 'each-recipe',
  check({ build, report }) {
    for (const job of build.jobs) {
      const broken = scriptLinesOf(job).find((it) => it.script.errors.length > 0 && !dependsOnHoles(it));
      const error = broken?.script.errors[0];
      if (!broken || !error || !job.shell.isPosixLike || job.shell.name === 'zsh' || mayUseCmd(build)) continue;
      if (job.lines.some(({ text }) => CMD_EXE.test(text))) continue;
      const { line } = broken;
      const culprit = emptyCulprit(broken, error);
      if (culprit && !isMeantToBeEmpty(build, broken, culprit)) continue;
      const isAtEnd = line.text.slice(error.offset).trim() === '';
      const isCutOff =
        OPENS_BLOCK.test(error.message) &&
        line !== job.lines.at(-1) &&
        (isAtEnd || !error.message.startsWith('expected'));
      let help = 'look for an unclosed quote or bracket, or a `;` that is missing or too many';
      if (isCutOff)
        help = 'each line gets a shell of its own: end the lines with `; \\` to join them, or declare `.ONESHELL:`';
      if (culprit)
        help = `\`${textOf(culprit.span)}\` is empty, which leaves a gap where a command is due; give it a value such as \`true\``;
      const lineEnd = line.text.indexOf('\n', isAtEnd ? 0 : error.offset);
      report({
        at: spanInLine(line, { start: isAtEnd ? 0 : error.offset, end: lineEnd < 0 ? line.text.length : lineEnd }),
        message: `the shell rejects this line of \`${job.target.name}\`: ${error.message}`,
        help,
        about: [recipeTopic(job.target.name)],
      });
    }
  },
} satisfies Rule;
