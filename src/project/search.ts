// Runs fast-glob over the part of the project that is the user's own.
import nodePath from 'node:path';
import type FastGlob from 'fast-glob';
import { fastGlob } from '../common/on-demand.js';
import type { EntryKind } from '../files/file-system.js';
import { ancestorsOf, baseName, fromNative, isWithin, resolve } from '../files/paths.js';
import type { ProjectFiles } from '../files/project-files.js';
import { GitIgnore } from './git-ignore.js';

const VENDORED =
  /^(?:\.(?:git|hg|svn|venv|tox)|node_modules|bower_components|site-packages|vendor(?:ed)?|(?:third|3rd)[-_]?party)$/i;

export interface Search {
  readonly files: ProjectFiles;
  readonly cwd: string;
  isExcluded(path: string, isDirectory: boolean): boolean;
}

export interface Matches {
  /** Files and directories, absolute and sorted. */
  readonly paths: readonly string[];
  /** Why git could not be asked, if tracked files may be missing for it. */
  readonly gitFailure: string | undefined;
}

/** What fast-glob is told that the searched directory is called, since it would split the real name at a backslash. */
const MOUNT = nodePath.resolve('/searched');

/** Its wildcards stop at a line break, so that is spelled with the one character that no name has. */
const masked = (name: string): string => name.replace(/[\n\r\u2028\u2029]/g, (end) => `\0${end.charCodeAt(0)}\0`);
const unmasked = (name: string): string =>
  name.replace(/\0(\d+)\0/g, (_, code: string) => String.fromCharCode(Number(code)));

function entryOf(name: string, kind: EntryKind): FastGlob.Entry['dirent'] {
  return {
    name: masked(name),
    isFile: () => kind === 'file',
    isDirectory: () => kind === 'directory',
    isSymbolicLink: () => kind === 'link',
    isBlockDevice: () => false,
    isCharacterDevice: () => false,
    isFIFO: () => false,
    isSocket: () => false,
  };
}

function isSubmodule(files: ProjectFiles, directory: string): boolean {
  return files.list(directory)?.get('.git') === 'file' && /\/modules\//.test(files.text(`${directory}/.git`) ?? '');
}

/** For a path under `root` whose parents are all shown. */
function filterFor(
  root: string,
  git: GitIgnore,
  isWanted: (name: string) => boolean,
  { files, isExcluded }: Search,
): (path: string, kind: EntryKind) => boolean {
  return (path, kind) => {
    if (!isWithin(root, path)) return false;
    if (kind === 'directory')
      return !(
        VENDORED.test(baseName(path)) ||
        isExcluded(path, true) ||
        git.hides(path, true) ||
        isSubmodule(files, path)
      );
    return (
      isWanted(baseName(path)) &&
      files.kind(path) !== 'directory' &&
      !isExcluded(path, false) &&
      !git.hides(path, false)
    );
  };
}

/** Whether a search of the current directory would pass over a path; for one elsewhere, a search of its project. */
export function passedOver(isWanted: (name: string) => boolean, search: Search): (path: string) => boolean {
  const { files, cwd } = search;
  const filters = [cwd, ...files.roots].map((root) => ({
    root,
    isShown: filterFor(root, new GitIgnore(files, root), isWanted, search),
  }));
  return (path) => {
    const filter = filters.find(({ root }) => isWithin(root, path));
    if (!filter) return false;
    const steps = [path, ...ancestorsOf(path)].filter((each) => each.length > filter.root.length).reverse();
    return steps.some((each) => {
      const kind = files.kind(each);
      return kind !== undefined && !filter.isShown(each, kind);
    });
  };
}

/**
 * What `pattern` matches under `root`, less what is ignored, excluded or vendored, and less the files whose name is not
 * wanted. Links to directories are not followed, so there are no loops.
 */
export function matchesUnder(
  root: string,
  pattern: string,
  isWanted: (name: string) => boolean,
  search: Search,
): Matches {
  const { files } = search;
  const git = new GitIgnore(files, root);
  const isShown = filterFor(root, git, isWanted, search);
  const pathOf = (seen: string): string =>
    resolve(root, `./${unmasked(fromNative(nodePath.relative(MOUNT, nodePath.resolve(MOUNT, seen))))}`);

  // fast-glob has no way to prune by a function, so it is shown a file system without what is left out.
  const fs = {
    readdirSync(seen: string): FastGlob.Entry['dirent'][] {
      const directory = pathOf(seen);
      const shown = [...(files.list(directory) ?? [])].filter(([name, kind]) =>
        isShown(resolve(directory, `./${name}`), kind),
      );
      return shown.map(([name, kind]) => entryOf(name, kind));
    },
    lstatSync(seen: string): FastGlob.Entry['dirent'] {
      const path = pathOf(seen);
      const kind = files.kind(path);
      if (kind && isShown(path, kind)) return entryOf(baseName(path), kind);
      throw Object.assign(new Error(`${path} does not exist`), { code: 'ENOENT' });
    },
  };
  const found = fastGlob().sync(pattern, {
    cwd: MOUNT,
    // Its types ask for all of Node's overloads and statistics, which these options never use.
    fs: fs as unknown as Partial<FastGlob.FileSystemAdapter>,
    dot: true,
    onlyFiles: false,
    followSymbolicLinks: false,
  });
  return { paths: found.map(pathOf).sort(), gitFailure: git.failure };
}
