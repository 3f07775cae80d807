// Edits to a rule line.
import type { MakeRule } from '../eval/database.js';
import { hasHole } from '../eval/hole.js';
import { originOf } from '../eval/origin.js';
import { textOf } from '../eval/source.js';
import { wordsOf } from '../eval/words.js';
import { extensionOf, normalize, withoutExtension } from '../files/paths.js';
import { spanOfPrerequisite, type Edge } from '../graph/target.js';
import type { Need } from '../model/files/needs.js';
import type { Model } from '../model/model.js';
import { fileKind } from '../model/programs/file-kinds.js';
import type { Job } from '../recipe/job.js';
import { insertAfter, insertBefore, type Change, type ProposedFix } from './changes.js';
import { spellTargets } from './phony.js';
import { appendCommand } from './recipes.js';

const ALL_PREREQUISITES = /(?<!filter [^,]{1,40},\s?)\$[({]?[\^+?]/;

/** A further prerequisite would reach its commands, through `$^` or its kin. */
export const takesAllPrerequisites = ({ recipe = [] }: MakeRule): boolean =>
  recipe.some(({ cooked }) => ALL_PREREQUISITES.test(cooked));

export const namesOwnTarget = ({ recipe = [] }: MakeRule): boolean =>
  recipe.some(({ cooked }) => /\$[({]?@/.test(cooked));

/** Prerequisites as their rules spell them, so `$(TESTS)` where all of that list is among them. */
export function spellPrerequisites({ build, spelling }: Model, edges: readonly Edge[]): string {
  const names = new Set(edges.map(({ to }) => normalize(to.name)));
  const spellings = new Map<string, string>();
  for (const edge of edges) {
    if (spellings.has(normalize(edge.to.name))) continue;
    const origin = originOf(spanOfPrerequisite(edge));
    const written = origin ? textOf(origin.span) : '';
    const value = wordsOf(build.expander.query(written) ?? '').map(normalize);
    const fits = value.includes(normalize(edge.to.name)) && value.every((name) => names.has(name));
    if (fits) for (const name of value) spellings.set(name, written);
    else spellings.set(normalize(edge.to.name), spelling.ofPath(edge.to.name));
  }
  return [...new Set(spellings.values())].join(' ');
}

/** The path with `%` for the stem. Undefined where it holds the stem twice, since a pattern has only one. */
export function asPattern(path: string, stem: string): string | undefined {
  const isLetter = (at: number): boolean => /[a-z\d]/i.test(path.charAt(at));
  const places = Array.from(path, (_, at) => at).filter((at) => path.startsWith(stem, at));
  const apart = places.filter((at) => !isLetter(at - 1) && !isLetter(at + stem.length));
  const at = apart.length > 1 ? undefined : (apart[0] ?? places.at(-1));
  return at === undefined ? undefined : `${path.slice(0, at)}%${path.slice(at + stem.length)}`;
}

function writtenFor(job: Job, { command, use }: Need): string {
  const origin = originOf(job.spanOf(command, use.word));
  return origin ? textOf(origin.span) : '';
}

/** A file that the recipe names, spelled as the recipe does if that can stand in the rule line. */
export function spellingForRule({ build, spelling }: Model, job: Job, need: Need): string {
  const { command, use } = need;
  const written = writtenFor(job, need);
  const isSetAbove = (name: string): boolean => {
    const assignments = build.database.variables.get(name)?.assignments ?? [];
    return assignments.length > 0 && assignments.every(({ time }) => time < job.rule.time);
  };
  const name = /^\$[({](\w+)[)}]$/.exec(written)?.[1] ?? '';
  const value = isSetAbove(name) ? (build.expander.query(written) ?? '') : '';
  const isFile = (word: string): boolean => extensionOf(word) !== '' && !word.startsWith('-') && !hasHole(word);
  if (wordsOf(value).includes(use.path) && wordsOf(value).every(isFile) && value === job.valueOf(name)) return written;
  if (use.word.value.includes('*') && command.directory === '.') return `$(wildcard ${use.word.value})`;
  const { stem } = job.action;
  const followsStem = stem && need.how !== 'found' && /\$[({]?[*@<]/.test(written);
  const path = (followsStem ? asPattern(use.path, stem) : undefined) ?? use.path;
  const spelled = spelling.ofPath(path);
  return isSetAbove(/^\$\((\w+)\)/.exec(spelled)?.[1] ?? '') ? spelled : path;
}

/** For a rule with several targets whose recipe works out an input from `$@`: the line that gives each its own. */
function staticPatternFor(model: Model, job: Job, need: Need): string | undefined {
  const { rule, target, action } = job;
  const followsTarget = need.how !== 'found' && /\$[({]?@/.test(writtenFor(job, need));
  if (action.stem !== undefined || rule.targets.length < 2 || !followsTarget) return undefined;
  const [stem, ending] = [withoutExtension(target.name), extensionOf(target.name)];
  const pattern = asPattern(need.use.path, stem);
  if (!pattern || rule.targets.some((name) => extensionOf(name) !== ending)) return `${target.name}: ${need.use.path}`;
  const targets = rule.targets.flatMap((name) => model.build.graph.find(name) ?? []);
  return `${spellTargets(model, rule, targets)}: %${ending}: ${pattern}`;
}

function appendTo({ rule }: Job, list: string): Change {
  const { source, start, end } = rule.prerequisitesSpan;
  const bar = textOf(rule.prerequisitesSpan).indexOf('|');
  return bar < 0 ? insertAfter(rule.span, ` ${list}`) : insertBefore({ source, start: start + bar, end }, `${list} `);
}

/** What keeps the commands as they are once `$^` holds the new prerequisites. */
function adviceOnCaret({ rule }: Job, needs: readonly Need[], list: string): string {
  const isOperand = ({ command, use }: Need): boolean => command.compiler?.inputs.some((it) => it === use) === true;
  return rule.recipe?.length === 1 && needs.every(isOperand)
    ? `, and take \`${list}\` off the command, since \`$^\` then brings it`
    : `, and write \`$(filter-out ${list},$^)\` in place of \`$^\``;
}

/** How to make a job depend on the files that it needs, without changing what its commands get. */
export function addPrerequisites(
  model: Model,
  { job, needs, lacksTouch }: { job: Job; needs: readonly Need[]; lacksTouch?: boolean },
): { help: string; fix?: ProposedFix } {
  const { rule, target, lines } = job;
  const names = [...new Set(needs.map((need) => spellingForRule(model, job, need)))];
  const list = names.join(' ');
  const [name, paths] = [model.spelling.ofPath(target.name), needs.map(({ use }) => use.path)];
  if (rule.isBuiltIn) {
    const isHarmless =
      !takesAllPrerequisites(rule) ||
      paths.every((path) => fileKind(path).endsWith('library') || fileKind(path) === 'archive');
    const line = `${name}: ${isHarmless ? '' : '.EXTRA_PREREQS = '}${[...new Set(paths)].join(' ')}`;
    return { help: `add the line \`${line}\`${isHarmless ? '' : ' (GNU make 4.3)'}` };
  }
  const caret = takesAllPrerequisites(rule) ? adviceOnCaret(job, needs, list) : '';
  // A suffix rule takes no prerequisites.
  if (rule.kind === 'explicit' && job.action.stem !== undefined)
    return { help: `add the line \`${name}: ${[...new Set(paths)].join(' ')}\`${caret}` };
  const patterns = needs.flatMap((need) => staticPatternFor(model, job, need) ?? []);
  const shared = needs
    .filter((need) => !staticPatternFor(model, job, need))
    .map((it) => spellingForRule(model, job, it));
  if (patterns.length > 0) {
    const rest = shared.length > 0 ? `, and \`${[...new Set(shared)].join(' ')}\` to the rule's prerequisites` : '';
    return { help: `add the line ${[...new Set(patterns)].map((line) => `\`${line}\``).join(' and ')}${rest}${caret}` };
  }
  const isOrderOnly = target.prerequisites.some(({ to }) => to === model.build.targetAt(paths[0] ?? ''));
  const touch = lacksTouch ? ', and end the recipe with `touch $@`' : '';
  const help = `add \`${list}\` to the rule's prerequisites${isOrderOnly ? ', before the `|`' : ''}${caret}${touch}`;
  const touching = lacksTouch ? appendCommand(job, 'touch $@')?.changes : [];
  if (caret || !touching || lines.length === 0 || paths.some((path) => /[\s:#]/.test(path))) return { help };
  const changes = [appendTo(job, list), ...touching];
  return { help, fix: { title: `Add \`${list}\` to the prerequisites`, changes } };
}

export function groupTargets({ targetsSpan: { source, end }, span }: MakeRule): ProposedFix | undefined {
  const colon = source.text.indexOf(':', end);
  if (colon < 0 || colon >= span.end || source.text.slice(end, colon).trim() !== '') return undefined;
  const changes = [insertBefore({ source, start: colon, end: colon + 1 }, colon === end ? ' &' : '&')];
  return { title: 'Group the targets with `&:`', changes };
}
