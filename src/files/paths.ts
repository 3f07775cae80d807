// Inside mklint every path has forward slashes; on Windows an absolute one starts with its drive (`C:/src`).
import nodePath from 'node:path';

const ROOT = /^(?:[A-Za-z]:)?\//;
const UNTIDY = /\/\.{0,2}(?:\/|$)|^\.{0,2}$|^\.\.?\//;

export function fromNative(path: string, separator: string = nodePath.sep): string {
  return separator === '/' ? path : path.replaceAll(separator, '/');
}

export function isAbsolute(path: string): boolean {
  return path[0] === '/' || (path[1] === ':' && ROOT.test(path));
}

/** Drops `.`, `..`, doubled and final slashes, without looking at the disk. */
export function normalize(path: string): string {
  if (!UNTIDY.test(path)) return path;
  const root = ROOT.exec(path)?.[0] ?? '';
  const names: string[] = [];
  for (const name of path.slice(root.length).split('/')) {
    if (name === '' || name === '.') continue;
    if (name !== '..') names.push(name);
    else if (names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (root === '') names.push(name);
  }
  return root + names.join('/') || '.';
}

/** `path` as seen from `directory`, normalised. It is absolute when either is. */
export function resolve(directory: string, path: string): string {
  return normalize(isAbsolute(path) || directory === '.' ? path : `${directory}/${path}`);
}

export function isWithin(directory: string, path: string): boolean {
  if (!path.startsWith(directory)) return false;
  return path.length === directory.length || path[directory.length] === '/' || directory.endsWith('/');
}

/** Both are absolute and normalised. A path on another drive stays absolute. */
export function relative(directory: string, path: string): string {
  if (isWithin(directory, path)) return path.slice(directory.length).replace(/^\//, '') || '.';
  const parent = directoryOf(directory);
  if (parent === directory) return path;
  const rest = relative(parent, path);
  return isAbsolute(rest) ? rest : rest === '.' ? '..' : `../${rest}`;
}

/** `.` for a bare name; a root is its own directory. */
export function directoryOf(path: string): string {
  const slash = path.lastIndexOf('/');
  if (slash < 0) return '.';
  return slash === 0 || (slash === 2 && path[1] === ':') ? path.slice(0, slash + 1) : path.slice(0, slash);
}

/** The directories that hold `path`, innermost first, up to its root or `.`. */
export function ancestorsOf(path: string): string[] {
  const found: string[] = [];
  for (let at = path; at !== directoryOf(at); at = directoryOf(at)) found.push(directoryOf(at));
  return found;
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** With its dot, or empty. */
export function extensionOf(path: string): string {
  // Asked of every name many times, and `lastIndexOf` is slow to call.
  for (let at = path.length - 1; at >= 0 && path[at] !== '/'; at--) if (path[at] === '.') return path.slice(at);
  return '';
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extensionOf(path).length);
}

/** The name without its folder and its extension. */
export const stemOf = (path: string): string => withoutExtension(baseName(path));
