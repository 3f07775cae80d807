// Turns a rule's proposed changes into edits of the text that the user wrote, or withholds them.
import type { Database } from '../eval/database.js';
import { hasHole } from '../eval/hole.js';
import { editableOriginOf, type Origin } from '../eval/origin.js';
import { outlineOf } from '../eval/outline.js';
import type { Edit, Fix } from './finding.js';
import { rangeOf } from './positions.js';
import type { Change, ProposedFix } from '../fixes/index.js';
import type { Rule } from './rule.js';

/** Whether the place is in the value of a variable that is mentioned more than once. */
function isShared({ span, references }: Origin, { sources }: Database): boolean {
  const line = references.length > 0 && outlineOf(span.source).findLast((each) => each.span.start <= span.start);
  if (!line || (line.statement.kind !== 'assignment' && line.statement.kind !== 'define')) return false;
  const name = line.code.slice(line.statement.name).text;
  const uses = [`(${name})`, `{${name}}`, `(${name}:`, `call ${name},`, `call ${name})`];
  const count = [...sources].flatMap(({ text }) => uses.map((use) => text.split(use).length - 1));
  return count.reduce((a, b) => a + b) !== 1;
}

function editFor({ where, span, text }: Change, fix: ProposedFix, database: Database): Edit | undefined {
  const { source, start, end } = span;
  const ends = where === 'before' ? 'start' : where === 'after' ? 'end' : 'both';
  const anchor = {
    source,
    start: where === 'after' ? Math.max(start, end - 1) : start,
    end: where === 'before' ? Math.min(end, start + 1) : end,
  };
  const origin = editableOriginOf(anchor, ends);
  if (!origin || hasHole(text) || (origin.isExpandedEarly && /\$[({]?[@<^*?+]/.test(text))) return undefined;
  if (!fix.suitsEveryUse && isShared(origin, database)) return undefined;
  const written = origin.span;
  const at = where === 'instead' ? {} : where === 'before' ? { end: written.start } : { start: written.end };
  const range = rangeOf({ source: written.source, start: written.start, end: written.end, ...at });
  return { ...range, text: text.split('$').join('$'.repeat(origin.dollars)) };
}

export function fixFor(rule: Rule, fix: ProposedFix | undefined, database: Database): Fix | undefined {
  if (!fix || !rule.fix || fix.changes.length === 0) return undefined;
  const edits = new Map<string, Edit>();
  for (const change of fix.changes) {
    const edit = editFor(change, fix, database);
    if (!edit) return undefined;
    edits.set(JSON.stringify(edit), edit);
  }
  return { safe: rule.fix === 'safe' && !fix.isUnsafe, title: fix.title, edits: [...edits.values()] };
}
