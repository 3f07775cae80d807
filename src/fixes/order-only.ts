import { editableOriginOf, originOf, spanOfPrerequisite, textOf, type Edge, type Target } from '../model/index.js';
import { insertAfter, insertBefore, replace, type ProposedFix } from './changes.js';

/** Moves a directory behind the `|`, where it is written as a word of its own. */
export function makeOrderOnly(file: Target, edge: Edge): ProposedFix | undefined {
  const { rule } = edge;
  const word = editableOriginOf(spanOfPrerequisite(edge), 'both')?.span;
  const list = originOf(rule.prerequisitesSpan)?.span;
  if (!word || word.source !== list?.source || word.start < list.start || word.end > list.end) return undefined;
  const { source } = word;
  const [before, rest] = [source.text.slice(list.start, word.start), source.text.slice(word.end, list.end)];
  const isWholeWord =
    /(?:^|\s)$/.test(before) && /^(?:[\s|]|$)/.test(rest) && !/\s/.test(textOf(word).replace(/\(.*\)/, ''));
  const hasBar = rule.orderOnly.length > 0;
  if (!isWholeWord || hasBar !== rest.includes('|') || (rule.deferred !== undefined && textOf(word).includes(' ')))
    return undefined;
  // The recipe may pick the directory out of its prerequisites by position.
  const recipe = file.actions
    .flatMap((action) => action.rule.recipe ?? [])
    .map(({ text }) => text)
    .join('\n');
  if (/\$[({](?:word|lastword) /.test(recipe) || (file.prerequisites[0] === edge && /\$[({]?</.test(recipe)))
    return undefined;
  const title = 'Make the directory order-only';
  if (rest.trim() === '') return { title, changes: [insertBefore(word, '| ')] };
  const gap = /^ */.exec(rest)?.[0].length ?? 0;
  const tail = { source, start: list.start, end: word.end + rest.trimEnd().length };
  const changes = [
    replace({ source, start: word.start, end: word.end + gap }, ''),
    insertAfter(tail, `${hasBar ? '' : ' |'} ${textOf(word)}`),
  ];
  return { title, changes };
}
