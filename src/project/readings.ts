// Which runs of make read each file.
import { resolve } from '../files/paths.js';
import type { Build } from '../model/build.js';

/** Paths are absolute. */
export interface Reading {
  /** The makefile that make starts with. */
  readonly makefile: string;
  readonly directory: string;
  /** Another makefile runs it. */
  readonly isCalled: boolean;
  /** It was pasted, and needs files that were taken to be there. */
  readonly lacksSources: boolean;
}

function lacksSources(build: Build): boolean {
  if (!build.database.invocation.presumesSources) return false;
  return build.targets.some(({ kind, path }) => kind === 'file' && !build.files.exists(build.absolute(path)));
}

export class Readings {
  private readonly byFile = new Map<string, Map<string, Reading>>();

  note(build: Build): void {
    const { database, directory, isCalled } = build;
    const makefile = resolve(directory, database.invocation.makefiles[0] ?? '');
    const reading = { makefile, directory, isCalled, lacksSources: lacksSources(build) };
    for (const { path } of database.sources) {
      const known = this.byFile.get(path) ?? new Map<string, Reading>();
      if (!known.has(makefile)) this.byFile.set(path, known.set(makefile, reading));
    }
  }

  /** One for each makefile that leads to the file. */
  of(path: string): Reading[] {
    return [...(this.byFile.get(path)?.values() ?? [])];
  }
}
