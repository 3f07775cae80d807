import { insertBefore } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';

export default {
  id: 'submake-output-captured',
  group: 'recursion',
  severity: 'warning',
  summary: 'the output of a sub-make is used as a value, and holds "Entering directory"',
  explanation: `A sub-make, and any make that is given \`-C\`, prints "Entering directory" and "Leaving directory" on its
standard output. Where that output is captured by \`$$(…)\`, backquotes or \`$(shell …)\`, or fed to \`xargs\`, \`jq\` or a
shell, those lines become part of the value: a comparison is never true, or a file name is wrong.

Give the sub-make \`--no-print-directory\`.

The rule is silent under \`-s\` or \`--no-print-directory\`, in \`MAKEFLAGS\` too, where the output passes a filter such as
\`grep\`, and where it is kept as the log of a build.`,
  example: {
    wrong: '.PHONY: tag version\ntag:\n\tgit tag "$$($(MAKE) version)"\n\nversion:\n\t@echo 1.0\n',
    right: '.PHONY: tag version\ntag:\n\tgit tag "$$($(MAKE) --no-print-directory version)"\n\nversion:\n\t@echo 1.0\n',
  },
  fix: 'safe',
  looksAt: 'each-recipe',
  check({ model: { programs }, report }) {
    for (const captured of programs.capturedMakes) {
      const { at, subMake, receiver, firstArgument } = captured.value;
      const use = receiver === undefined ? 'is used as a value' : `goes to \`${receiver}\``;
      report({
        at,
        restsOn: [captured],
        rootCause: [subMake.directory, ...subMake.goals.map(({ value }) => value)].join(' '),
        message: `the output of this sub-make ${use}, and will hold its "Entering directory" and "Leaving directory" lines`,
        help: 'give the sub-make `--no-print-directory`',
        fix: firstArgument && {
          title: 'Add --no-print-directory',
          changes: [insertBefore(firstArgument, '--no-print-directory ')],
        },
      });
    }
  },
} satisfies Rule;
