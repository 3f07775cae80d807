// The files that git lists: those it tracks, and the others that it does not ignore.
import { childProcess } from '../common/on-demand.js';
import { disk } from '../files/disk.js';
import { ancestorsOf, directoryOf, fromNative } from '../files/paths.js';
import { workTreeOf } from './roots.js';

/** A named pipe in place of an ignore file would keep git waiting for ever. */
const TIMEOUT_MS = 15_000;
/** git sets these for a hook, and they would point it at that repository whichever is asked about. */
const REPOSITORY_VARIABLE = /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE)$/;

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
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLE.test(name));
  const place = ['-C', real, `--work-tree=${workTree}`];
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  // Before 2.36, git would take `false` for the monitor's command.
  const args = [...place, '-c', 'core.fsmonitor=', ...listing];
  const { status, stdout, stderr, error } = childProcess().spawnSync('git', args, {
    // Windows would look for `git` in the project first.
    cwd: directoryOf(fromNative(process.execPath)),
    env: {
      ...Object.fromEntries(inherited),
      GIT_CEILING_DIRECTORIES: directoryOf(workTree),
      // A partial clone would fetch what it lacks, through commands that its config names.
      GIT_NO_LAZY_FETCH: '1',
      GIT_ALLOW_PROTOCOL: 'none',
    },
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    timeout: TIMEOUT_MS,
  });
  if (status !== 0) return { failure: error?.message ?? stderr.trim().replace(/\n.*/s, '') };
  return stdout === '' ? undefined : new GitFiles(stdout.split('\0'));
}
