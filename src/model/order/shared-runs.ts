// Rules with several targets, of which one run of the recipe makes more than one.
import { groupBy } from '../../common/group-by.js';
import { oncePer } from '../../common/once.js';
import type { MakeRule } from '../../eval/database.js';
import { hasHole } from '../../eval/hole.js';
import { extensionOf } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { exportedBy } from '../../recipe/sub-make.js';
import { answer, type Answer } from '../answer.js';
import { isDefinite } from '../files/writers.js';
import type { Model } from '../model.js';
import { fileKind } from '../programs/file-kinds.js';
import { scriptOf } from './collisions.js';

export interface SharedRun {
  readonly job: Job;
  /** The rule's targets that stand for files. */
  readonly files: readonly Target[];
  /** The recipe is the same for each of the rule's targets, so `&:` would lose nothing. */
  readonly canBeGrouped: boolean;
}

const isGuarded = ({ isConditional, traits }: Command): boolean => isConditional || traits.has('takes-lock');

const workOf = oncePer(({ commands }: Job): string =>
  JSON.stringify(
    commands
      .filter(({ isModelled, writes }) => !isModelled || writes.some(({ via }) => via !== 'touch'))
      .map(({ words, writes, directory, environment }) => [
        directory,
        words.map(({ value }) => value),
        writes.map(({ path }) => path),
        [...environment],
      ]),
  ),
);

/** Whether the run for `job` also makes `other`'s target: it is seen to, or both run the same unknown commands. */
function makesBoth({ files }: Model, job: Job, other: Job): boolean {
  const written = files.leftBy(job).value.writes.filter(({ use, command }) => isDefinite(use) && !isGuarded(command));
  if ([job, other].every(({ output }) => written.some(({ use }) => use.path === output))) return true;
  const unknown = job.commands.filter((command) => !command.isModelled && !isGuarded(command));
  const looksLikeFile = ({ output }: Job): boolean => extensionOf(output) !== '' || output.includes('/');
  // What the shell or an unknown value supplies may depend on `$@`.
  const mayDiffer =
    unknown.some(({ words }) => words.some(({ value }) => hasHole(value))) &&
    job.rule.recipe?.some(({ text }) => /\$[({]?[@*]/.test(text));
  return unknown.length > 0 && !mayDiffer && [job, other].every(looksLikeFile) && workOf(job) === workOf(other);
}

/** Two goals may be asked for together, unless they are one library under the names that different systems give it. */
function areSeparateGoals({ build }: Model, pair: readonly Target[]): boolean {
  const areGoals = pair.every((target) => build.concurrency.parentsOf(target).length === 0);
  return areGoals && !pair.every(({ name }) => fileKind(name) === 'shared-library');
}

export function sharedRunOf(model: Model, rule: MakeRule): Answer<SharedRun> | undefined {
  const { build, order, roles, unseen } = model;
  if (rule.targets.length < 2 || !rule.recipe || rule.isGrouped || rule.kind === 'pattern') return undefined;
  if (build.focus?.has(rule) === false || build.concurrency.isSerial) return undefined;
  const named = [...new Set(rule.targets)].flatMap((name) => build.graph.find(name) ?? []);
  const files = named.filter(({ isPhony, name, isResolved }) => isResolved && !isPhony && !hasHole(name));
  // Files that are there and wait for nothing are never remade.
  if (files.every(({ kind, prerequisites }) => kind === 'file' && prerequisites.length === 0)) return undefined;
  const surveyed = jobsByRule(model).get(rule) ?? [];
  const jobs = (surveyed.length > 1 ? surveyed : files.slice(0, 2).flatMap((file) => build.jobsOf(file))).filter(
    (job) => job.rule === rule && !job.target.isPhony && !hasHole(job.output) && !roles.onlyComplains(job),
  );
  const exportsOf = (job: Job): string => JSON.stringify([...exportedBy(build.expander, job)]);
  // A run that makes several of the targets shows in a pair of neighbours.
  for (const [index, later] of jobs.entries()) {
    for (const earlier of jobs.slice(Math.max(0, index - 2), index)) {
      const job = makesBoth(model, earlier, later) ? earlier : makesBoth(model, later, earlier) && later;
      if (!job || exportsOf(earlier) !== exportsOf(later)) continue;
      const meeting = order.meetingOf(earlier.target, later.target);
      if (!meeting.value && !areSeparateGoals(model, [earlier.target, later.target])) continue;
      const canBeGrouped =
        rule.kind === 'explicit' && files.length === named.length && scriptOf(earlier) === scriptOf(later);
      return answer({ job, files, canBeGrouped }, (meeting.value ? meeting : unseen.special('.NOTPARALLEL')).doubts);
    }
  }
  return undefined;
}

const jobsByRule = oncePer(({ jobs }: Model) => groupBy(jobs, ({ rule }) => rule));
