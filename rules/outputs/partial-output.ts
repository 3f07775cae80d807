import { appendLine, type ProposedFix } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import { originOf, writesOf, type Command, type Job, type Span, type Write } from '../../src/model/index.js';

/** The command itself, or those of the group or loop that is redirected as a whole. */
function producersOf({ job, command }: Write): readonly Command[] {
  if (command.name !== '') return [command];
  return (
    job.lineOf(command).script?.commands.filter(({ start, end }) => start >= command.start && end <= command.end) ?? []
  );
}

const mayFail = ({ name, traits, fate }: Command): boolean =>
  name !== '' && !traits.has('cannot-fail') && fate.kind !== 'waived';

function riskyWrite(job: Job): Write | undefined {
  const cleansUp = ({ removes, isConditional }: Command): boolean =>
    isConditional && removes.some(({ path }) => path === job.output);
  if (job.commands.some(cleansUp)) return undefined;
  return writesOf(job)
    .filter(({ use }) => use.path === job.output && (use.via === 'redirect' || use.via === 'append'))
    .find((write) => producersOf(write).some(mayFail));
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
half-written target stays behind with a fresh timestamp, and the next \`make\` takes it as up to date.

One line, \`.DELETE_ON_ERROR:\`, tells make to remove the target of any failed recipe. The rule is also silent when the
recipe writes a temporary file and moves it into place, removes the target on failure, or only uses \`echo\`.`,
  example: {
    wrong: 'sorted.txt: names.txt\n\tsort $< > $@\n',
    right: '.DELETE_ON_ERROR:\n\nsorted.txt: names.txt\n\tsort $< > $@\n',
    files: { 'names.txt': 'Otto\nInes\n' },
  },
  fix: 'safe',
  looksAt: 'default-pass',
  check({ model: { jobs, roles, unseen }, report }) {
    const deletes = unseen.special('.DELETE_ON_ERROR', undefined, 'this-pass');
    for (const job of deletes.value ? [] : jobs) {
      const { target, rule } = job;
      const write = target.isPhony || rule.isBuiltIn ? undefined : riskyWrite(job);
      if (!write || roles.isForced(target) || roles.isPrecious(target)) continue;
      report({
        at: job.spanOf(write.command, write.use.word),
        restsOn: [deletes],
        message: `if this command fails, a partial \`${job.output}\` stays behind and the next run takes it as up to date`,
        help: 'add the line `.DELETE_ON_ERROR:` to the makefile',
        fix: declareIn(rule.span),
      });
    }
  },
} satisfies Rule;
