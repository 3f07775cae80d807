import type { FunctionUse, UnsetRead } from '../../src/eval/facts.js';
import { mentionAt } from '../../src/eval/mentions.js';
import { originOf } from '../../src/eval/origin.js';
import { textOf, type Snippet } from '../../src/eval/source.js';
import { groupBy } from '../../src/common/group-by.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { emptyExpansionsIn, variableOf } from '../../src/recipe/expansions.js';
import { fileKind } from '../../src/model/programs/file-kinds.js';
import type { Job } from '../../src/recipe/job.js';
import { isAutomatic } from '../../src/model/variables/conventions.js';
import { isInProse, isInsideCall, stretch, textAfter, textBefore } from '../../src/model/variables/surroundings.js';
import { carriersOf, readsAny } from '../../src/model/variables/carriers.js';

const PLACES: Readonly<Record<string, readonly [place: string, help: string]>> = {
  value: ['an assignment that is expanded at once', 'assign with `=`, so that the value is expanded in the recipe'],
  condition: ['a conditional, which make decides while reading', "use `$(if …)` or the shell's `if` in the recipe"],
  prerequisites: ['a list of prerequisites', 'use a pattern rule, or `$$@` under `.SECONDEXPANSION:`'],
  targets: ['a list of targets', 'name the file, or use a pattern rule'],
};

/** The jobs whose commands are made from the variable. */
function jobsUsing({ database, jobs }: Build, name: string): Job[] {
  const carriers = carriersOf(database, name);
  const isUse = ({ text }: Snippet): boolean =>
    readsAny(text.replace(/\b(?:echo|printf) [^;|&>]*(?:$|;)/g, ''), carriers);
  return jobs.filter(({ rule }) => rule.recipe?.some(isUse));
}

/** A `:=` that expands a variable which is right for recipes. */
function frozenValue(build: Build, reads: readonly [UnsetRead, ...UnsetRead[]]): Report[] {
  const [{ span, occasion }] = reads;
  const reader = build.database.facts.assignments.find(({ time }) => time === occasion.time);
  // Flags meant for recipes are often lent to a probe of the compiler, which does without the name.
  if (!reader || reader.operator === '!=' || /\$[({](?:shell|call) /.test(reader.value.cooked)) return [];
  // The name of a linker's map matters to no other use of the flags.
  if (/\w_(?:CPP|C|CXX)FLAGS$/.test(reader.name) && reads.every((read) => /-Map[=,]\S*$/.test(textBefore(read.span))))
    return [];
  const users = jobsUsing(build, reader.name);
  if (users.length === 0) return [];
  const sideFiles = users.flatMap(({ commands, output }) =>
    commands.flatMap(({ writes }) => writes.map(({ path }) => path).filter((path) => path !== output)),
  );
  return [
    {
      at: reader.value,
      message: `\`${reader.name}\` is expanded here at once, and with it \`${textOf(span)}\`, which has a value only in a recipe`,
      help: 'assign with `=`, so that the value is expanded in the recipe',
      related: reads.map((read) => ({ at: read.span, message: `\`${textOf(read.span)}\` is written here` })),
      about: sideFiles,
    },
  ];
}

function inStatement(build: Build, reads: readonly [UnsetRead, ...UnsetRead[]]): Report[] {
  const { statement, time } = reads[0].occasion;
  const rule = build.database.rules.find((it) => it.time === time);
  const isOwn = ({ span }: UnsetRead): boolean =>
    span.source.path === undefined || mentionAt(span)?.line.span.start === statement.start;
  const read = reads.find(isOwn);
  const { span, occasion } = read ?? reads[0];
  if (!read && occasion.purpose === 'value') return frozenValue(build, reads);
  // A variable for recipes is lent to a command, such as a checksum of the flags, which does without the name.
  const isLent = (use: FunctionUse): boolean => use.name === 'shell' && use.occasion.time === time;
  if (!read && build.database.facts.functionUses.some(isLent)) return [];
  if (!rule && (!read || occasion.purpose === 'targets')) return [];
  // A suffix rule is better off without prerequisites.
  if (rule && occasion.purpose === 'prerequisites' && build.graph.implicitRules.suffixRules.has(rule)) return [];
  const [place, help = ''] = PLACES[occasion.purpose] ?? [];
  const message = `\`${textOf(span)}\` has a value only in a recipe, and is empty in ${place}`;
  return [{ at: span, message, help, about: rule?.targets }];
}

function outsideRecipes(build: Build): Report[] {
  const reads = [...build.database.facts.unsetReads]
    .flatMap(([name, all]) => (isAutomatic(name) ? all : []))
    .filter(
      ({ span, occasion, isTest }) =>
        occasion.purpose in PLACES && !isTest && occasion.target === undefined && !isInProse(span),
    );
  return [...groupBy(reads, ({ occasion }) => occasion.time).values()].flatMap((group) => inStatement(build, group));
}

/** An explicit rule has a stem only when its target ends in one of `.SUFFIXES`. */
function withoutStem({ target, action, lines }: Job): Report[] {
  return (action.stem === undefined ? lines : []).flatMap((line) =>
    (line.written.cooked.includes('$*.') ? emptyExpansionsIn(line) : []).flatMap(({ span }) => {
      if (textOf(span) !== '$*' || !/^\.\w/.test(textAfter(span)) || isInProse(span)) return [];
      const message = `\`$*\` is empty, because \`${target.name}\` is not made by a pattern rule`;
      return { at: span, message, help: 'write `$<` or `$(basename $@)`', about: [target.name] };
    }),
  );
}

function withoutPrerequisites({ target, action, lines, rule }: Job): Report[] {
  if (rule.isBuiltIn || action.prerequisites.some(({ isOrderOnly }) => !isOrderOnly)) return [];
  // A kept file that a pattern happens to match is never remade.
  if (action.pattern && target.exists && target.rules.length === 0 && fileKind(target.name) === 'other') return [];
  // A list that merely came out empty is another mistake, or none.
  if ([rule, ...target.rules].some((it) => !/^\s*(?:\||$)/.test(textOf(it.prerequisitesSpan)))) return [];
  const colon = rule.span.source.evalCall && originOf(stretch(rule.prerequisitesSpan, -1, 1))?.span;
  if (colon && /^[^|;]*\$/.test(textAfter(colon))) return [];
  return lines.flatMap((line) =>
    emptyExpansionsIn(line).flatMap((expansion) => {
      const { span, start } = expansion;
      const name = variableOf(expansion) ?? '';
      if (!/^[<^][DF]?$/.test(name) || isInProse(span)) return [];
      const mention = mentionAt(span);
      if (mention && isInsideCall(mention, /^(?:if|or|and|filter|filter-out)$/)) return [];
      const command = line.script?.commands.findLast((it) => it.start <= start);
      if (command?.compiler && command.reads.length > 0) return [];
      // `%.a:` alone is a recipe for targets that get their prerequisites from other lines.
      if (name.startsWith('^') && (target.isSymbolic || !command?.isModelled || command.name === 'rm')) return [];
      if (target.isSymbolic && !command?.compiler && !command?.isModelled) return [];
      if (target.isPhony && mention?.line.statement.kind !== 'recipe') return [];
      const message = `\`${textOf(span)}\` is empty, because \`${target.name}\` has no prerequisites`;
      return { at: span, message, help: 'list the input after the colon of the rule', about: [target.name] };
    }),
  );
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
  check({ build, report }) {
    outsideRecipes(build).forEach(report);
    build.jobs.flatMap(withoutStem).forEach(report);
    if (!build.mayLackDefinitions) build.jobs.flatMap(withoutPrerequisites).forEach(report);
  },
} satisfies Rule;
