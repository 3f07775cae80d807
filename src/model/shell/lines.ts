import { oncePer } from '../../common/once.js';
import type { Script } from '../../recipe/command.js';
import type { Job, JobLine } from '../../recipe/job.js';
import type { Build } from '../build.js';

/** What one shell is given, parsed. */
export interface ScriptLine {
  readonly job: Job;
  readonly line: JobLine;
  readonly script: Script;
}

export function scriptLinesOf(job: Job): ScriptLine[] {
  return job.lines.flatMap((line) => (line.script ? [{ job, line, script: line.script }] : []));
}

export const scriptLinesIn = oncePer((build: Build): readonly ScriptLine[] =>
  build.jobs.filter(({ rule }) => !rule.isBuiltIn).flatMap(scriptLinesOf),
);

/** For `about`: the mistake that keeps a target's recipe from parsing is the one to report. */
export function recipeTopic(target: string): string {
  return `the recipe of ${target}`;
}
