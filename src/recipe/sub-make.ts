// How a recipe's sub-make is started.
import type { Invocation } from '../eval/database.js';
import type { Expander } from '../eval/expander.js';
import { hasHole } from '../eval/hole.js';
import { includeDirectoriesOf } from '../eval/include-path.js';
import type { Scope } from '../eval/variable.js';
import { resolve } from '../files/paths.js';
import type { ProjectFiles } from '../files/project-files.js';
import type { Command } from './command.js';

/** The variables that the calling recipe sees. */
interface Caller {
  readonly scope: Scope;
  valueOf(name: string): string;
}

export const MAKEFILE_NAMES: readonly string[] = ['GNUmakefile', 'makefile', 'Makefile'];

const NEVER_EXPORTED = /^(?:SHELL|MAKEFLAGS|MAKEFILE_LIST|MAKELEVEL|CURDIR|PWD|MFLAGS)$|\W/;

/** The name of the file that plain `make` reads there. */
export function defaultMakefile(files: ProjectFiles, directory: string): string | undefined {
  return MAKEFILE_NAMES.find((name) => files.kind(resolve(directory, name)) === 'file');
}

export function exportedBy(expander: Expander, job: Caller): Map<string, string> {
  const { variables, exportsAll, specials } = expander.database;
  const isAllExported = exportsAll || specials.has('.EXPORT_ALL_VARIABLES');
  const exported = new Map<string, string>();
  const tables = [{ variables } as Pick<Scope, 'variables'>];
  for (let scope = job.scope.outer; scope; scope = scope.outer) tables.splice(1, 0, scope);
  for (const table of tables) {
    for (const name of table.variables.keys()) {
      const { isExported, origin } = table.variables.get(name) ?? {};
      const isWanted = isExported ?? (origin === 'environment' || (isAllExported && origin !== 'default'));
      if (isWanted && !NEVER_EXPORTED.test(name)) exported.set(name, job.valueOf(name));
      else if (isExported === false) exported.delete(name);
    }
  }
  return exported;
}

/** Its directory may hold holes, and it has no makefile when none is named and none is there. */
export function invocationOf(
  expander: Expander,
  job: Caller,
  { subMake, environment }: Command,
): Invocation | undefined {
  if (!subMake) return undefined;
  const { host, invocation: caller, isOpen } = expander.database;
  const directory = resolve(caller.directory, subMake.directory);
  const named = subMake.makefiles.map(({ value }) => value);
  const found = named.length > 0 || hasHole(directory) ? undefined : defaultMakefile(host.files, directory);
  return {
    directory,
    makefiles: found === undefined ? named : [found],
    variables: new Map([...(caller.variables ?? []), ...subMake.variables]),
    environment: new Map([...exportedBy(expander, job), ...environment, ['MAKELEVEL', '1']]),
    includeDirectories: [...includeDirectoriesOf(expander), ...subMake.includeDirectories.map(({ value }) => value)],
    // An unknown operand may be `NAME=value`.
    isOpen: isOpen || subMake.goals.some(({ value }) => hasHole(value)),
  };
}
