// What each assignment operator does to a table of variables.
import { joinedTrail, type Expander, type Traced } from './expander.js';
import { shell } from './functions/world.js';

import { Snippet } from './source.js';
import { Variable, type Assignment, type VariableOrigin, type VariableTable } from './variable.js';

const STRENGTH: Record<VariableOrigin, number> = {
  default: 0,
  environment: 1,
  file: 2,
  'command line': 3,
  override: 4,
  automatic: 5,
};

export function originFor(modifiers: readonly string[]): VariableOrigin {
  return modifiers.includes('override') ? 'override' : 'file';
}

export function outranks(variable: Variable | undefined, origin: VariableOrigin): boolean {
  return variable !== undefined && STRENGTH[variable.origin] > STRENGTH[origin];
}

function expandNow(expander: Expander, value: Snippet): Traced {
  const traced = expander.on({ ...expander.occasion, purpose: 'value' }, expander.scope, () =>
    expander.expandTraced(value),
  );
  traced.trail.expanded = 'early';
  return traced;
}

/** The variable that the assignment gives when there is nothing to add to. */
export function freshVariable(expander: Expander, { name, operator, value, modifiers }: Assignment): Variable {
  const origin = originFor(modifiers);
  if (operator === '=' || operator === '?=' || operator === '+=') return Variable.recursive(name, origin, value);
  const { text, trail } = expandNow(expander, value);
  if (operator === ':=' || operator === '::=') return Variable.simple(name, origin, text, trail);
  const result = operator === '!=' ? shell(expander, text, value, true) : text.split('$').join('$$');
  return Variable.recursive(name, origin, Snippet.of(result, value));
}

function append(expander: Expander, variable: Variable, { value, modifiers }: Assignment): boolean {
  const added = variable.pieces ? undefined : expandNow(expander, value);
  if (outranks(variable, originFor(modifiers))) return false;
  if ((added?.text ?? value.cooked) === '') return true;
  variable.origin = originFor(modifiers);
  if (!added) {
    variable.pieces?.push(value);
    return true;
  }
  if (!variable.trail || variable.trail.snippet) {
    const first = variable.trail;
    variable.trail = joinedTrail();
    if (first) variable.trail.children?.push({ start: 0, end: variable.text.length, trail: first });
  }
  variable.text += variable.text === '' ? added.text : ` ${added.text}`;
  const end = variable.text.length;
  variable.trail.children?.push({ start: end - added.text.length, end, trail: added.trail });
  return true;
}

/** What `+=` adds to when no makefile has set the variable: unseen text or the environment may have. */
function unseenValue(expander: Expander, { name, span }: Assignment): Variable | undefined {
  const { database } = expander;
  if (!database.isOpen && !database.fromEnvironment(name)) return undefined;
  const unseen = expander.on({ ...expander.occasion, purpose: 'query' }, undefined, () => expander.use(name, span));
  return unseen && Variable.recursive(name, 'environment', unseen.text);
}

function noteWipe({ database: { facts } }: Expander, { assignments, readAt }: Variable, by: Assignment): void {
  const [first, ...others] = assignments.filter(({ operator, time }) => operator === '+=' && time > readAt);
  if (first) facts.add(facts.wipes, { by, lost: [first, ...others] });
}

/**
 * Carries out an assignment in the global table or a target's. For a target, `expander.scope` must start with its
 * table. `computed` is a value that was worked out earlier.
 */
export function assign(expander: Expander, table: VariableTable, assignment: Assignment, computed?: Variable): void {
  const { name, operator, modifiers } = assignment;
  const globals = expander.database.variables;
  const isGlobal = table === globals;
  if (isGlobal) expander.database.willChange(name);
  let variable = table.get(name);
  const given = isGlobal || modifiers.includes('override') ? undefined : globals.get(name);
  if (given?.origin === 'command line') {
    // The target gets the command line's value, in place of whatever it would have inherited.
    if (!variable) table.set(name, given.copy(given.origin));
    return;
  }
  if (operator === '+=' && isGlobal) {
    // Inside `$(eval)`, a loop's or a target's variable may hide the global one. The sum is stored globally.
    const visible = expander.lookUp(name);
    if (visible && visible !== variable && !outranks(variable, 'file')) variable = visible.copy('file');
    variable ??= unseenValue(expander, assignment);
  }

  const present = operator === '?=' ? expander.lookUp(name) : undefined;
  if (present) {
    // Nothing changes but the modifiers, and make sets `private` even on a global variable.
    present.isPrivate ||= modifiers.includes('private');
  } else if (operator === '+=' && variable) {
    if (append(expander, variable, assignment)) variable.assignments.push(assignment);
  } else {
    if (operator === '?=' && expander.database.fromEnvironment(name)) {
      expander.database.guess(`the environment may set \`${name}\``, assignment.span);
    }
    const fresh = computed ?? freshVariable(expander, assignment);
    variable = table.get(name);
    if (!outranks(variable, fresh.origin)) {
      if (variable) noteWipe(expander, variable, assignment);
      fresh.isAppended = operator === '+=' && !isGlobal;
      fresh.isExported = variable?.isExported ?? (variable?.origin === 'environment' || undefined);
      fresh.assignments = [assignment];
      variable = fresh;
    }
  }
  if (!variable) return;
  table.set(name, variable);
  if (modifiers.includes('export')) variable.isExported = true;
  if (modifiers.includes('unexport')) variable.isExported = false;
  if (modifiers.includes('private')) variable.isPrivate = true;
}
