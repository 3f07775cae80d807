// Chooses what to look at in a build: where the walk starts, and which jobs stand for the rest.
import { hasHole } from '../eval/hole.js';
import { placeKey } from '../eval/origin.js';
import type { MakeRule } from '../eval/database.js';
import { isDepfile } from '../eval/directives.js';
import { fillPattern } from '../eval/pattern.js';
import { directoryOf, extensionOf } from '../files/paths.js';
import type { Graph } from '../graph/graph.js';
import type { Action, Target } from '../graph/target.js';
import type { Walk } from '../graph/walk.js';
import type { Job } from '../recipe/job.js';

export const SYMBOLIC_STEM = 'NAME';

/** Up to this many jobs, each is analysed. */
const SMALL_BUILD = 500;
/** In the default pass, so is each of a larger build if that takes no more steps than this. */
const WHOLE_BUILD_WORK = 400_000;
const SHAPES_OF_A_RECIPE = 5;
const NEIGHBOURS = 8;
/** For targets that are each a case of their own: sub-makes, and objects with their own lists of headers. */
const CASES_OF_A_RECIPE = 300;

function isSpecialTarget(name: string): boolean {
  return /^\.[A-Z_]+$/.test(name);
}

/** The default goal, then every other target that has a rule. */
export function* startingPoints(graph: Graph): Generator<Target> {
  const { defaultGoal, database, implicitRules } = graph;
  if (defaultGoal) yield defaultGoal;
  const rules = database.rules.filter((rule) => rule.kind !== 'pattern' && !implicitRules.suffixRules.has(rule));
  for (const rule of rules) {
    for (const name of rule.targets) {
      const target = graph.find(name);
      const isBareSuffixRule =
        name.startsWith('.') && rule.prerequisites.length === 0 && implicitRules.isSuffixPair(name);
      if (target && !isSpecialTarget(name) && !isBareSuffixRule) yield target;
    }
  }
  for (const { name, outcome } of database.includes) {
    if (outcome === 'missing' && !name.endsWith('.d')) yield graph.resolve(name);
  }
}

/** In place of a whole walk: the first targets of each rule, and what they need directly. */
export function walkAround(graph: Graph, rules: ReadonlySet<MakeRule>): Walk {
  const targets = new Set<Target>();
  for (const rule of rules) {
    if (rule.kind === 'pattern' || graph.implicitRules.suffixRules.has(rule)) continue;
    for (const name of rule.targets.slice(0, 2).filter((each) => !isSpecialTarget(each))) {
      const target = graph.resolve(name);
      for (const { to } of target.prerequisites.slice(0, NEIGHBOURS))
        targets.add(graph.resolve(to, to === target ? undefined : target));
      targets.add(target);
    }
  }
  return { targets: [...targets], cycles: [] };
}

/** A made-up target for each of the user's pattern and suffix rules that no real target uses. */
export function symbolicTargets(graph: Graph, isUntried: (rule: MakeRule) => boolean): Target[] {
  return graph.implicitRules.all.flatMap((patternRule) => {
    const { rule, targets: [target] = [] } = patternRule;
    if (!target || rule.isBuiltIn || !rule.recipe || !isUntried(rule) || target.prefix.startsWith('(')) return [];
    const candidate = { patternRule, target, directory: '', stem: SYMBOLIC_STEM };
    const symbolic = graph.resolveSymbolic(fillPattern(target, SYMBOLIC_STEM), candidate);
    for (const { to } of symbolic.prerequisites) graph.resolve(to, symbolic);
    return [symbolic];
  });
}

function shapeOf({ name }: Target, { prerequisites }: Action, graph: Graph): string {
  const first = prerequisites[0]?.to.name ?? '';
  const hasOwnVariables = graph.database.targetVariables.has(name);
  return [directoryOf(name), extensionOf(name), extensionOf(first), hasOwnVariables, hasHole(name)].join(' ');
}

function hasOwnList({ rules }: Target, { pattern }: Action): boolean {
  const isOwnList = ({ span: { source }, targets, prerequisites }: MakeRule): boolean =>
    targets.length <= 2 && prerequisites.length > 1 && source.path !== undefined && !isDepfile(source.path);
  return pattern !== undefined && rules.some(isOwnList);
}

/** Every job, unless a sample shows that this would cost too much. The passes into branches mostly repeat the default one. */
export function chooseJobs(
  graph: Graph,
  targets: readonly Target[],
  isDefault: boolean,
  jobOf: (target: Target, action: Action) => Job,
): { jobs: Job[]; isSampled: boolean } {
  const count = targets.reduce((sum, { actions }) => sum + actions.length, 0);
  if (count > SMALL_BUILD) {
    const before = graph.database.work;
    const jobs = sampleJobs(graph, targets, jobOf);
    const rest = ((graph.database.work - before) / jobs.length) * (count - jobs.length);
    if (rest > (isDefault ? WHOLE_BUILD_WORK : 0)) return { jobs, isSampled: true };
  }
  return { jobs: targets.flatMap((target) => target.actions.map((action) => jobOf(target, action))), isSampled: false };
}

/** A few jobs of different shapes for each recipe as it is written. */
function sampleJobs(graph: Graph, targets: readonly Target[], jobOf: (target: Target, action: Action) => Job): Job[] {
  const recipes = new Map<string, { shapes: Set<string>; count: number; hasSubMake: boolean }>();
  const keys = new Map<MakeRule, string>();
  const jobs: Job[] = [];
  for (const target of targets) {
    for (const action of target.actions) {
      const { rule } = action;
      const key = keys.get(rule) ?? (rule.isBuiltIn ? rule.span.source.text : placeKey(rule.recipe?.[0] ?? rule.span));
      if (rule.targets.length > 1 || rule.kind === 'pattern') keys.set(rule, key);
      const seen = recipes.get(key) ?? { shapes: new Set(), count: 0, hasSubMake: false };
      recipes.set(key, seen);
      if (!(seen.count < CASES_OF_A_RECIPE && (seen.hasSubMake || hasOwnList(target, action)))) {
        if (seen.count >= SHAPES_OF_A_RECIPE) continue;
        const shape = shapeOf(target, action, graph);
        if (seen.shapes.has(shape) && seen.count >= 2) continue;
        seen.shapes.add(shape);
      }
      const job = jobOf(target, action);
      seen.count++;
      seen.hasSubMake ||=
        !rule.span.source.evalCall && job.commands.some(({ subMake }) => subMake && subMake.directory !== '.');
      jobs.push(job);
    }
  }
  return jobs;
}
