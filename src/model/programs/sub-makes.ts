import { hasHole } from '../../eval/hole.js';
import type { Build } from '../build.js';
import type { Command, SubMake } from '../../recipe/command.js';
import type { Job, JobLine } from '../../recipe/job.js';

export interface SubMakeCall {
  readonly job: Job;
  readonly line: JobLine;
  readonly command: Command;
  readonly subMake: SubMake;
}

export function subMakesOf(job: Job): SubMakeCall[] {
  return job.lines.flatMap((line) =>
    (line.script?.commands ?? []).flatMap((command) =>
      command.subMake ? [{ job, line, command, subMake: command.subMake }] : [],
    ),
  );
}

export function subMakesIn(build: Build): SubMakeCall[] {
  return build.jobs.filter((job) => job.commands.some((command) => command.subMake)).flatMap(subMakesOf);
}

/** It is run for what it prints, and builds nothing. */
export function isQuery({ command: { fate }, subMake: { optionNames, goals } }: SubMakeCall): boolean {
  if (['n', 'p', 'q', 'v', 'h'].some((name) => optionNames.has(name))) return true;
  if (fate.kind !== 'lost') return false;
  const prints =
    goals.length > 0 && goals.every(({ value }) => /^(?:help|list|print|show|echo|version)|help$/.test(value));
  return fate.to === 'substitution' || prints;
}

/** It runs again after each edit, in a loop that is meant to outlive a failed build. */
export function isWatching({ line, command }: SubMakeCall): boolean {
  return command.isInLoop && /\b(?:inotifywait|fswatch)\b|\bwhile\s+(?:true|:|sleep\b)/.test(line.text);
}

export function describeSubMake({ directory }: SubMake): string {
  return directory === '.' || hasHole(directory) ? 'the sub-make' : `the sub-make in \`${directory}\``;
}
