// Projects that were copied into this one, each with its own licence, and whether anything runs their makefiles.
import { hasHole, mayEqual } from '../eval/hole.js';
import { ancestorsOf, directoryOf, isWithin, resolve } from '../files/paths.js';
import type { ProjectFiles } from '../files/project-files.js';
import type { Build } from '../model/build.js';

const LICENCE = /^(?:(?:un)?licen[cs]e|copying|copyright)(?:$|[._-])/i;

export class Bundles {
  private readonly byMakefile = new Map<string, string>();
  private readonly used = new Set<string>();

  /** `named` is what the user asked for, files and folders. */
  constructor(files: ProjectFiles, makefiles: readonly string[], named: readonly string[]) {
    const hasLicence = (folder: string): boolean =>
      [...(files.list(folder) ?? [])].some(([name, kind]) => kind === 'file' && LICENCE.test(name));
    const asked = new Set(named);
    for (const path of makefiles) {
      const folders = ancestorsOf(path);
      const depth = asked.has(path) ? -1 : folders.findIndex((folder) => asked.has(folder));
      const bundle = folders.slice(0, Math.max(depth, 0)).find(hasLicence);
      if (bundle !== undefined) this.byMakefile.set(path, bundle);
    }
  }

  holds(makefile: string): boolean {
    return this.byMakefile.has(makefile);
  }

  /** As far as the builds noted so far tell. */
  isDormant(makefile: string): boolean {
    const bundle = this.byMakefile.get(makefile);
    return bundle !== undefined && !this.used.has(bundle);
  }

  /** Wakes the bundles that the build of `root` includes or calls. */
  note(root: string, build: Build): void {
    if (this.byMakefile.size === 0 || this.isDormant(root)) return;
    const calls = build.jobs.flatMap(({ commands }) => commands.flatMap(({ subMake }) => subMake ?? []));
    const places = new Set([
      ...[...build.database.sources].map(({ path }) => path),
      ...calls.map(({ directory, makefiles }) => resolve(build.absolute(directory), makefiles[0]?.value ?? '.')),
    ]);
    for (const [makefile, bundle] of this.byMakefile) {
      const leadsThere = (place: string): boolean =>
        hasHole(place) ? mayEqual(place, directoryOf(makefile)) || mayEqual(place, makefile) : isWithin(bundle, place);
      if (!this.used.has(bundle) && [...places].some(leadsThere)) this.used.add(bundle);
    }
  }
}
