import { isDepfile } from '../../src/eval/directives.js';
import { hasHole, mayEqual } from '../../src/eval/hole.js';
import { originOf } from '../../src/eval/origin.js';
import { textOf } from '../../src/eval/source.js';
import { extensionOf, isWithin } from '../../src/files/paths.js';
import type { Edge, Target } from '../../src/graph/target.js';
import { dependenciesOf } from '../../src/graph/walk.js';
import { insertAfter, insertBefore, type ProposedFix } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { fileKind } from '../../src/model/programs/file-kinds.js';
import type { Job } from '../../src/recipe/job.js';
import { isForced, isTask } from '../../src/model/roles/tasks.js';
import { leftBehind, mayName, writersIn } from '../../src/model/files/writers.js';
import { inputsOf, isBuilt, type Input } from '../../src/model/order/inputs.js';
import { hasFileExtension } from '../../src/model/files/promises.js';

/** How many targets all the searches for indirect dependencies may visit. */
const SEARCH_BUDGET = 2_000_000;
const MAX_NAMED = 3;

/** Order alone does for a tool or a directory, but not for code that is copied into the target. */
function isEnough({ to, isOrderOnly }: Edge): boolean {
  return !isOrderOnly || !['object', 'archive'].includes(fileKind(to.name));
}

/** A bare name counts as a file only if the recipe is seen to write it, or hands it to a program. */
function makesFile(job: Job): boolean {
  const { output, commands, target } = job;
  if (commands.some(({ makesDirectories }) => makesDirectories.some(({ path }) => path === output))) return false;
  if (leftBehind(job).some(({ use }) => (!hasHole(use.path) ? mayName(use, output) : use.path === output))) return true;
  const isHandedOver = commands.some(
    ({ isModelled, words }) =>
      !isModelled && words.some(({ value }, index) => value === target.name && words[index - 1]?.value === '-o'),
  );
  return isHandedOver || (!job.isModelled && hasFileExtension(output));
}

function isCoveredByDepfiles({ database }: Build, { command, use }: Input): boolean {
  const { compiler } = command;
  const included = database.includes.filter(({ name }) => isDepfile(name));
  if (!compiler || included.length === 0) return false;
  const isHeaderLike = !compiler.inputs.some((input) => input === use);
  return compiler.mode === 'link'
    ? compiler.depfile !== undefined && /\.(?:[ch]\w*|S)$/.test(use.path)
    : compiler.depfile !== undefined ||
        compiler.hasUnknownFlags ||
        isHeaderLike ||
        included.some(({ outcome }) => outcome !== 'read');
}

function isReached(build: Build, job: Job, needed: ReadonlySet<Target>, { paths, use }: Input): boolean {
  const file = build.targetAt(use.path);
  if (
    writersIn(build)
      .possiblyOf(use.path)
      .some((write) => needed.has(write.job.target))
  )
    return true;
  if (file && (job.action.alsoMakes.includes(file.name) || dependenciesOf(file).has(job.target))) return true;
  const hasSubMake = (target: Target): boolean =>
    build.jobsOf(target).some(({ commands }) => commands.some(({ subMake }) => subMake));
  if (!file && isBuilt(build, use.path) && (use.path.startsWith('..') || [...needed].some(hasSubMake))) return true;
  for (const target of needed) {
    const path = build.canonical(target.path);
    if (paths.some((each) => mayEqual(path, each) || (isWithin(path, each) && target.actions.length > 0))) return true;
    if (file && target.actions.some(({ alsoMakes }) => alsoMakes.includes(file.name))) return true;
  }
  return false;
}

/** As the recipe names it, if that can stand in the rule line. */
function spellingOf(build: Build, job: Job, { command, use }: Input): string {
  const origin = originOf(job.spanOf(command, use.word));
  const written = origin ? textOf(origin.span) : '';
  const name = /^\$[({](\w+)[)}]$/.exec(written)?.[1];
  const assignments = (name && build.database.variables.get(name)?.assignments) || [];
  const isSetAbove = assignments.length > 0 && assignments.every(({ time }) => time < job.rule.time);
  const isJustFiles = (value: string): boolean =>
    value
      .trim()
      .split(/\s+/)
      .every((word) => extensionOf(word) !== '' && !word.startsWith('-') && !hasHole(word));
  const value = isSetAbove ? (build.expander.query(written) ?? '') : '';
  if (isJustFiles(value) && value === job.valueOf(name ?? '') && value.split(/\s+/).includes(use.path)) return written;
  const { stem } = job.action;
  return stem && /\$[({]?[*@<]/.test(written) ? use.path.replace(stem, '%') : use.path;
}

function addToRule({ rule, lines }: Job, names: readonly string[]): ProposedFix | undefined {
  // More prerequisites would change what `$^` hands to the commands, and a suffix rule takes none.
  const usesAll = rule.recipe?.some(({ cooked }) => /(?<!filter [^,]{1,40},\s?)\$[({]?[\^+?]/.test(cooked));
  const isSuffixRule = rule.kind === 'explicit' && /^\.\w+(?:\.\w+)?$/.test(rule.targets[0] ?? '');
  if (rule.isBuiltIn || usesAll || isSuffixRule || lines.length === 0 || names.some((name) => /[\s:#]/.test(name)))
    return undefined;
  const { source, start, end } = rule.prerequisitesSpan;
  const bar = textOf(rule.prerequisitesSpan).indexOf('|');
  const list = names.join(' ');
  const change =
    bar < 0 ? insertAfter(rule.span, ` ${list}`) : insertBefore({ source, start: start + bar, end }, `${list} `);
  return { title: `Add \`${list}\` to the prerequisites`, changes: [change] };
}

export default {
  id: 'missing-prerequisite',
  group: 'outputs',
  severity: 'warning',
  summary: 'a recipe reads a file that its target does not depend on',
  explanation: `make does not look inside recipes. It reruns a rule only when a listed prerequisite is newer than the
target. A source, script or library that is named only in the recipe can change without causing a rebuild, and a built
one may not even exist yet when the recipe runs.

List the file after the colon. The rule is silent for phony targets, for files outside the project, for files that the
target reaches through its other prerequisites, where dependency files from the compiler cover it, and for a rule with no
prerequisites that creates default settings once.`,
  example: {
    wrong: 'hello: hello.c\n\t$(CC) -o $@ hello.c util.c\n',
    right: 'hello: hello.c util.c\n\t$(CC) -o $@ hello.c util.c\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n', 'util.c': 'int util;\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  check({ build, report }) {
    if (build.isFragment) return;
    let budget = SEARCH_BUDGET;
    for (const job of build.jobs) {
      const { target } = job;
      if (target.isPhony || target.isSymbolic || budget < 0) continue;
      const listed = new Set(target.prerequisites.filter(isEnough).map(({ to }) => build.canonical(to.path)));
      const inputs = inputsOf(build, job, (path) => listed.has(path)).filter(
        (input) => !isCoveredByDepfiles(build, input),
      );
      if (inputs.length === 0 || !makesFile(job)) continue;
      const needed = dependenciesOf(target, isEnough);
      budget -= needed.size * inputs.length;
      const isAlwaysRemade =
        isForced(target) ||
        target.prerequisites.some(({ to, isOrderOnly }) => !isOrderOnly && isTask(build, to) && !to.exists);
      const missing = isAlwaysRemade ? [] : inputs.filter((input) => !isReached(build, job, needed, input));
      const [first] = missing;
      if (!first) continue;
      const paths = [...new Set(missing.map(({ use }) => use.path))];
      const named =
        paths
          .slice(0, MAX_NAMED)
          .map((path) => `\`${path}\``)
          .join(', ') + (paths.length > MAX_NAMED ? ` and ${paths.length - MAX_NAMED} more` : '');
      const isOrderOnly = target.prerequisites.some(({ to }) => to === build.targetAt(first.use.path));
      const harm = isBuilt(build, first.use.path) && !isOrderOnly ? 'make may not build it first, and' : 'make';
      const them = paths.length > 1 ? 'them' : 'it';
      const spellings = [...new Set(missing.map((input) => spellingOf(build, job, input)))];
      report({
        at: job.spanOf(first.command, first.use.word),
        message: `\`${target.name}\` is made from ${named} but ${isOrderOnly ? `lists ${them} only after \`|\`` : `does not depend on ${them}`}, so ${harm} misses changes there`,
        help: `add ${spellings.length > MAX_NAMED ? 'them' : `\`${spellings.join(' ')}\``} to the rule's prerequisites${isOrderOnly ? ', before the `|`' : ''}`,
        related: [{ at: job.span, message: 'the prerequisites are listed here' }],
        fix: addToRule(job, spellings),
        about: [target.name],
      });
    }
  },
} satisfies Rule;
