// What an analysis is asked, and what it gives.
import type { Include } from '../eval/database.js';
import type { ProjectFiles } from '../files/project-files.js';
import type { Bound } from '../lint/bounds.js';
import type { FileOutcome, Finding, Withheld } from '../lint/finding.js';
import type { RuleInfo, RuleOptions } from '../lint/rule-info.js';
import type { Rule } from '../lint/rule.js';
import type { Build } from '../model/build.js';

/** What the user says of how make is started. Paths are absolute. */
export interface Start {
  /** Whole makefiles, read one after the other, and where make runs. */
  readonly entry?: { readonly directory: string; readonly makefiles: readonly string[] };
  readonly includeDirectories?: readonly string[];
  /** The path that standard input stands for, when the user gave it no name. */
  readonly unnamedInput?: string;
}

export interface AnalysisRequest extends Start {
  readonly files: ProjectFiles;
  /** Absolute, and known to be readable. */
  readonly makefiles: readonly string[];
  /** The files and folders that the user asked for, absolute; `makefiles` by default. */
  readonly paths?: readonly string[];
  readonly rules: readonly Rule[];
  readonly variables: ReadonlyMap<string, string>;
  readonly allowShell: boolean;
  /** Presume the sources of a makefile that has no file beside it. */
  readonly allowsForPasting?: boolean;
  readonly showWithheld?: boolean;
  /** The user's settings; the rule's defaults fill in the rest. */
  optionsFor(rule: RuleInfo, file: string): RuleOptions;
  onProgress?(done: number, total: number): void;
  /** Sees each pass that reads a named file, the default one first. */
  onBuild?(build: Build): void;
}

export interface InternalError {
  readonly file: string;
  readonly rule: string;
  readonly message: string;
}

export interface Analysis {
  readonly findings: readonly Finding[];
  /** Only with `showWithheld`. */
  readonly withheld: readonly Withheld[];
  readonly files: readonly FileOutcome[];
  readonly unreadIncludes: readonly UnreadInclude[];
  /** The makefiles whose sources were presumed to exist. */
  readonly pasted: readonly string[];
  readonly internalErrors: readonly InternalError[];
  readonly bounds: readonly { readonly file: string; readonly bound: Bound }[];
}

export interface UnreadInclude extends Pick<Include, 'name' | 'path' | 'outcome'> {
  /** Where the directive stands. */
  readonly file: string;
  readonly line: number;
  /** make would stop without it, under its defaults. */
  readonly isNeeded: boolean;
}
