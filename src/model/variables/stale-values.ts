// Where a template sets a variable and then reads it with one dollar, and so gets the value from before.
import { oncePer } from '../../common/once.js';
import type { Database } from '../../eval/database.js';
import { mayEqual } from '../../eval/hole.js';
import { mentionsIn, nameReadBy, nameSetBy, type Mention } from '../../eval/mentions.js';
import { outlineOf } from '../../eval/outline.js';
import { textOf, type Snippet, type Source, type Span } from '../../eval/source.js';
import type { Assignment } from '../../eval/variable.js';
import { groupBy } from '../../common/group-by.js';
import { expansionsOf } from '../../recipe/expansions.js';
import { isInProse } from './surroundings.js';

const MAX_TRIED_CALLS = 20;

function suspectsInBody(body: Snippet, mentions: readonly Mention[]): Mention[] {
  const settings = groupBy(outlineOf(body.source, body.start, body.end), nameSetBy);
  return mentions.filter(({ part, span }) => {
    const name = part.kind === 'reference' ? nameReadBy(part) : undefined;
    const lines = name === undefined ? [] : (settings.get(name) ?? []);
    // A later assignment shows that the old value is being put back, or handed to the next call.
    return (
      lines.every((line) => line.span.end < span.start) &&
      lines.some(
        ({ statement, code }) =>
          statement.kind === 'assignment' && textOf(span).startsWith(code.slice(statement.name).text, 2),
      ) &&
      !isInProse(span)
    );
  });
}

const suspectsIn = oncePer((source: Source): readonly Mention[] =>
  [...groupBy(mentionsIn(source), ({ line }) => line.body)].flatMap(([body, mentions]) =>
    body ? suspectsInBody(body, mentions) : [],
  ),
);

function getsOldValue({ span }: Mention, { operator, value, span: { source } }: Assignment): boolean {
  const use = expansionsOf(source).find((it) => it.span.source === span.source && it.span.start === span.start);
  if (!use || operator === '?=') return false;
  const old = source.text.slice(use.start, use.end).trim();
  return operator === '+=' ? old === '' && value.text.trim() !== '' : old !== value.text.trim();
}

export function staleReads({ sources, facts }: Database): Span[] {
  const suspects = [...sources].flatMap(suspectsIn);
  const made = suspects.length > 0 ? facts.assignments.filter(({ span }) => span.source.evalCall) : [];
  return suspects.flatMap((mention) => {
    const shape = nameReadBy(mention.part) ?? '';
    const settings = made.filter(({ name }) => mayEqual(shape, name)).slice(0, MAX_TRIED_CALLS);
    return settings.some((setting) => getsOldValue(mention, setting)) ? mention.span : [];
  });
}
