import { replace, type ProposedFix } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import {
  encloses,
  isAutomatic,
  isStandard,
  nameReadBy,
  namesReadAt,
  stretch,
  textOf,
  type Assignment,
  type Span,
} from '../../src/model/index.js';

function fixOf({ name, nameSpan, operator, value }: Assignment, use: Span): ProposedFix | undefined {
  const head = { source: value.source, start: nameSpan.end, end: value.start };
  if (nameSpan.source !== value.source || textOf(head).trim() !== operator) return undefined;
  const sign = stretch(head, textOf(head).indexOf(operator), operator.length);
  const rest = value.cooked.slice(name.length + 3);
  const isLeading = use.start === value.start && textOf(use).length === name.length + 3;
  const change =
    isLeading && operator !== '?=' && rest.trim() !== '' && rest !== rest.trimStart()
      ? replace({ ...sign, end: use.end }, '+=')
      : operator === '=' && !namesReadAt(value).some(isAutomatic) && replace(sign, ':=');
  return change ? { title: `Use ${change.text}`, changes: [change], suitsEveryUse: true } : undefined;
}

function selfReferenceIn({ name, value }: Assignment): Span | undefined {
  const part = value.parts.find((it) => it.kind === 'reference' && nameReadBy(it) === name);
  return part && value.span(part);
}

function reportOf(at: Span, cause: string, assignment: Assignment | undefined): Report {
  const isDirect = assignment !== undefined && textOf(at).startsWith(assignment.name, 2);
  return {
    at,
    message: `${cause}, so make stops when it is used`,
    help: 'append with `+=`, or assign with `:=`, which expands the value once',
    fix: isDirect ? fixOf(assignment, at) : undefined,
  };
}

export default {
  id: 'recursive-variable',
  group: 'variables',
  severity: 'error',
  summary: 'a recursive variable reaches itself',
  explanation: `A variable set with \`=\` is expanded each time it is used. If its value leads back to the variable, the
expansion would never end, and make stops with "Recursive variable references itself".

Append with \`+=\`, or assign with \`:=\`. A macro that calls itself through \`$(call)\` is fine.`,
  example: {
    wrong: 'CFLAGS = $(CFLAGS) -Wall\nmain.o: main.c\n',
    right: 'CFLAGS += -Wall\nmain.o: main.c\n',
    files: { 'main.c': '' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  check({ model: { build, jobs }, report }) {
    const { database } = build;
    for (const problem of [...database.problems, ...jobs.map((job) => job.problem)]) {
      if (problem?.kind !== 'recursive-variable') continue;
      const assignment = database.facts.assignments.find(({ value }) => encloses(value, problem.span));
      report(reportOf(problem.span, problem.message, assignment));
    }
    // Standard flags that no recipe here uses yet, as in a file of settings, and what every recipe is given.
    for (const { name, pieces, assignments, isExported } of database.variables.values()) {
      const isPassedOn = (isExported === true || name === 'PATH') && assignments[0]?.operator === '=';
      for (const assignment of pieces && (isPassedOn || isStandard(name)) ? assignments : []) {
        const isKept = pieces?.includes(assignment.value) && !assignment.value.isDefineBody;
        const at = isKept && !assignment.value.cooked.includes('eval') && selfReferenceIn(assignment);
        if (at) report(reportOf(at, `the variable \`${name}\` refers to itself`, assignment));
      }
    }
  },
} satisfies Rule;
