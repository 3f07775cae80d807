import { hasHole, isWhollyUnknown } from '../../src/eval/hole.js';
import { isWithin } from '../../src/files/paths.js';
import { dependenciesOf } from '../../src/graph/walk.js';
import { insertAfter, insertBefore, type Change } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Command, FileUse } from '../../src/recipe/command.js';
import { expansionsIn } from '../../src/recipe/expansions.js';
import type { Job } from '../../src/recipe/job.js';
import { cleaningJobsWithHelpers, isForced } from '../../src/model/roles/cleaning.js';

/** An operand that need not be there. Names that were just listed from the disk are. */
function missableFile(job: Job, command: Command): FileUse | undefined {
  const earlier = job.commands.slice(0, job.commands.indexOf(command));
  const made = [
    ...[...dependenciesOf(job.target)].map(({ name }) => name),
    ...earlier.flatMap((other) => [...other.writes, ...other.makesDirectories].map(({ path }) => path)),
  ];
  if (earlier.some((other) => !other.isModelled && !other.subMake)) return undefined;
  return command.removes.find(
    ({ path }) => !hasHole(path) && !/^\/[^/]*$/.test(path) && !made.some((name) => isWithin(path, name)),
  );
}

function whyItFails(job: Job, command: Command): string | undefined {
  const launcher = job.commands[job.commands.indexOf(command) - 1];
  if (launcher?.name === 'xargs' && command.isInLoop) {
    const isSkipped = launcher.words.some(
      ({ value, start }) => start < command.start && /^-\w*[rIi]|^--no-run|^--replace/.test(value),
    );
    return isSkipped ? undefined : '`xargs` is given no names';
  }
  if (command.words.some(({ value }) => isWhollyUnknown(value) || /^-[a-z]*i/i.test(value))) return undefined;
  const file = missableFile(job, command);
  return file && `\`${file.word.value}\` is not there`;
}

/** In `$(RM) x` the option goes into the recipe, and not into the variable. */
function forcing(job: Job, command: Command): Change {
  const [program = command] = command.words;
  const [operand] = command.removes;
  const isInVariable = expansionsIn(job.lineOf(command)).some(
    ({ start, end }) => start <= program.start && program.end < end,
  );
  return operand && isInVariable && !command.words.some(({ value }) => value === '--')
    ? insertBefore(job.spanOf(command, operand.word), '-f ')
    : insertAfter(job.spanOf(command, program), ' -f');
}

export default {
  id: 'fragile-clean',
  group: 'shell',
  severity: 'info',
  summary: '`clean` fails when there is nothing to remove',
  explanation: `\`rm\` fails when a file is not there. So \`make clean\` stops on a fresh or half-built tree, skips the
rest of its recipe, and breaks \`make clean all\`.

Write \`rm -f\`, or \`$(RM)\`, which is the same.

The rule is silent when a \`-\` prefix, \`|| true\` or a test covers the missing file.`,
  example: {
    wrong: '.PHONY: clean\nclean:\n\trm app app.o\n',
    right: '.PHONY: clean\nclean:\n\trm -f app app.o\n',
  },
  fix: 'safe',
  looksAt: 'every-branch',
  check({ build, report }) {
    for (const job of cleaningJobsWithHelpers(build)) {
      for (const command of job.commands) {
        const isRemoval = command.name === 'rmdir' || (command.name === 'rm' && !isForced(command));
        const problem =
          isRemoval && command.fate.kind === 'stops' && !command.isConditional && whyItFails(job, command);
        if (!problem) continue;
        const isRm = command.name === 'rm';
        report({
          at: job.spanOf(command),
          message: `\`make ${job.target.name}\` fails when ${problem}, as on a clean tree`,
          help: isRm ? 'write `rm -f`' : 'start the line with `-`, or write `rm -rf`',
          fix: { title: 'Add -f', changes: isRm ? [forcing(job, command)] : [] },
        });
      }
    }
  },
} satisfies Rule;
