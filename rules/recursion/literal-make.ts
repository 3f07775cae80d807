import { deepOriginOf } from '../../src/eval/origin.js';
import { textOf, type Snippet } from '../../src/eval/source.js';
import { groupBy } from '../../src/common/group-by.js';
import { asOneFinding } from '../../src/lint/merging.js';
import { insertBefore, replace, type ProposedFix } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Word } from '../../src/recipe/command.js';
import { spanInLine } from '../../src/recipe/job.js';
import { isQuery, isWatching, subMakesIn, type SubMakeCall } from '../../src/model/programs/sub-makes.js';

const MAKE_PROGRAM = /^(?:\/usr(?:\/local)?\/bin\/)?(?:g|mingw32-)?make$/;
const MAKE_VARIABLE = /\$[({]MAKE[)}]/;

/** make treats the line as recursive already, or the call is cut off from this make on purpose. */
function isDeliberate({ job, line, command }: SubMakeCall): boolean {
  const written = job.shell.isOneShell ? (job.rule.recipe ?? []) : [line.written];
  if (line.prefix.includes('+') || written.some(({ cooked }) => MAKE_VARIABLE.test(cooked))) return true;
  const isFreshStart = /\benv\s+-[iu]/.test(line.text) || command.environment.has('MAKEFLAGS');
  return isFreshStart || command.wrappers.some((wrapper) => wrapper === 'sudo' || wrapper === 'doas');
}

function useVariable({ line }: SubMakeCall, program: Word, isInVariable: boolean): ProposedFix {
  const word = spanInLine(line, program);
  // make looks for `$(MAKE)` in the recipe line alone, so inside a variable it takes a `+` as well.
  const changes = !isInVariable
    ? [replace(word, '$(MAKE)')]
    : program.start === 0
      ? [replace(word, '+$(MAKE)')]
      : [insertBefore(line, '+'), replace(word, '$(MAKE)')];
  // The whole line will now run under `make -n` too.
  const isUnsafe = line.script?.commands.some(
    (other) => !other.subMake && (!other.isModelled || other.writes.length + other.removes.length > 0),
  );
  return { title: 'Use $(MAKE)', changes, isUnsafe: isUnsafe || program.value !== 'make' };
}

export default {
  id: 'literal-make',
  group: 'recursion',
  severity: 'warning',
  summary: 'make is run by name instead of through `$(MAKE)`',
  explanation: `make knows that a recipe line starts another make only when the line holds \`$(MAKE)\` or begins with
\`+\`. With plain \`make\`, the sub-make gets no share of the \`-j\` job slots and runs one job at a time, \`make -n\` does
not show what it would do, and on systems where GNU make is \`gmake\` another program runs.

Write \`$(MAKE)\`; in a template for \`$(eval)\`, \`$$(MAKE)\`.

The rule is silent where the word is only text, and where make runs in a container, over ssh, under sudo or in a
loop that watches for edits.`,
  example: {
    wrong: '.PHONY: all\nall:\n\tmake -C lib\n',
    right: '.PHONY: all\nall:\n\t$(MAKE) -C lib\n',
    files: { 'lib/Makefile': '.PHONY: all\nall:\n\t@echo lib\n' },
  },
  fix: 'safe',
  looksAt: 'each-recipe',
  check({ build, report }) {
    const found: (readonly [Snippet, Report])[] = [];
    for (const call of subMakesIn(build)) {
      const [program] = call.command.words;
      if (!program || !MAKE_PROGRAM.test(program.value)) continue;
      if (isQuery(call) || isWatching(call) || isDeliberate(call)) continue;
      const at = spanInLine(call.line, program);
      const origin = deepOriginOf(at);
      if (!origin?.isLiteral || textOf(origin.span) !== program.value) continue;
      if (origin.references.some((reference) => MAKE_VARIABLE.test(textOf(reference)))) continue;
      const isInVariable = !/\bg?make\b/.test(call.line.written.cooked);
      const variable = `${'$'.repeat(origin.dollars)}(MAKE)`;
      found.push([
        call.line.written,
        {
          at,
          message: `\`${program.value}\` is run by name, so this sub-make loses the job slots of \`-j\` and is skipped by \`make -n\``,
          help: `write \`${variable}\`${isInVariable ? ', and start the line with `+`, since make does not look for it inside variables' : ''}`,
          fix: useVariable(call, program, isInVariable),
        },
      ]);
    }
    for (const ofLine of groupBy(found, ([line]) => line).values())
      asOneFinding(ofLine.map(([, it]) => it)).forEach(report);
  },
} satisfies Rule;
