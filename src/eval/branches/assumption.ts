import type { Invocation } from '../database.js';
import { wildcardSubject } from '../functions/world.js';
import type { Span } from '../source.js';

/** One thing that a user or a machine could change, so that a conditional goes the other way. */
export interface Assumption {
  /** A variable's name, or an `Unknown.subject`. */
  readonly subject: string;
  /** A hole when all that matters is whether it is empty. */
  readonly value: string;
  readonly via: 'environment' | 'variables' | 'presumptions';
  /** The condition that it turns, and the branch that this enters. */
  readonly condition: Span;
  readonly branch: Span;
}

export function assuming(invocation: Invocation, assumptions: readonly Assumption[]): Invocation {
  const tables = {
    environment: new Map(invocation.environment),
    variables: new Map(invocation.variables),
    presumptions: new Map(invocation.presumptions),
  };
  for (const { subject, value, via } of assumptions) tables[via].set(subject, value);
  return { ...invocation, ...tables };
}

export function presumesFile({ subject, value }: Assumption): boolean {
  return subject === wildcardSubject(value);
}

export function presumesGoal({ subject }: Assumption): boolean {
  return subject === 'MAKECMDGOALS';
}

/** Makefiles leave their settings out for goals that build nothing. */
export function isIdleGoal(assumption: Assumption): boolean {
  return presumesGoal(assumption) && /clean|clobber|mrproper|help/.test(assumption.value);
}
