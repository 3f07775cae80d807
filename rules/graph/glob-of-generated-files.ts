import { isDepfile } from '../../src/eval/directives.js';
import { hasHole } from '../../src/eval/hole.js';
import { textOf, type Span } from '../../src/eval/source.js';
import { wordsOf } from '../../src/eval/words.js';
import { matchesGlob } from '../../src/files/glob.js';
import { baseName, withoutExtension } from '../../src/files/paths.js';
import type { Action, Edge, Target } from '../../src/graph/target.js';
import { dependenciesOf } from '../../src/graph/walk.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import { fileKind, isCode } from '../../src/model/programs/file-kinds.js';
import type { Job } from '../../src/recipe/job.js';
import { callsOwnMakefile } from '../../src/model/files/sub-make-files.js';
import { isNamedLikeCleaning, isTask } from '../../src/model/roles/tasks.js';
import { buildWith, Products } from '../../src/model/order/later-build.js';

interface Listing {
  /** The glob or the command. */
  readonly text: string;
  readonly at: Span;
  /** When the rule line that holds it was read; undefined for one in a variable. */
  readonly time: number | undefined;
  /** The built files that it will match. */
  readonly products: readonly string[];
}

interface Gain {
  /** In the first build. */
  readonly target: Target;
  /** In the later one. */
  readonly edge: Edge;
}

const HELP = 'compute the list from the sources, as in `$(patsubst %.c,%.o,$(wildcard *.c))`, or name the built files';
const MAX_GAINS = 200;

const globsIn = (text: string): string[] =>
  text.includes('*') ? wordsOf(text).filter((word) => word.includes('*') && !hasHole(word) && !word.includes('$')) : [];

function listingsIn(build: Build): Listing[] {
  const { facts, rules } = build.database;
  let products: Products | undefined;
  const listings = new Map<string, Listing>();
  const add = (text: string, at: Span, time: number | undefined, find: (among: Products) => string[]): void => {
    const key = `${text} ${time}`;
    if (!listings.has(key)) listings.set(key, { text, at, time, products: find((products ??= new Products(build))) });
  };
  for (const { expandedPrerequisites, prerequisitesSpan, time } of rules) {
    for (const pattern of globsIn(expandedPrerequisites.text))
      add(pattern, prerequisitesSpan, time, (among) => among.matching(pattern));
  }
  for (const {
    name,
    args: [argument = ''],
    result,
    span,
    occasion: { purpose, time },
  } of facts.functionUses) {
    if (!['value', 'prerequisites', 'targets', 'template'].includes(purpose)) continue;
    const when = purpose === 'prerequisites' ? time : undefined;
    if (name === 'wildcard')
      for (const pattern of globsIn(argument)) add(pattern, span, when, (among) => among.matching(pattern));
    else if (name === 'shell' && /^\s*(?:find|ls) /.test(argument) && !hasHole(result))
      add(argument.trim(), span, when, (among) => among.listedBy(argument, result));
  }
  return [...listings.values()].filter((listing) => listing.products.length > 0);
}

/** The prerequisites that targets have only once the build's files exist. */
function gainsIn(build: Build, later: Build): Gain[] {
  const gains: Gain[] = [];
  const covered = new Set<string>();
  const keyOf = ({ rule, to }: Edge): string => `${rule.time} ${to.name}`;
  for (const { name, prerequisites } of later.targets) {
    const target = build.graph.find(name);
    if (!target?.isResolved || gains.length > MAX_GAINS) continue;
    const listed = new Set(target.prerequisites.map(({ to }) => to.name));
    const added = prerequisites.filter(({ to }) => !listed.has(to.name) && !hasHole(to.name));
    // One object that asks for a generated header by name gets it made; the others do not use it.
    for (const edge of prerequisites)
      if (fileKind(edge.to.name) === 'header' && listed.has(edge.to.name)) covered.add(keyOf(edge));
    if (added.length === 0) continue;
    const needed = new Set([...dependenciesOf(target)].map((each) => build.canonical(each.name)));
    for (const edge of added) if (!needed.has(build.canonical(edge.to.name))) gains.push({ target, edge });
  }
  return gains.filter(({ edge }) => !covered.has(keyOf(edge)));
}

/** make reads the makefile again after it has made the file: for an include, or in a sub-make. */
function isReadAgain(build: Build, target: Target, product: string): boolean {
  const made = build.targetAt(product);
  const onlyDelegates = (job: Job): boolean =>
    job.commands.every(({ subMake, writes }) => subMake ?? writes.length === 0) &&
    job.commands.some(({ subMake }) => subMake);
  if (made && build.jobsOf(made).some(onlyDelegates)) return true;
  const before = made ? build.concurrency.waitingFor(made) : new Set<Target>();
  const waiting = new Set([...build.concurrency.waitingFor(target)].map(({ name }) => name));
  return (
    [...before].some(({ name }) => build.database.includes.some((include) => include.name === name)) ||
    build.jobs.some(({ commands }) =>
      commands.some(
        (command) => callsOwnMakefile(command) && command.subMake?.goals.some(({ value }) => waiting.has(value)),
      ),
    )
  );
}

function isHarmless(build: Build, { target, edge }: Gain, product: string): boolean {
  if (isNamedLikeCleaning(target.name) || /^\.?(?:[ce]?tags|depend|cscope.*)$/i.test(baseName(target.name)))
    return true;
  if (isDepfile(target.name)) return true;
  const kind = fileKind(product);
  // A task that looks over the sources does not need the generated ones, nor does a program a header that it has not included.
  const isChecker = isTask(build, target) && /check|lint|style|format|fmt|vet|tidy/.test(target.name);
  if (isTask(build, target) && (isCode(fileKind(edge.to.name)) || (isChecker && isCode(kind)))) return true;
  if (isChecker && !target.name.includes('check')) return true;
  const made = build.targetAt(product);
  const isNeededByName = made && build.concurrency.parentsOf(made).some(({ name }) => fileKind(name) === 'object');
  return (fileKind(edge.to.name) === 'header' && isNeededByName === true) || isReadAgain(build, target, product);
}

function* staleListings(build: Build): Generator<Report> {
  const listings = listingsIn(build);
  if (listings.length === 0) return;
  const gains = gainsIn(
    build,
    buildWith(
      build,
      listings.flatMap(({ products }) => products),
    ),
  );
  const stemOf = (path: string): string => withoutExtension(baseName(path));
  for (const { text, at, time, products } of listings) {
    for (const gain of gains) {
      const { target, edge } = gain;
      const gained = build.canonical(edge.to.name);
      const product =
        products.find((path) => path === gained) ?? products.find((path) => stemOf(gained).includes(stemOf(path)));
      if (product === undefined || (time !== undefined && time !== edge.rule.time) || isHarmless(build, gain, product))
        continue;
      const harm =
        gained === build.canonical(target.name)
          ? `from the second build on \`${target.name}\` is among its own prerequisites`
          : `on a clean tree \`${target.name}\` is made without \`${edge.to.name}\``;
      const rule = target.prerequisites.find((own) => own.rule.time === edge.rule.time)?.rule ?? target.rules[0];
      yield {
        at,
        message: `\`${text}\` lists only files that exist already, and the build itself makes \`${product}\`, so ${harm}`,
        help:
          gained === build.canonical(target.name)
            ? `leave it out with \`$(filter-out ${target.name},…)\`, or write it to another directory`
            : HELP,
        related: rule ? [{ at: rule.span, message: 'the list is used here' }] : [],
        about: [text, build.canonical(text), ...products],
      };
      break;
    }
  }
}

/** A rule for `*.o` is for the objects that exist already, or else for a file of that very name. */
function* globbedTargets({ database }: Build): Generator<Report> {
  for (const { targets, targetsSpan, recipe, kind } of database.rules) {
    if (!recipe || kind === 'pattern') continue;
    const isBuilt = (): boolean => targets.every((name) => fileKind(name) === 'object');
    const pattern =
      targets.find((name) => name.includes('*')) ??
      globsIn(textOf(targetsSpan)).find((word) => !/[(){}]/.test(word) && isBuilt());
    if (pattern === undefined || hasHole(pattern)) continue;
    yield {
      at: targetsSpan,
      message: `\`${pattern}\` stands for the files that exist already, so this rule is not used for a new one`,
      help: `write a pattern rule with \`%\` in place of \`*\`, and compute the list of files from the sources`,
      about: [pattern],
    };
  }
}

/** A translation that is merged with one template is only refreshed, never made. */
const hasOwnSource = ({ prerequisites: [source], stem = '' }: Action): boolean =>
  source?.to.name.includes(baseName(stem)) === true;

/** After a build, a glob on a rule line finds all its files, and still misses the next one. */
function* builtListings(build: Build): Generator<Report> {
  for (const rule of build.database.rules) {
    const written = rule.kind === 'explicit' ? textOf(rule.prerequisitesSpan) : '';
    for (const [pattern] of written.includes('*')
      ? written.matchAll(/(?<=^|\s)[\w./-]*\*[\w.-]*\.\w+(?=[\s)}]|$)/g)
      : []) {
      const target = build.graph.find(rule.targets[0] ?? '');
      const edges =
        target?.prerequisites.filter((edge) => edge.rule === rule && matchesGlob(pattern, edge.to.name)) ?? [];
      const [edge] = edges;
      const isBuilt = ({ to }: Edge): boolean =>
        to.exists &&
        to.actions[0]?.stem !== undefined &&
        hasOwnSource(to.actions[0]) &&
        (fileKind(to.name) === 'object' || !to.actions[0].rule.isBuiltIn);
      if (!target || !edge || !edges.every(isBuilt) || isHarmless(build, { target, edge }, edge.to.name)) continue;
      yield {
        at: rule.prerequisitesSpan,
        message: `\`${pattern}\` lists only files that exist already, and the build itself makes \`${edge.to.name}\`, so on a clean tree \`${target.name}\` is made without it`,
        help: HELP,
        about: [pattern],
      };
    }
  }
}

export default {
  id: 'glob-of-generated-files',
  group: 'graph',
  severity: 'warning',
  summary: 'a wildcard lists files that the build itself makes',
  explanation: `\`*\`, \`$(wildcard …)\` and \`$(shell find …)\` are expanded while make reads the makefile, before anything is
built. On a clean tree they miss the files that the build is about to make, and after you add a source they miss its
output. The build then gives different results the first and the second time.

Glob the sources, and compute the names of the outputs from them. The rule is silent for included dependency files, for
\`clean\`, and when the target also depends on the generated file by name.`,
  example: {
    wrong: 'hello: *.o\n\t$(CC) -o $@ $^\n',
    right: 'hello: $(patsubst %.c,%.o,$(wildcard *.c))\n\t$(CC) -o $@ $^\n',
    files: { 'main.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'whole-build',
  silences: ['no-rule-to-make'],
  check({ build, report }) {
    const patterns = new Set<string>();
    for (const reports of [globbedTargets(build), staleListings(build), builtListings(build)]) {
      const fresh = [...reports].filter(({ about = [] }) => !about.some((name) => patterns.has(name)));
      for (const found of fresh) {
        patterns.add(found.about?.[0] ?? '');
        report(found);
      }
    }
  },
} satisfies Rule;
