import { groupTargets } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/model/index.js';

export default {
  id: 'multi-target-recipe',
  group: 'graph',
  severity: 'warning',
  summary: 'one recipe makes several targets, so `-j` runs it once for each',
  explanation: `\`a b: input\` is short for two rules with the same recipe. It does not say that one run makes both. With \`-j\`,
make starts the recipe for each target at once, and the runs write over each other.

Write grouped targets, \`a b &: input\` (GNU make 4.3 or later), or a pattern rule with several targets. The rule is
silent when each run makes only its own \`$@\`, when one target waits for the other, and under \`.NOTPARALLEL\`.`,
  example: {
    wrong: '.PHONY: all\nall: parse.c parse.h\n\nparse.c parse.h: parse.y\n\tbison -d -o parse.c $<\n',
    right: '.PHONY: all\nall: parse.c parse.h\n\nparse.c parse.h &: parse.y\n\tbison -d -o parse.c $<\n',
    files: { 'parse.y': '%%\nstart: ;\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  check({ model, report }) {
    for (const rule of model.build.database.rules) {
      const run = model.order.sharedRunOf(rule);
      if (!run) continue;
      const { job, files, canBeGrouped } = run.value;
      const names = files.map(({ name }) => name);
      const others = names.filter((name) => name !== job.target.name);
      report({
        at: rule.targetsSpan,
        restsOn: [run],
        // Its author would have ordered the targets here, where they are written side by side.
        corroboration: true,
        message: `one run of this recipe makes ${listOf(names)}, but \`make -j\` starts it for each of them at once${model.order.versionNote}`,
        help: job.commands.some(({ compiler }) => compiler?.mode === 'object')
          ? 'compile one source at a time, with a pattern rule that uses `$<` and `$@`'
          : canBeGrouped
            ? 'write `&:` in place of `:` to say that one run makes them all (GNU make 4.3)'
            : `give the recipe to \`${job.target.name}\` alone, and add the line \`${others.join(' ')}: ${job.target.name} ;\``,
        fix: canBeGrouped ? groupTargets(rule) : undefined,
        about: names,
      });
    }
  },
} satisfies Rule;
