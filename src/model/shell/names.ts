// Conventional names.

/** Alone in `$(…)`, only these are more likely commands than variables. */
export const BARE_COMMANDS = ['pwd', 'date', 'nproc', 'whoami', 'hostname', 'uname', 'mktemp', 'ls', 'tty'];

/** How the name of a shell variable that keeps an exit status starts. */
export const STATUS_NAMES = ['rc', 'ret', 'res', 'status', 'code', 'err', 'exit'];

/** Left by crashes, editors and profilers. */
export const LITTER = ['core', 'tags', 'TAGS', 'gmon.out'];

/** In the name of a cleaning target, these announce that more goes than the build can bring back. */
export const DEEP_CLEANING = ['maintainer', 'real', 'very', 'src', 'source'];

/** The folders directly under `/`, `/usr` and `/usr/local` that belong to the system, and two under `/var`. */
export const SYSTEM_FOLDERS = [
  ...'bin boot dev etc home lib lib32 lib64 opt root sbin srv tmp var var/lib var/log'.split(' '),
  ...['usr', 'usr/local'].flatMap((top) => [
    top,
    ...'bin sbin lib lib64 include share src'.split(' ').map((name) => `${top}/${name}`),
  ]),
];
