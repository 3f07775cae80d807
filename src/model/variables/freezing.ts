// What a value is made from, and whether it would stay the same if make expanded it where it stands.
import { groupBy } from '../../common/group-by.js';
import { oncePer } from '../../common/once.js';
import type { Database } from '../../eval/database.js';
import type { Assignment } from '../../eval/variable.js';
import { namesReadAt } from './carriers.js';
import { isAutomatic } from './conventions.js';

/** In the order of reading, target-specific ones included. */
export const assignmentsByName = oncePer(({ facts }: Database) => groupBy(facts.assignments, ({ name }) => name));

/** The assignments, and those of all the variables that they read, even indirectly. `counts` picks the ones to follow. */
export function withInputs(
  database: Database,
  assignments: readonly Assignment[],
  counts: (input: Assignment) => boolean,
): Assignment[] {
  const found = new Set(assignments);
  const followed = new Set<string>();
  for (const { value } of found) {
    for (const name of namesReadAt(value)) {
      if (followed.has(name)) continue;
      followed.add(name);
      for (const input of assignmentsByName(database).get(name) ?? []) if (counts(input)) found.add(input);
    }
  }
  return [...found].sort((a, b) => a.time - b.time);
}

/** `:=` would give the same value: nothing in it depends on the target, or is set further down. */
export function canBeFrozen(database: Database, assignment: Assignment): boolean {
  const isLate = (input: Assignment): boolean =>
    input.name !== assignment.name &&
    (input.time > assignment.time || (input.target !== assignment.target && input.target !== undefined));
  // The variable's other parts are expanded at once too.
  const parts = assignmentsByName(database)
    .get(assignment.name)
    ?.filter(({ target }) => target === assignment.target);
  return !withInputs(database, parts ?? [assignment], () => true).some(
    (input) => isLate(input) || namesReadAt(input.value).some(isAutomatic),
  );
}
