// The files that make will ask for, that are not on disk and that no recipe is for.
import { groupBy } from '../../common/group-by.js';
import { oncePer } from '../../common/once.js';
import { isDepfile } from '../../eval/directives.js';
import { hasHole } from '../../eval/hole.js';
import { originOf } from '../../eval/origin.js';
import { matchPattern } from '../../eval/pattern.js';
import type { Span } from '../../eval/source.js';
import { isGlob } from '../../files/glob.js';
import { baseName, directoryOf, extensionOf, isWithin, normalize, withoutExtension } from '../../files/paths.js';
import { nearMissesOf, type NearMiss } from '../../graph/near-miss.js';
import { spanOfPrerequisite, type Edge, type Target } from '../../graph/target.js';
import type { Job } from '../../recipe/job.js';
import { aimed, answer, general, type Answer, type Doubt } from '../answer.js';
import type { Build } from '../build.js';
import type { Model } from '../model.js';
import { fileKind, isCode, isLinkable } from '../programs/file-kinds.js';
import { isAwayFromSources } from './away-from-sources.js';
import type { Sought } from './before.js';
import { STEMLESS_ENDINGS, TASKS_OR_FOLDERS, USUAL_SOURCE_ENDINGS } from '../names.js';
import { nearNameOf } from './near-names.js';
import { doubtOfOtherMakefiles } from './other-makefiles.js';
import { isForDefaultGoal } from './timeline.js';

export interface Unmade extends Sought {
  readonly file: Target;
  readonly path: string;
  /** Who first asks for it, and where. Nobody does for the default goal. */
  readonly by: Target | undefined;
  readonly at: Span;
  /** The same for all the files of one list. */
  readonly list: string;
  /** Whether make really asks for this name. */
  readonly isAskedFor: Answer<boolean>;
  /** Something that is no file name at all. */
  readonly mistakenFor: 'pattern' | 'flag' | 'reference' | 'glob' | undefined;
  /** The pattern rule that comes closest, and the absent files from which any would make it. */
  readonly closest: NearMiss | undefined;
  readonly sources: readonly string[];
  /** What may have been meant, for the file and for the source that `closest` lacks. */
  readonly near: string | undefined;
  readonly nearSource: string | undefined;
  readonly isSlip: boolean;
}

interface Request {
  readonly file: Target;
  readonly by: Target | undefined;
  readonly at: Span;
  readonly time: number;
}

const COMPILER_FLAG = /^-(?:[WOIDL]\S|g$|std=|pthread$|fPI[CE]$)/;
const LOOSE_JOINT = /[-_]\.\w+$|[-_]$|^[-_]/;

const isUnmade = ({ kind, actions, isPhony, name }: Target): boolean =>
  kind === 'absent' &&
  actions.length === 0 &&
  !isPhony &&
  !isDepfile(name) &&
  !(name.endsWith(')') && !name.startsWith('$('));

/** Starting from what someone may ask for. A leftover `old.o: old.c` is not that. */
function requestsIn({ targets, graph, database }: Build): Request[] {
  const isGoal = ({ name, rules, isPhony }: Target): boolean =>
    isPhony || extensionOf(name) === ''
      ? rules.length > 0
      : fileKind(name) !== 'object' && rules.some(({ recipe }) => recipe);
  const goal = graph.defaultGoal;
  const first = new Map<Target, readonly [Target, Edge]>();
  const reached = new Set([...(goal ? [goal] : []), ...targets.filter(isGoal)]);
  for (const by of reached) {
    for (const edge of by.prerequisites) {
      if (!first.has(edge.to) && isUnmade(edge.to)) first.set(edge.to, [by, edge]);
      reached.add(edge.to);
    }
  }
  const choice = database.variables.get('.DEFAULT_GOAL')?.assignments.at(-1);
  return targets.filter(isUnmade).flatMap((file): Request[] => {
    if (file === goal && choice && file.rules.length === 0) return [{ file, by: undefined, at: choice.span, time: -1 }];
    const [by, edge] = first.get(file) ?? [];
    const at = edge?.rule.isBuiltIn ? by?.rules[0]?.span : edge && spanOfPrerequisite(edge);
    return edge && at ? [{ file, by, at, time: edge.rule.time }] : [];
  });
}

const usedPathsIn = (jobs: readonly Job[], orRemoved: boolean): Set<string> =>
  new Set(
    jobs
      .flatMap(({ commands }) => commands.filter(({ isConditional }) => !isConditional))
      .flatMap(({ reads, removes }) => [...reads, ...(orRemoved ? removes : [])].map(({ path }) => path)),
  );
const usedAnywhere = oncePer(({ jobs }: Build) => usedPathsIn(jobs, true));

/** make is content with a rule that has no recipe, so it matters only when a command goes on to use the file. */
function isCountedOn({ build, roles }: Model, { file, by }: Request): boolean {
  if (!by || roles.isForce(file) || file.prerequisites.some(({ to }) => hasHole(to.name))) return false;
  const path = build.canonical(file.name);
  const isUnlinked =
    roles.purposeOf(file.name) === undefined && file.prerequisites.every(({ to }) => isLinkable(fileKind(to.name)));
  if (isUnlinked && fileKind(path) !== 'object') return usedAnywhere(build).has(path);
  return usedPathsIn(build.jobsOf(by), isUnlinked).has(path);
}

/** A bare word that only tasks list is another task, unless their recipes use it as a file. */
function isMeantAsTask({ build, roles }: Model, file: Target, isSlip: boolean): boolean {
  const { name } = file;
  if (name.includes('.') || name.includes('/')) return false;
  const isNamedSo = isSlip || roles.purposeOf(name) !== undefined;
  const usesIt = ({ commands }: Job): boolean =>
    commands.some(({ words }) => words.some(({ value }) => isWithin(name, build.canonical(value))));
  return build.concurrency.parentsOf(file).every((parent) => {
    if (!roles.isTask(parent)) return false;
    if (isNamedSo && !TASKS_OR_FOLDERS.includes(name)) return true;
    return (isNamedSo || parent.actions.length > 0) && !build.jobsOf(parent).some(usesIt);
  });
}

const blanksByTime = oncePer(({ database }: Build) =>
  groupBy(
    [...database.facts.unsetReads.values()].flat().filter(({ isTest }) => !isTest),
    ({ occasion }) => occasion.time,
  ),
);

/** The name is what is left when a variable is empty: one for the user to give, or for undefined-variable to report. */
function hasEmptyPart(build: Build, { file: { name }, at, time }: Request): boolean {
  if (STEMLESS_ENDINGS.includes(baseName(name)) || (LOOSE_JOINT.test(name) && !COMPILER_FLAG.test(name))) return true;
  const blanks = blanksByTime(build).get(time);
  const word = blanks && originOf(at)?.span;
  const touches = (read: Span | undefined): boolean =>
    read !== undefined && read.source === word?.source && read.start <= word.end && word.start <= read.end;
  return blanks?.some(({ span }) => touches(originOf(span)?.span)) === true;
}

/** With `RELEASE ?=`, `app-$(RELEASE).tar` is no name until the user gives one. */
const unfinishedNamesIn = oncePer(({ database, expander }: Build): ReadonlySet<string> => {
  const blanks = database.facts.assignments
    .filter(({ operator, value }) => operator === '?=' && value.text.trim() === '')
    .filter(({ name }) => expander.query(`$(${name})`)?.trim() === '')
    .flatMap(({ name }) => [`$(${name})`, `\${${name}}`]);
  const words = blanks.length > 0 ? [...database.sources].flatMap(({ text }) => text.split(/[\s=]+|:\s/)) : [];
  const holdsBlank = (word: string): boolean =>
    /^(?:[\w./+-]|\$[({]\w+[)}])+$/.test(word) && blanks.some((blank) => word.includes(blank));
  return new Set(words.filter(holdsBlank).map((word) => normalize(expander.query(word) ?? '')));
});

/** `SOURCE ?= main.c` stands in until the user names a file. */
const placeholdersIn = oncePer(
  ({ database }: Build) =>
    new Set(database.facts.assignments.flatMap(({ operator, value }) => (operator === '?=' ? value.text.trim() : []))),
);

/** A pattern rule might apply, if only we knew about its prerequisites. */
function hasUnknownSource({ graph: { search, locator } }: Build, name: string): boolean {
  return search.candidates(name).some((candidate) => {
    const kinds = search
      .prerequisitesOf(name, candidate)
      .flat()
      .map((needed) => locator.locate(needed).kind);
    return kinds.includes(undefined) && kinds[0] !== 'absent';
  });
}

/** Another makefile builds it in a folder that `VPATH` or `vpath` searches. */
function doubtsAlongSearchPath(model: Model, name: string): Doubt[] {
  const { build } = model;
  return build.graph.locator.searchPaths
    .flatMap(({ pattern, directories }) => (matchPattern(pattern, name) === undefined ? [] : directories))
    .flatMap((directory) => doubtOfOtherMakefiles(model, build.canonical(`${directory}/${name}`), [], true) ?? [])
    .filter(({ isAimed }) => isAimed);
}

function* doubtsAbout(model: Model, request: Request, isAway: boolean): Iterable<Doubt | false> {
  const { build, unseen } = model;
  const { file, at } = request;
  const { name } = file;
  yield* unseen.placeOf(name).doubts;
  yield* doubtsAlongSearchPath(model, name);
  yield isAway && aimed('fresh-clone', 'the makefile is kept apart from all its sources, to be copied beside them');
  yield hasEmptyPart(build, request) && aimed('unknown-caller', `\`${name}\` has a gap where a variable is empty`, at);
  const mayHaveGap = name.includes('//') || unfinishedNamesIn(build).has(normalize(name));
  yield mayHaveGap && general('unknown-caller', `\`${name}\` may have a gap where a variable is empty`, at);
  yield (
    hasUnknownSource(build, name) &&
    aimed('hole', `a pattern rule may make \`${name}\` from a file that cannot be seen`)
  );
  yield placeholdersIn(build).has(name) && general('unknown-caller', `\`${name}\` is only a \`?=\` default`, at);
  yield* [...unseen.madeUp(name).doubts, ...unseen.defaults.doubts];
  if (!isForDefaultGoal(build, file)) yield* unseen.ownerOf(at).doubts;
}

function mistakenFor(name: string): Unmade['mistakenFor'] {
  if (name.includes('%')) return 'pattern';
  if (COMPILER_FLAG.test(name)) return 'flag';
  return name.startsWith('$') ? 'reference' : isGlob(name) ? 'glob' : undefined;
}

/** A name that the list has as well was not meant a second time. */
const stemsListedBy = oncePer(
  ({ prerequisites }: Target) =>
    new Set(
      prerequisites
        .filter(({ rule }) => rule.kind !== 'pattern' && !rule.isBuiltIn && !rule.targets[0]?.startsWith('.'))
        .map(({ to }) => withoutExtension(baseName(to.name))),
    ),
);

function diagnose(model: Model, request: Request, isAway: boolean): Unmade {
  const { build, unseen } = model;
  const { file, by, at, time } = request;
  const { name } = file;
  const [path, kind] = [build.canonical(name), fileKind(name)];
  const isTelling = ({ rule, absent: [source] }: NearMiss): boolean =>
    rule.isBuiltIn
      ? kind === 'object' && USUAL_SOURCE_ENDINGS.includes(extensionOf(source ?? ''))
      : source !== undefined || !isCode(kind);
  const misses = nearMissesOf(build.graph, name).filter(isTelling);
  const sources = [...new Set(misses.flatMap(({ absent }) => absent))];
  const [near, ...nearSources] = [name, ...sources].map((it) => nearNameOf(build, it));
  // Where much is unknown, a name that is written nowhere may be one that only a setting has put together.
  const spelling = extensionOf(name) === '' ? name : `${withoutExtension(baseName(name))}.`;
  const isSlip =
    [near, ...nearSources].some(
      (it) => it?.isSlip && !(by && stemsListedBy(by).has(withoutExtension(baseName(it.name)))),
    ) &&
    ((build.isDefault && unseen.ruleFor(name, 'this-pass').doubts.length === 0) ||
      [...build.database.sources].some(({ text }) => text.includes(spelling)));
  const isFetched = isCode(kind) && !isSlip && !build.files.exists(build.absolute(directoryOf(name)));
  const isListedByAll = by?.name === 'all' && path === withoutExtension(baseName(path));
  return {
    file,
    path,
    by,
    at,
    list: `${file.rules[0]?.time ?? time} ${by?.name}`,
    isAskedFor: answer(true, doubtsAbout(model, request, isAway)),
    mistakenFor: mistakenFor(name),
    closest: misses[0],
    sources: sources.map((source) => build.canonical(source)),
    near: near?.name === by?.name ? undefined : near?.name,
    nearSource: misses[0]?.absent.length ? nearSources[0]?.name : undefined,
    isSlip,
    isTask: !by || isMeantAsTask(model, file, isSlip),
    isProduct: !isFetched && (isLinkable(kind) || isListedByAll || near !== undefined || misses.length > 0),
  };
}

export function unmadeIn(model: Model): Unmade[] {
  const { build } = model;
  const absent = build.targets.filter(isUnmade);
  if (absent.length === 0) return [];
  const isAway = isAwayFromSources(build, absent);
  return requestsIn(build)
    .filter((request) => request.file.rules.length === 0 || isCountedOn(model, request))
    .map((request) => diagnose(model, request, isAway));
}
