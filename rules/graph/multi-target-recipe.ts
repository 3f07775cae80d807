import type { MakeRule } from '../../src/eval/database.js';
import { hasHole } from '../../src/eval/hole.js';
import { extensionOf } from '../../src/files/paths.js';
import type { Target } from '../../src/graph/target.js';
import { insertBefore, type ProposedFix } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { listOf } from '../../src/common/wording.js';
import type { Build } from '../../src/model/build.js';
import type { Command } from '../../src/recipe/command.js';
import type { Job } from '../../src/recipe/job.js';
import { exportedBy } from '../../src/recipe/sub-make.js';
import { alwaysFails } from '../../src/model/roles/tasks.js';
import { isDefinite, leftBehind } from '../../src/model/files/writers.js';

const MAX_COMPARED = 3;

const textOfWork = ({ commands }: Job): string =>
  commands
    .filter(({ isModelled, writes }) => !isModelled || writes.some(({ via }) => via !== 'touch'))
    .map(({ words, writes, directory, environment }) =>
      JSON.stringify([directory, words.map(({ value }) => value), writes.map(({ path }) => path), [...environment]]),
    )
    .join('\n');

const isGuarded = ({ name, wrappers, isConditional }: Command): boolean =>
  isConditional || [name, ...wrappers].includes('flock');

/** Whether the run for `job` also makes `other`'s target: it is seen to, or both run the same unknown commands. */
function makesBoth(job: Job, other: Job): boolean {
  if (alwaysFails(job)) return false;
  const written = leftBehind(job).filter(({ use, command }) => isDefinite(use) && !isGuarded(command));
  const writes = (path: string): boolean => written.some(({ use }) => use.path === path);
  if (writes(job.output) && writes(other.output)) return true;
  const unknown = job.commands.filter((command) => !command.isModelled && !isGuarded(command));
  const looksLikeFile = ({ output }: Job): boolean => extensionOf(output) !== '' || output.includes('/');
  // What the shell or an unknown value supplies may depend on `$@`.
  const mayDiffer =
    job.rule.recipe?.some(({ text }) => /\$[({]?[@*]/.test(text)) &&
    unknown.some(({ words }) => words.some(({ value }) => hasHole(value)));
  return (
    unknown.length > 0 &&
    !mayDiffer &&
    looksLikeFile(job) &&
    looksLikeFile(other) &&
    textOfWork(job) === textOfWork(other)
  );
}

function canRunTogether({ concurrency }: Build, a: Target, b: Target): boolean {
  const areGoals = concurrency.parentsOf(a).length === 0 && concurrency.parentsOf(b).length === 0;
  // One library under the names that different systems give it.
  const areAlternatives = [a, b].every(({ name }) => /\.(?:so|dylib|dll)$/.test(name));
  return (areGoals && !areAlternatives) || concurrency.meetingOf(a, b) !== undefined;
}

function group(rule: MakeRule, [job, other]: readonly [Job, Job], count: number): ProposedFix | undefined {
  const textOf = ({ lines }: Job): string => lines.map(({ text }) => text).join('\n');
  if (rule.kind !== 'explicit' || count < new Set(rule.targets).size || textOf(job) !== textOf(other)) return undefined;
  const { source, end } = rule.targetsSpan;
  const gap = /^[ \t]*(?=:)/.exec(source.text.slice(end, rule.span.end))?.[0];
  if (gap === undefined) return undefined;
  const colon = { source, start: end + gap.length, end: end + gap.length + 1 };
  return { title: 'Group the targets with `&:`', changes: [insertBefore(colon, gap === '' ? ' &' : '&')] };
}

export default {
  id: 'multi-target-recipe',
  group: 'graph',
  severity: 'warning',
  summary: 'one recipe makes several targets, so `-j` runs it once for each',
  explanation: `\`a b: input\` is short for two rules with the same recipe. It does not say that one run makes both. With \`-j\`,
make starts the recipe for each target at once, and the runs write over each other.

Write \`a b &: input\` (GNU make 4.3), or a pattern rule with several targets. The rule is silent when each run makes only
its own \`$@\`, when one target waits for the other, and under \`.NOTPARALLEL\`.`,
  example: {
    wrong: '.PHONY: all\nall: parse.c parse.h\n\nparse.c parse.h: parse.y\n\tbison -d -o parse.c $<\n',
    right: '.PHONY: all\nall: parse.c parse.h\n\nparse.c parse.h &: parse.y\n\tbison -d -o parse.c $<\n',
    files: { 'parse.y': '%%\nstart: ;\n' },
  },
  fix: 'unsafe',
  looksAt: 'every-branch',
  check({ build, report }) {
    const exportsOf = (job: Job): string => JSON.stringify([...exportedBy(build.expander, job)]);
    const sampled = new Set(build.jobs.map(({ target }) => target));
    for (const rule of build.database.rules) {
      if (rule.targets.length < 2 || !rule.recipe || rule.isGrouped || rule.kind === 'pattern') continue;
      if (build.focus?.has(rule) === false || build.concurrency.isSerial) continue;
      const files = [...new Set(rule.targets)]
        .flatMap((name) => build.graph.find(name) ?? [])
        .filter(({ isPhony, name, isResolved }) => isResolved && !isPhony && !hasHole(name));
      // Files that are there and wait for nothing are never remade.
      if (files.every(({ kind, prerequisites }) => kind === 'file' && prerequisites.length === 0)) continue;
      // In a large build, the targets that stand for the recipe elsewhere do so here.
      const known = files.filter((file) => sampled.has(file));
      const jobs = (known.length > 1 ? known : files)
        .slice(0, MAX_COMPARED)
        .flatMap((file) => build.jobsOf(file).filter((job) => job.rule === rule));
      const pairs = jobs.flatMap((job) => jobs.filter((other) => other !== job).map((other) => [job, other] as const));
      const pair = pairs.find(
        ([job, other]) =>
          makesBoth(job, other) &&
          exportsOf(job) === exportsOf(other) &&
          canRunTogether(build, job.target, other.target),
      );
      if (!pair) continue;
      const names = files.map(({ name }) => name);
      const isCompiling = pair[0].commands.some(({ compiler }) => compiler?.mode === 'object');
      report({
        at: rule.targetsSpan,
        message: `one run of this recipe makes ${listOf(names)}, but \`make -j\` starts it for each of them at once`,
        help: isCompiling
          ? 'compile one source at a time, with a pattern rule that uses `$<` and `$@`'
          : 'write `&:` in place of `:` to say that one run makes them all (GNU make 4.3)',
        fix: group(rule, pair, files.length),
        about: names,
      });
    }
  },
} satisfies Rule;
