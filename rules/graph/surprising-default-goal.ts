import { insertBefore, type ProposedFix } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { listOf, outlineOf, type Model, type Target } from '../../src/model/index.js';

const NAMES_SHOWN = 3;

const pointAt = ({ rules }: Target, message: string): NonNullable<Report['related']> =>
  rules.slice(0, 1).map(({ targetsSpan }) => ({ at: targetsSpan, message }));

function surpriseOf({ roles: { defaultGoal } }: Model, goal: Target, all: Target): Omit<Report, 'help'> | undefined {
  const accident = defaultGoal.accidentOf(goal, all);
  if (accident) {
    const names = accident.leftOut.slice(0, NAMES_SHOWN).map(({ name }) => name);
    const harm = accident.isHarmful ? 'runs it instead of `all`' : `builds it and leaves out ${listOf(names)}`;
    return {
      at: accident.at,
      message: `\`${goal.name}\` is the first target, so plain \`make\` ${harm}`,
      related: [...pointAt(goal, 'the first target'), ...pointAt(all, '`all` comes later')],
    };
  }
  const at = defaultGoal.depfilesAbove(goal);
  const message = `dependency files are included above \`${goal.name}\`, so once they exist plain \`make\` builds only the first object in them`;
  return at && { at, message, related: pointAt(goal, 'meant as the first target') };
}

function setDefaultGoal({ build }: Model): ProposedFix | undefined {
  const [root] = build.database.sources;
  const line = root && outlineOf(root).find(({ statement }) => statement.kind !== 'blank');
  return line && { title: 'Make `all` the default goal', changes: [insertBefore(line.span, '.DEFAULT_GOAL := all\n')] };
}

export default {
  id: 'surprising-default-goal',
  group: 'graph',
  severity: 'warning',
  summary: 'plain `make` does not build `all`',
  explanation: `With no goal named, make builds the first target that it reads; the name \`all\` means nothing to it. A rule in
an included file or a template counts too. Dependency files that are included above \`all\` take over as soon as they
exist, so the second \`make\` builds one object and stops.

Move \`all\` to the top, or set \`.DEFAULT_GOAL := all\`. The rule is silent when \`.DEFAULT_GOAL\` is set, when the first
target prints help or is named like a default, when it is a group right above \`all\`, and when it builds the same as
\`all\`, tests aside.`,
  example: {
    wrong: '.PHONY: all clean\nclean:\n\trm -f hello\n\nall: hello\n',
    right: '.PHONY: all clean\nall: hello\n\nclean:\n\trm -f hello\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'unsafe',
  looksAt: 'default-pass',
  check({ model, report }) {
    const all = model.build.graph.find('all');
    if (!all?.rules.length) return;
    const goal = model.roles.defaultGoal.first;
    const surprise = goal.value && surpriseOf(model, goal.value, all);
    if (!surprise) return;
    const help = 'move `all` above it, or set `.DEFAULT_GOAL := all`';
    report({ ...surprise, restsOn: [goal], help, fix: setDefaultGoal(model) });
  },
} satisfies Rule;
