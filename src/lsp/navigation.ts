// Definitions, references and the outline.
import type { DocumentSymbol, Location } from 'vscode-languageserver/node';
import { SymbolKind } from 'vscode-languageserver/node';
import { originOf, type FileSpan } from '../eval/origin.js';
import { outlineOf } from '../eval/outline.js';
import type { Extent } from '../../grammar/ast.js';
import { findTarget } from '../inspect/find-target.js';
import { shorten } from '../inspect/wording.js';
import { lineStart, spanRange } from './convert.js';
import type { Occurrence } from './occurrences.js';
import type { UriOf } from './uris.js';
import type { View } from './view.js';

const MAX_RESOLVED = 50;

const locate = (span: FileSpan, uriOf: UriOf): Location => ({ uri: uriOf(span.source.path), range: spanRange(span) });
const distinct = (all: Location[]): Location[] => [
  ...new Map(all.map((each) => [JSON.stringify(each), each])).values(),
];

function namesakes(view: View, here: readonly Occurrence[]): Occurrence[] {
  const names = new Set(here.map(({ name }) => name));
  return view.occurrences.filter(({ kind, name }) => kind === here[0]?.kind && names.has(name));
}

/** The pattern rule that makes a target, or the file itself when nothing does. */
function implicitDefinitions({ build }: View, { kind, name }: Occurrence, uriOf: UriOf): Location[] {
  if (kind === 'file') return [{ uri: uriOf(name), range: lineStart(0) }];
  if (kind !== 'target' || !build) return [];
  const target = findTarget(build, name);
  const [action] = target.actions;
  const span = action?.rule.kind === 'pattern' ? originOf(action.rule.targetsSpan)?.span : undefined;
  if (span) return [locate(span, uriOf)];
  const isSource = !action && target.rules.length === 0 && target.kind === 'file';
  return isSource ? [{ uri: uriOf(build.absolute(target.path)), range: lineStart(0) }] : [];
}

export function definitions(view: View, offset: number, uriOf: UriOf): Location[] {
  const here = view.occurrencesAt(offset);
  const written = namesakes(view, here).filter(({ isDefinition }) => isDefinition);
  const implicit = here.slice(0, MAX_RESOLVED).flatMap((each) => implicitDefinitions(view, each, uriOf));
  return distinct([...written.map(({ span }) => locate(span, uriOf)), ...implicit]);
}

export function references(view: View, offset: number, includesDefinitions: boolean, uriOf: UriOf): Location[] {
  const all = namesakes(view, view.occurrencesAt(offset));
  return distinct(
    all.filter((each) => includesDefinitions || !each.isDefinition).map(({ span }) => locate(span, uriOf)),
  );
}

export function symbols({ source }: View): DocumentSymbol[] {
  const found: DocumentSymbol[] = [];
  for (const { span, code, statement, body } of outlineOf(source)) {
    const range = spanRange({ source, start: span.start, end: Math.max(span.end, body?.end ?? 0) });
    const add = (extent: Extent, kind: SymbolKind): void => {
      const name = shorten(code.slice(extent).text.trim());
      const selectionRange = spanRange({ ...code.span(extent), source });
      if (name !== '') found.push({ name, kind, range: { ...range }, selectionRange });
    };
    const last = found.at(-1);
    if (statement.kind === 'assignment') add(statement.name, SymbolKind.Variable);
    else if (statement.kind === 'define') add(statement.name, SymbolKind.Method);
    else if (statement.kind === 'recipe' && last?.kind === SymbolKind.Function) last.range.end = range.end;
    else if (statement.kind === 'rule' && statement.separator && !statement.assignment) {
      const [first, final] = [statement.targets[0], statement.targets.at(-1)];
      if (first && final) add({ start: first.start, end: final.end }, SymbolKind.Function);
    }
  }
  return found;
}
