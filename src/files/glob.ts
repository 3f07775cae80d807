import { oncePerText } from '../common/once.js';
import { baseName, directoryOf, isAbsolute, isWithin } from './paths.js';
import type { ProjectFiles } from './project-files.js';
import { wildcardMatcher } from './wildcards.js';

/** A pattern that keeps going down and up again through `..` multiplies without end. */
const MAX_MATCHES = 1_000_000;

const PLAIN_START = /^[\w./-]*/;
const PLAIN_ENDING = /[\w.-]{0,8}$/;

interface Match {
  readonly spelling: string;
  readonly path: string;
}

export function isGlob(pattern: string): boolean {
  return /[*?[]/.test(pattern);
}

function nameMatcher(pattern: string): (name: string) => boolean {
  const matches = wildcardMatcher(pattern);
  const seesDotFiles = pattern.startsWith('.') || pattern.startsWith('\\.');
  return seesDotFiles ? matches : (name) => !name.startsWith('.') && matches(name);
}

/** Wildcards match neither a slash nor the dot that starts a name. */
export function globMatcher(pattern: string): (path: string) => boolean {
  const [start, ending] = [PLAIN_START.exec(pattern)?.[0] ?? '', PLAIN_ENDING.exec(pattern)?.[0] ?? ''];
  let matchers: ((name: string) => boolean)[] | undefined;
  return (path) => {
    if (!path.endsWith(ending) || !path.startsWith(start)) return false;
    const names = path.split('/');
    matchers ??= pattern.split('/').map(nameMatcher);
    return matchers.length === names.length && matchers.every((matches, index) => matches(names[index] ?? ''));
  };
}

const keptMatcher = oncePerText(globMatcher);

export function matchesGlob(pattern: string, path: string): boolean {
  return keptMatcher(pattern)(path);
}

const unescaped = (name: string): string => (name.includes('\\') ? name.replace(/\\(.?)/gs, '$1') : name);

function entryPath(directory: string, name: string): string {
  if (name === '.') return directory;
  if (name === '..') return directoryOf(directory);
  return directory.endsWith('/') ? directory + name : `${directory}/${name}`;
}

const isAboveProject = (files: ProjectFiles, path: string): boolean =>
  !files.contains(path) && files.roots.some((root) => isWithin(path, root));

const isDirectory = (files: ProjectFiles, path: string): boolean =>
  files.kind(path) === 'directory' || isAboveProject(files, path);

/** The names in `directory` that one component of a pattern selects; undefined when they cannot be known. */
function namesIn(
  files: ProjectFiles,
  directory: string,
  selector: string | ((name: string) => boolean),
): string[] | undefined {
  if (!isDirectory(files, directory)) return [];
  if (selector === '.') return [selector];
  if (selector === '..') {
    return files.list(directoryOf(directory))?.get(baseName(directory)) === 'link' ? undefined : [selector];
  }
  const listing = files.list(directory);
  if (typeof selector !== 'string') return listing && ['.', '..', ...listing.keys()].filter(selector);
  if (listing) return listing.has(selector) ? [selector] : [];
  return isDirectory(files, entryPath(directory, selector)) ? [selector] : undefined;
}

/**
 * What glob(3) gives make: sorted, and spelled as the pattern is. A pattern without wildcards tests for existence.
 * Undefined when the answer lies outside the project.
 */
export function glob(files: ProjectFiles, directory: string, pattern: string): string[] | undefined {
  if (pattern === '') return [];
  const root = isAbsolute(pattern) ? (/^[^/]*\/+/.exec(pattern)?.[0] ?? '') : '';
  let matches: Match[] = [{ spelling: root, path: root ? root.slice(0, root.indexOf('/') + 1) : directory }];
  for (let start = root.length; start < pattern.length && matches.length > 0; ) {
    const end = Math.min(pattern.indexOf('/', start) >>> 0, pattern.length);
    const component = pattern.slice(start, end);
    for (start = end; pattern[start] === '/'; ) start++;
    const slashes = pattern.slice(end, start);
    const selector = isGlob(component) ? nameMatcher(component) : unescaped(component);
    // glob(3) lets `file/` find the plain file, but only when the name is spelled out.
    const forgivesSlash = typeof selector === 'string' && start === pattern.length;
    const found: Match[] = [];
    for (const parent of matches) {
      const names = namesIn(files, parent.path, selector);
      if (!names || found.length > MAX_MATCHES) return undefined;
      for (const name of names) {
        const path = entryPath(parent.path, name);
        if (slashes === '' || isDirectory(files, path))
          found.push({ spelling: parent.spelling + name + slashes, path });
        else if (forgivesSlash) found.push({ spelling: parent.spelling + name, path });
      }
    }
    matches = found;
  }
  return matches.map((match) => match.spelling).sort();
}
