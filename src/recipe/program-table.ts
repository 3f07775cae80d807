// What the shell needs to know about programs. The model has the table, and hands it in.
import type { ProgramFacts, Word } from './command.js';

export interface Surroundings {
  /** Spells a path, as the command sees it, the way `FileUse.path` does. */
  readonly resolve: (path: string) => string;
  isDirectory(path: string): boolean;
  hasMakefile(directory: string): boolean;
}

/** A command without the programs that only run the rest of their command line. */
export interface Unwrapped {
  readonly words: readonly Word[];
  readonly wrappers: readonly string[];
  readonly assignments: readonly (readonly [string, string])[];
}

/** A command that `find` or `xargs` runs. */
export interface Launch {
  readonly words: readonly Word[];
  /** `find -exec … ;` takes the status for an answer, and does not fail. */
  readonly status: 'passed-on' | 'dropped' | 'tested';
  readonly isElsewhere: boolean;
}

export interface Description {
  readonly facts: ProgramFacts;
  readonly launches?: readonly Launch[] | undefined;
  /** Shell text that it runs, as `sh -c` does. */
  readonly script?: Word | undefined;
}

export interface ProgramTable {
  /** Tables with one key give the same answers. */
  readonly key: string;
  /** For a bare assignment or redirection. */
  readonly noProgram: ProgramFacts;
  /** For the call of a shell function, whose commands are listed on their own. */
  readonly noEffects: ProgramFacts;
  unwrap(words: readonly Word[]): Unwrapped;
  /** Its status is an answer rather than a success or a failure. */
  isTest(name: string): boolean;
  /** As the condition of `while`, it makes a loop that runs until it is stopped. */
  keepsLoopGoing(name: string): boolean;
  describe(name: string, command: Unwrapped, surroundings: Surroundings): Description;
}
