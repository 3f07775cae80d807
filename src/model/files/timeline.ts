// What a serial make has run by a given moment.
import { oncePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import { Target } from '../../graph/target.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import type { Build } from '../build.js';
import { tellingJobsOf } from './shapes.js';
import { callsOwnMakefile, goalsOf } from './sub-make-files.js';

/** Before a command of a job, before a job's first command, when make turns to a target, or while make reads. */
export type When = { readonly job: Job; readonly command: Command } | Job | Target | 'reading';

/** A command, and the job that runs it; without one, it runs while make reads. */
export interface Step {
  readonly job: Job | undefined;
  readonly command: Command;
}

/** `apart`: it belongs to another goal, which the user may run first. */
export type Timing = 'before' | 'apart' | 'after';

const placesIn = oncePer(
  ({ prerequisites }: Target) => new Map(prerequisites.map(({ to }, place) => [to, place] as const).reverse()),
);

/** For each target that waits for this one, the place of its first prerequisite that leads here. */
const routesIn = oncePer(({ concurrency }: Build) =>
  oncePer((target: Target): ReadonlyMap<Target, number> => {
    const routes = new Map([[target, Infinity]]);
    for (const below of concurrency.waitingFor(target)) {
      for (const parent of concurrency.parentsOf(below))
        routes.set(parent, Math.min(routes.get(parent) ?? Infinity, placesIn(parent).get(below) ?? 0));
    }
    return routes;
  }),
);

const landmarksOf = oncePer((build: Build) => ({
  goal: build.graph.defaultGoal,
  /** make brings the included files up to date before any goal. */
  included: new Set(build.database.includes.flatMap(({ name }) => build.graph.find(name) ?? [])),
  selfCalls: tellingJobsOf(build).flatMap((job) =>
    job.commands.filter(callsOwnMakefile).map((command) => ({ job, command })),
  ),
}));

export function isForDefaultGoal(build: Build, target: Target): boolean {
  const { goal } = landmarksOf(build);
  return goal !== undefined && build.concurrency.waitingFor(target).has(goal);
}

/** What plain `make` needs is judged by plain `make`; anything else by any goal that needs it. */
function timingOf(build: Build, other: Target, target: Target): Timing {
  const [theirs, ours] = [routesIn(build)(other), routesIn(build)(target)];
  if (ours.has(other)) return 'after';
  const { included } = landmarksOf(build);
  let timing: Timing = 'apart';
  const isElsewhere = isForDefaultGoal(build, target) && !isForDefaultGoal(build, other);
  for (const [parent, place] of theirs) {
    if (included.has(parent)) return 'before';
    const own = isElsewhere ? undefined : ours.get(parent);
    if (own !== undefined && place < own) return 'before';
    if (own !== undefined && place > own) timing = 'after';
  }
  return timing;
}

export class Moment {
  /** Undefined while make reads. */
  readonly target: Target | undefined;
  private readonly job: Job | undefined;
  private readonly command: Command | undefined;
  private readonly timings = new Map<Target, Timing>();
  private recursion: { readonly callers: Target[]; readonly goals: Target[] } | undefined;

  constructor(
    private readonly build: Build,
    readonly when: When,
  ) {
    if (when === 'reading' || when instanceof Target) this.target = when === 'reading' ? undefined : when;
    else {
      [this.job, this.command] = 'job' in when ? [when.job, when.command] : [when, undefined];
      this.target = this.job.target;
    }
  }

  timingOf({ job, command }: Step): Timing {
    if (!job) return 'before';
    if (job !== this.job) return this.timingOfJob(job);
    return this.command && job.commands.indexOf(command) < job.commands.indexOf(this.command) ? 'before' : 'after';
  }

  timingOfJob({ target, action }: Job): Timing {
    // Each `::` rule runs before the prerequisites of the next are made.
    const waiting = target.stages && this.target && this.build.concurrency.waitingFor(this.target);
    if (!waiting?.has(target)) return this.timingOfTarget(target);
    const stages = target.stages ?? [];
    const ours = stages.findIndex(
      (stage) =>
        (this.job && stage.action === this.job.action) || stage.prerequisites.some(({ to }) => waiting.has(to)),
    );
    return stages.findIndex((stage) => stage.action === action) < ours ? 'before' : 'after';
  }

  timingOfTarget(other: Target): Timing {
    const { build, target } = this;
    if (!target) return 'after';
    let timing = this.timings.get(other) ?? timingOf(build, other, target);
    if (timing !== 'before' && !this.timings.has(other) && other !== target && this.precedesByRecursion(other, target))
      timing = 'before';
    this.timings.set(other, timing);
    return timing;
  }

  /** A recipe may ask this makefile again, for our target or for a goal that runs before it. */
  private precedesByRecursion(other: Target, target: Target): boolean {
    const { build } = this;
    const { callers, goals } = (this.recursion ??= this.recursionFor(target));
    if (build.concurrency.waitingFor(target).has(other) && !callers.includes(other)) return false;
    return (
      callers.some((caller) => caller === other || timingOf(build, other, caller) === 'before') ||
      goals.some((goal) => build.concurrency.waitingFor(other).has(goal))
    );
  }

  private recursionFor(target: Target): NonNullable<Moment['recursion']> {
    const { build } = this;
    const { selfCalls } = landmarksOf(build);
    const waiting = build.concurrency.waitingFor(target);
    const mayBeAsked = build.isCalled || !isForDefaultGoal(build, target);
    const asksForIt = ({ command }: Step): boolean =>
      command.subMake?.goals.some(({ value }) => hasHole(value)) === true ||
      goalsOf(build, command).some((goal) => goal && waiting.has(goal));
    const callers = mayBeAsked ? selfCalls.filter(asksForIt).map(({ job }) => job.target) : [];
    const runsFirst = ({ job }: { job: Job }): boolean =>
      job === this.job ||
      [target, ...callers].some((it) =>
        it === job.target ? it !== target : timingOf(build, job.target, it) === 'before',
      );
    const goals = selfCalls
      .filter(runsFirst)
      .flatMap(({ command }) => goalsOf(build, command).flatMap((goal) => (goal && !waiting.has(goal) ? [goal] : [])));
    return { callers, goals };
  }
}
