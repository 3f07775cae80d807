import type { MakeRule } from '../../src/eval/database.js';
import { hasHole, isWhollyUnknown, UNKNOWN } from '../../src/eval/hole.js';
import { originOf, placeKey } from '../../src/eval/origin.js';
import { outlineOf } from '../../src/eval/outline.js';
import { matchPattern } from '../../src/eval/pattern.js';
import { normalize } from '../../src/files/paths.js';
import { spanOfPrerequisite, type Target } from '../../src/graph/target.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { fileKind, isSource } from '../../src/model/programs/file-kinds.js';

const recipeOf = ({ recipe = [] }: MakeRule): string => recipe.map(({ text }) => text).join('\n');

function overriding(name: string, lost: MakeRule, kept: MakeRule): Report {
  const [from, to] = [lost.prerequisites[0], kept.prerequisites[0]];
  const common = { at: kept.targetsSpan, about: [name] };
  if (placeKey(lost.span) !== placeKey(kept.span)) {
    return {
      ...common,
      message: `\`${name}\` already has a recipe, and make drops it in favour of this one`,
      help: `merge the two recipes or rename one target${kept.kind === 'pattern' ? '' : '; with `::` on both rules, both recipes run'}`,
      related: [{ at: lost.targetsSpan, message: 'this recipe never runs' }],
    };
  }
  const isFlattened = from !== undefined && to !== undefined && from !== to;
  return {
    ...common,
    message: isFlattened
      ? `\`${from}\` and \`${to}\` both lead to \`${name}\`, and make keeps only the last recipe`
      : `this rule is read more than once for \`${name}\`, and make keeps only the last recipe`,
    help: isFlattened
      ? "keep the source's directory in the target's name, or rename one source"
      : 'give each use a target of its own, or move the rule to where it is read once',
  };
}

function* explicitOverrides({ database, graph }: Build): Generator<Report> {
  for (const rule of database.rules) {
    if (!rule.recipe || rule.isDoubleColon || rule.kind === 'pattern') continue;
    for (const name of rule.targets) {
      const rules = graph.find(name)?.rules ?? [];
      if (rules.length < 2 || isWhollyUnknown(name) || name.includes(UNKNOWN) || name === '.DEFAULT') continue;
      const lost = rules.findLast((other) => other.recipe && other.time < rule.time && other.targets.includes(name));
      // Settings that were not seen may keep the two branches apart.
      if (lost && database.isOpen && !isUnconditional(lost) && !isUnconditional(rule)) continue;
      if (lost) yield overriding(name, lost, rule);
    }
  }
}

function isUnconditional({ span }: MakeRule): boolean {
  const place = originOf(span)?.span;
  return place !== undefined && outlineOf(place.source).findLast((line) => line.span.start <= place.start)?.depth === 0;
}

/** make says nothing here, and replacing an included or general pattern rule is a habit, so only one file counts. */
function* patternOverrides({ database }: Build): Generator<Report> {
  const byShape = new Map<string, MakeRule>();
  for (const rule of database.rules) {
    if (rule.kind !== 'pattern' || !rule.recipe || rule.isDoubleColon) continue;
    const shape =
      `${rule.targets.join(' ')}: ${rule.deferred ?? [...rule.prerequisites, ...rule.orderOnly].join(' ')}`.trim();
    const lost = byShape.get(shape);
    byShape.set(shape, rule);
    if (!lost || hasHole(shape) || recipeOf(lost) === recipeOf(rule)) continue;
    const isSameFile = originOf(lost.span)?.span.source === originOf(rule.span)?.span.source;
    if (isSameFile && isUnconditional(rule)) yield overriding(shape, lost, rule);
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
function* flattenedObjects(build: Build): Generator<Report> {
  for (const rule of build.database.rules) {
    const { prerequisites } = rule;
    if (!prerequisites.some((name) => name.endsWith('.o')) || new Set(prerequisites).size === prerequisites.length)
      continue;
    const seen = new Set<string>();
    for (const name of prerequisites) {
      const object = seen.has(name) && fileKind(name) === 'object' ? build.graph.find(name) : undefined;
      seen.add(name);
      const [used, lost] = object ? sourcesFor(build, object) : [];
      if (!object || lost === undefined) continue;
      yield {
        at: spanOfPrerequisite({ to: object, rule, isOrderOnly: false, followsWait: false }),
        message: `\`${used}\` and \`${lost}\` both lead to \`${name}\`, and only the first is ever compiled`,
        help: "keep the source's directory in the object's name, or rename one source",
        about: [name],
      };
    }
  }
}

export default {
  id: 'overridden-recipe',
  group: 'graph',
  severity: 'error',
  summary: 'a target has two recipes, and only the last one runs',
  explanation: `A target may have many rules but only one recipe. Given a second, make warns "overriding recipe" and drops
the first. The same happens when two sources in different directories are given one object name: one of them is never
compiled. A pattern rule that is written twice replaces the first without any warning.

Merge the recipes, or give the targets different names. Double-colon rules (\`clean::\`) all run, and recipes in branches
that exclude each other never meet, so the rule is silent for both.`,
  example: {
    wrong: '.PHONY: clean\nclean:\n\trm -f *.o\n\nclean:\n\trm -f *.log\n',
    right: '.PHONY: clean\nclean:\n\trm -f *.o\n\trm -f *.log\n',
  },
  looksAt: 'every-branch',
  check({ build, report }) {
    for (const found of [...explicitOverrides(build), ...patternOverrides(build), ...flattenedObjects(build)])
      report(found);
  },
} satisfies Rule;
