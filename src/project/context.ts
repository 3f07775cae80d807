// Finds the makefiles that may include or call a file, and how it is called.
import { BUILTIN_VARIABLES } from '../eval/builtins.js';
import type { Host, Invocation } from '../eval/database.js';
import { hasHole, mayEqual, UNKNOWN } from '../eval/hole.js';
import { carriedTo } from '../eval/host.js';
import { shapeOf } from '../eval/mentions.js';
import { baseName, directoryOf, resolve } from '../files/paths.js';
import type { ProjectFiles } from '../files/project-files.js';
import type { Build } from '../model/build.js';
import { defaultMakefile, invocationOf, MAKEFILE_NAMES } from '../recipe/sub-make.js';

const USUAL_DIRECTORY = /^(?:DESTDIR|CURDIR|HOME|PWD)$/;
const MAX_SEARCHED_DIRECTORIES = 3000;

function makefileIn(files: ProjectFiles, directory: string): string[] {
  const name = defaultMakefile(files, directory);
  return name === undefined ? [] : [resolve(directory, name)];
}

/** The makefiles of the file's own directory and those above it. */
export function makefilesAbove(files: ProjectFiles, path: string): string[] {
  return files.directoriesAbove(path).flatMap((directory) => makefileIn(files, directory));
}

/** The makefiles anywhere in the project, nearest to `path` first. */
export function makefilesAround(files: ProjectFiles, path: string): string[] {
  const directories = new Set([directoryOf(path)]);
  for (const directory of directories) {
    if (files.contains(directoryOf(directory))) directories.add(directoryOf(directory));
    for (const [name, kind] of directories.size < MAX_SEARCHED_DIRECTORIES ? (files.list(directory) ?? []) : []) {
      if (kind === 'directory' && !name.startsWith('.') && name !== 'node_modules')
        directories.add(`${directory}/${name}`);
    }
  }
  return [...directories].flatMap((directory) => makefileIn(files, directory));
}

/** Builds in Kbuild's style pass `obj` down, and descend with `$(MAKE) $(build)=DIR`. */
function isGivenItsDirectory(text: string): boolean {
  if (/^ *(?:export +)?(?:obj|build)[ \t]*[:?]*=/im.test(text)) return false;
  return text.includes('$(obj)/') || (text.includes('$(build)=') && !/^ *-?include\s/m.test(text));
}

/** Whether plain `make` is meant to read it. Kbuild reads its `Makefile`s as fragments, with variables of its own. */
export function standsAlone(path: string, text: string): boolean {
  const isKbuild = /^(?:obj|lib)-(?:y|m|\$\(\w+\))[ \t]*[+:]?=/m.test(text) && !/^[\w$(). -]+:(?!=)/m.test(text);
  return MAKEFILE_NAMES.includes(baseName(path)) && !isKbuild && !isGivenItsDirectory(text);
}

/** It counts on a directory or a program that only a makefile above it names, so it is read from there. */
export function leansOnMakefileAbove(files: ProjectFiles, path: string, text: string): boolean {
  if (/^ *-?include\s(?!.*\.d\b)/m.test(text)) return false;
  const sets = (name: string, within: string): boolean =>
    new RegExp(`^ *(?:export +|override +)?${name}[ \\t]*[:+?]*=`, 'm').test(within);
  const leaning = Array.from(text.matchAll(/(?:^|[\s:=])\$[({](\w{3,})[)}]\//g), ([, name = '']) => name);
  const lacking = [...new Set(leaning)].filter((name) => !USUAL_DIRECTORY.test(name) && !sets(name, text));
  if (lacking.length === 0) return false;
  return files
    .directoriesAbove(directoryOf(path))
    .flatMap((directory) =>
      [...(files.list(directory)?.keys() ?? [])]
        .filter((name) => /akefile|\.mk$/.test(name))
        .map((name) => files.text(resolve(directory, name)) ?? ''),
    )
    .some((above) => lacking.some((name) => sets(name, above)));
}

/** One context for all calls: a variable that only some calls pass becomes a default that the makefile may override. */
function merge([first, ...others]: readonly [Invocation, ...Invocation[]]): Invocation {
  const isCommon = ([name, value]: [string, string]): boolean =>
    others.every(({ variables }) => variables?.get(name) === value);
  // A call that leaves `CC` alone gets make's own.
  const isAlwaysGiven = (name: string): boolean =>
    [first, ...others].every(({ environment, variables }) => environment?.has(name) || variables?.has(name));
  const offered = [first, ...others]
    .toReversed()
    .flatMap(({ environment = [], variables = [] }) => [...environment, ...variables]);
  return {
    ...first,
    variables: new Map([...(first.variables ?? [])].filter(isCommon)),
    environment: new Map(offered.filter(([name]) => !Object.hasOwn(BUILTIN_VARIABLES, name) || isAlwaysGiven(name))),
    isOpen: [first, ...others].some(({ isOpen }) => isOpen),
  };
}

/** Includes such as `boards/$(BOARD)/Makefile` that read nothing here, and would read one of those files once configured. */
export class ComputedIncludes {
  private readonly shapes = new Set<string>();

  note({ database, directory }: Build): void {
    for (const { name, outcome, span } of database.includes) {
      if ((outcome === 'read' && !name.includes('//')) || !span.cooked.includes('Makefile')) continue;
      const written = shapeOf(span.parts).trim().split(/\s+/).slice(1);
      for (const shape of written) {
        if (/^[\w-]+\//.test(shape) && hasHole(shape)) this.shapes.add(resolve(directory, shape));
        // As in `$(ROOT)/modules/*/Makefile`.
        else if (shape.startsWith(UNKNOWN) && /\/[\w-]+\/\*\//.test(shape))
          this.shapes.add(shape.replaceAll('*', UNKNOWN));
      }
    }
  }

  has(makefile: string): boolean {
    return [...this.shapes].some((shape) => mayEqual(shape, makefile));
  }
}

/** The sub-makes seen so far. */
export class Calls {
  private readonly byMakefile = new Map<string, Invocation[]>();
  private readonly intoUnknownDirectories: Invocation[] = [];

  note(build: Build, isOfInterest: (makefile: string) => boolean): void {
    for (const job of build.jobs) {
      for (const command of job.commands) {
        const { subMake } = command;
        if (!subMake || (subMake.directory === '.' && subMake.makefiles.length === 0)) continue;
        const directory = build.absolute(subMake.directory);
        const named = subMake.makefiles[0] && resolve(directory, subMake.makefiles[0].value);
        const makefile = hasHole(directory) ? undefined : (named ?? makefileIn(build.files, directory)[0]);
        if (makefile === undefined ? !hasHole(directory) || named : !isOfInterest(makefile)) continue;
        const calls = makefile === undefined ? this.intoUnknownDirectories : (this.byMakefile.get(makefile) ?? []);
        // Calls off the default path were made under many changed settings at once.
        if (!build.isDefault && calls.length > 0) continue;
        const { unknowns } = build.database.host;
        const invocation = { ...(invocationOf(build.expander, job, command) as Invocation), unknowns };
        calls.push(
          build.isDefault ? invocation : { ...invocation, environment: undefined, variables: undefined, isOpen: true },
        );
        if (makefile !== undefined) this.byMakefile.set(makefile, calls);
      }
    }
  }

  has(makefile: string): boolean {
    return this.byMakefile.has(makefile);
  }

  /** One for each directory that it is run in. */
  invocationsOf(makefile: string, host: Host): Invocation[] {
    const own = { directory: directoryOf(makefile), makefiles: [baseName(makefile)] };
    const possible = MAKEFILE_NAMES.includes(baseName(makefile)) ? this.intoUnknownDirectories : [];
    const calls =
      this.byMakefile.get(makefile) ??
      possible.filter(({ directory }) => mayEqual(directory, own.directory)).map((call) => ({ ...call, ...own }));
    const directories = [...new Set(calls.map(({ directory }) => directory))];
    const carried = calls.map((call) => carriedTo(host, call));
    return directories.map((directory) =>
      merge(carried.filter((call) => call.directory === directory) as [Invocation]),
    );
  }
}
