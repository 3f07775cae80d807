// Paths outside the project, and what their names tell.
import { mayEqual, UNKNOWN } from '../../eval/hole.js';
import { baseName } from '../../files/paths.js';
import { DATA_FOLDERS, INSTALL_TOPS, OTHER_INSTALL_FOLDERS, PROGRAM_FOLDERS } from '../names.js';
import { isAmong } from '../roles/naming.js';

/** The value of `DESTDIR` in a trial. */
export const STAGE = '/given-as-destdir';

export const isStaged = (path: string): boolean => path.startsWith(STAGE);

/** Where it will be once the package is installed. */
export const unstaged = (path: string): string => path.replaceAll(STAGE, '');

export const isInSystem = (path: string): boolean => path.startsWith('/') && isAmong(INSTALL_TOPS, path.split('/')[1]);

export const liesUnder = (folders: string, path: string): boolean =>
  path
    .split('/')
    .slice(0, -1)
    .some((name) => isAmong(folders, name));

export const isUsualFolder = (path: string): boolean =>
  /\/man\d$/.test(path) ||
  [PROGRAM_FOLDERS, DATA_FOLDERS, OTHER_INSTALL_FOLDERS].some((names) => isAmong(names, baseName(path)));

const withHolesForGlobs = (path: string): string => path.replace(/[*?]|\[[^\]]*\]|\{.*\}/g, UNKNOWN);

/** Whether `path` may be `folder` or lie in it, whatever their holes and globs stand for. */
export function mayHold(folder: string, path: string): boolean {
  const [outer, inner] = [withHolesForGlobs(folder), withHolesForGlobs(path)];
  return mayEqual(outer, inner) || mayEqual(`${outer}/${UNKNOWN}`, inner);
}
