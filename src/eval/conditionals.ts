import type { Condition } from '../../grammar/ast.js';
import { decide, type Verdict } from './condition.js';
import type { MakeRule } from './database.js';
import type { Expander } from './expander.js';
import { Problem } from './problem.js';
import type { Snippet } from './source.js';

/** The side of a conditional that make is about to skip. */
export interface OtherSide {
  /** The rule that would take its recipe lines. */
  readonly rule: MakeRule | undefined;
  read(): void;
}

/** Told of each condition as it is decided, while the variables are still as they were. */
export type ConditionListener = (
  expander: Expander,
  condition: Condition,
  line: Snippet,
  verdict: Verdict,
  otherSide: OtherSide,
) => void;

interface Frame {
  readonly line: Snippet;
  /** `waiting`: no branch has been taken yet. `done`: one was, or the whole conditional is skipped. */
  state: 'taking' | 'waiting' | 'done';
  hasFinalElse: boolean;
}

/** The open conditionals of one file or `$(eval)` text. */
export class Conditionals {
  private readonly frames: Frame[] = [];

  constructor(
    private readonly expander: Expander,
    private readonly onDecided: (condition: Condition, line: Snippet, verdict: Verdict) => void,
  ) {}

  get isSkipping(): boolean {
    return this.frames.length > 0 && this.frames[this.frames.length - 1]?.state !== 'taking';
  }

  get isOpen(): boolean {
    return this.frames.length > 0;
  }

  open(condition: Condition, line: Snippet): void {
    const frame: Frame = { line, state: 'done', hasFinalElse: false };
    const isSkipped = this.isSkipping;
    this.frames.push(frame);
    if (!isSkipped) frame.state = this.test(condition, line);
  }

  /** As if a condition on that line had been decided so. */
  openAs(holds: boolean, line: Snippet): void {
    this.frames.push({ line, state: holds ? 'taking' : 'waiting', hasFinalElse: false });
  }

  otherwise(condition: Condition | undefined, line: Snippet): void {
    const frame = this.frames.at(-1);
    if (!frame) throw new Problem('bad-conditional', 'this `else` belongs to no `ifeq` or `ifdef`', line);
    if (frame.hasFinalElse) throw new Problem('bad-conditional', 'this conditional already has an `else`', line);
    frame.hasFinalElse = !condition;
    const isWaiting = frame.state === 'waiting';
    frame.state = 'done';
    if (isWaiting) frame.state = condition ? this.test(condition, line) : 'taking';
  }

  close(line: Snippet): void {
    if (!this.frames.pop()) throw new Problem('bad-conditional', 'this `endif` closes no `ifeq` or `ifdef`', line);
  }

  finish(): void {
    const frame = this.frames.at(-1);
    if (frame) throw new Problem('bad-conditional', 'this conditional is never closed with `endif`', frame.line);
  }

  private test(condition: Condition, line: Snippet): Frame['state'] {
    const { expander } = this;
    const { database } = expander;
    const verdict = decide(expander, condition, line, database.invocation.presumptions);
    const { holds, values } = verdict;
    const isGuess = verdict.holes.length > 0;
    if (isGuess) database.guess('a conditional tests something unknown', line);
    database.facts.add(database.facts.conditions, { line, condition, values, holds, isGuess, time: database.clock });
    this.onDecided(condition, line, verdict);
    return holds ? 'taking' : 'waiting';
  }
}
