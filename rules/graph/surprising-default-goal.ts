import type { MakeRule } from '../../src/eval/database.js';
import { isDepfile } from '../../src/eval/directives.js';
import { hasHole } from '../../src/eval/hole.js';
import { originOf } from '../../src/eval/origin.js';
import { outlineOf } from '../../src/eval/outline.js';
import type { Span } from '../../src/eval/source.js';
import { wordsOf } from '../../src/eval/words.js';
import { baseName, extensionOf } from '../../src/files/paths.js';
import type { Edge, Target } from '../../src/graph/target.js';
import { dependenciesOf } from '../../src/graph/walk.js';
import { insertBefore, type ProposedFix } from '../../src/fixes/index.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/common/wording.js';
import type { Build } from '../../src/model/build.js';
import type { Word } from '../../src/recipe/command.js';
import { Model } from '../../src/model/model.js';
import type { Job } from '../../src/recipe/job.js';
import { callsOwnMakefile } from '../../src/model/files/sub-make-files.js';
import { MAKEFILE_NAMES } from '../../src/recipe/sub-make.js';
import { isNamedLikeCleaning, isNamedLikeTask, isTask, makesOwnTarget } from '../../src/model/roles/tasks.js';

/** Names that someone puts first on purpose. */
const CHOSEN =
  /default|help|usage|^_?(?:all[-_].*|.*[-_]all|_all|list|info|menu|first|top|main|build|compile|release|debug|dev|opt|quick|most|world|local|native|host)$/i;

type Surprise = Pick<Report, 'at' | 'message' | 'related'>;

const fileOf = (span: Span): Span['source'] | undefined => originOf(span)?.span.source;

const onlyTalks = ({ isModelled, commands }: Job): boolean =>
  isModelled &&
  commands.every(
    ({ writes, removes, makesDirectories }) => writes.length + removes.length + makesDirectories.length === 0,
  );

const buildsSomething = ({ commands }: Job): boolean =>
  commands.some(
    ({ compiler, subMake, writes, name, words }) =>
      compiler ??
      subMake ??
      (writes.some(({ via }) => via === 'option') ||
        /^(?:javac|(?:pdf|xe|lua)latex|latexmk)$/.test(name) ||
        (/^(?:go|cargo)$/.test(name) && words[1]?.value === 'build')),
  );

/** The files and sub-makes that `all` builds and the goal does not. More tasks, such as tests, do not count. */
function leftOut(build: Build, all: Target, built: ReadonlySet<Target>, isPart: boolean): string[] {
  const isBuilt = ({ value }: Word): boolean => built.has(build.graph.resolve(value));
  const onlyRepeats = ({ commands }: Job): boolean =>
    commands.every((command) => callsOwnMakefile(command) && command.subMake?.goals.every(isBuilt));
  const builds = (target: Target): boolean =>
    target.actions.length > 0 &&
    !isNamedLikeCleaning(target.name) &&
    (!isTask(build, target) ||
      build
        .jobsOf(target)
        .some(
          (job) =>
            !onlyRepeats(job) &&
            (isPart
              ? buildsSomething(job) &&
                (target === all || !/test|check|install|doc|cover|lint|run|dist/.test(target.name))
              : !onlyTalks(job)),
        ));
  const isWanted = ({ to }: Edge): boolean => !(isPart && /^(?:tests?|check)$/.test(to.name) && isTask(build, to));
  const names: string[] = [];
  for (const target of [...dependenciesOf(all, isWanted), all])
    if (names.length < 4 && !built.has(target) && builds(target)) names.push(target.name);
  return names;
}

/** Where the makefile that has `all` lets the other rule in. */
function placeOf({ database }: Build, first: MakeRule, all: MakeRule): Span {
  const home = fileOf(all.span);
  let at: Span = first.targetsSpan;
  for (let hops = 0; fileOf(at) !== home && hops < database.includes.length; hops++) {
    const { path } = fileOf(at) ?? {};
    const call = originOf(at)?.evalCalls.find((span) => fileOf(span) === home);
    const next = call ?? database.includes.find((include) => include.path === path)?.span;
    if (!next) return first.targetsSpan;
    at = next;
  }
  return at;
}

function otherTargetFirst(build: Build, goal: Target, all: Target): Surprise | undefined {
  const [[first], [allRule]] = [goal.rules, all.rules];
  if (!first || !allRule || hasHole(goal.name)) return undefined;
  // A bare `release:` at the top is there only to be first.
  if (!first.recipe && first.prerequisitesSpan.start === first.prerequisitesSpan.end && goal.rules.length > 1)
    return undefined;
  if (CHOSEN.test(goal.name) && !build.jobsOf(goal).some(makesOwnTarget)) return undefined;
  const built = new Set([goal, ...dependenciesOf(goal)]);
  if (built.has(all) || [...built].some(({ name }) => hasHole(name))) return undefined;
  const jobs = build.jobsOf(goal);
  if (jobs.some(({ commands }) => commands.some(callsOwnMakefile))) return undefined;
  const isHarmful = isNamedLikeCleaning(goal.name) || /^(?:(?:un|re)?install|deploy|publish)/.test(goal.name);
  const isPart = dependenciesOf(all).has(goal);
  const at = placeOf(build, first, allRule);
  if (!isHarmful && goal.prerequisites.length === 0 && jobs.length > 0 && jobs.every(onlyTalks) && !isPart)
    return undefined;
  // A group of its own at the top of the same file is the author's choice of what to build.
  const isGroup = jobs.length === 0 && extensionOf(goal.name) === '' && goal.prerequisites.length > 0;
  const { rules } = build.database;
  const isChosen = rules[rules.indexOf(first) + 1] === allRule || !all.prerequisites.some(({ to }) => to === goal);
  if (!isHarmful && isGroup && at === first.targetsSpan && isChosen && !isNamedLikeTask(goal.name)) return undefined;
  const missing = leftOut(build, all, built, isPart && !isHarmful);
  if (!isHarmful && missing.length === 0) return undefined;
  const harm = isHarmful ? 'runs it instead of `all`' : `builds it and leaves out ${listOf(missing.slice(0, 3))}`;
  return {
    at,
    message: `\`${goal.name}\` is the first target, so plain \`make\` ${harm}`,
    related: [
      { at: first.targetsSpan, message: 'the first target' },
      { at: allRule.targetsSpan, message: '`all` comes later' },
    ],
  };
}

function depfilesFirst(build: Build, goal: Target): Surprise | undefined {
  const { includes, facts } = build.database;
  const time = goal.rules[0]?.time ?? 0;
  const searches = facts.functionUses.filter(
    ({ name, args: [patterns = ''], occasion }) =>
      (name === 'wildcard' || name === 'shell') &&
      occasion.purpose === 'directive' &&
      occasion.time < time &&
      wordsOf(patterns.replace(/['"]/g, '')).some(isDepfile),
  );
  const included = includes.find(
    (include) => include.time < time && include.outcome === 'missing' && isDepfile(include.name),
  );
  const at = included?.span ?? searches[0]?.occasion.statement;
  if (!at || Model.of(build).toolchain.depfiles.writes.length === 0) return undefined;
  return {
    at,
    message: `dependency files are included above \`${goal.name}\`, so once they exist plain \`make\` builds only the first object in them`,
    related: goal.rules
      .slice(0, 1)
      .map(({ targetsSpan }) => ({ at: targetsSpan, message: 'meant as the first target' })),
  };
}

function setDefaultGoal({ database: { sources } }: Build): ProposedFix | undefined {
  const [root] = sources;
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
  looksAt: 'whole-build',
  check({ build, report }) {
    const { graph, database } = build;
    const [all, goal] = [graph.find('all'), graph.defaultGoal];
    if (!all || !goal || all.rules.length === 0) return;
    // Nobody runs plain `make` on a helper file that another makefile calls.
    if (build.isCalled && !MAKEFILE_NAMES.includes(baseName(database.invocation.makefiles[0] ?? ''))) return;
    if (database.facts.assignments.some(({ name, value }) => name === '.DEFAULT_GOAL' && value.text.trim() !== ''))
      return;
    // An unseen file may set the goal, or have an earlier target.
    if (database.isOpen || database.problems.length > 0 || database.guesses.some(({ mayDefine }) => mayDefine)) return;
    const surprise = (goal === all ? undefined : otherTargetFirst(build, goal, all)) ?? depfilesFirst(build, goal);
    if (!surprise) return;
    report({ ...surprise, help: 'move `all` above it, or set `.DEFAULT_GOAL := all`', fix: setDefaultGoal(build) });
  },
} satisfies Rule;
