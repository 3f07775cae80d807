// What a variable's name, and the project's own words about it, say about who sets it.
import { BUILTIN_VARIABLES } from '../../eval/builtins.js';
import type { Database } from '../../eval/database.js';
import { ENVIRONMENT } from '../../eval/roles.js';
import { dependenciesOf } from '../../graph/walk.js';
import type { Build } from '../build.js';

/** What make itself, or its built-in rules, read. */
export const READ_BY_MAKE: readonly string[] = (
  'CFLAGS CXXFLAGS CPPFLAGS LDFLAGS LDLIBS LOADLIBES ASFLAGS ARFLAGS FFLAGS LFLAGS YFLAGS PFLAGS RFLAGS TARGET_ARCH ' +
  'TARGET_MACH VPATH GPATH SHELL MAKEFLAGS GNUMAKEFLAGS MAKEFILES MAKEOVERRIDES MAKECMDGOALS MAKEFILE_LIST CURDIR ' +
  'MAKE MAKELEVEL MFLAGS MAKE_RESTARTS MAKE_TERMOUT SUFFIXES'
).split(' ');

const USUAL_SETTING = /^(?:DESTDIR|PREFIX|LIBS|INCLUDES?|DEFS|DEFINES|ARGS?|DEBUG|VERBOSE|EXE|EXEEXT|SUDO|ARCH|OPTS?)$/;
const OPTIONAL =
  /FLAGS|(?:^|_)(?:EXTRAS?|USER|LOCAL|MORE|ADDITIONAL|CUSTOM|OPTIONAL|CROSS|QUIET|SILENT|ARGS|OPTS|OPTIONS|LIBS|PREFIX|SUFFIX|EXT|WRAPPER|LAUNCHER|CCACHE|ENV)(?:_|$)/i;
const NAMES_AN_INSTALLATION =
  /(?:HOME|ROOT|SDK|PATH|INSTALL|TOOLCHAIN|NDK|DEVKIT|TOKEN|PASSWORD|SECRET)|^(?:GITHUB|CI|XDG|AWS)_/;
const USUAL_ARGUMENT =
  /^(?:name|file|msg|message|id|version|tag|rev|branch|host|stage|pkg|package|test|service|cmd|script|day|url|input)$/i;

export const isAutomatic = (name: string): boolean => /^[@<^*?+][DF]?$/.test(name);
export const isPlainName = (name: string): boolean => /^[A-Za-z_][\w.-]+$/.test(name);

export function isStandard(name: string): boolean {
  return READ_BY_MAKE.includes(name) || Object.hasOwn(BUILTIN_VARIABLES, name);
}

/** The very name is in common use, so it is no slip for another. */
export function isWellKnown(name: string): boolean {
  return isStandard(name) || ENVIRONMENT.has(name) || USUAL_SETTING.test(name) || /_proxy$/i.test(name);
}

/** Users or their environment are expected to set it, or to leave it empty. */
export function isConventional(name: string): boolean {
  return isWellKnown(name) || OPTIONAL.test(name) || NAMES_AN_INSTALLATION.test(name);
}

/** Named like what users give a task, as in `make migration name=x`, and read only by targets that must be asked for. */
export function isTaskArgument({ database, graph }: Build, name: string): boolean {
  const reads = USUAL_ARGUMENT.test(name) ? database.facts.unsetReads.get(name) : undefined;
  if (!reads) return false;
  const goal = graph.defaultGoal;
  const isBuilding = goal !== undefined && (goal.name === 'all' || goal.prerequisites.length > 0);
  const needed = new Set(isBuilding ? [goal, ...dependenciesOf(goal)].map((target) => target.name) : []);
  return reads.every(
    ({ occasion: { target } }) => target !== undefined && !needed.has(target) && !/[./]|clean/.test(target),
  );
}

/** Kbuild sets `obj`, `src` and many more for the makefiles that it includes, and declares their `PHONY` list. */
export function isReadByKbuild({ facts: { unsetReads } }: Database): boolean {
  return unsetReads.has('obj') && (unsetReads.has('srctree') || unsetReads.has('src'));
}
