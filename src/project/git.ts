// Runs git in a repository that may be a stranger's. Callers keep to commands that use no hook, filter or driver.
import { childProcess } from '../common/on-demand.js';
import { directoryOf, fromNative } from '../files/paths.js';

/** git sets these for a hook, and they would point it at that repository whichever is asked about. */
const REPOSITORY_VARIABLE = /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE)$/;

export interface GitCall {
  readonly workTree: string;
  /** The work tree, unless given. */
  readonly directory?: string;
  readonly input?: string;
  /** A named pipe in place of one of its files would keep git waiting for ever. */
  readonly timeoutMs: number;
}

export interface GitFailure {
  readonly failure: string;
  /** Null when git did not start, or did not end by itself. */
  readonly status: number | null;
}

/** What git printed, or why it failed. */
export function runGit(args: readonly string[], call: GitCall): Buffer | GitFailure {
  const { workTree, directory = workTree, input, timeoutMs } = call;
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLE.test(name));
  // Before 2.36, git would take `false` for the monitor's command.
  const options = ['-C', directory, `--work-tree=${workTree}`, '-c', 'core.fsmonitor='];
  const { status, stdout, stderr, error } = childProcess().spawnSync('git', [...options, ...args], {
    // Windows would look for `git` in the project first.
    cwd: directoryOf(fromNative(process.execPath)),
    env: {
      ...Object.fromEntries(inherited),
      GIT_CEILING_DIRECTORIES: directoryOf(workTree),
      // A partial clone would fetch what it lacks, through commands that its config names.
      GIT_NO_LAZY_FETCH: '1',
      GIT_ALLOW_PROTOCOL: 'none',
    },
    input,
    maxBuffer: 1 << 28,
    timeout: timeoutMs,
  });
  if (status === 0) return stdout;
  return { failure: error?.message ?? stderr.toString().trim().replace(/\n.*/s, ''), status };
}
