import { hasHole, mayEqual } from '../../eval/hole.js';
import { isGlob, matchesGlob } from '../../files/glob.js';

/** Whether a path that may hold holes or a glob could stand for `path`. */
export function mayMatch(pattern: string, path: string): boolean {
  if (!isGlob(pattern)) return mayEqual(pattern, path);
  return hasHole(pattern) || hasHole(path) || matchesGlob(pattern, path);
}
