// What a shell script is reduced to. Offsets count in the script's text, which is one expanded recipe line.
import { baseName } from '../files/paths.js';

export interface Word {
  /** After quote removal. What the shell would compute at run time is a hole. */
  readonly value: string;
  readonly start: number;
  readonly end: number;
  readonly isQuoted: boolean;
  /** It has an unquoted `*`, `?` or `[…]`. */
  readonly isGlob: boolean;
}

export interface FileUse {
  /** Normalised, and relative to make's directory when inside the project. It may hold holes or a glob. */
  readonly path: string;
  /** Where it is named; for a default output such as `a.out`, the word that it follows from. */
  readonly word: Word;
  /**
   * `lookup`: a folder or a file of settings, which must be there but makes no output stale.
   * `search`: it is read if it is there, and the program also looks elsewhere.
   */
  readonly via:
    'operand' | 'option' | 'default' | 'redirect' | 'append' | 'in-place' | 'touch' | 'program' | 'lookup' | 'search';
}

export interface Effects {
  readonly reads: readonly FileUse[];
  readonly writes: readonly FileUse[];
  /** By `rm`, `rmdir`, and the source of `mv`. */
  readonly removes: readonly FileUse[];
  readonly makesDirectories: readonly FileUse[];
  /** False when the command may read or write more than is listed. */
  readonly isModelled: boolean;
}

/** What becomes of a command's failure. */
export type Fate =
  /** It fails the recipe line. */
  | { readonly kind: 'stops' }
  /** The script looks at it: `if`, `!`, `$?`, or `|| something`. */
  | { readonly kind: 'handled' }
  /** Dropped on purpose: make's `-` prefix, `|| true`, a final `exit 0`. */
  | { readonly kind: 'waived' }
  /** Dropped, with no sign that this was meant. */
  | LostFate;

export interface LostFate {
  readonly kind: 'lost';
  readonly to: 'list' | 'loop' | 'pipe' | 'background' | 'find' | 'substitution';
  /** The statement whose status nothing looks at. It holds the command. */
  readonly start: number;
  readonly end: number;
}

export interface SubMake {
  /** Where it runs, after `cd` and `-C`; relative to the calling make's directory. It may hold holes. */
  readonly directory: string;
  readonly makefiles: readonly Word[];
  readonly includeDirectories: readonly Word[];
  readonly goals: readonly Word[];
  readonly options: readonly Word[];
  /** `NAME=value` operands. */
  readonly variables: ReadonlyMap<string, string>;
  /** The options by their letter, or by their long name when they have no letter. */
  readonly optionNames: ReadonlySet<string>;
  /** Those of `options` that GNU make rejects. */
  readonly invalidOptions: readonly Word[];
}

/** What the table of programs says of a command. The table declares more fields, which the shell only carries. */
export interface ProgramFacts extends Effects {
  readonly subMake: SubMake | undefined;
}

export interface Command extends ProgramFacts {
  /** The program's base name, behind any wrapper (`env`, `ccache`, `sudo`); empty for a bare assignment or redirection. */
  readonly name: string;
  /** The program, then its arguments, with wrappers and redirections left out. */
  readonly words: readonly Word[];
  /** `NAME=value` before the command, and what the script has exported so far. */
  readonly environment: ReadonlyMap<string, string>;
  readonly start: number;
  readonly end: number;
  /** Relative to make's directory (`.` unless `cd` changed it). It may hold holes. */
  readonly directory: string;
  readonly fate: Fate;
  /** It runs only under an `if`, a `case`, after `||`, or after a test and `&&`. */
  readonly isConditional: boolean;
  readonly isInLoop: boolean;
  /** The names of the wrappers that were left out of `words`. */
  readonly wrappers: readonly string[];
  /** The shell variables that it sets or exports for the commands after it. */
  readonly assigns: readonly string[];
  /** It runs in parentheses, a pipe, a substitution or `sh -c`, so what it does to its shell ends there. */
  readonly isInSubshell: boolean;
  /** Where what it prints goes, its own redirections aside: where the line's does, into a pipe, or into a `$(…)`. */
  readonly printsTo: 'line' | 'pipe' | 'value';
}

export interface ShellError {
  readonly message: string;
  readonly offset: number;
}

export interface VariableUse {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

export interface Script {
  readonly text: string;
  readonly errors: readonly ShellError[];
  /** In the order they run. A `for` loop over known words gives its body once for each word. */
  readonly commands: readonly Command[];
  /** Where it reads a shell variable that it has not set. */
  readonly inheritedVariables: readonly VariableUse[];
  /** Where it sets one: the command that does so, or the head of a `for`. */
  readonly definedVariables: readonly VariableUse[];
}

export function programName(word: Word | undefined): string {
  const name = baseName(word?.value ?? '');
  return name.endsWith('.exe') ? name.slice(0, -4) : name;
}
