// What a sub-make brings about, and what it counts on finding. Paths are absolute.
import { hasHole } from '../../eval/hole.js';
import { isWithin, resolve } from '../../files/paths.js';
import type { Target } from '../../graph/target.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Build } from '../build.js';
import type { Command } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import { isDefinite } from './writers.js';

export interface SubMakeFiles {
  readonly makes: ReadonlySet<string>;
  /** Absent or built elsewhere, for all that it knows. */
  readonly needs: ReadonlySet<string>;
  /** False when it may make more than is listed. */
  readonly isComplete: boolean;
}

const MAX_DEPTH = 3;
const MAX_SUB_MAKES = 80;

const known = new WeakMap<Command, SubMakeFiles | undefined>();
const counts = new WeakMap<Build, number>();

/** The files that a command reads, with each place where its `-L` options may find its `-l` libraries. */
export function pathsReadBy({ reads, compiler, words, directory }: Command): string[] {
  const paths = reads.filter(isDefinite).map(({ path }) => path);
  if (!compiler || compiler.libraries.length === 0) return paths;
  const folders = words.flatMap(({ value }, index) =>
    value.startsWith('-L') ? [resolve(directory, value.slice(2) || (words[index + 1]?.value ?? ''))] : [],
  );
  const names = compiler.libraries.flatMap(({ name }) => [`lib${name}.a`, `lib${name}.so`]);
  return [...paths, ...folders.flatMap((folder) => names.map((name) => resolve(folder, name)))];
}

function goalsOf(called: Build, { subMake }: Command): (Target | undefined)[] {
  const names = subMake?.goals.map(({ value }) => value) ?? [];
  if (names.length === 0) return [called.graph.defaultGoal];
  return names.map((name) => called.targetAt(called.canonical(name)));
}

function survey(root: Build, called: Build, command: Command, depth: number): SubMakeFiles {
  const goals = goalsOf(called, command);
  const reached = new Set(
    called.targets.length > 0 ? goals.flatMap((goal) => (goal ? [goal, ...dependenciesOf(goal)] : [])) : [],
  );
  const [makes, needs] = [new Set<string>(), new Set<string>()];
  let isComplete = !called.mayLackDefinitions && !goals.includes(undefined);
  for (const { name, isPhony, actions } of reached) {
    if (hasHole(name)) isComplete = false;
    else if (!isPhony) (actions.length > 0 ? makes : needs).add(called.absolute(name));
  }
  for (const job of called.jobs.filter(({ target }) => reached.has(target))) {
    for (const each of job.commands) {
      const inner = each.subMake && filesAt(root, called, job, each, depth + 1);
      const isKnown = inner?.isComplete ?? (each.isModelled && each.writes.every(isDefinite));
      isComplete &&= isKnown || each.compiler !== undefined;
      for (const use of each.writes.filter(isDefinite)) makes.add(called.absolute(use.path));
      for (const path of pathsReadBy(each)) needs.add(called.absolute(path));
      for (const path of inner?.makes ?? []) makes.add(path);
      for (const path of inner?.needs ?? []) needs.add(path);
    }
  }
  const isForeign = (path: string): boolean =>
    !makes.has(path) && (!isWithin(called.directory, path) || !called.files.exists(path));
  return { makes, needs: new Set([...needs].filter(isForeign)), isComplete };
}

function filesAt(root: Build, build: Build, job: Job, command: Command, depth: number): SubMakeFiles | undefined {
  if (known.has(command)) return known.get(command);
  const count = counts.get(root) ?? 0;
  if (!command.subMake || callsOwnMakefile(command) || depth > MAX_DEPTH || count >= MAX_SUB_MAKES) return undefined;
  counts.set(root, count + 1);
  // Makefiles may call each other in a ring.
  known.set(command, undefined);
  const called = build.subBuild(job, command);
  known.set(command, called && survey(root, called, command, depth));
  return known.get(command);
}

export function callsOwnMakefile({ subMake }: Command): boolean {
  return subMake?.directory === '.' && subMake.makefiles.length === 0;
}

/** Undefined for any other command, for a makefile that calls itself, and for one that cannot be read. */
export function filesOfSubMake(build: Build, job: Job, command: Command): SubMakeFiles | undefined {
  return filesAt(build, build, job, command, 1);
}
