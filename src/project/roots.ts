import type { FileSystem } from '../files/file-system.js';
import { baseName, directoryOf, isAbsolute, isWithin, resolve } from '../files/paths.js';
import type { ProjectFiles } from '../files/project-files.js';
import type { UnreadInclude } from './analysis.js';
import { isMakefileName } from './makefile-names.js';

/** The directory and those above it, innermost first. */
export function upwardsFrom(directory: string): string[] {
  const parent = directoryOf(directory);
  return parent === directory ? [directory] : [directory, ...upwardsFrom(parent)];
}

export function workTreeOf(system: FileSystem, directory: string): string | undefined {
  return upwardsFrom(directory).find((each) => system.status(resolve(each, '.git')));
}

/** The enclosing git work tree, or else the one that holds all the paths, as when CI checks out into a sub-folder. */
export function repositoryOf(system: FileSystem, cwd: string, paths: readonly string[]): string | undefined {
  const enclosing = workTreeOf(system, cwd);
  if (enclosing !== undefined) return enclosing;
  const [only, second] = new Set(paths.map((path) => workTreeOf(system, resolve(cwd, path)) ?? ''));
  return second === undefined && only ? only : undefined;
}

/** The enclosing git work tree, or else the current directory and the folders of the named paths. All are absolute. */
export function projectRoots(system: FileSystem, cwd: string, paths: readonly string[]): string[] {
  const roots = [workTreeOf(system, cwd) ?? cwd];
  for (const path of paths) {
    if (roots.some((root) => isWithin(root, path))) continue;
    const folder = system.status(path)?.kind === 'directory' ? path : directoryOf(path);
    roots.push(workTreeOf(system, folder) ?? folder);
  }
  return roots;
}

/** Outside git, the folders of the makefiles that are included by a relative path. A link widens nothing. */
export function widerRoots(project: ProjectFiles, includes: readonly UnreadInclude[]): string[] {
  const { system } = project;
  const widens = ({ outcome, name, path, file }: UnreadInclude): boolean =>
    outcome === 'outside' &&
    !isAbsolute(name) &&
    !project.contains(path) &&
    isMakefileName(baseName(path)) &&
    system.list(directoryOf(path))?.get(baseName(path)) === 'file' &&
    workTreeOf(system, directoryOf(file)) === undefined;
  return [...new Set(includes.filter(widens).map(({ path }) => directoryOf(path)))];
}
