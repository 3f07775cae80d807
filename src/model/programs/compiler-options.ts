// What the options of compilers and linkers mean, beyond the files that they name.
import type { CompilerCall } from './compiler-call.js';

/** `*` stands for any text. */
const OPTIONS = {
  /** The output is linked on purpose, and is no ordinary program: a library, a partial link, or code at an address. */
  'shapes-link': '-shared -bundle -dynamiclib -Wl*,-r -Wl*,-r,* -Wl,-T* -Ttext* -Tdata* -Tbss*',
  'no-default-libraries': '-nostdlib -nodefaultlibs',
  freestanding: '-ffreestanding -mmcu=*',
  'names-processor': '-mcpu=* -mthumb -ffreestanding',
  'no-exceptions': '-fno-exceptions',
  'combines-sources': '-combine --combine',
  'forces-language': '-x*',
  'uses-modules': '-fmodule* -fprebuilt-module*',
  'precompiles-headers': '*pch*',
  'searches-headers': '-I* -iquote* -isystem*',
  /** These are in `CompilerCall.flags` too, together with their values. */
  'feeds-preprocessor': '-D* -U* -include*',
  'writes-depfile': '-MD -MMD -Wp,-MD,* -Wp,-MMD,*',
  'leaves-object-alone': '-W* -w -l* -L* -M* -pedantic* -pthread -pipe -s -static* -shared -rdynamic',
  'links-threads': '-pthread -fopenmp',
  /** Apple's linker, lld and mold search every library, wherever it stands. */
  'any-library-order': '-framework -dynamiclib -arch -bundle -fuse-ld=lld -fuse-ld=mold',
  'takes-whole-archives': '*whole-archive*',
  /** Some of the libraries are kept or searched again. */
  'frees-libraries': '*whole-archive* *no-as-needed* *start-group* *-(*',
  'allows-duplicates': '*muldefs* *allow-multiple-definition*',
  /** A name that nothing defines may do no harm: its user is dropped, or the linker is told of it. */
  'allows-undefined':
    '*gc-sections* *dead_strip* *unresolved-symbols* *dynamic_lookup* *defsym* *--wrap* *just-symbols* -flto*',
  'links-shared': '-shared --shared',
  'optimises-at-link': '-flto*',
  'fixes-position': '-fno-pic -fno-PIC -fno-pie -fno-PIE',
  'large-code-model': '-mcmodel=large',
  'asks-for-symbol': '-u -Wl,-u* -Wl,--undefined*',
} as const;

export type OptionTrait = keyof typeof OPTIONS;

const matcherOf = (spellings: string): RegExp =>
  new RegExp(`^(?:${spellings.replaceAll('(', '\\(').replaceAll('*', '.*').replaceAll(' ', '|')})$`);

const matchers: Partial<Record<OptionTrait, RegExp>> = {};

export function optionMeans(option: string, trait: OptionTrait): boolean {
  return (matchers[trait] ??= matcherOf(OPTIONS[trait])).test(option);
}

export function hasOption({ options }: CompilerCall, ...traits: OptionTrait[]): boolean {
  return traits.some((trait) => options.some(({ value }) => optionMeans(value, trait)));
}

const ANY_ORDER_PROGRAMS = ['nvcc', 'emcc', 'em++', 'ld.lld', 'ld.mold'];

export function heedsLibraryOrder(program: string, call: CompilerCall): boolean {
  return !ANY_ORDER_PROGRAMS.includes(program) && !hasOption(call, 'any-library-order');
}

/** The driver puts `-l` with this name at the end of the link by itself. */
export function linksByItself(call: CompilerCall, library: string): boolean {
  if (call.tool !== 'driver' || hasOption(call, 'no-default-libraries')) return false;
  if (['m', 'stdc++', 'c++', 'gfortran'].includes(library)) return call.language !== 'c';
  if (library === 'pthread' || library === 'gomp') return hasOption(call, 'links-threads');
  return library === 'c' || library.startsWith('gcc');
}

/** The compiler takes more directories from these environment variables. */
export const SEARCH_VARIABLES: readonly string[] = ['CPATH', 'C_INCLUDE_PATH', 'CPLUS_INCLUDE_PATH'];
export const DEPFILE_VARIABLES: readonly string[] = ['DEPENDENCIES_OUTPUT', 'SUNPRO_DEPENDENCIES'];
export const DEFAULT_HEADER_DIRECTORIES: readonly string[] = ['/usr/include', '/usr/local/include'];
export const CXX_RUNTIMES: readonly string[] = ['stdc++', 'c++', 'supc++', 'cxxrt'];
/** Current C libraries hold these themselves, so a link does without them. */
export const PARTS_OF_LIBC: readonly string[] = ['pthread', 'dl', 'rt', 'util'];
/** Fallbacks for the system calls of firmware. A program that needed them would link nowhere, so its author knows. */
export const STUB_LIBRARIES: readonly string[] = ['nosys', 'rdimon', 'rdimon_nano', 'gloss', 'semihost'];
/** They close a link, so they stand after the libraries. */
export const CLOSING_OBJECTS: readonly string[] = ['crtn.o', 'crtend.o', 'crtendS.o'];

/** System headers test it, so it matters even where the project's code does not mention it. */
export const isSystemMacro = (name: string): boolean => name.startsWith('_') || name === 'NDEBUG';
