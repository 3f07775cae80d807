// Edits to what objects depend on.
import { oncePer } from '../common/once.js';
import { extensionOf, fileKind, groupBy, isCFamily, spanOfPrerequisite, textOf, wordsOf } from '../model/index.js';
import type { Edge, MakeRule, Model, Span, Unit } from '../model/index.js';
import { insertAfter, replace, type ProposedFix } from './changes.js';
import { joinAdjacent, remove } from './spans.js';

export interface MissingHeaders {
  readonly unit: Unit;
  readonly headers: readonly string[];
}

/** Beyond this, depfiles are the only sensible mend. */
const MOST_ADDED_LINES = 20;

const isObject = (name: string): boolean => fileKind(name) === 'object';

/** One entry for each target. A generated header has the name that its rule gives it. */
export function headersByTarget({ build }: Model, gaps: readonly MissingHeaders[]): MissingHeaders[] {
  const nameOf = (path: string): string => {
    const target = build.targetAt(path);
    return target?.actions.length ? target.name : path;
  };
  return [...groupBy(gaps, ({ unit }) => unit.action).values()].map((group) => ({
    unit: group[0].unit,
    headers: [...new Set(group.flatMap(({ headers }) => headers))].map(nameOf),
  }));
}

export function listHeaders(model: Model, gaps: readonly MissingHeaders[]): ProposedFix | undefined {
  const { build, spelling } = model;
  const lists = headersByTarget(model, gaps).map(({ unit, headers }) => ({
    unit,
    text: headers.map((header) => spelling.ofWord(header)).join(' '),
  }));
  const [first] = lists;
  const [source] = build.database.sources;
  const isAwkward = gaps.some(
    ({ unit, headers }) =>
      unit.like.passesOn !== undefined || /[^\w./+-]/.test(build.canonical(unit.target.name) + headers.join('')),
  );
  if (!first || !source || isAwkward || lists.length > MOST_ADDED_LINES) return undefined;
  const title = 'List the headers as prerequisites';
  const { rule, prerequisites } = first.unit.action;
  const last = prerequisites.findLast((edge) => edge.rule === rule && !edge.isOrderOnly);
  if (last && rule.kind === 'explicit' && rule.targets.length === 1 && rule.span.source.path)
    return { title, changes: [insertAfter(spanOfPrerequisite(last), ` ${first.text}`)] };
  const lines = lists.map(({ unit, text }) => `\n${spelling.ofPath(unit.target.name)}: ${text}`);
  const end = source.text.trimEnd().length;
  return { title, changes: [insertAfter({ source, start: end - 1, end }, `\n${lines.join('')}`)] };
}

/** How to write the objects of the rule's sources: by name, by a variable that lists them, or by a substitution. */
function objectList({ build }: Model, rule: MakeRule): string | undefined {
  const objects = rule.targets.map((name) => {
    const [only, second] = build.concurrency.parentsOf(build.graph.resolve(name)).filter((user) => isObject(user.name));
    return second || !isCFamily(fileKind(name)) ? undefined : only?.name;
  });
  const written = textOf(rule.targetsSpan);
  if (objects.includes(undefined) || rule.kind !== 'explicit' || !rule.span.source.path) return undefined;
  if (!written.includes('$')) return objects.join(' ');
  const listsThem = (text: string): boolean =>
    wordsOf(build.expander.query(text) ?? '').join(' ') === objects.join(' ');
  const earlier = build.database.facts.assignments.filter(({ time, name }) => time < rule.time && /obj/i.test(name));
  const substitution = written.replace(/^(\$[({]\w+)([)}])$/, `$1:${extensionOf(rule.targets[0] ?? '')}=.o$2`);
  return [...earlier.map(({ name }) => `$(${name})`), substitution].find(listsThem);
}

/** Makes the objects the targets of a rule for their sources. */
export function retargetToObjects(model: Model, rule: MakeRule): ProposedFix | undefined {
  const objects = objectList(model, rule);
  if (objects === undefined) return undefined;
  return { title: `Make \`${objects}\` the target`, changes: [replace(rule.targetsSpan, objects)] };
}

const withDotSlash = ({ source, start, end }: Span): Span => ({
  source,
  start: source.text.endsWith('./', start) ? start - 2 : start,
  end,
});

const isOnlyForObjects = oncePer((rule: MakeRule) => rule.targets.every(isObject));

/** The edges are of one rule. Not where they are all that builds the objects. */
export function unlistObjects({ toolchain }: Model, edges: readonly [Edge, ...Edge[]]): ProposedFix | undefined {
  const [{ rule }] = edges;
  if (!isOnlyForObjects(rule) || !edges.every(({ to }) => toolchain.outputs.isNeededBeyondObjects(to)))
    return undefined;
  const spans = edges.map(spanOfPrerequisite);
  if (spans.includes(rule.prerequisitesSpan)) return undefined;
  return {
    title: 'Remove the object from the prerequisites',
    changes: joinAdjacent(spans.map(withDotSlash)).map(remove),
  };
}
