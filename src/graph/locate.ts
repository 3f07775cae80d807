// Finds a name on disk: where it stands, along `vpath` and VPATH, or as a `-l` library.
import { oncePerText } from '../common/once.js';
import type { Database, SearchPath } from '../eval/database.js';
import { isDepfile, searchDirectories } from '../eval/directives.js';
import type { Expander } from '../eval/expander.js';
import { hasHole } from '../eval/hole.js';
import { withoutDotSlash } from '../eval/names.js';
import { fillPattern, matchPattern, parsePattern } from '../eval/pattern.js';
import { wordsOf } from '../eval/words.js';
import type { EntryKind } from '../files/file-system.js';
import { isAbsolute, resolve } from '../files/paths.js';
import { samplesOf, showsEverySetting } from '../files/samples.js';
import type { Target } from './target.js';

export type Location = Pick<Target, 'path' | 'kind'>;

const NO_ENTRIES: ReadonlyMap<string, EntryKind> = new Map();

/** Nothing sets VPATH, and a sample of each include that is yet to come shows that it will not either. */
function lacksSearchPath({ variables, invocation, includes, host }: Database): boolean {
  if (variables.has('VPATH') || invocation.isOpen) return false;
  return includes.every(({ outcome, isOptional, name, path }) => {
    if (outcome === 'read' || isOptional || isDepfile(name)) return true;
    const samples = outcome === 'missing' ? samplesOf(host.files, path) : [];
    return samples.length > 0 && samples.every((it) => showsEverySetting(it) && !/vpath/i.test(it));
  });
}

export class Locator {
  readonly searchPaths: readonly SearchPath[];
  private readonly generatedDirectories: readonly string[];

  constructor(
    private readonly expander: Expander,
    private readonly find: (name: string) => Target | undefined,
  ) {
    const directories = lacksSearchPath(expander.database) ? [] : searchDirectories(expander.query('$(VPATH)') ?? '');
    const general = directories.length > 0 ? [{ pattern: parsePattern('%'), directories }] : [];
    this.searchPaths = [...expander.database.searchPaths, ...general];
    this.generatedDirectories = searchDirectories(expander.query('$(GPATH)') ?? '');
  }

  kindOf(name: string): Target['kind'] {
    const { host, invocation, madeDirectories, writtenFiles, hasRunShell } = this.expander.database;
    if (hasHole(name)) return undefined;
    const listed = hasRunShell || madeDirectories.size + writtenFiles.size > 0 ? undefined : this.listedKind(name);
    if (listed) return listed;
    const path = resolve(invocation.directory, name);
    const kind =
      hasRunShell && host.files.contains(path) ? host.files.system.status(path)?.kind : host.files.kind(path);
    if (kind || !host.files.contains(path)) return kind;
    return madeDirectories.has(path) ? 'directory' : writtenFiles.has(path) ? 'file' : 'absent';
  }

  locate(name: string): Location {
    const found = this.search(name);
    if (found.kind !== 'absent' || !name.startsWith('-l')) return found;
    const files = wordsOf(this.expander.query('$(.LIBPATTERNS)') ?? '');
    const libraries = files.map((pattern) => this.search(fillPattern(parsePattern(pattern), name.slice(2))));
    // make goes on to the system's library directories.
    return libraries.find(({ kind }) => kind === 'file') ?? { path: name, kind: undefined };
  }

  /** Thousands of names share a few folders, so each folder's path is worked out once. Undefined when in doubt. */
  private listedKind(name: string): Target['kind'] {
    const start = name.lastIndexOf('/') + 1;
    const base = name.slice(start);
    const listing = base === '' || base[0] === '.' ? undefined : this.listingOf(name.slice(0, start));
    const kind = listing && (listing.get(base) ?? 'absent');
    return kind === 'link' ? undefined : kind;
  }

  private readonly listingOf = oncePerText((folder) => {
    const { host, invocation } = this.expander.database;
    const path = resolve(invocation.directory, folder);
    return host.files.list(path) ?? (host.files.contains(path) ? NO_ENTRIES : undefined);
  });

  /** A path that the makefile only names will do, but for a target it must be a target too. */
  private standsFor(name: string, path: string): boolean {
    const there = this.find(withoutDotSlash(path));
    // Once an implicit rule is found for it, it is a target. Only a plan meets targets in make's order.
    if (there?.actions.length && this.expander.database.invocation.isExact) return true;
    return there?.isMentioned === true && (there.rules.length > 0 || there.isPhony || !this.find(name)?.rules.length);
  }

  /** A file found in a directory of GPATH is remade there. */
  isRemadeInPlace({ name, path }: Target): boolean {
    return this.generatedDirectories.includes(path.slice(0, -name.length - 1));
  }

  search(name: string): Location {
    let kind = this.kindOf(name);
    if (kind !== 'absent' || isAbsolute(name)) return { path: name, kind };
    for (const { pattern, directories } of this.searchPaths) {
      if (matchPattern(pattern, name) === undefined) continue;
      for (const directory of directories) {
        const path = directory === '.' ? name : `${directory}/${name}`;
        const there = this.kindOf(path);
        if (there === undefined) kind = undefined;
        else if (there !== 'absent' || (path !== name && this.standsFor(name, path))) return { path, kind: there };
      }
    }
    return { path: name, kind };
  }
}
