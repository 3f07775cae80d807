import { UNKNOWN, hasHole, holeRole } from '../../eval/hole.js';
import { baseName, isAbsolute, resolve } from '../../files/paths.js';
import type { ProgramTable } from '../program-table.js';

export interface ScriptContext {
  /** make's directory, absolute. */
  readonly directory: string;
  readonly programs: ProgramTable;
  /** From `SHELL`, `.SHELLFLAGS` and `SHELLOPTS`. */
  readonly errexit: boolean;
  readonly pipefail: boolean;
  /** `SHELLOPTS` is exported, so a bash that the line starts has the same options. */
  readonly handsOnOptions?: boolean;
  /** The line has make's `-` prefix, or `.IGNORE` applies. */
  readonly ignoresErrors: boolean;
  /** Spells an absolute or relative path as `FileUse.path` does. */
  canonical(path: string): string;
  /** Whether a canonical path is a directory, on disk or because the target or a prerequisite lies in it. */
  isDirectory(path: string): boolean;
  hasMakefile(directory: string): boolean;
}

const NOTHING: ReadonlyMap<string, string> = new Map();

/** What one shell remembers from command to command. The collections are replaced, never changed, so copies are cheap. */
export class ShellState {
  directory = '.';
  previousDirectory = UNKNOWN;
  directoryStack: readonly string[] = [];
  variables = NOTHING;
  environment = NOTHING;
  errexit: boolean;
  pipefail: boolean;
  /** An `ERR` trap, or unknown text that may be `set -e`, may be watching for failures. */
  mayCatchFailures = false;
  /** `exit`, `return`, `break` or `continue` has run on this path. */
  hasLeft = false;
  /** Some path has skipped what follows without failing. */
  mayBeSkipped = false;

  constructor(readonly context: ScriptContext) {
    this.errexit = context.errexit;
    this.pipefail = context.pipefail;
  }

  copy(): ShellState {
    return Object.assign(new ShellState(this.context), this);
  }

  /** A new shell that this one starts. */
  child(shell: string, environment: ReadonlyMap<string, string>): ShellState {
    const inherited = { directory: this.directory, variables: environment, environment };
    const keepsOptions = shell === 'bash' && this.context.handsOnOptions === true;
    const options = { errexit: keepsOptions && this.errexit, pipefail: keepsOptions && this.pipefail };
    return Object.assign(new ShellState(this.context), inherited, options);
  }

  set(name: string, value: string): void {
    this.variables = new Map(this.variables).set(name, value);
    if (this.environment.has(name)) this.export(name);
  }

  export(name: string): void {
    this.environment = new Map(this.environment).set(name, this.variables.get(name) ?? UNKNOWN);
  }

  forgetValues(): void {
    this.variables = new Map([...this.variables.keys()].map((name) => [name, UNKNOWN]));
  }

  /** Spells a path, as a command sees it, the way `FileUse.path` does. */
  resolve(path: string): string {
    const standsAlone = this.directory === '.' || isAbsolute(path) || holeRole(path) !== undefined;
    const joined = standsAlone ? path : `${this.directory}/${path}`;
    // A hole may be several directories deep, so `..` cannot cancel it.
    if (hasHole(joined) && /(?:^|\/)\.\.(?:\/|$)/.test(joined.slice(joined.search(/[\uFDD0-\uFDEF]/)))) {
      return /^\.{0,2}$/.test(baseName(joined)) ? UNKNOWN : `${UNKNOWN}/${baseName(joined)}`;
    }
    return this.context.canonical(joined);
  }

  absoluteDirectory(): string {
    return holeRole(this.directory) ? this.directory : resolve(this.context.directory, this.directory);
  }

  /** Becomes what is known after any one of several paths was taken. */
  join(paths: readonly ShellState[]): void {
    const mayBeSkipped = paths.some((path) => path.mayBeSkipped);
    const [first, ...others] = paths.filter((path) => !path.hasLeft);
    Object.assign(this, first ?? { hasLeft: true }, { mayBeSkipped });
    for (const other of others) {
      if (other.directory !== this.directory) this.directory = UNKNOWN;
      this.variables = agreed(this.variables, other.variables);
      this.environment = agreed(this.environment, other.environment);
      this.errexit ||= other.errexit;
      this.pipefail ||= other.pipefail;
      this.mayCatchFailures ||= other.mayCatchFailures;
    }
  }
}

function agreed(left: ReadonlyMap<string, string>, right: ReadonlyMap<string, string>): ReadonlyMap<string, string> {
  if (left === right) return left;
  return new Map(
    [...left, ...right].map(([name, value]) => [name, left.get(name) === right.get(name) ? value : UNKNOWN]),
  );
}
