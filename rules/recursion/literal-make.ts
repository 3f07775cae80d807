import { useMakeVariable } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import type { MakeByName, SubMakeCall } from '../../src/model/index.js';

function cautionFor({ job, command }: SubMakeCall, { companion }: MakeByName): string {
  if (!companion) return '';
  const other = companion.subMake || companion.name === '' ? 'the redirection' : `\`${companion.name}\``;
  const isTied = [command, companion].some((it) => it.isConditional || it.isInLoop || it.isInSubshell);
  return isTied || job.shell.isOneShell || companion.subMake
    ? `, but only if \`make -n\` may run ${other} too: it runs the whole of such a line`
    : `, with the sub-make and any \`cd\` for it on a line of their own, or \`make -n\` will run ${other} too`;
}

export default {
  id: 'literal-make',
  group: 'recursion',
  severity: 'warning',
  summary: 'make is run by name instead of through `$(MAKE)`',
  explanation: `make knows that a recipe line starts another make only when the line holds \`$(MAKE)\` or begins with
\`+\`. With plain \`make\`, the sub-make gets no share of the \`-j\` job slots and runs one job at a time
("jobserver unavailable: using -j1"), \`make -n\` does not show what it would do, and on systems where GNU make is
\`gmake\` another program runs.

Write \`$(MAKE)\`; in a template for \`$(eval)\`, \`$$(MAKE)\`. \`make -n\` then really runs the whole line, so
\`--fix\` leaves alone a line that also does something else. The finding is info for a sub-make that only cleans or
makes tags, and for one with a fallback after \`||\` that changes files.

The rule is silent where the word is only text, and where make runs in a container, over ssh, under sudo or in a
loop that watches for edits.`,
  example: {
    wrong: '.PHONY: all\nall:\n\tmake -C lib\n',
    right: '.PHONY: all\nall:\n\t$(MAKE) -C lib\n',
    files: { 'lib/Makefile': '.PHONY: all\nall:\n\t@echo lib\n' },
  },
  fix: 'safe',
  looksAt: 'each-recipe',
  check({ model: { programs }, report }) {
    for (const call of programs.subMakes) {
      const word = programs.hiddenMakeIn(call);
      if (!word || call.isQuery || call.isWatching) continue;
      const plus = word.isInVariable
        ? ', and start the line with `+`, since make does not look for it inside variables'
        : '';
      report({
        at: word.at,
        rootCause: call.line.written,
        message: `\`${word.name}\` is run by name, so this sub-make loses the job slots of \`-j\` and is skipped by \`make -n\``,
        help: `write \`${'$'.repeat(word.dollars)}(MAKE)\`${plus}${cautionFor(call, word)}`,
        // A fallback cannot leave the line, and must not run under `make -n`. With its own `-j` it has chosen its slots.
        harm: call.onlyTidies
          ? 'none-that-matters'
          : word.hasFallback || call.subMake.optionNames.has('j')
            ? 'meant'
            : undefined,
        fix: useMakeVariable(call, word),
      });
    }
  },
} satisfies Rule;
