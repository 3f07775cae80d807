// Runs the installed ShellCheck, once for all scripts.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { groupBy } from '../../common/group-by.js';
import { childProcess } from '../../common/on-demand.js';
import { InputError } from '../input-error.js';

const TIMEOUT_MINUTES = 10;

/** As its `json1` format has it. Lines and columns count from 1, columns in code points. */
export interface Comment {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly level: 'error' | 'warning' | 'info' | 'style';
  readonly code: number;
  readonly message: string;
}

function commentsIn(output: string): Comment[] | undefined {
  try {
    const { comments } = JSON.parse(output) as { comments?: Comment[] };
    return Array.isArray(comments) ? comments : undefined;
  } catch {
    return undefined;
  }
}

function runIn(directory: string, names: readonly string[]): Comment[] {
  // Only a `.shellcheckrc` or `-x` would let a script's `source` read other files.
  const { status, stdout, stderr, error } = childProcess().spawnSync(
    'shellcheck',
    ['--norc', '--format=json1', ...names],
    {
      cwd: directory,
      env: { ...process.env, SHELLCHECK_OPTS: '' },
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      timeout: TIMEOUT_MINUTES * 60_000,
    },
  );
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  if (code === 'ENOENT')
    throw new InputError('--shellcheck needs ShellCheck, and `shellcheck` is not on the PATH; install it first');
  if (code === 'ETIMEDOUT') throw new InputError(`ShellCheck did not finish within ${TIMEOUT_MINUTES} minutes`);
  const comments = status === 0 || status === 1 ? commentsIn(stdout) : undefined;
  if (comments) return comments;
  const cause = error?.message ?? (stderr.trim().replace(/\n.*/s, '') || 'it gave no report');
  throw new InputError(`ShellCheck (0.7 or later is needed) failed: ${cause}`);
}

/** The comments on each script. A file for each keeps their dialects, variables and syntax errors apart. */
export function runShellcheck(scripts: readonly string[]): Comment[][] {
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'mklint-'));
  try {
    for (const [index, script] of scripts.entries()) fs.writeFileSync(path.join(directory, String(index)), script);
    const names = Object.keys(scripts);
    const byFile = groupBy(runIn(directory, names), ({ file }) => file);
    return names.map((name) => byFile.get(name) ?? []);
  } finally {
    fs.rmSync(directory, { recursive: true, force: true });
  }
}
