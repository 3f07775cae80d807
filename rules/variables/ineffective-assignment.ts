import { unlessGiven, withOperator } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { groupBy, listOf, type Answer, type IdleDefault, type LateDefault, type Wipe } from '../../src/model/index.js';

/** The defaults of one file are one habit, and one finding. */
function ofDefaults(defaults: readonly [Answer<IdleDefault>, ...Answer<IdleDefault>[]]): Report[] {
  const names = [...new Set(defaults.map(({ value }) => value.assignment.name))];
  return defaults.map((idle) => {
    const { assignment, builtIn, matters, isForEnvironment } = idle.value;
    const { name, nameSpan, target } = assignment;
    const others = names.filter((other) => other !== name);
    const isWrapped = isForEnvironment && target === undefined;
    const edit = isWrapped
      ? `write \`${name} =\`, between \`ifeq ($(origin ${name}),default)\` and \`endif\` so that the environment can still set it`
      : `write \`${name} ${name === 'MAKEFLAGS' ? '+=' : '='}\``;
    const changes = isWrapped ? unlessGiven(assignment) : withOperator(assignment, name === 'MAKEFLAGS' ? '+=' : '=');
    return {
      at: nameSpan,
      restsOn: [idle],
      // Whatever unread text sets, it could not make this line count.
      corroboration: true,
      harm: matters ? undefined : 'none-that-matters',
      message: `make defines \`${name}\` itself, so \`?=\` never sets it${builtIn ? ` and it stays \`${builtIn}\`` : ''}${others.length > 0 ? `; likewise ${listOf(others)}` : ''}`,
      help: `${matters ? '' : 'remove the line, or '}${edit}${others.length > 0 ? `; do the same for \`${others.join('`, `')}\`` : ''}`,
      fix: { title: 'Set it outright', changes: matters ? changes : [], suitsEveryUse: true },
      rootCause: defaults,
    };
  });
}

function ofLateDefault({ assignment: { name, nameSpan, isConditional }, first }: LateDefault): Report {
  return {
    at: nameSpan,
    // Outside a branch, the build has always had the first value.
    harm: isConditional ? undefined : 'none-that-matters',
    message: `this \`?=\` never sets \`${name}\`: an earlier \`?=\` has defined it, even if its value is empty`,
    help: isConditional
      ? `move the first \`${name} ?=\` below this conditional; if the conditional tests \`${name}\`, write \`=\` here instead`
      : `remove one of the two lines; for a fallback, write \`=\` here, between \`ifeq ($(${name}),)\` and \`endif\``,
    related: [{ at: first.span, message: 'it is defined here' }],
    rootCause: first,
  };
}

function ofWipe({ by, lost: [first, ...others] }: Wipe): Report {
  const { name, nameSpan } = first;
  const isIncluded = by.span.source !== nameSpan.source;
  return {
    at: nameSpan,
    message: `what this adds to \`${name}\` is lost: a later \`${by.operator}\` replaces the value before anything reads it`,
    help: isIncluded
      ? `move each \`${name} +=\` below the \`include\``
      : `move the \`${name} ${by.operator}\` line above the first \`${name} +=\`, or write \`+=\` there too`,
    related: [
      { at: by.span, message: 'the value is replaced here' },
      ...others.map(({ span }) => ({ at: span, message: 'this is lost too' })),
    ],
    fix: { title: 'Append instead', changes: isIncluded ? [] : withOperator(by, '+='), suitsEveryUse: true },
  };
}

export default {
  id: 'ineffective-assignment',
  group: 'variables',
  severity: 'warning',
  summary: 'an assignment can have no effect',
  explanation: `\`?=\` sets only a variable that has no value yet, and make has its own for \`CC\`, \`CXX\`, \`AR\`,
\`LD\`, \`SHELL\` and others. So \`CC ?= clang\` does nothing, and the build runs \`cc\`. Test \`$(origin CC)\`
instead. Where the value is as good as make's, as in \`CC ?= gcc\`, the finding is info. A second \`?=\` for
one variable in a file does nothing either, even when the first gave it an empty value.

A \`+=\` is lost when a later \`=\` or \`:=\` replaces the value before anything has read it. Set the variable first, and append
below.

The rule is silent under \`make -R\`, and when the later assignment looks deliberate: it is empty, uses \`override\`,
has a condition of its own, or stands in the makefile that includes the defaults.`,
  example: {
    wrong: 'CC ?= clang\nmain.o: main.c\n',
    right: 'ifeq ($(origin CC),default)\nCC = clang\nendif\nmain.o: main.c\n',
    files: { 'main.c': '' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  check({ model: { variables }, report }) {
    const habits = groupBy(
      variables.idleDefaults,
      ({ value }) =>
        `${value.matters} ${value.isForEnvironment || value.assignment.name} ${value.assignment.span.source.path}`,
    );
    for (const defaults of habits.values()) ofDefaults(defaults).forEach(report);
    for (const late of variables.lateDefaults) report(ofLateDefault(late));
    for (const wipe of variables.wipes) report(ofWipe(wipe));
  },
} satisfies Rule;
