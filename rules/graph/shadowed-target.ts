import { declarePhony, spellTargets } from '../../src/fixes/index.js';
import type { Harm, Rule } from '../../src/lint/rule.js';
import { byMainRule, type Model, type Target } from '../../src/model/index.js';

function isShadowed({ build, roles }: Model, target: Target): boolean {
  const { exists, isPhony, actions, rules } = target;
  if (!exists || isPhony || !actions.some(({ rule }) => rules.includes(rule)) || !roles.isTask(target)) return false;
  const doesSomething = build.jobsOf(target).some(({ commands }) => commands.length > 0);
  return doesSomething && !roles.phony.isDeclared(target).value && !roles.runsEveryTime(target).value;
}

/** After a prerequisite that has just been built, the task does run. */
function harmTo({ build }: Model, task: Target): Harm | undefined {
  if (!task.prerequisites.some(({ to, isOrderOnly }) => !isOrderOnly && to.actions.length > 0)) return undefined;
  const commands = build.jobsOf(task).flatMap((job) => job.commands);
  const onlyPrints = commands.every(({ traits, writes }) => traits.has('prints') && writes.length === 0);
  return onlyPrints ? 'none-that-matters' : 'needs-a-trigger';
}

export default {
  id: 'shadowed-target',
  group: 'graph',
  severity: 'error',
  summary: 'a task does not run because a file or directory has its name',
  explanation: `make takes every target for a file. When \`test/\` exists, \`make test\` says "'test' is up to date" and
runs nothing. The same happens to a target that is named after the subdirectory it builds.

List the task under \`.PHONY\`. The rule is silent when the recipe makes that very path, and when a phony prerequisite
makes the task run anyway.`,
  example: {
    wrong: 'test:\n\tsh test/run.sh\n',
    right: '.PHONY: test\ntest:\n\tsh test/run.sh\n',
    files: { 'test/run.sh': 'echo passed\n' },
  },
  fix: 'safe',
  looksAt: 'every-branch',
  silences: ['missing-phony'],
  check({ model, report }) {
    const { targets, roles } = model;
    const groups = byMainRule(targets.filter((target) => isShadowed(model, target)));
    const fixFor = declarePhony(model, groups);
    for (const [rule, tasks] of groups) {
      const [{ name, path, kind, prerequisites }] = tasks;
      const names = tasks.map((task) => task.name);
      const when = prerequisites.length > 0 ? ' unless a prerequisite is newer' : '';
      report({
        at: rule.targetsSpan,
        restsOn: tasks.flatMap((task) => [
          roles.ofTarget(task),
          roles.phony.isDeclared(task),
          roles.runsEveryTime(task),
        ]),
        message: `the ${kind === 'directory' ? 'directory' : 'file'} \`${path}\` exists, so make finds \`${name}\` up to date and skips its recipe${when}`,
        harm: harmTo(model, tasks[0]),
        help: `list \`${spellTargets(model, rule, tasks)}\` under \`.PHONY\``,
        fix: fixFor(rule),
        about: names,
      });
    }
  },
} satisfies Rule;
