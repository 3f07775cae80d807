// Recipes and sources that make drops, because another claims the same target.
import type { MakeRule } from '../../eval/database.js';
import { hasHole, isWhollyUnknown, UNKNOWN } from '../../eval/hole.js';
import { originOf } from '../../eval/origin.js';
import { outlineOf } from '../../eval/outline.js';
import { matchPattern } from '../../eval/pattern.js';
import { textOf, type Span } from '../../eval/source.js';
import { normalize } from '../../files/paths.js';
import type { Edge, Target } from '../../graph/target.js';
import { answer, certain, general, type Answer } from '../answer.js';
import type { Build } from '../build.js';
import { fileKind, isSource } from '../programs/file-kinds.js';

export interface LostRecipe {
  /** The target, or the whole line of a pattern rule. */
  readonly name: string;
  readonly lost: MakeRule;
  readonly kept: MakeRule;
}

export interface LostSource {
  /** Where the object is listed for the second time. */
  readonly edge: Edge;
  readonly lost: string;
  readonly kept: string;
}

const recipeOf = ({ recipe = [] }: MakeRule): string => recipe.map(({ text }) => text).join('\n');

function isUnconditional({ span }: MakeRule): boolean {
  const place = originOf(span)?.span;
  return place !== undefined && outlineOf(place.source).findLast((line) => line.span.start <= place.start)?.depth === 0;
}

/** The recipe that is kept does all that the lost one did. */
export function isRepeated({ lost, kept }: LostRecipe): boolean {
  const recipe = recipeOf(kept);
  return recipe === recipeOf(lost) && (lost.prerequisites[0] === kept.prerequisites[0] || !/\$[({]?</.test(recipe));
}

/** The lost rule is for a list of files, or for whichever a setting selects, and the kept one singles one out. */
export function isSpecialCase({ database }: Build, { lost, kept }: LostRecipe): boolean {
  const written = textOf(lost.targetsSpan);
  const names = Array.from(written.matchAll(/\$[({](\w+)/g), ([, name = '']) => name);
  if (kept.targets.length > 1 || names.length === 0 || written === textOf(kept.targetsSpan)) return false;
  const isSelected = (name: string): boolean => /^\$[({]\w+\$/.test(database.variables.get(name)?.unexpanded ?? '');
  return lost.targets.length > 1 || names.some(isSelected);
}

/** The lost recipe stands in a file that the other's file includes, directly or not. */
export function replacesIncluded({ database }: Build, { lost, kept }: LostRecipe): boolean {
  const pathOf = (span: Span): string | undefined => originOf(span)?.span.source.path;
  const readers = new Set([pathOf(lost.span)]);
  for (const reader of readers)
    for (const { path, span } of database.includes) if (path === reader) readers.add(pathOf(span));
  return pathOf(lost.span) !== pathOf(kept.span) && readers.has(pathOf(kept.span));
}

export function* lostRecipes({ database }: Build): Generator<Answer<LostRecipe>> {
  const latest = new Map<string, MakeRule>();
  for (const kept of database.rules) {
    if (!kept.recipe || kept.isDoubleColon) continue;
    const inputs = (): string => kept.deferred ?? [...kept.prerequisites, ...kept.orderOnly].join(' ');
    for (const name of kept.kind === 'pattern' ? [`${kept.targets.join(' ')}: ${inputs()}`.trim()] : kept.targets) {
      const lost = latest.get(name);
      latest.set(name, kept);
      if (!lost || lost === kept || isWhollyUnknown(name) || name.includes(UNKNOWN) || name === '.DEFAULT') continue;
      if (kept.kind !== 'pattern') {
        const mayBeApart = database.isOpen && !isUnconditional(lost) && !isUnconditional(kept);
        const reason = 'settings that were not seen may keep the two branches apart';
        yield answer({ name, lost, kept }, [mayBeApart && general('unread-text', reason, lost.span)]);
      } else if (!hasHole(name) && recipeOf(lost) !== recipeOf(kept) && isUnconditional(kept)) {
        // Replacing the pattern rule of an included file is a habit.
        if (originOf(lost.span)?.span.source === originOf(kept.span)?.span.source) yield certain({ name, lost, kept });
      }
    }
  }
}

/** The files of that name along `vpath`, of which make takes the first. */
function namesakesOf({ graph: { locator } }: Build, name: string): string[] {
  const directories = locator.searchPaths.flatMap((it) =>
    matchPattern(it.pattern, name) === undefined ? [] : it.directories,
  );
  const paths = [name, ...directories.map((directory) => normalize(`${directory}/${name}`))];
  return [...new Set(paths)].filter((path) => locator.kindOf(path) === 'file');
}

/** The hand-written sources from which some pattern rule could compile the object; the one that make uses comes first. */
function sourcesFor(build: Build, { name, actions: [action] }: Target): string[] {
  const { graph } = build;
  const used = action?.prerequisites[0]?.to.name;
  if (used === undefined) return [];
  const others = (action?.pattern ? graph.search.candidates(name) : [])
    .flatMap((candidate) => graph.search.prerequisitesOf(name, candidate)[0][0] ?? [])
    .filter((other) => isSource(fileKind(other)) && !graph.find(other)?.rules.some(({ recipe }) => recipe));
  return [...new Set([used, ...others].flatMap((source) => namesakesOf(build, source)))];
}

/** `$(notdir …)` gives one object name twice, and make then finds the same source for both. */
export function* lostSources(build: Build): Generator<LostSource> {
  for (const rule of build.database.rules) {
    const seen = new Set<string>();
    for (const name of rule.prerequisites) {
      const to = seen.has(name) && fileKind(name) === 'object' ? build.graph.find(name) : undefined;
      seen.add(name);
      const [kept, lost] = to ? sourcesFor(build, to) : [];
      if (to && kept !== undefined && lost !== undefined)
        yield { edge: { to, rule, isOrderOnly: false, followsWait: false }, kept, lost };
    }
  }
}
