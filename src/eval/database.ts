import type { ProjectFiles, ReadFailure } from '../files/project-files.js';
import { Facts } from './facts.js';
import type { LimitReached } from './limits.js';
import type { Pattern } from './pattern.js';
import type { Problem } from './problem.js';
import { ENVIRONMENT } from './roles.js';
import type { Snippet, Source, Span } from './source.js';
import type { Unknowns } from './unknowns.js';
import type { Assignment, Variable, VariableTable } from './variable.js';

/** What the evaluations of a makefile share, and mostly those of a whole run. */
export interface Host {
  readonly files: ProjectFiles;
  readonly unknowns: Unknowns;
  readonly allowShell: boolean;
  /** The same object each time for one path. */
  source(path: string): MakefileSource | ReadFailure;
}

export interface MakefileSource extends Source {
  readonly path: string;
  readonly isUtf16: boolean;
}

/** How make is started. */
export interface Invocation {
  /** Absolute. */
  readonly directory: string;
  /** As given to `-f`. */
  readonly makefiles: readonly string[];
  readonly goals?: readonly string[];
  /** From the command line. For `A+=1` the key is `A+`. */
  readonly variables?: ReadonlyMap<string, string>;
  /** As given to `-I`, here or to a calling make. */
  readonly includeDirectories?: readonly string[];
  /** The makefile came without its project, so the sources that it needs are taken to be there. */
  readonly presumesSources?: boolean;
  /** What a calling make exports. */
  readonly environment?: ReadonlyMap<string, string>;
  /** The table that its holes are from, when that may not be the host's. */
  readonly unknowns?: Unknowns;
  /** Those of the usual environment's names that are known to be unset. The others are holes. */
  readonly unsetEnvironment?: ReadonlySet<string>;
  /** What conditions take a `$(shell …)` or another unknown for, by `Unknown.subject`. */
  readonly presumptions?: ReadonlyMap<string, string>;
  /** Text that was not seen may set any variable, so an unset one is a hole. */
  readonly isOpen?: boolean;
  /** The result must be make's, or be marked as a guess: no shortcut that is merely right for linting. */
  readonly isExact?: boolean;
}

/** One rule line after expansion, with its recipe. */
export interface MakeRule {
  /** For a pattern rule, the patterns. */
  readonly targets: readonly string[];
  readonly kind: 'explicit' | 'static' | 'pattern';
  /** The middle part of a static pattern rule. */
  readonly targetPattern: Pattern | undefined;
  readonly prerequisites: readonly string[];
  readonly orderOnly: readonly string[];
  /** Under `.SECONDEXPANSION`, the prerequisites' text when it still holds references; the two lists are then empty. */
  readonly deferred: string | undefined;
  readonly isDoubleColon: boolean;
  readonly isGrouped: boolean;
  readonly isBuiltIn: boolean;
  /** Without their prefix. Undefined when there is no recipe; `a: ;` has one empty line. */
  recipe: Snippet[] | undefined;
  /** The rule line, up to any `;` or comment. */
  readonly span: Span;
  readonly targetsSpan: Span;
  /** What follows the colon, as written and as expanded. */
  readonly prerequisitesSpan: Span;
  readonly expandedPrerequisites: Source;
  readonly time: number;
}

export interface Include {
  readonly name: string;
  readonly path: string;
  readonly isOptional: boolean;
  readonly outcome: 'read' | 'unknown' | ReadFailure['failure'];
  /** The directive. */
  readonly span: Snippet;
  readonly time: number;
}

export interface PatternVariable {
  readonly pattern: Pattern;
  readonly assignment: Assignment;
  /** The value of a `:=` or `!=`, which is computed where it stands. */
  readonly computed: Variable | undefined;
}

export interface SearchPath {
  readonly pattern: Pattern;
  readonly directories: readonly string[];
}

/** A place where the evaluation went on without knowing. */
export interface Guess {
  readonly reason: string;
  readonly span: Span;
  /** Rules or variables may have been missed there. */
  readonly mayDefine: boolean;
}

/** All that make knows once it has read the makefiles. */
export class Database {
  readonly variables: VariableTable = new Map();
  readonly targetVariables = new Map<string, VariableTable>();
  readonly patternVariables: PatternVariable[] = [];
  readonly rules: MakeRule[] = [];
  searchPaths: SearchPath[] = [];
  /** The files that were read, each once. */
  readonly sources = new Set<MakefileSource>();
  readonly includes: Include[] = [];
  readonly problems: Problem[] = [];
  readonly guesses: Guess[] = [];
  /** What `$(info …)` printed. */
  readonly output: string[] = [];
  /** By `$(shell mkdir …)` and `$(file >…)`; absolute. */
  readonly madeDirectories = new Set<string>();
  readonly writtenFiles = new Map<string, string>();
  readonly facts = new Facts();
  /** The special targets seen so far. */
  readonly specials = new Set<string>();
  limit: LimitReached | undefined;
  /** The words of MAKEFLAGS when reading ended. */
  makeFlags: readonly string[] = [];
  exportsAll = false;
  isOpen: boolean;
  isRead = false;
  /** A real command has run, so cached listings may be stale. */
  hasRunShell = false;
  /** Counts statements, so that facts can be put in order. */
  clock = 0;
  work = 0;
  /** During a detour, the global variables that it has changed, as they were before. */
  originals: Map<string, Variable | undefined> | undefined = undefined;

  constructor(
    readonly host: Host,
    public invocation: Invocation,
  ) {
    this.isOpen = invocation.isOpen === true;
  }

  /** What a variable that the environment may set is presumed to be. */
  fromEnvironment(name: string): 'empty' | 'filled' | undefined {
    return this.invocation.unsetEnvironment?.has(name) ? undefined : ENVIRONMENT.get(name);
  }

  /** To be called before a global variable is set, added to or removed. */
  willChange(name: string): void {
    const { originals, variables } = this;
    if (!originals || originals.has(name)) return;
    const original = variables.get(name);
    originals.set(name, original);
    if (!original) return;
    variables.set(name, original.twin());
    this.work += original.assignments.length;
  }

  guess(reason: string, span: Span, mayDefine = false): void {
    const last = this.guesses.at(-1);
    if (last?.reason !== reason || last.span.start !== span.start) this.guesses.push({ reason, span, mayDefine });
  }
}
