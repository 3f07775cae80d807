// Starts make's variables off, and reads the makefiles.
import { BUILTIN_VARIABLES, DEFAULT_SUFFIXES } from './builtins.js';
import type { ConditionListener } from './conditionals.js';
import { Database, type Host, type Invocation } from './database.js';
import { readMakefile } from './directives.js';
import { Expander, type Observer } from './expander.js';
import { functions } from './functions/dispatch.js';
import { asLimit, LimitReached, LIMITS, STEPS_PER } from './limits.js';
import { applyMakeFlags, assignFromCommandLine } from './make-flags.js';
import { withoutDotSlash } from './names.js';
import { Problem } from './problem.js';
import { Reader } from './reader.js';
import { Snippet, type Source } from './source.js';
import { Variable, type VariableOrigin } from './variable.js';
import { DEFAULT_VERSION, FEATURES } from './versions.js';

const BUILT_IN_VALUES = Object.entries({ ...BUILTIN_VARIABLES, MAKE: '$(MAKE_COMMAND)' }).map(
  ([name, value]) => [name, Snippet.of(value)] as const,
);

function defineInitialVariables({ variables, invocation, host }: Database): void {
  const simple = (origin: VariableOrigin, values: Record<string, string>): void => {
    for (const name in values) variables.set(name, Variable.simple(name, origin, values[name] ?? ''));
  };
  const recursive = (origin: VariableOrigin, values: Iterable<readonly [string, string | Snippet]>): void => {
    for (const [name, value] of values) variables.set(name, Variable.recursive(name, origin, value));
  };
  const { directory, goals = [], isExact } = invocation;
  recursive('default', BUILT_IN_VALUES);
  simple('default', {
    MAKE_COMMAND: 'make',
    MAKE_VERSION: DEFAULT_VERSION,
    MAKE_HOST: host.unknowns.root('MAKE_HOST', 'filled'),
    MAKEFILES: '',
    SUFFIXES: DEFAULT_SUFFIXES.join(' '),
    '.FEATURES': FEATURES.get(invocation.environment?.get('MAKE_VERSION') ?? DEFAULT_VERSION) ?? '',
    '.SHELLFLAGS': '-c',
    '.RECIPEPREFIX': '',
    '.LOADED': '',
    '.INCLUDE_DIRS': host.unknowns.root('.INCLUDE_DIRS', 'filled'),
  });
  if (goals.length > 0) simple('default', { MAKECMDGOALS: goals.map(withoutDotSlash).join(' ') });
  simple('file', { CURDIR: directory, SHELL: '/bin/sh', MAKEFILE_LIST: '', '.DEFAULT_GOAL': '' });
  recursive('file', [['MAKEFLAGS', isExact ? 'Bn' : '']]);
  simple('environment', { MAKELEVEL: '0', MFLAGS: isExact ? '-Bn' : '' });
  // make is nearly always started where its makefile is; pwd-for-curdir covers the other case.
  if (!isExact) simple('environment', { PWD: directory });
  recursive(
    'environment',
    Array.from(invocation.environment ?? [], ([name, value]) => [name, value.split('$').join('$$')] as const),
  );
  if (isExact && invocation.variables?.size) {
    simple('environment', { MAKEOVERRIDES: host.unknowns.root('MAKEOVERRIDES', 'filled') });
  }
}

export interface Watchers {
  readonly onCondition?: ConditionListener;
  readonly observer?: Observer;
}

/** Reads the makefiles. The expander's database holds the result, however the reading ended. */
export function evaluate(host: Host, invocation: Invocation, { onCondition, observer }: Watchers = {}): Expander {
  const database = new Database(host, invocation);
  let depth = 0;
  const read = (source: Source): void => {
    if (depth >= LIMITS.includeDepth) {
      const cause = source.path ? 'includes' : '`$(eval)` calls';
      throw new LimitReached(`${cause} are nested more than ${depth} deep, as in a loop`, expander.occasion.statement);
    }
    expander.spend(STEPS_PER.eval);
    depth++;
    try {
      new Reader(expander, source, onCondition).read();
    } finally {
      depth--;
    }
  };
  const expander: Expander = new Expander(database, functions, read);
  expander.observer = observer;
  defineInitialVariables(database);
  try {
    for (const [name, value] of invocation.variables ?? []) assignFromCommandLine(expander, name, value);
    const start = Snippet.of('');
    for (const makefile of invocation.makefiles) {
      expander.on({ purpose: 'directive', statement: start, time: 0 }, undefined, () =>
        readMakefile(expander, makefile, start),
      );
    }
    applyMakeFlags(expander);
  } catch (error) {
    if (error instanceof Problem) database.problems.push(error);
    else if (!(database.limit = asLimit(error, undefined))) throw error;
  }
  database.isRead = true;
  return expander;
}
