import { listOf } from '../../common/wording.js';
import type { MakeRule } from '../../eval/database.js';
import type { Meeting } from '../../graph/concurrency.js';
import type { Target } from '../../graph/target.js';
import type { Job } from '../../recipe/job.js';
import { answer, type Answer } from '../answer.js';
import type { Need } from '../files/needs.js';
import type { Write } from '../files/writers.js';
import type { Model } from '../model.js';
import { collisionsIn, type Collision } from './collisions.js';
import { earlyReadsIn, type EarlyRead } from './early-reads.js';
import { emptyGlobsIn, type EmptyGlob } from './empty-globs.js';
import { staleGlobsIn, type StaleGlob } from './globs.js';
import { Handovers } from './handovers.js';
import { overwriteBy, type Overwrite } from './overwrites.js';
import type { Race } from './race.js';
import { removalsBy } from './removals.js';
import { sharedRunOf, type SharedRun } from './shared-runs.js';
import { unbuiltInputsOf } from './unbuilt.js';
import { undeclaredIn, type Undeclared } from './undeclared.js';
import { untouchedBy, type Untouched } from './untouched.js';

/** What runs before what, what may run together, and what reruns a job. */
export class Order {
  constructor(private readonly model: Model) {}

  /** Where one goal starts both with nothing to order them. Unread text may hold the edge, or `.NOTPARALLEL`. */
  meetingOf(one: Target, other: Target): Answer<Meeting | undefined> {
    const { build, unseen } = this.model;
    const meeting = build.concurrency.meetingOf(one, other);
    const unknowns = meeting && [
      unseen.special('.NOTPARALLEL'),
      unseen.prerequisitesOf(other, one.name, 'this-pass'),
      unseen.prerequisitesOf(one, other.name, 'this-pass'),
    ];
    return answer(meeting, unknowns?.flatMap(({ doubts }) => doubts) ?? []);
  }

  /** Ends the message of a race that only make 4.4 and later can run into. Empty for one that any make can. */
  get versionNote(): string {
    const listed = [...this.model.build.concurrency.serialTargets];
    return listed.length === 0
      ? ''
      : `; since make 4.4, \`.NOTPARALLEL\` covers only the prerequisites of ${listOf(listed)}`;
  }

  /** Pairs of which one must finish before the other starts, and that only their order in a list keeps apart. */
  *races(): Generator<Race> {
    const { model } = this;
    const siblings = new Set(
      model.targets.flatMap(({ prerequisites: all }) => (all.length > 1 ? all.map(({ to }) => to) : [])),
    );
    for (const { prerequisites } of siblings) for (const { to } of prerequisites) siblings.add(to);
    const jobs = model.build.concurrency.isSerial ? [] : model.jobs.filter(({ target }) => siblings.has(target));
    if (jobs.length === 0) return;
    for (const job of jobs) yield* removalsBy(model, job);
    yield* new Handovers(model, jobs).races();
  }

  /** For each file that several recipes write, two that can run together. */
  collisions(): Collision[] {
    return collisionsIn(this.model);
  }

  /** Two of the rule's targets that one run of its recipe makes, and for each of which `-j` would start it. */
  sharedRunOf(rule: MakeRule): Answer<SharedRun> | undefined {
    return sharedRunOf(this.model, rule);
  }

  /** The jobs that make a file from files whose change does not rerun them. */
  undeclaredInputs(): Answer<Undeclared>[] {
    return undeclaredIn(this.model);
  }

  /** The built files that a task uses and does not wait for. */
  unbuiltInputsOf(job: Job): Answer<readonly Need[]> {
    return unbuiltInputsOf(this.model, job);
  }

  /** How the job may succeed and leave its folder or stamp as old as it was. */
  untouchedBy(job: Job): Answer<Untouched> | undefined {
    return untouchedBy(this.model, job);
  }

  /** How the write destroys something that its command or its rule has yet to read. */
  overwriteBy(write: Write): Answer<Overwrite> | undefined {
    return overwriteBy(this.model, write);
  }

  /** The globs that make expands before the build has made the files that they are for. */
  staleGlobs(): StaleGlob[] {
    return staleGlobsIn(this.model);
  }

  /** The globs that leave a rule without prerequisites, while files of their kind lie in another folder. */
  emptyGlobs(): EmptyGlob[] {
    return emptyGlobsIn(this.model);
  }

  /** The calls of `$(shell)` and `$(wildcard)` in the recipe that look at what it has yet to write. */
  earlyReadsIn(job: Job): EarlyRead[] {
    return earlyReadsIn(this.model, job);
  }
}
