// Hundreds of makefiles may share one include, and entering its branches for each of them would take minutes.
import { oncePer } from '../../common/once.js';
import type { ProjectFiles } from '../../files/project-files.js';

/** A branch is entered for this many makefiles whatever it costs. */
const ASSURED_VISITS = 3;
/** What one run may spend on further visits, in the steps of `LIMITS.work`. */
const REPEAT_WORK = 3_000_000;

export class SharedBranches {
  private readonly visits = new Map<string, number>();
  private repeatWork = 0;

  static readonly of: (files: ProjectFiles) => SharedBranches = oncePer(() => new SharedBranches());

  get mayRepeat(): boolean {
    return this.repeatWork < REPEAT_WORK;
  }

  isRepeat(key: string): boolean {
    return (this.visits.get(key) ?? 0) >= ASSURED_VISITS;
  }

  noteVisit(key: string): void {
    this.visits.set(key, (this.visits.get(key) ?? 0) + 1);
  }

  spendOnRepeat(work: number): void {
    this.repeatWork += work;
  }
}
