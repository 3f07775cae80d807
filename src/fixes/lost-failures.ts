// Why a failure is lost, and the change that keeps it.
import { hasHole } from '../eval/hole.js';
import { wordsOf } from '../eval/words.js';
import type { LostFailure, Model } from '../model/index.js';
import { foreachCallsIn } from '../recipe/expansions.js';

const PIPEFAIL = 'set -o pipefail; ';

/** The flags that `.SHELLFLAGS` has, except `-c`, which must come last. */
function ownFlagsOf({ job }: LostFailure): string[] {
  const flags = wordsOf(job.valueOf('.SHELLFLAGS'));
  return flags.map((flag) => flag.replace(/^(-[a-z]*)c$/, '$1')).filter((flag) => flag !== '-');
}

/** Whether the command's failure is still lost once the line starts with `head`. */
function isLostAfter(head: string, { job, line, command }: LostFailure): boolean {
  const { commands } = job.reread(line, head + line.text);
  return commands.some(({ start, fate }) => start === command.start + head.length && fate.kind === 'lost');
}

function pipeHelp(loss: LostFailure): string {
  const { line, command, fate } = loss;
  const isCutShort = line.script?.commands.some(
    ({ start, traits }) => command.start < start && start < fate.end && traits.has('stops-reading'),
  );
  // Under pipefail, the broken pipe would count as a failure.
  if (isCutShort) return 'write its output to a file, put `|| exit 1` after it, and read the file in a second command';
  const flags = ownFlagsOf(loss);
  const changes = [
    flags.length > 0
      ? `set \`.SHELLFLAGS := ${flags.join(' ')} -o pipefail -c\``
      : `put \`${PIPEFAIL.trim()}\` before the line's first command`,
    ...(loss.job.shell.name === 'bash' ? [] : ['set `SHELL := bash`']),
    ...(isLostAfter(PIPEFAIL, loss) ? ['put `|| exit 1` after the pipe'] : []),
  ];
  return changes.join(', and ');
}

/** Where `|| exit 1` has to stand, so that it leaves the recipe and only after a real failure. */
function exitHelp({ line, command, fate }: LostFailure, place: string): string {
  const isGuarded = line.script?.commands.some(
    ({ start, traits }) => traits.has('checks') && fate.start <= start && start < command.start,
  );
  if (isGuarded && command.isConditional && !line.text.startsWith('if', fate.start))
    return 'turn the test before it into an `if`, and put `|| exit 1` after the command';
  if (line.text.startsWith('(', fate.start)) return 'put `|| exit 1` after the closing `)`';
  if (line.text.slice(command.end, fate.end).trimStart().startsWith('||'))
    return 'end the command with `|| exit 1`, in place of its present `|| …`';
  const isEnclosed = command.isInSubshell && /(?<!\$)\([^)]*$/.test(line.text.slice(0, command.start));
  return `put \`|| exit 1\` ${place}${isEnclosed ? ', and again after the closing `)`' : ''}`;
}

function listAdvice({ programs }: Model, loss: LostFailure): { reason: string; help: string } {
  const { job, line, command } = loss;
  if (foreachCallsIn(line).some(({ start, end }) => start <= command.start && command.start < end))
    return {
      reason: 'the shell goes on to the next command of the `$(foreach)`',
      help: exitHelp(loss, 'after the command, before its `;`'),
    };
  const reason = job.shell.isOneShell
    ? 'under `.ONESHELL` the shell goes on to the next command'
    : 'the shell goes on to the command after the `;`';
  if (programs.teardownAfter(loss))
    return {
      reason,
      help: 'put `|| status=$$?` after it, and end with `exit $${status:-0}`, so that the cleanup still runs',
    };
  const orErrexit = job.shell.isOneShell && !isLostAfter('set -e; ', loss) ? ', or start the recipe with `set -e`' : '';
  return { reason, help: exitHelp(loss, 'after the command') + orErrexit };
}

export function adviceOnLoss(model: Model, loss: LostFailure): { reason: string; help: string } {
  switch (loss.fate.to) {
    case 'loop':
      return {
        reason: 'a loop has only the status of its last iteration',
        help: exitHelp(loss, 'at the end of the loop body'),
      };
    case 'pipe':
      return { reason: 'a pipe has only the status of its last command', help: pipeHelp(loss) };
    case 'find':
      return {
        reason: 'find does not fail when `-exec … \\;` does',
        help: hasHole(loss.command.directory)
          ? 'go through the folders in a `for` loop, with `|| exit 1` at the end of the loop body'
          : 'write `-print0 | xargs -0 -I{} …` for `-exec … \\;`, since xargs does fail',
      };
    case 'background':
      return { reason: 'plain `wait` always succeeds', help: 'give each step a target of its own, and run `make -j`' };
    default:
      return listAdvice(model, loss);
  }
}
