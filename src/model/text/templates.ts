// References in a template for `$(eval)` that are expanded before they have the value that was meant.
import { groupBy } from '../../common/group-by.js';
import { oncePer } from '../../common/once.js';
import type { Database } from '../../eval/database.js';
import { hasHole, mayEqual } from '../../eval/hole.js';
import { lineAt, mentionsIn, mentionsOf, nameReadBy, nameSetBy, type Mention } from '../../eval/mentions.js';
import { originOf } from '../../eval/origin.js';
import { outlineOf } from '../../eval/outline.js';
import { textOf, type Source, type Span } from '../../eval/source.js';
import type { Assignment } from '../../eval/variable.js';
import { expansionsOf } from '../../recipe/expansions.js';
import type { Model } from '../model.js';
import { isAutomatic } from '../variables/conventions.js';

export interface EarlyExpansion {
  /** `carried`: the variable at `at` holds the automatic one. `unset` and `stale`: the template sets it above. */
  readonly kind: 'automatic' | 'carried' | 'unset' | 'stale';
  readonly at: Span;
  /** The reference that gets the wrong value. */
  readonly read: Span;
  readonly name: string;
}

function isSetAbove(read: Span, { span: { source, start, end } }: Assignment): boolean {
  if (!source.evalCall) return false;
  // The name may come from an argument, while the operator stands in the template.
  const sign = source.text.indexOf('=', start);
  const written = sign >= 0 && sign < end ? originOf({ source, start: sign, end: sign + 1 })?.span : undefined;
  if (written?.source !== read.source || lineAt(written) !== lineAt(read)) return false;
  return written.start < read.start && /[^\\]\n/.test(read.source.text.slice(written.start, read.start));
}

/** Where a command that is right as it stands is put into a template's recipe too soon. */
function carrierOf({ build, variables }: Model, read: Span): Span | undefined {
  const line = lineAt(read);
  const holder = line && nameSetBy(line);
  if (holder === undefined || /^[^\t=]*:(?!=)/m.test(line?.body?.cooked ?? '')) return undefined;
  return mentionsOf(build.database).find(({ part, span, line: { body } }) => {
    const use = body && nameReadBy(part) === holder && variables.useAt(span);
    return use && use.line && textOf(use.line.span).startsWith('\t') && !use.isInside('eval');
  })?.span;
}

function emptyReads(model: Model): EarlyExpansion[] {
  const { unsetReads, assignments } = model.build.database.facts;
  const settings = groupBy(
    assignments.filter(({ name }) => unsetReads.has(name)),
    ({ name }) => name,
  );
  return [...unsetReads.values()].flat().flatMap(({ name, span: read, occasion, isTest }): EarlyExpansion[] => {
    if (occasion.purpose !== 'template') return [];
    const [setting] = settings.get(name) ?? [];
    if (isAutomatic(name) ? isTest : !setting || !isSetAbove(read, setting)) return [];
    if (model.variables.useAt(read).site === 'comment') return [];
    const carrier = setting ? undefined : carrierOf(model, read);
    return [{ kind: setting ? 'unset' : carrier ? 'carried' : 'automatic', at: carrier ?? read, read, name }];
  });
}

/** The references in a `define` to what its earlier lines set. */
const readsOfOwnSettings = oncePer((source: Source): readonly Mention[] =>
  [...groupBy(mentionsIn(source), ({ line }) => line.body)].flatMap(([body, mentions]) => {
    if (!body) return [];
    const settings = groupBy(outlineOf(source, body.start, body.end), nameSetBy);
    return mentions.filter(({ part, span }) => {
      const lines = (part.kind === 'reference' && settings.get(nameReadBy(part) ?? '')) || [];
      // A later assignment shows that the old value is being put back, or handed to the next call.
      return (
        lines.every((line) => line.span.end < span.start) &&
        lines.some(
          ({ statement, code }) =>
            statement.kind === 'assignment' && textOf(span).startsWith(code.slice(statement.name).text, 2),
        )
      );
    });
  }),
);

const expansionsByStart = oncePer((source: Source) => groupBy(expansionsOf(source), ({ span }) => span.start));

const evaluatedSettings = oncePer(({ facts }: Database) =>
  groupBy(
    facts.assignments.filter(({ span }) => span.source.evalCall),
    ({ name }) => name,
  ),
);

function getsOldValue(read: Span, { operator, value, span: { source } }: Assignment): boolean {
  const use = expansionsByStart(source)
    .get(read.start)
    ?.find(({ span }) => span.source === read.source);
  if (!use || operator === '?=') return false;
  const old = source.text.slice(use.start, use.end).trim();
  return operator === '+=' ? old === '' && value.text.trim() !== '' : old !== value.text.trim();
}

function staleReads({ build: { database }, variables }: Model): EarlyExpansion[] {
  return [...database.sources].flatMap(readsOfOwnSettings).flatMap(({ part, span }): EarlyExpansion[] => {
    const shape = nameReadBy(part) ?? '';
    const made = evaluatedSettings(database);
    const names = hasHole(shape) ? [...made.keys()].filter((name) => mayEqual(shape, name)) : [shape];
    const isStale = names.some((name) => made.get(name)?.some((setting) => getsOldValue(span, setting)));
    return isStale && !variables.useAt(span).isProse
      ? [{ kind: 'stale', at: span, read: span, name: textOf(span) }]
      : [];
  });
}

export const earlyExpansionsOf = (model: Model): EarlyExpansion[] => [...emptyReads(model), ...staleReads(model)];
