// How a target is made and whether it would be now, or why it cannot be.
import { textOf } from '../eval/source.js';
import { nearMissesOf, type NearMiss } from '../graph/near-miss.js';
import type { Edge, Target } from '../graph/target.js';
import { walk } from '../graph/walk.js';
import type { Build } from '../model/build.js';
import type { Job } from '../recipe/job.js';
import { findTarget, isKnown, suggestionFor } from './find-target.js';
import { kindOf } from './graph/model.js';
import { ask, type Answer, type Subject } from './open.js';
import { whyNow } from './why-now.js';
import { abridge, firstOf, indented, linesOf, oneLine, shorten, writtenText, type Places } from './wording.js';

const ITEMS_SHOWN = 20;
const MISSES_SHOWN = 8;
const RULE_KINDS = { explicit: 'the rule', static: 'the static pattern rule', pattern: 'the pattern rule' };

const section = (heading: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [`${heading}:`, ...indented(lines)] : [];

function describeEdge({ to, isOrderOnly }: Edge, places: Places): string {
  const rule = to.actions[0]?.rule;
  const maker = rule && (rule.isBuiltIn ? 'made by a built-in rule' : `made by ${places.of(rule.span)}`);
  const notes = [isOrderOnly && 'order-only', maker ?? kindOf(to), to.path !== to.name && `found as ${to.path}`];
  return `${shorten(to.name)}  (${notes.filter(Boolean).join(', ')})`;
}

function describeNeeds(edges: readonly Edge[], places: Places): string[] {
  const distinct = [...new Map(edges.map((edge) => [edge.to, edge])).values()];
  return section(
    'prerequisites',
    firstOf(distinct, ITEMS_SHOWN, (edge) => describeEdge(edge, places)),
  );
}

function describeJob({ target, action, rule, lines, commands, problem, isModelled }: Job, places: Places): string[] {
  const maker = rule.isBuiltIn ? "make's built-in rule" : `${RULE_KINDS[rule.kind]} at ${places.through(rule.span)}`;
  const texts = new Set([writtenText(rule.span), shorten(oneLine(textOf(rule.span)))]);
  const files = (use: 'reads' | 'writes' | 'removes' | 'makesDirectories', heading: string = use): string[] => {
    const paths = new Set(commands.flatMap((command) => command[use].map(({ path }) => path)));
    return paths.size > 0 ? [`${heading}: ${abridge([...paths].join(' '))}`] : [];
  };
  return [
    `${target.name} is ${target.isPhony ? 'phony, and is run' : 'made'} by ${maker}`,
    ...indented([...texts]),
    ...(action.stem === undefined ? [] : [`stem: ${action.stem}`]),
    ...(action.alsoMakes.length > 0 ? [`also makes: ${abridge(action.alsoMakes.join(' '))}`] : []),
    ...describeNeeds(action.prerequisites, places),
    ...section(
      'commands',
      firstOf(lines, 2 * ITEMS_SHOWN, ({ text }) => linesOf(text, ITEMS_SHOWN)),
    ),
    ...(problem ? [places.before(problem.span, `make would stop: ${problem.message}`)] : []),
    ...files('reads'),
    ...files('writes'),
    ...files('makesDirectories', 'makes directories'),
    ...files('removes'),
    ...(isModelled || problem ? [] : ['the commands may read and write more than mklint can tell']),
  ];
}

function describeMiss({ rule, shape, absent }: NearMiss, places: Places): string {
  const reason =
    absent.length > 0
      ? `needs ${abridge(absent.join(' '))}, which is absent and has no rule`
      : 'does not match the name';
  return `${shape}  (${rule.isBuiltIn ? 'built in' : places.through(rule.span)}) ${reason}`;
}

function describeMisses(build: Build, { name }: Target, places: Places): string[] {
  const misses = firstOf(nearMissesOf(build.graph, name), MISSES_SHOWN, (miss) => describeMiss(miss, places));
  return section('rules that were tried', misses);
}

export function describeTarget(build: Build, target: Target, places: Places): string[] {
  const { name, rules, actions, path, isPhony, exists } = target;
  if (actions.length > 0) return build.jobsOf(target).flatMap((job) => describeJob(job, places));
  if (!isKnown(target)) {
    const heading = `no rule makes \`${name}\`, and there is no such file${suggestionFor(build, target)}`;
    return [heading, ...describeMisses(build, target, places)];
  }
  const named = firstOf(rules, MISSES_SHOWN, (rule) => `${places.through(rule.span)}: ${writtenText(rule.span)}`);
  const what = isPhony
    ? 'is phony'
    : exists
      ? `exists${path === name ? '' : ` as ${path}`}`
      : rules.length > 0
        ? 'is no file'
        : 'may or may not exist';
  return [
    `${name} ${what}, and no rule has a recipe for it`,
    ...section('rules that name it', named),
    ...describeNeeds(target.prerequisites, places),
    ...(isPhony || exists || !name.includes('.') ? [] : describeMisses(build, target, places)),
  ];
}

function neededBy({ parent }: Target): string[] {
  const chain: string[] = [];
  for (let at = parent; at; at = at.parent) chain.push(at.name);
  return chain.length > 0 ? [`needed by: ${firstOf(chain, MISSES_SHOWN, (name) => name).join(' ← ')}`] : [];
}

/** Some targets to ask about, the default goal first. */
export function suggestedTargets(subject: Subject): readonly string[] {
  return ask(subject, ({ graph, targets }) => {
    const written = targets.filter(({ name, rules }) => rules.length > 0 && !name.startsWith('.'));
    const ranked = [graph.defaultGoal ?? [], written.filter(({ isPhony }) => isPhony), written.toReversed()].flat();
    return { lines: [...new Set(ranked.map(({ name }) => name))].slice(0, MISSES_SHOWN), notes: [], status: 0 };
  }).lines;
}

export function why(subject: Subject, name: string): Answer {
  return ask(subject, (build) => {
    const target = findTarget(build, name);
    const lacking = walk(build.graph, [target]).targets.find((each) => !isKnown(each));
    const explain = (each: Target): string[] => [...describeTarget(build, each, subject.places), ...neededBy(each)];
    const obstacle =
      lacking && lacking !== target ? ['', `make would stop on the way to ${target.name}:`, ...explain(lacking)] : [];
    const stops = lacking !== undefined || build.jobsOf(target).some(({ problem }) => problem);
    const now = stops ? [] : ['', ...whyNow(build, target)];
    return { lines: [...explain(target), ...now, ...obstacle], notes: [], status: stops ? 1 : 0 };
  });
}
