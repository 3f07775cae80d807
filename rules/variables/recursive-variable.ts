import { replace, withOperator, type ProposedFix } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import {
  encloses,
  isStandard,
  nameReadBy,
  textOf,
  type Assignment,
  type Model,
  type Span,
} from '../../src/model/index.js';

type Advice = Pick<Report, 'help' | 'fix'>;

function adviceFor({ variables }: Model, assignment: Assignment, use: Span): Advice {
  const { name, operator, value } = assignment;
  const fix = (text: string, end?: number): ProposedFix => ({
    title: `Use ${text}`,
    changes: withOperator(assignment, text).map(({ span }) => replace({ ...span, end: end ?? span.end }, text)),
    suitsEveryUse: true,
  });
  const rest = value.cooked.slice(name.length + 3);
  const isLeading = use.start === value.start && textOf(use).length === name.length + 3;
  if (isLeading && rest.trim() === '')
    return { help: `give \`${name}\` a value that does not read it, or remove the line` };
  if (isLeading && operator !== '?=' && rest !== rest.trimStart())
    return {
      help: `write \`${name} +=\`, and leave \`${textOf(use)}\` out`,
      fix: fix('+=', use.end),
    };
  if (operator === '+=') return { help: `leave \`${textOf(use)}\` out, since \`+=\` keeps the old value` };
  if (!variables.canBeFrozen(assignment))
    return {
      help: `keep the earlier value in a variable of another name, and read that in place of \`${textOf(use)}\``,
    };
  return {
    help: `write \`${name} :=\`, which expands the value once and keeps its order`,
    fix: operator === '=' ? fix(':=') : undefined,
  };
}

function selfReferenceIn({ name, value }: Assignment): Span | undefined {
  const part = value.parts.find((it) => it.kind === 'reference' && nameReadBy(it) === name);
  return part && value.span(part);
}

function reportOf(model: Model, at: Span, cause: string, assignment: Assignment | undefined): Report {
  const isDirect = assignment?.value.isDefineBody === false && textOf(at).startsWith(assignment.name, 2);
  return {
    at,
    message: `${cause}, so make stops when it is used`,
    ...(isDirect
      ? adviceFor(model, assignment, at)
      : { help: `break the loop: leave \`${textOf(at)}\` out here, or assign this variable with \`:=\`` }),
  };
}

export default {
  id: 'recursive-variable',
  group: 'variables',
  severity: 'error',
  summary: 'a variable set with `=` references itself',
  explanation: `A variable set with \`=\` is expanded each time it is used. If its value leads back to the variable, the
expansion would never end, and make stops with "Recursive variable 'X' references itself (eventually)".

Append with \`+=\`, or assign with \`:=\`. A macro that calls itself through \`$(call)\` is fine.`,
  example: {
    wrong: 'CFLAGS = $(CFLAGS) -Wall\nmain.o: main.c\n',
    right: 'CFLAGS += -Wall\nmain.o: main.c\n',
    files: { 'main.c': '' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  check({ model, report }) {
    const { build, jobs } = model;
    const { database } = build;
    for (const problem of [...database.problems, ...jobs.map((job) => job.problem)]) {
      if (problem?.kind !== 'recursive-variable') continue;
      const assignment = database.facts.assignments.find(({ value }) => encloses(value, problem.span));
      report(reportOf(model, problem.span, problem.message, assignment));
    }
    // Standard flags that no recipe here uses yet, as in a file of settings, and what every recipe is given.
    for (const { name, pieces, assignments, isExported } of database.variables.values()) {
      const isPassedOn = (isExported === true || name === 'PATH') && assignments[0]?.operator === '=';
      for (const assignment of pieces && (isPassedOn || isStandard(name)) ? assignments : []) {
        const isKept = pieces?.includes(assignment.value) && !assignment.value.isDefineBody;
        const at = isKept && !assignment.value.cooked.includes('eval') && selfReferenceIn(assignment);
        if (at) report(reportOf(model, at, `the variable \`${name}\` refers to itself`, assignment));
      }
    }
  },
} satisfies Rule;
