import { declarePhony, spellTargets } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { byMainRule, type Model, type Target } from '../../src/model/index.js';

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
  explanation: `make takes \`clean\` or \`test\` for the name of a file. The task works until a file or directory of
that name turns up, and from then on make says "'clean' is up to date" and runs nothing. If a task has no recipe and a
source has its name, such as \`demo.c\` or \`install.sh\`, a built-in rule also makes a file from that source.

List each task under \`.PHONY\`. Declarations through variables and included files count. The rule is silent when the
recipe may make a file of that name, and when \`FORCE\` or a phony prerequisite makes the task run anyway.

The fix follows the makefile's style: a \`.PHONY\` line above each rule, or one list. Without either, it adds one list.`,
  example: { wrong: 'clean:\n\trm -f *.o\n', right: '.PHONY: clean\nclean:\n\trm -f *.o\n' },
  fix: 'safe',
  looksAt: 'every-branch',
  check({ model, report }) {
    const { targets, roles } = model;
    const { phony } = roles;
    const suspects = targets.filter(
      (it) => !it.isPhony && (phony.builtInTakeoverOf(it) ?? countsOnAbsence(model, it)) && !phony.isDeclared(it).value,
    );
    const groups = byMainRule(suspects);
    const fixFor = declarePhony(model, groups);
    for (const [rule, tasks] of groups) {
      const source = phony.builtInTakeoverOf(tasks[0]);
      const harm = source
        ? `a built-in rule makes a file of that name from \`${source}\``
        : rule.recipe
          ? 'a file of that name would stop it from running'
          : 'make looks for a file of that name';
      report({
        at: rule.targetsSpan,
        restsOn: tasks.flatMap((task) => [roles.ofTarget(task), phony.isDeclared(task)]),
        message: `\`${tasks[0].name}\` is a task and is not declared phony, so ${harm}`,
        help: `list \`${spellTargets(model, rule, tasks)}\` under \`.PHONY\``,
        fix: fixFor(rule),
        about: tasks.map(({ name }) => name),
      });
    }
  },
} satisfies Rule;
