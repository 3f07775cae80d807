// The table of programs, in rows/. A program that has no row may do anything.
import { oncePerText } from '../../common/once.js';
import { HOLE_LENGTH, holeRole, replaceHoles, type HoleRole } from '../../eval/hole.js';
import { Program } from './row.js';
import { ARCHIVE_TOOLS } from './rows/archives.js';
import { BASICS } from './rows/basics.js';
import { BINUTILS, SOME_COMPILER } from './rows/binutils.js';
import { CONTAINER_TOOLS } from './rows/containers.js';
import { DOCUMENT_TOOLS } from './rows/documents.js';
import { FILE_TOOLS } from './rows/files.js';
import { GENERATORS } from './rows/generators.js';
import { LANGUAGE_TOOLS } from './rows/languages.js';
import { MAKE } from './rows/make.js';
import { PYTHON_MODULES, PYTHON_TOOLS } from './rows/python.js';
import { TEXT_TOOLS } from './rows/text.js';
import { TOOLS } from './rows/tools.js';

export const FAMILIES = [
  BASICS,
  FILE_TOOLS,
  TEXT_TOOLS,
  ARCHIVE_TOOLS,
  GENERATORS,
  BINUTILS,
  LANGUAGE_TOOLS,
  PYTHON_TOOLS,
  CONTAINER_TOOLS,
  DOCUMENT_TOOLS,
  TOOLS,
  { 'make gmake gnumake mingw32-make': MAKE },
] as const;

const TABLE = new Map(FAMILIES.flatMap((rows) => [...Program.byName(rows)]));

export const MODULES = Program.byName(PYTHON_MODULES);
export const ANY_COMPILER = new Program(SOME_COMPILER);
export const ANY_MAKE = new Program(MAKE);

/** An unknown `$(LD)` is as often the compiler driver as it is ld, and the driver's options cover both. */
const BY_ROLE: Partial<Record<HoleRole, Program | undefined>> = {
  cc: ANY_COMPILER,
  ld: ANY_COMPILER,
  cxx: TABLE.get('c++'),
  ar: TABLE.get('ar'),
  make: ANY_MAKE,
};

const TARGET_PREFIX = /-.+-|^(?:llvm|gcc|avr|msp430|mingw32|mingw64|musl|sh|psp|ee|m68k|xc16|xc32)-|(?:elf|eabi)-$/;
const MAX_NAME = 100;

/** Sees through cross prefixes, version suffixes and `.exe`. */
const bySpelling = oncePerText((name): Program | undefined => {
  const role = holeRole(name);
  if (role && (name.length === HOLE_LENGTH || role === 'make')) return BY_ROLE[role];
  if (name.startsWith('qemu-') && name !== 'qemu-img') return TABLE.get('qemu');
  const interpreter = TABLE.get(name.replace(/[\d.]+$/, ''));
  if (interpreter?.traits.has('interprets')) return interpreter;
  const bare = replaceHoles(name, () => '?-?-')
    .replace(/(?:\.exe)?(?:-?\?-\?-)?$/i, '')
    .replace(/(?:(?:(?:-mp)?-|(?<=gcc|\+\+|clang|gfortran))\d[\d.]*)?(?:-posix|-win32)?$/, '');
  const whole = TABLE.get(bare);
  if (whole) return whole.data.prefix || whole.traits.has('inspects') ? whole : undefined;
  const start = bare.lastIndexOf('-') + 1;
  const program = TABLE.get(bare.slice(start));
  const prefix = program?.data.prefix;
  return prefix === 'any' || (prefix && TARGET_PREFIX.test(bare.slice(0, start))) ? program : undefined;
});

export function rowOf(name: string): Program | undefined {
  return TABLE.get(name) ?? (name.length > MAX_NAME ? undefined : bySpelling(name));
}
