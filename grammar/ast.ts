// Offsets count from the start of the text that was parsed: a logical line, or an expression.
// That keeps a parse independent of where its text stands, so it can be cached.

export interface Extent {
  readonly start: number;
  readonly end: number;
}

export type AssignmentOperator = '=' | ':=' | '::=' | ':::=' | '+=' | '?=' | '!=';
export type Modifier = 'export' | 'unexport' | 'override' | 'private';
export type ConditionKeyword = 'ifeq' | 'ifneq' | 'ifdef' | 'ifndef';

export interface Assignment {
  readonly kind: 'assignment';
  readonly modifiers: readonly Modifier[];
  readonly name: Extent;
  readonly operator: AssignmentOperator;
  readonly operatorStart: number;
  readonly value: Extent;
}

/** The opening line. The body is text until it is used: see `findDefineBody`. */
export interface Define {
  readonly kind: 'define';
  readonly modifiers: readonly Modifier[];
  readonly name: Extent;
  readonly operator: AssignmentOperator;
}

export interface Undefine {
  readonly kind: 'undefine';
  readonly modifiers: readonly Modifier[];
  readonly name: Extent;
}

export interface Condition {
  readonly kind: 'condition';
  readonly keyword: ConditionKeyword;
  /** The name for `ifdef`, the two sides for `ifeq`; empty when they are malformed. */
  readonly operands: readonly Extent[];
}

export interface Else {
  readonly kind: 'else';
  readonly condition: Condition | undefined;
}

export type DirectiveKeyword = 'include' | '-include' | 'sinclude' | 'export' | 'unexport' | 'vpath' | 'load' | '-load';

export interface Directive {
  readonly kind: 'directive';
  readonly keyword: DirectiveKeyword;
  readonly operands: Extent;
}

/** Any other line. With no separator it is a rule only if its expansion holds one. */
export interface RuleLine {
  readonly kind: 'rule';
  /** The words before the separator; make expands them one by one, looking for a colon. */
  readonly targets: readonly Extent[];
  /** `:`, `::`, `&:` or `&::`. */
  readonly separator: Extent | undefined;
  readonly prerequisites: Extent;
  /** A target-specific variable, in place of prerequisites. */
  readonly assignment: Assignment | undefined;
  readonly semicolon: number | undefined;
}

export type Statement =
  | Assignment
  | Define
  | Undefine
  | Condition
  | Else
  | Directive
  | RuleLine
  | { readonly kind: 'endif' }
  | { readonly kind: 'blank' };

export interface Text extends Extent {
  readonly kind: 'text';
  readonly value: string;
}

/** `$(NAME)`, `${NAME}`, `$N`, and `$(NAME:a=b)`, which make tells apart only after expanding the inside. */
export interface Reference extends Extent {
  readonly kind: 'reference';
  readonly inside: Expression;
  /** The inside, when it is plain text. */
  readonly name: string | undefined;
}

export interface Call extends Extent {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Expression[];
}

/** make objects to these only if it comes to expand them. */
export interface Malformed extends Extent {
  readonly kind: 'unterminated' | 'too-deep';
}

/** `$$`. */
export interface Dollar extends Extent {
  readonly kind: 'dollar';
}

export type Part = Text | Dollar | Reference | Call | Malformed;
export type Expression = readonly Part[];
