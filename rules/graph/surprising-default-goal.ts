import { insertBefore, spellTargets, type ProposedFix } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { listOf, outlineOf, type Model, type Target } from '../../src/model/index.js';

const NAMES_SHOWN = 3;

const pointAt = ({ rules }: Target, message: string): NonNullable<Report['related']> =>
  rules.slice(0, 1).map(({ targetsSpan }) => ({ at: targetsSpan, message }));

function choose(model: Model, meant: Target): { help: string; fix: ProposedFix | undefined } {
  const [root] = model.build.database.sources;
  const [rule] = meant.rules;
  const name = rule?.targets.length === 1 ? spellTargets(model, rule, [meant]) : meant.name;
  const line = `.DEFAULT_GOAL := ${name}`;
  // A variable in the name may be set only further down.
  const isComputed = name !== meant.name;
  const at = isComputed ? rule?.span : root && outlineOf(root).find((it) => it.statement.kind !== 'blank')?.span;
  return {
    help: `add the line \`${line}\`${isComputed ? ' above its rule' : ''}`,
    fix: at && { title: `Make \`${name}\` the default goal`, changes: [insertBefore(at, `${line}\n`)] },
  };
}

function surpriseOf(model: Model, goal: Target): Report | undefined {
  const { roles } = model;
  const meant = roles.defaultGoal.expectedBeside(goal);
  const accident = meant && roles.defaultGoal.accidentOf(goal, meant);
  if (meant && accident) {
    const names = accident.leftOut.slice(0, NAMES_SHOWN).map(({ name }) => name);
    const harm = accident.isHarmful
      ? `runs it instead of \`${meant.name}\``
      : `builds it and leaves out ${listOf(names)}`;
    // In a file of tasks with no `all`, people name the one that they want.
    const isAmongTasks = meant.name !== 'all' && roles.isTask(meant) && roles.isTask(goal);
    const purpose = roles.purposeOf(goal);
    return {
      at: accident.at,
      message: `\`${goal.name}\` is the first target, so plain \`make\` ${harm}`,
      harm: isAmongTasks && purpose !== 'clean' && purpose !== 'publish' ? 'none-that-matters' : undefined,
      related: [...pointAt(goal, 'the first target'), ...pointAt(meant, `\`${meant.name}\` comes later`)],
      ...choose(model, meant),
    };
  }
  const at = roles.defaultGoal.depfilesAbove(goal);
  const message = `dependency files are included above \`${goal.name}\`, so once they exist plain \`make\` builds only the first object in them`;
  return at && { at, message, related: pointAt(goal, 'meant as the first target'), ...choose(model, goal) };
}

export default {
  id: 'surprising-default-goal',
  group: 'graph',
  severity: 'warning',
  summary: 'plain `make` does not build `all`, `build` or the final program',
  explanation: `With no goal named, make builds the first target that it reads; the name \`all\` means nothing to it. A
rule in an included file or a template counts too. Dependency files that are included above \`all\` take over as soon
as they exist, so the second \`make\` builds one object and stops. In a makefile with no \`all\`, mklint expects plain
\`make\` to run the task \`build\`, or to build the one final program.

Move \`all\` to the top, or set \`.DEFAULT_GOAL := all\`. The rule is silent when \`.DEFAULT_GOAL\` is set, when the
first target prints help or is named like a default, when it only lists other targets and stands right above \`all\`
or is no part of it, and when it builds everything that \`all\` does except tests. It is silent too when the README
says that plain \`make\` builds that file.`,
  example: {
    wrong: '.PHONY: all clean\nclean:\n\trm -f hello\n\nall: hello\n',
    right: '.PHONY: all clean\nall: hello\n\nclean:\n\trm -f hello\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'unsafe',
  looksAt: 'default-pass',
  check({ model, report }) {
    const goal = model.roles.defaultGoal.first;
    const surprise = goal.value && surpriseOf(model, goal.value);
    if (surprise) report({ ...surprise, restsOn: [goal] });
  },
} satisfies Rule;
