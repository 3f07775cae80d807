// Follows a value from variable to variable, and into the rules that list it.
import { walkExpression } from '../../../grammar/parse.js';
import { oncePer, tablePer } from '../../common/once.js';
import type { Database, MakeRule } from '../../eval/database.js';
import { lineAt, nameReadBy, nameSetBy } from '../../eval/mentions.js';
import { encloses, Snippet, textOf, type Span } from '../../eval/source.js';
import type { Build } from '../build.js';

/** The variables that a stretch of makefile text reads. */
export const namesReadAt = oncePer((span: Span): readonly string[] => {
  const names: string[] = [];
  const { parts } = span instanceof Snippet ? span : Snippet.of(textOf(span));
  walkExpression(parts, (part) => void names.push(nameReadBy(part) ?? ''));
  return names.filter((name) => name !== '');
});

const readersIn = oncePer((database: Database): Map<string, Set<string>> => {
  const readers = new Map<string, Set<string>>();
  for (const { name, value } of database.facts.assignments) {
    if (!value.cooked.includes('$')) continue;
    for (const read of namesReadAt(value)) readers.set(read, (readers.get(read) ?? new Set<string>()).add(name));
  }
  return readers;
});

const knownCarriers = tablePer<Database, Set<string>>();

/** The variable, and all that are made from it. */
export function carriersOf(database: Database, name: string): ReadonlySet<string> {
  let carriers = knownCarriers(database).get(name);
  if (carriers) return carriers;
  knownCarriers(database).set(name, (carriers = new Set([name])));
  for (const carrier of carriers) for (const reader of readersIn(database).get(carrier) ?? []) carriers.add(reader);
  return carriers;
}

/** Tells whether a part of a rule line holds the text at `span`, itself or through variables. */
export function reachOf(database: Database, span: Span): (part: Span) => boolean {
  const line = lineAt(span);
  const name = line && nameSetBy(line);
  const carriers = name === undefined ? undefined : carriersOf(database, name);
  return (part) => encloses(part, span) || (carriers !== undefined && namesReadAt(part).some((it) => carriers.has(it)));
}

/** The rules that list variables, and whose targets are left with no input. */
const starvedRulesOf = oncePer((build: Build): MakeRule[] => {
  const isInput = (name: string): boolean => !['GNUmakefile', 'makefile', 'Makefile'].includes(name);
  return build.database.rules.filter(({ prerequisites, prerequisitesSpan, targets: [name] }) => {
    if (name === undefined || /^\.[A-Z]/.test(name) || prerequisites.some(isInput)) return false;
    const edges =
      textOf(prerequisitesSpan).includes('$') && (build.targetAt(build.canonical(name))?.prerequisites ?? []);
    return edges && !edges.some(({ to, isOrderOnly }) => !isOrderOnly && isInput(to.name));
  });
});

/** A rule whose target has no prerequisites, and would have some if the list at `span` had words. */
export function starvedRule(build: Build, span: Span): MakeRule | undefined {
  const rules = starvedRulesOf(build);
  const reaches = rules.length > 0 && reachOf(build.database, span);
  return reaches ? rules.find(({ prerequisitesSpan }) => reaches(prerequisitesSpan)) : undefined;
}
