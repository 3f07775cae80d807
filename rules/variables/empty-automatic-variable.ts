import type { Report, Rule } from '../../src/lint/rule.js';
import {
  mentionAt,
  textOf,
  type EarlyAutomatic,
  type MakeRule,
  type Model,
  type ReadingPlace,
  type Span,
} from '../../src/model/index.js';

const PLACES: Readonly<Record<ReadingPlace, string>> = {
  value: 'an assignment that is expanded at once',
  condition: 'a conditional, which make decides while reading',
  prerequisites: 'a list of prerequisites',
  targets: 'a list of targets',
};

/** `+=` is expanded at once only because of an earlier `:=`. */
function deferral({ text }: Model, at: Span): string {
  const statement = text.statementAt(at)?.statement;
  const assignment = statement?.kind === 'rule' ? statement.assignment : statement;
  const where =
    assignment?.kind === 'assignment' && assignment.operator === '+=' ? ' where the variable is first set' : '';
  return `write \`=\` in place of \`:=\`${where}, so that the value is expanded in the recipe`;
}

function forPrerequisites(at: Span, rule: MakeRule | undefined): string {
  const written = textOf(at);
  const mention = mentionAt(at);
  const [outermost] = mention?.ancestors ?? [];
  if (written.includes('<') || written.includes('^')) return `name the file in place of \`${written}\``;
  if (written === '$*' && !outermost && rule?.kind !== 'explicit') return 'write `%` for the stem';
  const whole = mention && outermost ? textOf(mention.snippet.span(outermost)) : written;
  const isOnRuleLine = mention?.line.statement.kind === 'rule';
  const edit = isOnRuleLine
    ? `write \`${whole.replaceAll('$', () => '$$')}\``
    : `double the dollar of the variable that brings \`${written}\` into the list`;
  return `put \`.SECONDEXPANSION:\` above the rule, and ${edit}`;
}

function helpAt(model: Model, at: Span, place: ReadingPlace, rule: MakeRule | undefined): string {
  if (place === 'value') return deferral(model, at);
  if (place === 'prerequisites') return forPrerequisites(at, rule);
  return place === 'targets'
    ? 'name the file, or use a pattern rule'
    : "use `$(if …)` or the shell's `if` in the recipe";
}

function describe(model: Model, early: EarlyAutomatic): Report {
  if (early.kind === 'written') {
    const { at, place, rule } = early;
    const message = `\`${textOf(at)}\` has a value only in a recipe, and is empty in ${PLACES[place]}`;
    return { at, message, help: helpAt(model, at, place, rule), about: rule?.targets };
  }
  const { by, reads, users } = early;
  return {
    at: by.value,
    message: `\`${by.name}\` is expanded here at once, and with it \`${textOf(reads[0].span)}\`, which has a value only in a recipe`,
    help: deferral(model, by.value),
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
prerequisites, or \`$*\` in a rule with no pattern. This also happens indirectly: after \`OUT = -o $@\`, the line
\`FLAGS := $(OUT)\` loses the \`$@\`. That is reported at the \`:=\`, if a recipe uses the result.

Use a pattern rule, assign with \`=\`, or list the input. The rule is silent for \`$$@\` under \`.SECONDEXPANSION\` and
for \`$(eval)\` inside a recipe.`,
  example: {
    wrong: 'app.ini:\n\tcp $< $@\n',
    right: 'app.ini: defaults.ini\n\tcp $< $@\n',
    files: { 'defaults.ini': '' },
  },
  looksAt: 'every-branch',
  silences: ['missing-file', 'missing-prerequisite', 'output-collision'],
  check({ model, report }) {
    const { jobs, text, unseen } = model;
    for (const early of text.earlyAutomatics) report(describe(model, early));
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
