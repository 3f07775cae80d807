// The shell text of a build, in recipes and in `$(shell …)` alike.
import type { Extent } from '../../../grammar/ast.js';
import type { FunctionUse } from '../../eval/facts.js';
import { textOf, type Span } from '../../eval/source.js';
import type { Command, Script } from '../../recipe/command.js';
import { spanInLine, type Job, type JobLine } from '../../recipe/job.js';
import type { Model } from '../model.js';

export interface Site {
  readonly script: Script;
  /** Undefined in a `$(shell …)`. */
  readonly recipe: { readonly job: Job; readonly line: JobLine } | undefined;
  readonly call?: FunctionUse;
  /** In a `$(shell …)`, that of the whole call. */
  spanOf(extent: Extent): Span;
}

export function sitesOf({ jobs, shell, programs }: Model): Site[] {
  const lines = jobs.flatMap((job) =>
    job.lines.flatMap((line): Site[] =>
      line.script ? [{ script: line.script, recipe: { job, line }, spanOf: (extent) => spanInLine(line, extent) }] : [],
    ),
  );
  // A call in a recursive variable runs at each use.
  const calls = new Map(shell.calls.map((call) => [`${call.span.start} ${textOf(call.span)}`, call]));
  const inCalls = [...calls.values()].map((call): Site => ({
    script: programs.read(call.args[0] ?? ''),
    recipe: undefined,
    call,
    spanOf: () => call.span,
  }));
  return [...inCalls, ...lines];
}

/** The command that follows it in the text: in a pipe, the next stage. */
export function commandAfter({ commands }: Script, { end }: Command): Command | undefined {
  return commands.filter(({ start }) => start >= end).sort((a, b) => a.start - b.start)[0];
}
