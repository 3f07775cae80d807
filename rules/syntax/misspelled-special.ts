import { appendLine, replace, respell } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import {
  listOf,
  originOf,
  wordsOf,
  type Assignment,
  type MakeRule,
  type Model,
  type Span,
  type Special,
} from '../../src/model/index.js';

function mend(statement: Span, name: string, meant: Special): Pick<Report, 'help' | 'fix'> {
  const head = meant.isTarget ? `${meant.name}:` : `${meant.name} :=`;
  return { help: `write \`${head}\``, fix: respell(statement, name, head) };
}

function* asTargets({ text, build }: Model, rule: MakeRule): Generator<Report> {
  for (const name of rule.targets) {
    const meant = text.specialMeantByTarget(rule, name);
    if (!meant) continue;
    const message = meant.isTarget
      ? `\`${name}\` is an ordinary target to make, and has none of the effect of \`${meant.name}\``
      : `\`${meant.name}\` is a variable; \`${name}:\` is a rule, and does not set it`;
    const about = meant.name === '.PHONY' ? [name, ...rule.prerequisites] : [name, meant.name];
    // As the first rule, `DEFAULT_GOAL: help` leads to its goal all the same.
    const works =
      meant.name === '.DEFAULT_GOAL' && [name, ...rule.prerequisites].includes(build.graph.defaultGoal?.name ?? '');
    yield {
      at: rule.targetsSpan,
      message,
      about,
      harm: works ? 'none-that-matters' : undefined,
      ...mend(rule.span, name, meant),
    };
  }
}

function* asVariable({ text, build }: Model, assignment: Assignment): Generator<Report> {
  const meant = text.specialMeantByVariable(assignment);
  if (!meant) return;
  const { name, span, nameSpan, value } = assignment;
  const source = originOf(span)?.span.source;
  const handOn = source && { title: 'Add `.PHONY: $(PHONY)`', changes: [appendLine(source, '.PHONY: $(PHONY)')] };
  yield {
    at: nameSpan,
    restsOn: [meant],
    message: meant.value.isTarget
      ? `this sets a variable called \`${name}\`; \`${meant.value.name}\` works only as a target`
      : `make knows no variable \`${name}\`, so this line has no effect`,
    about: [name, ...(meant.value.name === '.PHONY' ? wordsOf(build.expander.query(value.text) ?? '') : [])],
    ...(name === 'PHONY'
      ? { help: 'add the line `.PHONY: $(PHONY)` at the end', fix: handOn }
      : mend(span, name, meant.value)),
  };
}

function* asSuffixRule({ text, jobs }: Model, rule: MakeRule): Generator<Report> {
  const source = text.suffixMeantBy(rule);
  if (!source) return;
  const { targets, prerequisites, recipe, targetsSpan } = rule;
  const meant = prerequisites.some((name) => name.includes('%')) ? '%.o' : `${source}.o`;
  const isMendable = targets.length === 1 && (prerequisites.length === 0 || meant === '%.o');
  yield {
    at: targetsSpan,
    about: jobs.filter((job) => job.rule.recipe === recipe).map(({ target }) => target.name),
    message: `\`${targets[0]}:\` is not a rule for making objects, so make does not compile with this recipe`,
    help: `write \`%.o: %${source}\`, or as a suffix rule \`${source}.o:\``,
    ...(isMendable && { fix: { title: `Write \`${meant}\``, changes: [replace(targetsSpan, meant)] } }),
  };
}

function* ignoredPrerequisites({ text, build }: Model, rule: MakeRule): Generator<Report> {
  const ignored = text.ignoredBySuffixRule(rule);
  const [name = ''] = rule.targets;
  if (ignored.length === 0) return;
  const from = build.graph.implicitRules.suffixes.find((it) => name === it || name.startsWith(`${it}.`)) ?? name;
  yield {
    at: rule.prerequisitesSpan,
    message: `make ignores the prerequisites of a suffix rule, so \`${name}\` does not wait for ${listOf(ignored)}`,
    help: `write \`%${name.slice(from.length)}: %${from}\` in place of \`${name}:\``,
  };
}

function* misusesOfPhony({ text }: Model, rule: MakeRule): Generator<Report> {
  const { targets, prerequisites, targetsSpan, prerequisitesSpan } = rule;
  if (!targets.includes('.PHONY')) return;
  if (targets.some((name) => !name.startsWith('.'))) {
    const others = targets.filter((name) => name !== '.PHONY').join(' ');
    const message = `\`${others}\` stands before the colon, so it is not declared phony`;
    yield { at: targetsSpan, message, help: `put \`.PHONY: ${others}\` on a line of its own`, about: targets };
  }
  const pattern = prerequisites.find((name) => name.includes('%'));
  if (pattern === undefined) return;
  yield {
    at: prerequisitesSpan,
    message: `\`.PHONY\` takes no patterns, so the targets that match \`${pattern}\` are not phony`,
    help: `give the pattern rule a phony prerequisite instead: \`${pattern}: FORCE\`, with \`.PHONY: FORCE\` and \`FORCE:\``,
    about: [pattern],
    harm: prerequisites.some((name) => text.matchesAFile(name)) ? undefined : 'none-that-matters',
  };
}

export default {
  id: 'misspelled-special',
  group: 'syntax',
  severity: 'warning',
  summary: 'a special target or variable is misspelled or misused, and has no effect',
  explanation: `make accepts any name as a target or a variable, so \`.phony:\`, \`PHONY:\`, \`.PHONY = clean\` and
\`.DEFAULT_GOAL: all\` raise no error. They just do nothing. The same goes for \`.o:\` in place of \`.c.o:\`, and for
a \`%\` pattern under \`.PHONY\`, which takes only plain names (that finding is info, unless a file matches the
pattern). A suffix rule such as \`.c.o: config.h\` does not get its prerequisites built.

The rule is silent for a \`PHONY\` variable that is handed to \`.PHONY: $(PHONY)\`, for the special targets of other makes,
and for real files whose names start with a dot.`,
  example: {
    wrong: '.phony: clean\nclean:\n\trm -f *.o\n',
    right: '.PHONY: clean\nclean:\n\trm -f *.o\n',
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  silences: [
    'parallel-race',
    'missing-phony',
    'undefined-phony',
    'circular-dependency',
    'compile-mode-mismatch',
    'empty-automatic-variable',
  ],
  check({ model, report }) {
    const { rules, facts } = model.build.database;
    for (const rule of rules.filter(({ kind }) => kind === 'explicit'))
      [
        ...asTargets(model, rule),
        ...asSuffixRule(model, rule),
        ...ignoredPrerequisites(model, rule),
        ...misusesOfPhony(model, rule),
      ].forEach(report);
    for (const assignment of facts.assignments) [...asVariable(model, assignment)].forEach(report);
  },
} satisfies Rule;
