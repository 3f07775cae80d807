// Globs are expanded while make reads, before the build has made the files that they are for.
import { groupBy } from '../../common/group-by.js';
import type { MakeRule } from '../../eval/database.js';
import { isDepfile } from '../../eval/directives.js';
import type { Purpose } from '../../eval/facts.js';
import { hasHole } from '../../eval/hole.js';
import { textOf, type Span } from '../../eval/source.js';
import { wordsOf } from '../../eval/words.js';
import { matchesGlob } from '../../files/glob.js';
import { baseName, stemOf } from '../../files/paths.js';
import type { Edge, Target } from '../../graph/target.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Job } from '../../recipe/job.js';
import type { Build } from '../build.js';
import { callsOwnMakefile } from '../files/sub-make-files.js';
import type { Model } from '../model.js';
import { fileKind, isCode, isSource } from '../programs/file-kinds.js';
import { buildWith, Products } from './later-build.js';

export interface StaleGlob {
  /** The glob, or the command that lists files. */
  readonly text: string;
  readonly at: Span;
  /** The built files that it will match. */
  readonly products: readonly string[];
  /** Undefined for a glob among a rule's targets. */
  readonly loss?: {
    readonly target: Target;
    /** The prerequisite that the target has only once `product` exists. */
    readonly gained: string;
    readonly product: string;
    readonly rule?: MakeRule;
  };
}

interface Listing extends StaleGlob {
  /** When the rule line that holds it was read; undefined for one in a variable. */
  readonly time: number | undefined;
}

/** An edge of the later build, from a target of the first. */
interface Gain {
  readonly target: Target;
  readonly edge: Edge;
}

const SHAPES_RULES: readonly Purpose[] = ['value', 'prerequisites', 'targets', 'template'];

const globsIn = (text: string): string[] =>
  text.includes('*') ? wordsOf(text).filter((word) => word.includes('*') && !hasHole(word) && !word.includes('$')) : [];

function listingsIn(model: Model): Listing[] {
  const { facts, rules } = model.build.database;
  let products: Products | undefined;
  const listings = new Map<string, Listing>();
  const add = (text: string, at: Span, time: number | undefined, find: (among: Products) => string[]): void => {
    const key = `${text} ${time}`;
    if (!listings.has(key)) listings.set(key, { text, at, time, products: find((products ??= new Products(model))) });
  };
  for (const { expandedPrerequisites, prerequisitesSpan, time } of rules) {
    for (const glob of globsIn(expandedPrerequisites.text))
      add(glob, prerequisitesSpan, time, (it) => it.matching(glob));
  }
  for (const { name, args, result, span, occasion } of facts.functionUses) {
    if (!SHAPES_RULES.includes(occasion.purpose)) continue;
    const [text = ''] = args;
    const time = occasion.purpose === 'prerequisites' ? occasion.time : undefined;
    if (name === 'wildcard') for (const glob of globsIn(text)) add(glob, span, time, (it) => it.matching(glob));
    else if (name === 'shell' && /^\s*(?:find|ls) /.test(text) && !hasHole(result))
      add(text.trim(), span, time, (it) => it.listedBy(text, result));
  }
  return [...listings.values()].filter((listing) => listing.products.length > 0);
}

/** The prerequisites that targets have only once the build's files exist. */
function gainsIn(build: Build, later: Build): Gain[] {
  const gains = new Map<string, Gain[]>();
  const covered = new Set<string>();
  const keyOf = ({ rule, to }: Edge): string => `${rule.time} ${to.name}`;
  for (const { name, prerequisites } of later.targets) {
    const target = build.graph.find(name);
    if (!target?.isResolved) continue;
    const listed = new Set(target.prerequisites.map(({ to }) => to.name));
    // One object that asks for a generated header by name gets it made; the others do not use it.
    for (const edge of prerequisites)
      if (listed.has(edge.to.name) && fileKind(edge.to.name) === 'header') covered.add(keyOf(edge));
    // What one rule line adds to many targets shows in two of them.
    const added = prerequisites.filter(
      (edge) => !listed.has(edge.to.name) && !hasHole(edge.to.name) && !gains.get(keyOf(edge))?.[1],
    );
    if (added.length === 0) continue;
    const needed = new Set([...dependenciesOf(target)].map((each) => build.canonical(each.name)));
    for (const edge of added.filter(({ to }) => !needed.has(build.canonical(to.name))))
      gains.set(keyOf(edge), [...(gains.get(keyOf(edge)) ?? []), { target, edge }]);
  }
  return [...gains].flatMap(([key, same]) => (covered.has(key) ? [] : same));
}

/** make reads the makefile again after it has made the file: for an include, or in a sub-make. */
function isReadAgain({ build, programs }: Model, target: Target, made: Target | undefined): boolean {
  const onlyDelegates = ({ commands }: Job): boolean =>
    commands.some(({ subMake }) => subMake) && commands.every(({ subMake, writes }) => subMake ?? writes.length === 0);
  const isIncluded = ({ name }: Target): boolean => build.database.includes.some((include) => include.name === name);
  if (made && (build.jobsOf(made).some(onlyDelegates) || [...build.concurrency.waitingFor(made)].some(isIncluded)))
    return true;
  const waiting = new Set([...build.concurrency.waitingFor(target)].map(({ name }) => name));
  return programs.subMakes.some(
    ({ command }) => callsOwnMakefile(command) && command.subMake?.goals.some(({ value }) => waiting.has(value)),
  );
}

/** What looks over the sources does not need the generated ones, nor does a program a header that it has not included. */
function isHarmless(model: Model, { target, edge }: Gain, product: string): boolean {
  const { build, roles } = model;
  const purpose = roles.purposeOf(baseName(target.name));
  if (purpose === 'clean' || purpose === 'inspect' || isDepfile(target.name)) return true;
  const canBeCompiled = isSource(fileKind(product)) && purpose !== 'test';
  const isForCode = isCode(fileKind(edge.to.name)) || (isCode(fileKind(product)) && !canBeCompiled);
  if (isForCode && roles.isTask(target)) return true;
  const made = build.targetAt(product);
  const isNeededByName = made && build.concurrency.parentsOf(made).some(({ name }) => fileKind(name) === 'object');
  return (fileKind(edge.to.name) === 'header' && isNeededByName === true) || isReadAgain(model, target, made);
}

function* beforeTheBuild(model: Model): Generator<StaleGlob> {
  const { build } = model;
  const listings = listingsIn(model);
  if (listings.length === 0) return;
  const gains = gainsIn(
    build,
    buildWith(
      build,
      listings.flatMap(({ products }) => products),
    ),
  );
  for (const listing of gains.length > 0 ? listings : []) {
    const byStem = groupBy(listing.products, stemOf);
    for (const gain of gains.filter(({ edge }) => listing.time === undefined || listing.time === edge.rule.time)) {
      const { target, edge } = gain;
      const [path, stem] = [build.canonical(edge.to.name), stemOf(edge.to.name)];
      const namesakes = byStem.get(stem) ?? [...byStem].find(([other]) => stem.includes(other))?.[1];
      const product = namesakes?.find((each) => each === path) ?? namesakes?.[0];
      if (product === undefined || isHarmless(model, gain, product)) continue;
      const rule = target.prerequisites.find((own) => own.rule.time === edge.rule.time)?.rule ?? target.rules[0];
      yield { ...listing, loss: { target, gained: edge.to.name, product, rule } };
      break;
    }
  }
}

/** A rule for `*.o` is for the objects that exist already, or else for a file of that very name. */
function* amongTargets({ build }: Model): Generator<StaleGlob> {
  for (const { targets, targetsSpan, recipe, kind } of build.database.rules) {
    if (!recipe || kind === 'pattern') continue;
    const isBuilt = (): boolean => targets.every((name) => fileKind(name) === 'object');
    const text =
      targets.find((name) => name.includes('*')) ??
      globsIn(textOf(targetsSpan)).find((word) => !/[(){}]/.test(word) && isBuilt());
    if (text !== undefined && !hasHole(text)) yield { text, at: targetsSpan, products: [] };
  }
}

/** A pattern rule made it from a source of its own. A translation that is merged with one template is only refreshed. */
function isBuiltByPattern({ to: { exists, name, actions } }: Edge): boolean {
  const [action] = actions;
  if (!exists || action?.stem === undefined || (action.rule.isBuiltIn && fileKind(name) !== 'object')) return false;
  return action.prerequisites[0]?.to.name.includes(baseName(action.stem)) === true;
}

/** After a build, a glob on a rule line finds all its files, and still misses the next one. */
function* afterABuild(model: Model): Generator<StaleGlob> {
  const { database, graph } = model.build;
  for (const rule of database.rules) {
    const written = rule.kind === 'explicit' ? textOf(rule.prerequisitesSpan) : '';
    const target = written.includes('*') ? graph.find(rule.targets[0] ?? '') : undefined;
    if (!target) continue;
    for (const [text] of written.matchAll(/(?<=^|\s)[\w./-]*\*[\w.-]*\.\w+(?=[\s)}]|$)/g)) {
      const edges = target.prerequisites.filter((edge) => edge.rule === rule && matchesGlob(text, edge.to.name));
      const [edge] = edges;
      if (!edge || !edges.every(isBuiltByPattern) || isHarmless(model, { target, edge }, edge.to.name)) continue;
      const { name } = edge.to;
      yield { text, at: rule.prerequisitesSpan, products: [], loss: { target, gained: name, product: name } };
    }
  }
}

export function staleGlobsIn(model: Model): StaleGlob[] {
  const found: StaleGlob[] = [];
  for (const search of [amongTargets, beforeTheBuild, afterABuild]) {
    const known = new Set(found.map(({ text }) => model.build.canonical(text)));
    found.push(...[...search(model)].filter(({ text }) => !known.has(model.build.canonical(text))));
  }
  return found;
}
