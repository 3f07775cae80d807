import type { AssignmentOperator, Modifier } from '../../grammar/ast.js';
import { Snippet, type Span, type Trail } from './source.js';

export type VariableOrigin = 'default' | 'environment' | 'file' | 'command line' | 'override' | 'automatic';

/** One assignment, as it was evaluated. */
export interface Assignment {
  readonly name: string;
  readonly operator: AssignmentOperator;
  readonly modifiers: readonly Modifier[];
  /** The statement; for a `define`, its first line. */
  readonly span: Span;
  readonly nameSpan: Span;
  readonly value: Snippet;
  /** The target or pattern that it is specific to. */
  readonly target: string | undefined;
  readonly isConditional: boolean;
  /** Its place in the order of reading: see `Database.clock`. */
  readonly time: number;
}

export class Variable {
  /** A simple variable's value. */
  text = '';
  trail: Trail | undefined = undefined;
  /** A recursive variable's value: one piece for each `+=`. Undefined for a simple one. */
  pieces: Snippet[] | undefined = undefined;
  /** The assignments that make up the present value. */
  assignments: Assignment[] = [];
  /** A target-specific `+=`, which adds to the value that the target would otherwise see. */
  isAppended = false;
  isPrivate = false;
  isExported: boolean | undefined = undefined;
  isRead = false;
  /** When it was last read: see `Database.clock`. */
  readAt = 0;
  /** Where it is being expanded from, while it is. */
  expandingAt: Span | undefined = undefined;

  constructor(
    readonly name: string,
    public origin: VariableOrigin,
  ) {}

  static simple(name: string, origin: VariableOrigin, text: string, trail?: Trail): Variable {
    const variable = new Variable(name, origin);
    variable.text = text;
    variable.trail = trail;
    return variable;
  }

  static recursive(name: string, origin: VariableOrigin, value: Snippet | string): Variable {
    const variable = new Variable(name, origin);
    const piece = typeof value === 'string' ? Snippet.of(value) : value;
    variable.pieces = piece.cooked === '' ? [] : [piece];
    return variable;
  }

  copy(origin: VariableOrigin): Variable {
    const variable = Variable.simple(this.name, origin, this.text);
    variable.pieces = this.pieces?.slice();
    return variable;
  }

  /** The same in every way, and changing it leaves this one alone. */
  twin(): Variable {
    const twin = Object.assign(new Variable(this.name, this.origin), this);
    twin.pieces = this.pieces?.slice();
    twin.assignments = this.assignments.slice();
    twin.trail = this.trail && { ...this.trail, children: this.trail.children?.slice() };
    twin.expandingAt = undefined;
    return twin;
  }

  /** What `$(value …)` gives. */
  get unexpanded(): string {
    return this.pieces ? this.pieces.map((piece) => piece.text).join(' ') : this.text;
  }

  get isEmpty(): boolean {
    return this.pieces ? this.pieces.length === 0 : this.text === '';
  }
}

export type VariableTable = Map<string, Variable>;

/** The variables that a target sees before the global ones. */
export interface Scope {
  readonly variables: Pick<VariableTable, 'get' | 'keys'>;
  /** They belong to a target that needs this one, so the private ones are hidden. */
  readonly isInherited: boolean;
  readonly outer: Scope | undefined;
}
