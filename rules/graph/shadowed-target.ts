import { hasHole } from '../../src/eval/hole.js';
import { extensionOf, isWithin } from '../../src/files/paths.js';
import type { Target } from '../../src/graph/target.js';
import { dependenciesOf } from '../../src/graph/walk.js';
import type { Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/common/wording.js';
import { isGitIgnored } from '../../src/model/files/absence.js';
import type { Build } from '../../src/model/build.js';
import type { Job } from '../../src/recipe/job.js';
import { isForced, isNamedLikeTask, makesOwnTarget, mayMakeOwnTarget } from '../../src/model/roles/tasks.js';
import { isAlwaysRemade } from '../../src/model/order/triggers.js';
import { mayLackMoreThanSettings, mayLackRules } from '../../src/model/unseen/may-lack.js';
import { worksOnDirectory } from '../../src/model/roles/input-directory.js';
import { byMainRule, declarePhony, meantAsPhony } from '../../src/model/roles/phony.js';

/** A prerequisite that never comes to exist makes it run every time. */
function runsAnyway(build: Build, target: Target): boolean {
  const neverExists = (needed: Target): boolean =>
    isAlwaysRemade(needed) ||
    hasHole(needed.name) ||
    (!needed.exists &&
      needed.actions.length > 0 &&
      extensionOf(needed.name) === '' &&
      !build.jobsOf(needed).some(mayMakeOwnTarget));
  return isForced(target) || [...dependenciesOf(target, ({ isOrderOnly }) => !isOrderOnly)].some(neverExists);
}

function isTaskOverDirectory(build: Build, { commands, output, isModelled, target, action }: Job): boolean {
  // A sub-make or a `cd` needs the directory to be there already, unless the recipe fetches it first.
  const first = commands.find((command) => !command.isModelled);
  const isEntered = first !== undefined && isWithin(output, first.subMake?.directory ?? first.directory);
  const fillsIt = commands.some(({ writes }) => writes.some(({ path }) => isWithin(output, path)));
  if (isModelled) return !fillsIt || isNamedLikeTask(target.name);
  if (isEntered) return true;
  // `dist: $(SOURCES)` with a bundler stands for the directory that the bundler writes.
  const hasInputs = action.prerequisites.some(({ to }) => to.kind === 'file');
  const mayBeOutput = /^(?:docs?|dist|build|coverage|deps|gen|release|package)$/.test(output);
  if (mayBeOutput && hasInputs && (isGitIgnored(build.files, `${build.absolute(output)}/any`) || output !== 'build'))
    return false;
  return isNamedLikeTask(target.name) || commands.every((command) => command.isModelled || command.subMake);
}

function isTaskOverFile({ commands, output, target }: Job): boolean {
  const runsIt = commands.some(({ reads }) => reads.some(({ path, via }) => via === 'program' && path === output));
  return isNamedLikeTask(target.name) || (runsIt && extensionOf(output) === '');
}

function isShadowed(build: Build, target: Target): boolean {
  const path = build.canonical(target.name);
  // What is built inside it waits for it as for a directory.
  if (
    build.concurrency.parentsOf(target).some(({ name, isPhony }) => !isPhony && isWithin(path, build.canonical(name)))
  )
    return false;
  const jobs = build.jobsOf(target);
  const isTask = (job: Job): boolean =>
    target.kind === 'directory' ? isTaskOverDirectory(build, job) : isTaskOverFile(job);
  // A recipe that only complains is there for when the path is absent.
  const isGuard = ({ commands, isModelled }: Job): boolean =>
    isModelled && (commands.some(({ name }) => name === 'exit' || name === 'false') || !isNamedLikeTask(target.name));
  const does = (job: Job): boolean =>
    job.commands.length > 0 &&
    (!isGuard(job) || job.commands.some(({ writes, removes }) => writes.length + removes.length > 0));
  const leavesItAlone = (job: Job): boolean =>
    (isTask(job) && !mayMakeOwnTarget(job)) ||
    (target.kind === 'directory' && !makesOwnTarget(job) && worksOnDirectory(build, job));
  return jobs.some(does) && jobs.every(leavesItAlone) && !runsAnyway(build, target);
}

export default {
  id: 'shadowed-target',
  group: 'graph',
  severity: 'error',
  summary: 'a task does not run because a file or directory has its name',
  explanation: `make takes every target for a file. When \`test/\` exists, \`make test\` finds it up to date and runs nothing.
Targets that stand for subdirectories are hit in the same way.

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
  check({ build, report }) {
    if (mayLackRules(build) && mayLackMoreThanSettings(build)) return;
    const isMeantAsPhony = meantAsPhony(build);
    const shadowed = build.targets.filter(
      (target) =>
        target.exists &&
        !target.isPhony &&
        (target.kind === 'directory' || extensionOf(target.name) === '') &&
        target.actions.some(({ rule }) => target.rules.includes(rule)) &&
        !isMeantAsPhony(target.name) &&
        isShadowed(build, target),
    );
    for (const [rule, tasks] of byMainRule(shadowed)) {
      const [{ name, path, kind, prerequisites }] = tasks;
      const names = tasks.map((task) => task.name);
      const when = prerequisites.length > 0 ? ' unless a prerequisite is newer' : '';
      report({
        at: rule.targetsSpan,
        message: `the ${kind === 'directory' ? 'directory' : 'file'} \`${path}\` exists, so make finds \`${name}\` up to date and skips its recipe${when}`,
        help: `list ${listOf(names)} under \`.PHONY\``,
        fix: declarePhony(build, rule, tasks),
        about: names,
      });
    }
  },
} satisfies Rule;
