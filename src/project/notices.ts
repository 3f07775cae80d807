// Says where less was seen than a user would think: once for each cause, with what would show more.
import { groupBy } from '../common/group-by.js';
import { isDepfile, listsDepfiles } from '../eval/directives.js';
import { showHoles } from '../eval/hole.js';
import { originOf } from '../eval/origin.js';
import { describeBound } from '../lint/bounds.js';
import { rangeOf } from '../lint/positions.js';
import type { Build } from '../model/build.js';
import type { Analysis, UnreadInclude } from './analysis.js';

/** Something the user should know that is no finding. */
export interface Notice {
  readonly file: string;
  readonly line?: number;
  readonly message: string;
}

export function unreadIncludesOf({ database, isDefault, isFragment }: Build): UnreadInclude[] {
  return database.includes.flatMap(({ name, path, outcome, isOptional, span }) => {
    if (outcome === 'read' || isDepfile(name)) return [];
    const place = originOf(span)?.span;
    const file = place?.source.path;
    if (!place || file === undefined || path === '/dev/null' || listsDepfiles(database, span)) return [];
    const isNeeded = isDefault && !isFragment && !isOptional;
    return [{ name, path, outcome, file, line: rangeOf(place).line, isNeeded }];
  });
}

function describeUnread({ name, outcome }: UnreadInclude): string {
  const [what, effect] = [`the included file \`${showHoles(name)}\``, 'so what it may define is not checked'];
  if (outcome === 'outside') return `${what} is outside the project, ${effect}; allow its folder with -I DIR`;
  if (outcome === 'unknown')
    return `${what} has a name that is not known, ${effect}; give its variables as NAME=value, or use --allow-shell`;
  return `${what} is not there, ${effect}; create it first, or say where it is with -I DIR or NAME=value`;
}

const likewise = ({ length }: readonly unknown[], noun: string): string =>
  length === 0 ? '' : ` (likewise ${length} more ${noun}${length > 1 ? 's' : ''})`;

const FRAGMENT =
  'judged only as a fragment, since nothing was found that includes or calls it; lint the makefile that does, or name it with -f (and -C) if it is a whole makefile';
const PASTED = 'it has no sources beside it, so they are presumed to exist; lint it in its project to check them too';

/** It tells how a sound file was judged, so an editor has nothing to underline. */
export const isAboutContext = ({ message }: Notice): boolean =>
  [FRAGMENT, PASTED].some((each) => message.startsWith(each));

/** `named` are the paths as the user gave them, absolute. */
export function noticesOf(analysis: Analysis, named: readonly string[]): Notice[] {
  const notices: Notice[] = analysis.internalErrors.map(({ file, rule, message }) => ({
    file,
    message: `internal error in ${rule}, so findings may be missing: ${message}`,
  }));
  for (const [bound, [{ file }, ...others]] of groupBy(analysis.bounds, (each) => each.bound))
    notices.push({ file, message: describeBound(bound, others.length) });
  const needed = analysis.unreadIncludes.filter(({ isNeeded }) => isNeeded);
  for (const [first, ...others] of groupBy(needed, ({ outcome }) => outcome).values())
    notices.push({ file: first.file, line: first.line, message: describeUnread(first) + likewise(others, 'include') });
  const asked = new Set(named);
  const fragments = analysis.files.filter(({ path, status }) => status === 'fragment' && asked.has(path));
  const tell = ([file, ...others]: readonly string[], message: string): void => {
    if (file !== undefined) notices.push({ file, message: message + likewise(others, 'file') });
  };
  tell(
    fragments.map(({ path }) => path),
    FRAGMENT,
  );
  tell(analysis.pasted, PASTED);
  return notices;
}
