// `$(shell …)` and `!=` outside recipes: a job that runs before all others.
import type { Span } from '../../eval/source.js';
import type { Command, Script } from '../../recipe/command.js';

export interface ShellCall {
  readonly span: Span;
  readonly script: Script;
}

export class ReadingJob {
  /** Of all calls, in order. */
  readonly commands: readonly Command[];

  constructor(readonly calls: readonly ShellCall[]) {
    this.commands = calls.flatMap(({ script }) => script.commands);
  }

  /** The place of the call that runs it. */
  spanOf(command: Command): Span | undefined {
    return this.calls.find(({ script }) => script.commands.includes(command))?.span;
  }
}
