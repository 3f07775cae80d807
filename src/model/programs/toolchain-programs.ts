import { oncePerText } from '../../common/once.js';
import { HOLE_LENGTH, holeRole, replaceHoles } from '../../eval/hole.js';
import type { DriverLanguage } from './compiler-call.js';

export type ToolchainProgram =
  | { readonly tool: 'driver'; readonly language: DriverLanguage }
  | { readonly tool: 'cpp' | 'as' | 'nasm' | 'ld' | 'ar' | 'ranlib' | 'objcopy' | 'strip' };

const driver = (language: DriverLanguage): ToolchainProgram => ({ tool: 'driver', language });

const NAMES: readonly (readonly [ToolchainProgram, string])[] = [
  [driver('c'), 'cc gcc clang c89 c99 c11 c17 tcc icc icx mpicc mpiicc xlc pgcc nvc egcc gcc.real'],
  [driver('c++'), 'c++ g++ clang++ CC icpc icpx mpicxx mpic++ mpiCC mpiicpc em++ xlC pgc++ nvc++ nvcc hipcc eg++'],
  [driver('fortran'), 'gfortran f77 f90 f95 g77 g95 flang ifort ifx mpif77 mpif90 mpifort mpiifort pgf90 nvfortran'],
  // It picks the runtime by looking at its inputs.
  [driver('unknown'), 'emcc'],
  [{ tool: 'cpp' }, 'cpp'],
  [{ tool: 'as' }, 'as gas'],
  [{ tool: 'nasm' }, 'nasm yasm'],
  [{ tool: 'ld' }, 'ld ld.bfd ld.gold ld.lld ld.mold'],
  [{ tool: 'ar' }, 'ar emar'],
  [{ tool: 'ranlib' }, 'ranlib emranlib'],
  [{ tool: 'objcopy' }, 'objcopy gobjcopy'],
  [{ tool: 'strip' }, 'strip'],
];

const PROGRAMS = new Map(NAMES.flatMap(([program, names]) => names.split(' ').map((name) => [name, program])));

/** Only these follow any prefix; a script called `run-as` or `gen-cpp` is no assembler or preprocessor. */
const UNMISTAKABLE = new Set(['gcc', 'g++', 'clang', 'clang++', 'gfortran', 'objcopy', 'ranlib']);
const TARGET_PREFIX = /-.+-|^(?:llvm|gcc|avr|msp430|mingw32|mingw64|musl|sh|psp|ee|m68k|xc16|xc32)-|(?:elf|eabi)-$/;

function byRole(hole: string): ToolchainProgram | undefined {
  const role = holeRole(hole);
  if (role === 'cc') return driver('unknown');
  if (role === 'cxx') return driver('c++');
  return role === 'ld' || role === 'ar' ? { tool: role } : undefined;
}

/** Sees through cross prefixes, version suffixes and `.exe`. */
const bySpelling = oncePerText((name): ToolchainProgram | undefined => {
  if (name.length === HOLE_LENGTH && holeRole(name)) return byRole(name);
  const bare = replaceHoles(name, () => '?-?-')
    .replace(/(?:\.exe)?(?:-?\?-\?-)?$/i, '')
    .replace(/(?:(?:(?:-mp)?-|(?<=gcc|\+\+|clang|gfortran))\d[\d.]*)?(?:-posix|-win32)?$/, '');
  const start = bare.lastIndexOf('-') + 1;
  const last = bare.slice(start);
  return start === 0 || UNMISTAKABLE.has(last) || TARGET_PREFIX.test(bare.slice(0, start))
    ? PROGRAMS.get(last)
    : undefined;
});

export function toolchainProgram(name: string): ToolchainProgram | undefined {
  return PROGRAMS.get(name) ?? (name.length > 100 ? undefined : bySpelling(name));
}
