import { tablePer } from '../common/once.js';
import { glob, isGlob, matchesGlob } from '../files/glob.js';
import { resolve } from '../files/paths.js';
import { ProjectFiles } from '../files/project-files.js';
import type { Database } from './database.js';
import { hasHole } from './hole.js';
import { Snippet } from './source.js';

const globsOf = tablePer<ProjectFiles, string[] | undefined>();

/** Every pass asks the same questions. */
function rememberedGlob(files: ProjectFiles, directory: string, pattern: string): string[] | undefined {
  const known = globsOf(files);
  const key = `${directory}\n${pattern}`;
  if (!known.has(key)) known.set(key, glob(files, directory, pattern));
  return known.get(key)?.slice();
}

/** Whether the makefile itself has made or removed a file that matches, since the directory was listed. */
function hasChanged(database: Database, pattern: string, listed: readonly string[]): boolean {
  const { host, invocation, madeDirectories, writtenFiles } = database;
  if (database.hasRunShell) {
    const now = glob(new ProjectFiles(host.files.system, host.files.roots), invocation.directory, pattern);
    if (now?.join() !== listed.join()) return true;
  }
  const wanted = resolve(invocation.directory, pattern);
  if (!isGlob(pattern)) return listed.length === 0 && (madeDirectories.has(wanted) || writtenFiles.has(wanted));
  return [...madeDirectories, ...writtenFiles.keys()].some(
    (path) => !host.files.exists(path) && matchesGlob(wanted, path),
  );
}

/** The files that match, or undefined when that cannot be known. */
export function matchingFiles(database: Database, pattern: string): string[] | undefined {
  if (hasHole(pattern) || pattern.startsWith('~')) return undefined;
  const { host, invocation } = database;
  const listed = rememberedGlob(host.files, invocation.directory, pattern);
  if (!listed || !invocation.isExact || !hasChanged(database, pattern, listed)) return listed;
  if (!isGlob(pattern)) return listed.length > 0 ? [] : [pattern];
  // make remembers a directory's entries from the first time that it looks.
  database.guess(`make may not notice that the files matching \`${pattern}\` have just changed`, Snippet.of(pattern));
  return listed;
}
