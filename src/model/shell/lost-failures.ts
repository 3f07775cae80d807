// What the rules about lost failures share: whether a loss matters, and how to say it.
import type { Command, LostFate } from '../../recipe/command.js';
import type { Job, JobLine } from '../../recipe/job.js';

const CHECKS = new Set(['test', '[', '[[', 'diff', 'cmp', 'grep', 'egrep', 'fgrep']);

/** A later command looks at the result, and fails the line if it is wrong. */
export function isOutcomeChecked(line: JobLine, command: Command, fate: LostFate): boolean {
  return (line.script?.commands ?? []).some((later) => {
    if (later.start < command.end) return false;
    const isFilter = later.words.some(({ value }) => /^-\w*v|^--color|^--line-buffered/.test(value));
    const isCheck = CHECKS.has(later.name) && !(later.name.endsWith('grep') && isFilter);
    if (fate.to === 'pipe' && later.end <= fate.end) return isCheck;
    if (isCheck && later.words.some(({ value }) => command.writes.some(({ word }) => word.value === value)))
      return true;
    // A test that heads `&&` only guards what follows it.
    return isCheck && later.fate.kind === 'stops' && !/^\s*&&/.test(line.text.slice(later.end));
  });
}

export function describeLoss({ to }: LostFate, job: Job): { reason: string; help: string } {
  switch (to) {
    case 'loop':
      return {
        reason: 'a loop has the status of its last round alone',
        help: 'put `|| exit 1` at the end of the round',
      };
    case 'pipe':
      return {
        reason: 'a pipe has the status of its last command alone',
        help: 'write to a file in place of the pipe, or set `SHELL := bash` and `.SHELLFLAGS := -o pipefail -c`',
      };
    case 'find':
      return {
        reason: 'find does not fail when `-exec … \\;` does',
        help: 'pipe the names to `xargs`, which does fail',
      };
    case 'background':
      return { reason: 'plain `wait` always succeeds', help: 'give each step a target of its own, and run `make -j`' };
    default:
      return job.shell.isOneShell
        ? {
            reason: 'under `.ONESHELL` the shell goes on to the next command',
            help: 'set `.SHELLFLAGS := -ec`, or add `|| exit 1`',
          }
        : {
            reason: 'the shell goes on to the command after the `;`',
            help: 'join the commands with `&&`, or add `|| exit 1`',
          };
  }
}
