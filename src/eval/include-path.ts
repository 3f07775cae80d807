// Where make looks for an included file that is not in its own directory.
import { hasHole } from './hole.js';
import { isAbsolute, resolve } from '../files/paths.js';
import type { Expander } from './expander.js';
import { wordsOf } from './words.js';

/** The folders of `-I`, then those that the makefile has put in MAKEFLAGS. */
export function includeDirectoriesOf(expander: Expander): string[] {
  const flags = wordsOf(expander.query('$(MAKEFLAGS)') ?? '');
  const added = flags.flatMap((flag, index) => {
    const match = /^(?:-I|--include-dir=?)(.*)/.exec(flag);
    return match ? match[1] || (flags[index + 1] ?? []) : [];
  });
  return [...(expander.database.invocation.includeDirectories ?? []), ...added];
}

/** The name under which make finds the file. A folder that cannot be seen may hold it, if no other does. */
export function searchForInclude(expander: Expander, name: string): string {
  const { host, invocation, writtenFiles } = expander.database;
  const pathOf = (spelling: string): string => resolve(invocation.directory, spelling);
  const isThere = (spelling: string): boolean =>
    host.files.exists(pathOf(spelling)) || writtenFiles.has(pathOf(spelling));
  const isHidden = (spelling: string): boolean => hasHole(spelling) || !host.files.contains(pathOf(spelling));
  if (isAbsolute(name) || isHidden(name) || isThere(name)) return name;
  // make 4.4 heeds a makefile's own MAKEFLAGS at once. 4.3, which a plan follows, does so only in a sub-make.
  const folders = invocation.isExact ? (invocation.includeDirectories ?? []) : includeDirectoriesOf(expander);
  const spellings = folders.map((folder) => `${folder.replace(/\/+$/, '')}/${name}`);
  return spellings.find(isThere) ?? spellings.find(isHidden) ?? name;
}
