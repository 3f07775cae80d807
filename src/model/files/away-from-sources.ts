// Some makefiles are kept apart from their sources, to be copied beside them.
import { baseName, directoryOf, extensionOf, resolve, withoutExtension } from '../../files/paths.js';
import type { ProjectFiles } from '../../files/project-files.js';
import type { Target } from '../../graph/target.js';
import type { Build } from '../build.js';
import { fileKind, isCode } from '../programs/file-kinds.js';
import { isMakefileName } from './absence.js';

function holds(files: ProjectFiles, directory: string, depth: number, test: (name: string) => boolean): boolean {
  return [...(files.list(directory) ?? [])].some(([name, kind]) =>
    kind === 'directory'
      ? depth > 0 && !name.startsWith('.') && holds(files, resolve(directory, name), depth - 1, test)
      : test(name),
  );
}

/** None of the files that it names is here, nor any other source, nor a namesake next door. */
export function isAwayFromSources(build: Build, unmade: readonly Target[]): boolean {
  const { database, files, directory, targets, isCalled } = build;
  const wanted = unmade.filter(({ name }) => isCode(fileKind(name)) || fileKind(name) === 'object');
  const above = directoryOf(directory);
  const holdsOnlyMakefiles = [...(files.list(directory)?.keys() ?? [])].every(isMakefileName);
  const data = unmade.filter(({ name }) => !name.startsWith('../') && extensionOf(name) !== '');
  // Such as one step of a lesson. For code, what follows looks closer.
  if (!isCalled && files.contains(above) && holdsOnlyMakefiles && wanted.length === 0) return data.length > 1;
  if (isCalled || wanted.length < (files.contains(above) ? 1 : 2)) return false;
  if (wanted.some(({ name }) => name.startsWith('../'))) return false;
  if (targets.some(({ kind, name }) => kind === 'file' && !database.invocation.makefiles.includes(name))) return false;
  // It may be meant for `make -f` from above.
  if (files.contains(above) && wanted.every(({ name }) => name.includes('/') && files.exists(resolve(above, name))))
    return true;
  const stems = new Set(wanted.map(({ name }) => withoutExtension(baseName(name))));
  const isNamesake = (name: string): boolean => stems.has(withoutExtension(name)) || stems.has(name);
  return (
    !holds(files, directory, 3, (name) => isCode(fileKind(name)) || isNamesake(name)) &&
    !(files.contains(above) && holds(files, above, 1, (name) => isCode(fileKind(name)) && isNamesake(name)))
  );
}
