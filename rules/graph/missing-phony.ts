import { extensionOf } from '../../src/files/paths.js';
import type { Target } from '../../src/graph/target.js';
import type { Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/common/wording.js';
import type { Build } from '../../src/model/build.js';
import { fileKind, isLinkable } from '../../src/model/programs/file-kinds.js';
import type { Job } from '../../src/recipe/job.js';
import {
  alwaysFails,
  isForced,
  isForceTarget,
  isNamedLikeTask,
  mayMakeOwnTarget,
} from '../../src/model/roles/tasks.js';
import { mayLackRules } from '../../src/model/unseen/may-lack.js';
import { leftBehind, writersIn } from '../../src/model/files/writers.js';
import { byMainRule, declarePhony, meantAsPhony } from '../../src/model/roles/phony.js';

/** None of them leaves a file with a bare name that it was not given. */
const TASK_PROGRAMS =
  /^(?:docker(?:-compose)?|podman|kubectl|terraform|ansible-playbook|ssh|psql|mysql|pytest|tox|mypy|black|isort|ruff|flake8|pylint|eslint|prettier|shellcheck|cppcheck|clang-(?:format|tidy)|gofmt|golangci-lint|gdb|valgrind|qemu-[\w-]+|avrdude|openocd|(?:pdf|xe|lua)latex|latexmk|bibtex|xdg-open|open|uvicorn|flask|twine)$/;

/** The paths that some command reads or removes, which are therefore meant as files. */
function usedPaths({ jobs }: Build): Set<string> {
  const uses = jobs.flatMap(({ commands }) => commands.flatMap(({ reads, removes }) => [...reads, ...removes]));
  return new Set(uses.map(({ path }) => path));
}

/** Whatever its name: it only prints, removes, descends or runs what it was given. */
function isPlainlyTask(job: Job): boolean {
  const given = new Set(job.action.prerequisites.map(({ to }) => to.name));
  const isHarmless = job.commands.every(
    ({ isModelled, subMake, reads, name, words }) =>
      isModelled ||
      (TASK_PROGRAMS.test(name) && !words.some(({ value }) => value.endsWith(`/${job.output}`))) ||
      (subMake && subMake.directory !== '.') ||
      reads.some(({ via, path }) => via === 'program' && given.has(path)),
  );
  // `zip:` writes `homework.zip`.
  return isHarmless && leftBehind(job).every(({ use }) => extensionOf(use.path) === `.${job.target.name}`);
}

/** `docker.build`, `db/migrate`. */
const isQualifiedTask = (name: string): boolean =>
  /^[a-z]+[./](?:build|run|push|up|down|start|stop|migrate|clean|install|lint|deploy)$/.test(name);

function isUndeclaredTask(build: Build, target: Target): boolean {
  const { name, prerequisites, actions, rules } = target;
  if (isForced(target) || actions.some(({ rule }) => !rules.includes(rule))) return false;
  if (prerequisites.some(({ to, isOrderOnly }) => to.isPhony && !isOrderOnly)) return false;
  const isNamedSo = isNamedLikeTask(name);
  if (isForceTarget(target) && !(isNamedSo && build.concurrency.parentsOf(target).length === 0)) return false;
  if (writersIn(build).of(name).length > 0) return false;
  // With objects alone it is a program that lacks its recipe.
  if (actions.length === 0) return isNamedSo || !prerequisites.every(({ to }) => isLinkable(fileKind(to.name)));
  if (writersIn(build).of(`${name}.exe`).length > 0) return false;
  return build
    .jobsOf(target)
    .every((job) => !mayMakeOwnTarget(job) && !alwaysFails(job) && (isNamedSo || isPlainlyTask(job)));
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
  check({ build, report }) {
    const suspects = build.targets.filter(
      ({ isPhony, rules, name, kind, actions }) =>
        !isPhony &&
        rules.length > 0 &&
        (kind === 'absent' || actions.length === 0) &&
        (/^[\w+-]+$/.test(name) || (actions.length > 0 && isQualifiedTask(name))),
    );
    if (suspects.length === 0 || mayLackRules(build)) return;
    const isMeantAsPhony = meantAsPhony(build);
    const used = usedPaths(build);
    const isFile = ({ name, exists, actions }: Target): boolean =>
      (exists && !isNamedLikeTask(name)) || (used.has(name) && (actions.length === 0 || !isNamedLikeTask(name)));
    const undeclared = suspects.filter(
      (target) => !isMeantAsPhony(target.name) && !isFile(target) && isUndeclaredTask(build, target),
    );
    for (const [rule, tasks] of byMainRule(undeclared)) {
      const names = tasks.map(({ name }) => name);
      const harm = rule.recipe
        ? 'a file of that name would stop it from running'
        : 'make looks for a file of that name';
      report({
        at: rule.targetsSpan,
        message: `\`${tasks[0].name}\` is a task and is not declared phony, so ${harm}`,
        help: `list ${listOf(names)} under \`.PHONY\``,
        fix: declarePhony(build, rule, tasks),
        about: names,
      });
    }
  },
} satisfies Rule;
