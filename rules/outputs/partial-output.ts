import { originOf } from '../../src/eval/origin.js';
import { matchPattern, parsePattern } from '../../src/eval/pattern.js';
import type { Span } from '../../src/eval/source.js';
import { appendLine, type ProposedFix } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Command } from '../../src/recipe/command.js';
import type { Job } from '../../src/recipe/job.js';
import { isForced } from '../../src/model/roles/tasks.js';
import { writesOf, type Write } from '../../src/model/files/writers.js';

const CANNOT_FAIL = ['', ':', 'echo', 'printf', 'true', 'date', 'pwd'];

/** The command itself, or those of the group or loop that is redirected as a whole. */
function producersOf({ job, command }: Write): Command[] {
  if (command.name !== '') return [command];
  return (
    job.lineOf(command).script?.commands.filter(({ start, end }) => start >= command.start && end <= command.end) ?? []
  );
}

function riskyWrite(job: Job): Write | undefined {
  const isOutput = ({ path }: { path: string }): boolean => path === job.output;
  const cleansUp = ({ removes, isConditional }: Command): boolean => isConditional && removes.some(isOutput);
  if (job.commands.some(cleansUp)) return undefined;
  return writesOf(job).find(
    (write) =>
      isOutput(write.use) &&
      (write.use.via === 'redirect' || write.use.via === 'append') &&
      producersOf(write).some(({ name, fate }) => !CANNOT_FAIL.includes(name) && fate.kind !== 'waived'),
  );
}

/** At the end of the file, where it cannot come between a rule and its recipe or get ahead of `.POSIX`. */
function declareIn(rule: Span): ProposedFix | undefined {
  const source = originOf(rule)?.span.source;
  return source && { title: 'Add `.DELETE_ON_ERROR:`', changes: [appendLine(source, '.DELETE_ON_ERROR:')] };
}

export default {
  id: 'partial-output',
  group: 'outputs',
  severity: 'info',
  summary: 'a failed `> $@` leaves a file that looks up to date',
  explanation: `The shell creates the file after \`>\` before the command runs. If the command then fails, an empty or
half-written target stays behind with a fresh time stamp, and the next \`make\` takes it as done.

One line, \`.DELETE_ON_ERROR:\`, tells make to remove the target of any failed recipe. The rule is also silent when the
recipe writes a temporary file and moves it into place, removes the target on failure, or only uses \`echo\`.`,
  example: {
    wrong: 'sorted.txt: names.txt\n\tsort $< > $@\n',
    right: '.DELETE_ON_ERROR:\n\nsorted.txt: names.txt\n\tsort $< > $@\n',
    files: { 'names.txt': 'Otto\nInes\n' },
  },
  fix: 'safe',
  looksAt: 'whole-build',
  check({ build, report }) {
    const { specials, isOpen } = build.database;
    if (specials.has('.DELETE_ON_ERROR') || isOpen) return;
    const precious = build.graph.listedBy('.PRECIOUS').map(parsePattern);
    for (const job of build.jobs) {
      const { target, rule } = job;
      const write = target.isPhony || rule.isBuiltIn ? undefined : riskyWrite(job);
      if (!write || isForced(target) || precious.some((pattern) => matchPattern(pattern, target.name) !== undefined))
        continue;
      report({
        at: job.spanOf(write.command, write.use.word),
        message: `if this command fails, a partial \`${job.output}\` stays behind and the next run takes it as up to date`,
        help: 'add the line `.DELETE_ON_ERROR:` to the makefile',
        fix: declareIn(rule.span),
      });
    }
  },
} satisfies Rule;
