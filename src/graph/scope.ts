// The variables that a target sees: automatic, its own, its patterns', then those of what needs it.
import { assign } from '../eval/assign.js';
import type { Expander } from '../eval/expander.js';
import { matchPattern } from '../eval/pattern.js';
import { Problem } from '../eval/problem.js';
import { Variable, type Scope, type VariableTable } from '../eval/variable.js';
import type { Edge, Target } from './target.js';

function patternVariablesOf(expander: Expander, name: string): VariableTable | undefined {
  const matching = expander.database.patternVariables
    .map((variable) => ({ variable, stem: matchPattern(variable.pattern, name) }))
    .filter(({ stem }) => stem)
    .sort((a, b) => (b.stem?.length ?? 0) - (a.stem?.length ?? 0));
  if (matching.length === 0) return undefined;
  const variables: VariableTable = new Map();
  const scope = { variables, isInherited: false, outer: undefined };
  for (const { assignment, computed } of matching.map(({ variable }) => variable)) {
    const copy = computed?.copy(computed.origin);
    const occasion = { purpose: 'value', statement: assignment.value, time: assignment.time, target: name } as const;
    try {
      expander.on(occasion, scope, () => assign(expander, variables, assignment, copy));
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      expander.database.problems.push(error);
    }
  }
  return variables;
}

export function scopeOf(expander: Expander, target: Target): Scope | undefined {
  const { targetVariables, patternVariables } = expander.database;
  if (targetVariables.size === 0 && patternVariables.length === 0) return undefined;
  const pending: Target[] = [];
  for (let next: Target | undefined = target; next && !next.scope; next = next.parent) pending.push(next);
  for (const next of pending.reverse()) {
    let own = next.parent?.scope?.passedOn;
    let passedOn = own;
    for (const variables of [patternVariablesOf(expander, next.name), targetVariables.get(next.name)]) {
      if (!variables) continue;
      own = { variables, isInherited: false, outer: own };
      passedOn = { variables, isInherited: true, outer: passedOn };
    }
    next.scope = { own, passedOn };
  }
  return target.scope?.own;
}

export interface AutomaticValues {
  readonly target: string;
  readonly stem: string;
  readonly prerequisites: readonly Edge[];
  /** `$<`, where that is not the first prerequisite. */
  readonly first?: string | undefined;
  pathOf(target: Target): string;
}

export const memberOf = (name: string): string => /^.+\((.+)\)$/.exec(name.endsWith(')') ? name : '')?.[1] ?? name;

function automaticValue(letter: string, values: AutomaticValues): string | undefined {
  const { target, stem, prerequisites, pathOf } = values;
  const member = memberOf(target);
  const paths = (isOrderOnly: boolean): string[] =>
    prerequisites
      .filter((edge) => edge.isOrderOnly === isOrderOnly && !edge.isExtra)
      .map(({ to }) => memberOf(pathOf(to)));
  switch (letter) {
    case '@':
      return member === target ? target : target.slice(0, target.indexOf('('));
    case '%':
      return member === target ? '' : member;
    case '*':
      return stem;
    case '<': {
      const first = prerequisites.find((edge) => !edge.isOrderOnly && !edge.isExtra);
      return values.first ?? (first ? pathOf(first.to) : '');
    }
    case '+':
      return paths(false).join(' ');
    case '^':
    case '?': {
      const normal = new Set(paths(false));
      if (!prerequisites.some((edge) => edge.isOrderOnly)) return [...normal].join(' ');
      // A name that is listed both ways is a normal prerequisite from its first mention.
      const all = new Set(prerequisites.map(({ to }) => memberOf(pathOf(to))));
      return [...all].filter((path) => normal.has(path)).join(' ');
    }
    case '|': {
      const normal = new Set(paths(false));
      return [...new Set(paths(true))].filter((path) => !normal.has(path)).join(' ');
    }
    default:
      return undefined;
  }
}

/** Puts `$@`, `$<` and the rest in front of `outer`. They are worked out when first used. */
export function withAutomatics(values: AutomaticValues, outer: Scope | undefined): Scope {
  const known: VariableTable = new Map();
  const make = (name: string): Variable | undefined => {
    const [letter = '', part] = name;
    if (letter === '|' && part !== undefined) return undefined;
    if (part === 'D') return Variable.recursive(name, 'automatic', `$(patsubst %/,%,$(dir $${letter}))`);
    if (part === 'F') return Variable.recursive(name, 'automatic', `$(notdir $${letter})`);
    const value = part === undefined ? automaticValue(letter, values) : undefined;
    return value === undefined ? undefined : Variable.simple(name, 'automatic', value);
  };
  const get = (name: string): Variable | undefined => {
    if (name.length > 2 || name === '' || !'@%*<+^?|'.includes(name.charAt(0))) return undefined;
    const variable = known.get(name) ?? make(name);
    if (variable) known.set(name, variable);
    return variable;
  };
  return { variables: { get, keys: () => known.keys() }, isInherited: false, outer };
}
