// What a sub-make brings about, and what it counts on finding. Paths are absolute.
import { groupBy } from '../../common/group-by.js';
import { oncePer } from '../../common/once.js';
import { hasHole } from '../../eval/hole.js';
import { ancestorsOf, isWithin, resolve } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Build } from '../build.js';
import type { Command, FileUse } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { gapsOf } from '../unseen/gaps.js';
import { libraryFoldersIn } from './needs.js';
import { isDefinite } from './writers.js';

export interface SubMakeFiles {
  readonly makes: ReadonlySet<string>;
  /** The directories that it makes, with those above them. */
  readonly folders: ReadonlySet<string>;
  /** Absent or built elsewhere, for all that it knows. */
  readonly needs: ReadonlySet<string>;
  /** False when it may make more than is listed. */
  readonly isComplete: boolean;
  /** It, or a call below it, was left unread to save time. */
  readonly isCutShort: boolean;
}

const UNREAD: SubMakeFiles = {
  makes: new Set(),
  folders: new Set(),
  needs: new Set(),
  isComplete: false,
  isCutShort: true,
};

/** Below one call; past it the answer is incomplete. Each call has its own, so no question changes another's answer. */
const MOST_NESTED_CALLS = 40;

/** One makefile may be called for each of hundreds of boards, and each call is a build of its own to evaluate. */
const MOST_CALLS_OF_A_MAKEFILE = 8;

const surplusCallsIn = oncePer(({ jobs }: Build) => {
  const calls = jobs.flatMap(({ commands }) => commands).filter(({ subMake }) => subMake?.variables.size);
  const byMakefile = groupBy(calls, ({ subMake }) => [subMake?.directory, subMake?.makefiles[0]?.value].join());
  return new Set([...byMakefile.values()].flatMap((same) => same.slice(MOST_CALLS_OF_A_MAKEFILE)));
});

const knownIn = oncePer(() => new Map<Command, SubMakeFiles | undefined>());

/** The files that a command reads, with each place where its `-L` options may find its `-l` libraries. */
export function pathsReadBy({ reads, compiler, words, directory }: Command): string[] {
  const paths = reads.filter(isDefinite).map(({ path }) => path);
  if (!compiler || compiler.libraries.length === 0) return paths;
  const names = compiler.libraries.flatMap(({ name }) => [`lib${name}.a`, `lib${name}.so`]);
  return [...paths, ...libraryFoldersIn(words, directory).flatMap((it) => names.map((name) => resolve(it, name)))];
}

/** Undefined stands for a goal that the makefile is not seen to have. */
export function goalsOf(called: Build, { subMake }: Command): (Target | undefined)[] {
  const names = subMake?.goals.map(({ value }) => value) ?? [];
  if (names.length === 0) return [called.graph.defaultGoal];
  return names.map((name) => called.targetAt(called.canonical(name)));
}

function survey(build: Build, job: Job, command: Command, budget: { calls: number }): SubMakeFiles | undefined {
  if (!command.subMake || callsOwnMakefile(command)) return undefined;
  if (budget.calls-- <= 0 || surplusCallsIn(build).has(command)) return UNREAD;
  const called = build.subBuild(job, command);
  if (!called) return undefined;
  const goals = goalsOf(called, command);
  const reached = new Set(
    called.targets.length > 0 ? goals.flatMap((goal) => (goal ? [goal, ...dependenciesOf(goal)] : [])) : [],
  );
  const [makes, needs, folders] = [new Set<string>(), new Set<string>(), new Set(called.database.madeDirectories)];
  let isComplete = gapsOf(called).every(({ holds }) => holds !== 'anything') && !goals.includes(undefined);
  let isCutShort = false;
  for (const { name, isPhony, actions } of reached) {
    if (hasHole(name)) isComplete = false;
    else if (!isPhony) (actions.length > 0 ? makes : needs).add(called.absolute(name));
  }
  for (const inner of called.jobs) {
    // Which goal a further call of the same makefile asks for is not followed, so any recipe may make a directory.
    for (const { path } of inner.commands.flatMap(({ makesDirectories }) => makesDirectories))
      for (const folder of ancestorsOf(`${called.absolute(path)}/.`)) folders.add(folder);
    for (const each of reached.has(inner.target) ? inner.commands : []) {
      const nested = survey(called, inner, each, budget);
      const isKnown = nested?.isComplete ?? (each.isModelled && each.writes.every(isDefinite));
      isCutShort ||= nested?.isCutShort === true;
      isComplete &&= isKnown || each.compiler !== undefined;
      // What the recipe lists must be there before it runs.
      const isListed = ({ path }: FileUse): boolean =>
        inner.action.prerequisites.some(({ to }) => to.actions.length === 0 && called.canonical(to.path) === path);
      for (const use of each.writes) if (isDefinite(use) && !isListed(use)) makes.add(called.absolute(use.path));
      for (const path of pathsReadBy(each)) needs.add(called.absolute(path));
      for (const path of nested?.makes ?? []) makes.add(path);
      for (const path of nested?.needs ?? []) needs.add(path);
      for (const path of nested?.folders ?? []) folders.add(path);
    }
  }
  const isForeign = (path: string): boolean =>
    !makes.has(path) && (!isWithin(called.directory, path) || !called.files.exists(path));
  return { makes, folders, needs: new Set([...needs].filter(isForeign)), isComplete, isCutShort };
}

export function callsOwnMakefile({ subMake }: Command): boolean {
  return subMake?.directory === '.' && subMake.makefiles.length === 0;
}

/** Undefined for any other command, for a makefile that calls itself, and for one that is not found. */
export function filesOfSubMake(build: Build, job: Job, command: Command): SubMakeFiles | undefined {
  const known: Map<Command, SubMakeFiles | undefined> = knownIn(build);
  if (!known.has(command)) known.set(command, survey(build, job, command, { calls: MOST_NESTED_CALLS }));
  return known.get(command);
}
