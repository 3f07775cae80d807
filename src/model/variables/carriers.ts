// Follows a value from variable to variable, and into the rules that list it.
import { oncePer } from '../../common/once.js';
import type { Database, MakeRule } from '../../eval/database.js';
import { lineAt, nameSetBy } from '../../eval/mentions.js';
import { encloses, textOf, type Span } from '../../eval/source.js';
import type { Build } from '../build.js';

const namesReadIn = (text: string): string[] =>
  [...text.matchAll(/\$[({](?:call )?([\w.-]+)/g)].map(([, name = '']) => name);

const readersIn = oncePer((database: Database): Map<string, Set<string>> => {
  const readers = new Map<string, Set<string>>();
  for (const { name, value } of database.facts.assignments) {
    for (const read of namesReadIn(value.cooked)) readers.set(read, (readers.get(read) ?? new Set<string>()).add(name));
  }
  return readers;
});

/** The variable, and all that are made from it. */
export function carriersOf(database: Database, name: string): Set<string> {
  const carriers = new Set([name]);
  for (const carrier of carriers) for (const reader of readersIn(database).get(carrier) ?? []) carriers.add(reader);
  return carriers;
}

export function readsAny(text: string, names: ReadonlySet<string>): boolean {
  return namesReadIn(text).some((name) => names.has(name));
}

/** Tells whether a part of a rule line holds the text at `span`, itself or through variables. */
export function reachOf(database: Database, span: Span): (part: Span) => boolean {
  const line = lineAt(span);
  const name = line && nameSetBy(line);
  const carriers = name === undefined ? new Set<string>() : carriersOf(database, name);
  return (part) => encloses(part, span) || readsAny(textOf(part), carriers);
}

/** A rule whose target has no prerequisites, and would have some if the list at `span` had words. */
export function starvedRule(build: Build, span: Span): MakeRule | undefined {
  const reaches = reachOf(build.database, span);
  const isInput = (name: string): boolean => !/^(?:GNUm|M|m)akefile$/.test(name);
  return build.database.rules.find(({ prerequisites, prerequisitesSpan, targets: [name] }) => {
    if (name === undefined || /^\.[A-Z]/.test(name) || prerequisites.some(isInput)) return false;
    const edges = reaches(prerequisitesSpan) && (build.targetAt(build.canonical(name))?.prerequisites ?? []);
    return edges && !edges.some(({ to, isOrderOnly }) => !isOrderOnly && isInput(to.name));
  });
}
