// Edits to a rule line.
import type { MakeRule } from '../eval/database.js';
import { hasHole } from '../eval/hole.js';
import { originOf } from '../eval/origin.js';
import { textOf } from '../eval/source.js';
import { wordsOf } from '../eval/words.js';
import { extensionOf } from '../files/paths.js';
import type { Need } from '../model/files/needs.js';
import type { Model } from '../model/model.js';
import type { Job } from '../recipe/job.js';
import { insertAfter, insertBefore, type ProposedFix } from './changes.js';

/** A file that the recipe names, spelled as the recipe does if that can stand in the rule line. */
export function spellingForRule({ build }: Model, job: Job, { command, use }: Need): string {
  const origin = originOf(job.spanOf(command, use.word));
  const written = origin ? textOf(origin.span) : '';
  const name = /^\$[({](\w+)[)}]$/.exec(written)?.[1] ?? '';
  const assignments = build.database.variables.get(name)?.assignments ?? [];
  const isSetAbove = assignments.length > 0 && assignments.every(({ time }) => time < job.rule.time);
  const value = isSetAbove ? (build.expander.query(written) ?? '') : '';
  const isFile = (word: string): boolean => extensionOf(word) !== '' && !word.startsWith('-') && !hasHole(word);
  if (wordsOf(value).includes(use.path) && wordsOf(value).every(isFile) && value === job.valueOf(name)) return written;
  const { stem } = job.action;
  return stem && /\$[({]?[*@<]/.test(written) ? use.path.replace(stem, '%') : use.path;
}

export function addPrerequisites({ rule, lines }: Job, names: readonly string[]): ProposedFix | undefined {
  // More prerequisites would change what `$^` hands to the commands, and a suffix rule takes none.
  const usesAll = rule.recipe?.some(({ cooked }) => /(?<!filter [^,]{1,40},\s?)\$[({]?[\^+?]/.test(cooked));
  const isSuffixRule = rule.kind === 'explicit' && /^\.\w+(?:\.\w+)?$/.test(rule.targets[0] ?? '');
  if (rule.isBuiltIn || usesAll || isSuffixRule || lines.length === 0 || names.some((name) => /[\s:#]/.test(name)))
    return undefined;
  const { source, start, end } = rule.prerequisitesSpan;
  const bar = textOf(rule.prerequisitesSpan).indexOf('|');
  const list = names.join(' ');
  const change =
    bar < 0 ? insertAfter(rule.span, ` ${list}`) : insertBefore({ source, start: start + bar, end }, `${list} `);
  return { title: `Add \`${list}\` to the prerequisites`, changes: [change] };
}

export function groupTargets({ targetsSpan: { source, end }, span }: MakeRule): ProposedFix | undefined {
  const colon = source.text.indexOf(':', end);
  if (colon < 0 || colon >= span.end || source.text.slice(end, colon).trim() !== '') return undefined;
  const changes = [insertBefore({ source, start: colon, end: colon + 1 }, colon === end ? ' &' : '&')];
  return { title: 'Group the targets with `&:`', changes };
}
