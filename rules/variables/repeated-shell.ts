import { insertAfter, replace, type Change } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { listOf, type LazyCommand, type RepeatedCommand } from '../../src/model/index.js';

const MANY_RUNS = 3;
const COUNTLESS = 1_000_000;

function isWasteful({ operator, runs, differs, isLive }: RepeatedCommand): boolean {
  // A default is worth the repeats, unless its value changes between them.
  if (operator !== '=' && operator !== (differs ? '?=' : '+=')) return false;
  return !isLive && runs >= (differs ? 2 : MANY_RUNS);
}

/** `X := $(X)` keeps what `?=` and `+=` mean, and still runs the command once. */
function freezing({ name, operator, operatorSpan, line }: LazyCommand): Change {
  return operator === '=' ? replace(operatorSpan, ':=') : insertAfter(line, `\n${name} := $(${name})`);
}

function adviceFor(commands: readonly LazyCommand[]): Pick<Report, 'help' | 'fix'> {
  const steps = commands.map(({ name, operator, canBeFrozen }) => {
    if (!canBeFrozen && operator === '+=')
      return `move the command of \`${name}\` into a variable that is set with \`:=\``;
    if (!canBeFrozen)
      return `store \`${name}\` at its first use, with \`${name} ${operator} $(eval ${name} := $$(shell …))$(${name})\``;
    return operator === '='
      ? `write \`${name} :=\``
      : `add the line \`${name} := $(${name})\` below its \`${operator}\``;
  });
  const changes = commands.every(({ canBeFrozen }) => canBeFrozen) ? commands.map(freezing) : [];
  return { help: `to run it once, ${steps.join('; ')}`, fix: { title: 'Use :=', changes, suitsEveryUse: true } };
}

/** For each `$(shell)`, make 4.4 expands all the exported variables that it is not yet expanding. */
function shellsFor(variables: number): string {
  let shells = 0;
  for (let count = 1; count <= variables && shells < COUNTLESS; count++) shells = count * (shells + 1);
  return shells < COUNTLESS ? shells.toLocaleString('en') : 'millions of';
}

export default {
  id: 'repeated-shell',
  group: 'variables',
  severity: 'info',
  summary: '`X = $(shell …)` runs its command at every use',
  explanation: `A variable set with \`=\` is expanded at each use, so its \`$(shell)\` runs again each time. That slows
the build, and a timestamp or temporary name differs from one use to the next.

An exported variable is expanded for every recipe. Since make 4.4 it is expanded for every \`$(shell)\` too, so six
exported \`X ?= $(shell …)\` lines start 1,956 shells.

Assign with \`:=\`, or follow a \`?=\` with \`X := $(X)\`. The rule is silent when the command runs once or twice, depends on the target, reads what the build
makes, or stores its own result with \`$(eval)\`.`,
  example: {
    wrong: 'NOW = $(shell date +%s)\n.PHONY: save\nsave:\n\tmkdir -p $(NOW)\n\tcp Makefile $(NOW)\n',
    right: 'NOW := $(shell date +%s)\n.PHONY: save\nsave:\n\tmkdir -p $(NOW)\n\tcp Makefile $(NOW)\n',
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  check({ model: { variables }, report }) {
    const wasteful = variables.repeatedCommands.filter(isWasteful);
    const { exportedCommands } = variables;
    const exported = exportedCommands.length > 1 ? exportedCommands : [];
    const names = exported.map(({ name }) => name);
    const first = wasteful.find(({ name }) => names.includes(name)) ?? exported[0];
    if (first) {
      report({
        at: first.span,
        message: `${listOf(names)} are exported and run their commands at every use; since make 4.4 each \`$(shell)\` expands the others too, which starts up to ${shellsFor(names.length)} shells for each recipe`,
        related: exported.map(({ name, span }) => ({ at: span, message: `\`${name}\` runs a command` })),
        ...adviceFor(exported),
      });
    }
    for (const command of wasteful.filter(({ name }) => !names.includes(name))) {
      const { name, span, differs } = command;
      report({
        at: span,
        message: `\`${name}\` runs its command at every use${differs ? ', and the result may differ each time' : ''}`,
        ...adviceFor([command]),
      });
    }
  },
} satisfies Rule;
