// Tells of the variables that some text names and that nothing sets.
import type { Database } from '../eval/database.js';
import { closestTo } from '../graph/near-miss.js';
import type { Step } from './steps.js';
import { firstOf } from './wording.js';

const NAMES_SHOWN = 3;
const AUTOMATIC = /^[@%<?^+|*][DF]?$/;

/** Only those in the text itself: a value often leaves room for a variable that the user may set. */
function unsetIn({ part, snippet, reading, value, children }: Step): string[] {
  const isUnset = part.kind === 'reference' && reading && reading.origin === undefined && value === '';
  return [...(isUnset ? [reading.name] : []), ...children.filter((each) => each.snippet === snippet).flatMap(unsetIn)];
}

function describe(name: string, { variables, targetVariables }: Database): string {
  if (AUTOMATIC.test(name)) return `\`$(${name})\` has a value only in a recipe; add --target TARGET`;
  const [owner] = [...targetVariables].find(([, table]) => table.get(name)) ?? [];
  if (owner !== undefined) return `\`${name}\` is set only for some targets; add --target ${owner}`;
  const nearest = closestTo(name, variables.keys());
  return `\`${name}\` is not set, so it is empty${nearest === undefined ? '' : `; did you mean \`${nearest}\`?`}`;
}

export function unsetNotes(steps: readonly Step[], database: Database): string[] {
  return firstOf([...new Set(steps.flatMap(unsetIn))], NAMES_SHOWN, (name) => describe(name, database));
}
