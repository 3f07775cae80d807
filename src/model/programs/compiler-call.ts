// One run of a compiler driver, an assembler or a linker. Paths are spelled as `FileUse.path` is.
import type { FileUse, Word } from '../../recipe/command.js';
import type { FileKind } from './file-kinds.js';

/** The language whose runtime library the program links by itself. A bare `ld` links none. */
export type DriverLanguage = 'c' | 'c++' | 'fortran' | 'none' | 'unknown';

export type CompilerMode =
  /** `--version`, `-print-…`, `-fsyntax-only`: nothing is written. */
  | 'query'
  /** `-M`, `-MM` */
  | 'dependencies'
  /** `-E` */
  | 'preprocess'
  /** `-S` */
  | 'assembly'
  /** `-c`, or an assembler. */
  | 'object'
  /** Headers and nothing else. */
  | 'precompile'
  /** `-r` */
  | 'partial-link'
  | 'link';

export interface CompilerInput extends FileUse {
  /** From `-x`, or else the name. */
  readonly kind: FileKind;
  /** Which `--start-group` holds it, counting from 1; 0 outside any. */
  readonly group: number;
}

export interface Library {
  /** What follows `-l`. */
  readonly name: string;
  readonly word: Word;
  /** Where its name ends, which for `-l m` is in the next word. */
  readonly end: number;
  readonly group: number;
  /** `-static` or `-Bstatic` is in force. */
  readonly isStatic: boolean;
  /** `--whole-archive` is in force, or `--no-as-needed` for a library that may be shared: its place is free. */
  readonly isKept: boolean;
}

export interface CompileFlag {
  readonly option: '-I' | '-iquote' | '-isystem' | '-idirafter' | '-include' | '-D' | '-U' | '-std';
  /** A path for the options that take a directory; otherwise as written. */
  readonly value: string;
  readonly word: Word;
}

export interface DepfileRequest {
  /** `-M`, `-MM`, `-MD`, `-MMD` or a `-Wp,` form. */
  readonly word: Word;
  /** Empty when the rules go to standard output. */
  readonly files: readonly FileUse[];
  /** The targets that the written rules name, as the compiler spells them. */
  readonly targets: readonly string[];
}

export interface CompilerCall {
  readonly tool: 'driver' | 'assembler' | 'linker';
  readonly language: DriverLanguage;
  readonly mode: CompilerMode;
  /** The option that chose the mode, if one did. */
  readonly modeWord: Word | undefined;
  /** In command-line order. */
  readonly inputs: readonly CompilerInput[];
  /** `via` tells `-o` from a default name. Empty for standard output, and when an unknown argument may be `-o`. */
  readonly outputs: readonly FileUse[];
  readonly hasOutputOption: boolean;
  readonly libraries: readonly Library[];
  readonly flags: readonly CompileFlag[];
  readonly depfile: DepfileRequest | undefined;
  /** The directory that it runs in. */
  readonly directory: string;
  /** Every option as written, without the values that follow as words of their own. */
  readonly options: readonly Word[];
  /** There may be more options, such as `-I`, `-l` or `-MMD`. */
  readonly hasUnknownFlags: boolean;
  /** There may be more of anything: inputs, `-o`, `-c`. */
  readonly hasUnknownArguments: boolean;
}
