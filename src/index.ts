// The library. docs/api.md describes it.
import { rules } from '../rules/index.js';
import { disk } from './files/disk.js';
import type { FileSystem } from './files/file-system.js';
import { overlay } from './files/overlay.js';
import { fromNative, resolve } from './files/paths.js';
import type { FileOutcome, Finding } from './lint/finding.js';
import { withGlobsExpanded } from './project/globs.js';
import { lintProject } from './project/lint.js';
import { relativeFinding, relativeOutcome, relativePlace } from './project/relative-paths.js';

export type { Edit, FileOutcome, Finding, Fix, Related, Severity } from './lint/finding.js';
export { InputError } from './project/input-error.js';

/** Each is as the command line's option of that name. */
export interface LintOptions {
  /** What paths are relative to, in the arguments and the result. */
  readonly cwd?: string;
  readonly select?: readonly string[];
  readonly ignore?: readonly string[];
  readonly variables?: Readonly<Record<string, string>>;
  readonly config?: string;
  readonly allowShell?: boolean;
}

export interface LintResult {
  readonly findings: readonly Finding[];
  readonly files: readonly FileOutcome[];
  /** Faulty suppression comments, bounds that were reached, and internal errors. */
  readonly notices: readonly { readonly file: string; readonly line?: number; readonly message: string }[];
}

const directoryFor = ({ cwd = '.' }: LintOptions): string => resolve(fromNative(process.cwd()), fromNative(cwd));

function lint(system: FileSystem, paths: readonly string[], options: LintOptions): LintResult {
  const cwd = directoryFor(options);
  const variables = new Map(Object.entries(options.variables ?? {}));
  const config = options.config && fromNative(options.config);
  const run = lintProject(withGlobsExpanded({ ...options, system, cwd, paths, rules, variables, config }));
  return {
    findings: run.findings.map((finding) => relativeFinding(cwd, finding)),
    files: run.files.map((file) => relativeOutcome(cwd, file)),
    notices: run.notices.map((notice) => relativePlace(cwd, notice)),
  };
}

/** Lints files, directories and globs. Throws an `InputError` for a bad path, rule name or config file. */
export function lintFiles(paths: readonly string[], options: LintOptions = {}): LintResult {
  return lint(
    disk,
    paths.map((path) => fromNative(path)),
    options,
  );
}

/** Lints `text` as if it were saved at `filename` (`Makefile` by default), among the files on disk. */
export function lintText(text: string, options: LintOptions & { readonly filename?: string } = {}): LintResult {
  const path = resolve(directoryFor(options), fromNative(options.filename ?? 'Makefile'));
  return lint(overlay(new Map([[path, text]]), disk), [path], options);
}
