import { originOf } from '../../eval/origin.js';
import type { Span } from '../../eval/source.js';
import { isWithin } from '../../files/paths.js';
import type { Build } from '../build.js';

/** Text from outside make's directory serves other makefiles too, and each uses only a part of it. */
export function isInSharedInclude({ directory, database }: Build, span: Span): boolean {
  const path = originOf(span)?.span.source.path;
  return path !== undefined && !isWithin(directory, path) && database.includes.some((each) => each.path === path);
}
