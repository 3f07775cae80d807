// What convention says about a name when its value cannot be known.
import { oncePerText } from '../common/once.js';
import { hasHole, holeId, HOLE_LENGTH, holeRole, makeHole, replaceHoles, type HoleRole } from './hole.js';

const TOOL = /^(?:\w*_|HOST|BUILD|TARGET|CROSS|NATIVE)?(CC|GCC|CXX|LD|AR|MAKE)(?:_FOR_BUILD|_FOR_TARGET)?$/;
const FLAGS = /FLAGS|LIBS$|^(?:\w+_)?(?:INCLUDES?|INCS?|DEFINES|DEFS|WARNINGS|TARGET_ARCH|LOADLIBES)$/;
const TOOL_ROLES: Record<string, HoleRole> = { CC: 'cc', GCC: 'cc', CXX: 'cxx', LD: 'ld', AR: 'ar', MAKE: 'make' };

const roleOfName = oncePerText((name) => (FLAGS.test(name) ? 'flags' : TOOL_ROLES[TOOL.exec(name)?.[1] ?? '']));

/** Marks the holes in a variable's value with what its name says: `$(CC)` is a compiler whatever it holds. */
export function withRoleOf(name: string, value: string): string {
  if (!hasHole(value)) return value;
  const role = roleOfName(name);
  if (role === 'flags') return replaceHoles(value, (hole) => makeHole(holeId(hole), 'flags'));
  const isWholeWord = holeRole(value) === 'any' && value.charAt(HOLE_LENGTH).trim() === '';
  return role && isWholeWord ? makeHole(holeId(value), role) + value.slice(HOLE_LENGTH) : value;
}

export function roleOfCommand(command: string): HoleRole {
  return /^\S*-?config\s|\s--(?:c|cxx|ld)flags\b|\s--libs\b/.test(command) ? 'flags' : 'any';
}

/** Names that the environment nearly always sets. */
const ALWAYS_SET = 'HOME PATH USER LOGNAME PWD TERM LANG';
/** Names that it sets on some machines. */
const SOMETIMES_SET =
  'OS CI TMPDIR TMP TEMP HOSTNAME USERNAME USERPROFILE EDITOR PAGER BROWSER DISPLAY LC_ALL OLDPWD UID OSTYPE MSYSTEM ' +
  'COMSPEC ComSpec SystemRoot SYSTEMROOT WINDIR APPDATA LOCALAPPDATA PROCESSOR_ARCHITECTURE NUMBER_OF_PROCESSORS ' +
  'GITHUB_ACTIONS GITHUB_SHA GITHUB_REF GITHUB_TOKEN GITHUB_OUTPUT GITHUB_WORKSPACE GITLAB_CI TRAVIS GOPATH GOROOT ' +
  'GOBIN JAVA_HOME VIRTUAL_ENV CONDA_PREFIX PYTHONPATH LD_LIBRARY_PATH PKG_CONFIG_PATH XDG_CONFIG_HOME XDG_DATA_HOME ' +
  'XDG_CACHE_HOME XDG_RUNTIME_DIR SSH_AUTH_SOCK SOURCE_DATE_EPOCH';

/** The usual environment, which is known by name and never read. */
export const ENVIRONMENT: ReadonlyMap<string, 'empty' | 'filled'> = new Map([
  ...ALWAYS_SET.split(' ').map((name) => [name, 'filled'] as const),
  ...SOMETIMES_SET.split(' ').map((name) => [name, 'empty'] as const),
]);
