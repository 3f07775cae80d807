import { childProcess } from '../../common/on-demand.js';

const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;
const NOT_FOUND = 127;
const KILLED = 128;

/** Really runs `command`. `shell` is the program and its flags, such as `/bin/sh -c`. */
export function runShell(
  command: string,
  shell: readonly string[],
  directory: string,
): { output: string; status: number } {
  const [program = '/bin/sh', ...flags] = shell;
  if (command.includes('\0')) return { output: '', status: NOT_FOUND };
  // Standard input may be carrying a makefile or the editor's protocol, so the command does not get it.
  const result = childProcess().spawnSync(
    process.platform === 'win32' && program === '/bin/sh' ? 'sh' : program,
    [...flags, command],
    {
      cwd: directory,
      encoding: 'utf8',
      maxBuffer: MAX_OUTPUT_BYTES,
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  return { output: result.stdout ?? '', status: result.status ?? (result.signal ? KILLED : NOT_FOUND) };
}
