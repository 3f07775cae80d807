// What happened during evaluation, for the lint rules. Lists stop growing at a cap; `isComplete` then says so.
import type { Condition } from '../../grammar/ast.js';
import type { Snippet, Span } from './source.js';
import type { Assignment } from './variable.js';

/** Why text is being expanded. */
export type Purpose =
  | 'name'
  /** The right side of `:=`, `!=`, or `+=` on a simple variable. */
  | 'value'
  | 'condition'
  | 'directive'
  | 'targets'
  | 'prerequisites'
  | 'second-expansion'
  /** The argument of `$(eval …)`. */
  | 'template'
  | 'recipe'
  /** mklint's own question: nothing is recorded, printed, evaluated or run. */
  | 'query';

export interface Occasion {
  readonly purpose: Purpose;
  /** The statement or recipe line that started the expansion. */
  readonly statement: Snippet;
  readonly time: number;
  /** The target whose recipe or prerequisites are being expanded. */
  readonly target?: string;
}

/** A reference to a variable that had no value then, automatic ones included. */
export interface UnsetRead {
  readonly name: string;
  readonly span: Span;
  readonly occasion: Occasion;
  /** It was only tested: by `ifdef`, `$(origin)`, or as a condition of `$(if)`, `$(or)` or `$(and)`. */
  readonly isTest: boolean;
}

/** A use of `wildcard`, `shell` (or `!=`), `filter-out`, `subst` or `patsubst` (or a substitution reference). */
export interface FunctionUse {
  readonly name: 'wildcard' | 'shell' | 'filter-out' | 'subst' | 'patsubst';
  readonly args: readonly string[];
  readonly result: string;
  readonly span: Span;
  readonly occasion: Occasion;
}

export interface ConditionUse {
  readonly line: Snippet;
  readonly condition: Condition;
  /** The expanded operands. */
  readonly values: readonly string[];
  readonly holds: boolean;
  /** Holes left it open, and `holds` is a presumption. */
  readonly isGuess: boolean;
  readonly time: number;
}

/** An assignment that replaced what `+=` had added, before anything read it. */
export interface Wipe {
  readonly by: Assignment;
  readonly lost: readonly [Assignment, ...Assignment[]];
}

const MAX_FACTS = 100_000;
const MAX_READS_OF_A_NAME = 40;

export class Facts {
  readonly assignments: Assignment[] = [];
  readonly unsetReads = new Map<string, UnsetRead[]>();
  readonly functionUses: FunctionUse[] = [];
  readonly conditions: ConditionUse[] = [];
  readonly wipes: Wipe[] = [];
  /** Names whose value was read, by any expansion so far. */
  readonly readNames = new Set<string>();
  /** Once the rules start, so that what one of them expands cannot change what another sees. */
  isSealed = false;
  private count = 0;

  get isComplete(): boolean {
    return this.count < MAX_FACTS;
  }

  add<T>(list: T[], fact: T): void {
    if (!this.isComplete || this.isSealed) return;
    this.count++;
    list.push(fact);
  }

  addUnsetRead(read: UnsetRead): void {
    if (!this.isComplete || this.isSealed) return;
    const reads = this.unsetReads.get(read.name) ?? [];
    if (reads.length === 0) this.unsetReads.set(read.name, reads);
    const isRepeat = (other: UnsetRead): boolean =>
      other.span.start === read.span.start &&
      other.span.source === read.span.source &&
      other.occasion.statement === read.occasion.statement;
    if (reads.length < MAX_READS_OF_A_NAME && !reads.some(isRepeat)) this.add(reads, read);
  }
}
