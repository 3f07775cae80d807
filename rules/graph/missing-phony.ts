import { declarePhony } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { byMainRule, listOf, type Model, type Target } from '../../src/model/index.js';

/** Nothing but the lack of a file makes it run. */
function countsOnAbsence({ build, roles }: Model, target: Target): boolean {
  const { rules, actions, prerequisites, kind } = target;
  const hasOwnRules = rules.length > 0 && actions.every(({ rule }) => rules.includes(rule));
  if (!hasOwnRules || (kind !== 'absent' && actions.length > 0) || !roles.isTask(target)) return false;
  if (roles.isForced(target) || prerequisites.some(({ to, isOrderOnly }) => to.isPhony && !isOrderOnly)) return false;
  // An idle target forces others just as well without being phony.
  if (roles.isForce(target) && (!roles.purposeOf(target) || build.concurrency.parentsOf(target).length > 0))
    return false;
  return !build.jobsOf(target).some((job) => roles.onlyComplains(job));
}

export default {
  id: 'missing-phony',
  group: 'graph',
  severity: 'info',
  summary: 'a task is not declared `.PHONY`',
  explanation: `make takes \`clean\` or \`test\` for the name of a file. The task works until a file or directory of that name
turns up, and from then on make says that it is up to date and runs nothing.

List each task under \`.PHONY\`. Declarations through variables and included files count. The rule is silent when the
recipe may make a file of that name, and when \`FORCE\` or a phony prerequisite makes the task run anyway.`,
  example: { wrong: 'clean:\n\trm -f *.o\n', right: '.PHONY: clean\nclean:\n\trm -f *.o\n' },
  fix: 'safe',
  looksAt: 'every-branch',
  check({ model, report }) {
    const { targets, roles } = model;
    const suspects = targets.filter(
      (it) => !it.isPhony && countsOnAbsence(model, it) && !roles.phony.isDeclared(it).value,
    );
    for (const [rule, tasks] of byMainRule(suspects)) {
      const names = tasks.map(({ name }) => name);
      const harm = rule.recipe
        ? 'a file of that name would stop it from running'
        : 'make looks for a file of that name';
      report({
        at: rule.targetsSpan,
        restsOn: tasks.flatMap((task) => [roles.ofTarget(task), roles.phony.isDeclared(task)]),
        message: `\`${tasks[0].name}\` is a task and is not declared phony, so ${harm}`,
        help: `list ${listOf(names)} under \`.PHONY\``,
        fix: declarePhony(model, rule, tasks),
        about: names,
      });
    }
  },
} satisfies Rule;
