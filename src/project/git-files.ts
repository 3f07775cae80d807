// The files that git lists: those it tracks, and the others that it does not ignore.
import { disk } from '../files/disk.js';
import { ancestorsOf, directoryOf } from '../files/paths.js';
import { runGit } from './git.js';
import { workTreeOf } from './roots.js';

const TIMEOUT_MS = 15_000;

/** On macOS and Windows, git and the disk may spell one name in different ways. */
const comparable = (name: string): string =>
  process.platform === 'darwin' || process.platform === 'win32' ? name.normalize().toLowerCase() : name;

/** Names are relative to the directory that was listed. */
export class GitFiles {
  private readonly files = new Set<string>();
  private readonly directories = new Set<string>();

  constructor(names: readonly string[]) {
    for (const name of names.map(comparable)) {
      this.files.add(name);
      // A repository inside this one is listed with a final slash, so it counts as a directory. A submodule is not.
      if (!this.directories.has(directoryOf(name))) for (const above of ancestorsOf(name)) this.directories.add(above);
    }
  }

  has(name: string, isDirectory: boolean): boolean {
    return (isDirectory ? this.directories : this.files).has(comparable(name));
  }
}

/**
 * Undefined outside a work tree on disk, and where git lists nothing. Listing reads no file's content, so it runs no
 * filter or driver.
 */
export function gitFilesIn(directory: string): GitFiles | { readonly failure: string } | undefined {
  const real = disk.realPath(directory);
  const workTree = real && workTreeOf(disk, real);
  if (!real || !workTree) return undefined;
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  const result = runGit(listing, { workTree, directory: real, timeoutMs: TIMEOUT_MS });
  if ('failure' in result) return result;
  return result.length === 0 ? undefined : new GitFiles(result.toString().split('\0'));
}
