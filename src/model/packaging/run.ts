// The commands that one `make GOAL` runs from a clean tree, through its sub-makes.
import { oncePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import type { Span } from '../../eval/source.js';
import type { Target } from '../../graph/target.js';
import { isAbsolute } from '../../files/paths.js';
import { walk } from '../../graph/walk.js';
import type { Command, Word } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { aimed, type Doubt } from '../answer.js';
import type { Build } from '../build.js';

const MAX_SUB_MAKES = 40;
/** One recipe treats the project's files alike, so a few of them stand for all. */
const SAMPLES_OF_A_RECIPE = 4;

export interface Step {
  readonly build: Build;
  readonly job: Job;
  readonly command: Command;
}

export interface Run {
  /** In the order of a make without `-j`. */
  readonly steps: readonly Step[];
  /** Why there may be more steps. */
  readonly gaps: readonly Doubt[];
}

export const spanOfStep = ({ job, command }: Step, word?: Word): Span => job.spanOf(command, word);

/** Where `text` stands in the word, or else the whole word. */
export function spanOfText(step: Step, word: Word, text: string): Span {
  const span = spanOfStep(step, word);
  const start = span.source.text.indexOf(text, span.start);
  return start < 0 || start >= span.end ? span : { source: span.source, start, end: start + text.length };
}

const targetsByName = oncePer((build: Build) => new Map(build.targets.map((target) => [target.name, target])));

export const goalNamed = (build: Build, name: string): Target | undefined => targetsByName(build).get(name);

/** Without a `goal`, the default one. */
export function runOf(top: Build, goal?: string): Run {
  const steps: Step[] = [];
  const gaps: Doubt[] = [];
  const done = new Set<Target>();
  const samples = new Map<object, number>();
  let subMakes = 0;

  const follow = (step: Step, goals: readonly Word[]): void => {
    const isAffordable = ++subMakes <= MAX_SUB_MAKES;
    const build = isAffordable ? step.build.subBuild(step.job, step.command) : undefined;
    const names = goals.length > 0 ? goals.map(({ value }) => value) : [undefined];
    if (!build || !names.every((name) => visit(build, name)))
      gaps.push(aimed(isAffordable ? 'unknown-program' : 'budget', 'a sub-make was not followed', spanOfStep(step)));
  };
  const take = (build: Build, job: Job): void => {
    if (job.problem || job.lines.some(({ script }) => !script || script.errors.length > 0))
      gaps.push(aimed('unknown-program', `the recipe for \`${job.output}\` is not understood`, job.span));
    for (const command of job.commands) {
      if (command.subMake) follow({ build, job, command }, command.subMake.goals);
      else steps.push({ build, job, command });
    }
  };
  const visit = (build: Build, name: string | undefined): boolean => {
    const start = name === undefined ? build.graph.defaultGoal : goalNamed(build, name);
    for (const target of start ? walk(build.graph, [start]).targets : []) {
      if (done.has(target)) continue;
      done.add(target);
      const rule = target.actions[0]?.rule;
      if (!rule && hasHole(target.name)) gaps.push(aimed('hole', 'a prerequisite is not known'));
      if (!rule) continue;
      const count = (samples.get(rule) ?? 0) + 1;
      samples.set(rule, count);
      const isSampled = !target.isPhony && target.name.includes('.') && !isAbsolute(build.canonical(target.name));
      if (!isSampled || count <= SAMPLES_OF_A_RECIPE) for (const job of build.jobsOf(target)) take(build, job);
    }
    return start !== undefined;
  };
  visit(top, goal);
  return { steps, gaps };
}
