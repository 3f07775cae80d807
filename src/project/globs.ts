// Expands the globs among the paths that the user named.
import { fastGlob } from '../common/on-demand.js';
import type { FileSystem } from '../files/file-system.js';
import { ancestorsOf, relative, resolve } from '../files/paths.js';
import { ProjectFiles } from '../files/project-files.js';
import { isGenerated } from './dialect.js';
import { isMakefileName, isTemplateName } from './makefile-names.js';
import { InputError } from './input-error.js';
import type { LintRequest } from './lint.js';
import { projectRoots } from './roots.js';
import { matchesUnder } from './search.js';
import { Settings } from './settings.js';

interface Glob {
  /** The part that exists, in whose names no character is special. */
  readonly root: string;
  readonly pattern: string;
}

function globIn(word: string, system: FileSystem, cwd: string): Glob | undefined {
  const path = resolve(cwd, word);
  if (!/[*?[{(]/.test(word) || system.status(path)) return undefined;
  const root = ancestorsOf(path).find((directory) => system.status(directory)?.kind === 'directory');
  if (root === undefined) return undefined;
  const pattern = relative(root, path) + (word.endsWith('/') ? '/' : '');
  if (!fastGlob().isDynamicPattern(pattern)) return undefined;
  try {
    fastGlob().generateTasks(pattern);
  } catch {
    throw new InputError(`the glob \`${word}\` is too long, or has too wide a range in braces`);
  }
  return { root, pattern };
}

/** A pattern that ends in a star does not say what kind of file is meant. */
function namesFor(pattern: string): (name: string) => boolean {
  if (/(?:^|\/)\*+$/.test(pattern)) return isMakefileName;
  return (name) => !pattern.endsWith('*') || !isTemplateName(name);
}

function matchesOf({ root, pattern }: Glob, request: LintRequest): string[] {
  const { system, cwd } = request;
  const files = new ProjectFiles(system, projectRoots(system, cwd, [root]));
  const settings = new Settings(files, request);
  const isExcluded = (path: string, isDirectory: boolean): boolean => settings.isExcluded(path, isDirectory);
  const matched = new Set(matchesUnder(root, pattern, namesFor(pattern), { files, cwd, isExcluded }).paths);
  // A directory that matches is searched, which finds the matches inside it.
  const outermost = [...matched].filter((path) => !ancestorsOf(path).some((above) => matched.has(above)));
  return outermost.filter((path) => files.exists(path) && !isGenerated(files.text(path) ?? ''));
}

/** A path that exists is never taken for a glob. Throws an `InputError` for a glob that matches nothing. */
export function withGlobsExpanded(request: LintRequest): LintRequest {
  const paths = request.paths.flatMap((word) => {
    const glob = globIn(word, request.system, request.cwd);
    if (!glob) return [word];
    const matches = matchesOf(glob, request);
    if (matches.length > 0) return matches;
    throw new InputError(`no file matches \`${word}\` (ignored, excluded, vendored and generated files are left out)`);
  });
  return { ...request, paths };
}
