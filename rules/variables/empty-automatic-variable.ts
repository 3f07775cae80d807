import type { Report, Rule } from '../../src/lint/rule.js';
import { textOf, type EarlyAutomatic, type ReadingPlace } from '../../src/model/index.js';

const DEFER = 'assign with `=`, so that the value is expanded in the recipe';
const PLACES: Readonly<Record<ReadingPlace, readonly [place: string, help: string]>> = {
  value: ['an assignment that is expanded at once', DEFER],
  condition: ['a conditional, which make decides while reading', "use `$(if …)` or the shell's `if` in the recipe"],
  prerequisites: ['a list of prerequisites', 'use a pattern rule, or `$$@` under `.SECONDEXPANSION:`'],
  targets: ['a list of targets', 'name the file, or use a pattern rule'],
};

function describe(early: EarlyAutomatic): Report {
  if (early.kind === 'written') {
    const [place, help] = PLACES[early.place];
    const message = `\`${textOf(early.at)}\` has a value only in a recipe, and is empty in ${place}`;
    return { at: early.at, message, help, about: early.targets };
  }
  const { by, reads, users } = early;
  return {
    at: by.value,
    message: `\`${by.name}\` is expanded here at once, and with it \`${textOf(reads[0].span)}\`, which has a value only in a recipe`,
    help: DEFER,
    related: reads.map(({ span }) => ({ at: span, message: `\`${textOf(span)}\` is written here` })),
    about: users.flatMap(({ commands, output }) =>
      commands.flatMap(({ writes }) => writes.map(({ path }) => path).filter((path) => path !== output)),
    ),
  };
}

export default {
  id: 'empty-automatic-variable',
  group: 'variables',
  severity: 'error',
  summary: 'an automatic variable is used where it has no value',
  explanation: `\`$@\`, \`$<\` and the other automatic variables are set only while a recipe is expanded. In a list of
prerequisites, a conditional or the right side of \`:=\` they are empty, and so is \`$<\` in a rule with no
prerequisites, or \`$*\` in a rule with no pattern. A \`:=\` also empties those in the variables that it reads, which is
reported at the \`:=\` when a recipe uses the result.

Use a pattern rule, assign with \`=\`, or list the input. The rule is silent for \`$$@\` under \`.SECONDEXPANSION\` and
for \`$(eval)\` inside a recipe.`,
  example: {
    wrong: 'app.ini:\n\tcp $< $@\n',
    right: 'app.ini: defaults.ini\n\tcp $< $@\n',
    files: { 'defaults.ini': '' },
  },
  looksAt: 'every-branch',
  silences: ['missing-prerequisite', 'output-collision'],
  check({ model: { jobs, text, unseen }, report }) {
    for (const early of text.earlyAutomatics) report(describe(early));
    for (const job of jobs) {
      const { name } = job.target;
      for (const at of text.emptyStemsIn(job)) {
        const message = `\`$*\` is empty, because \`${name}\` is not made by a pattern rule`;
        report({ at, message, help: 'write `$<` or `$(basename $@)`', about: [name] });
      }
      for (const at of text.emptyInputsIn(job)) {
        report({
          at,
          restsOn: [unseen.prerequisitesOf(job.target, undefined, 'this-pass')],
          message: `\`${textOf(at)}\` is empty, because \`${name}\` has no prerequisites`,
          help: 'list the input after the colon of the rule',
          about: [name],
        });
      }
    }
  },
} satisfies Rule;
