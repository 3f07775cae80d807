import { baseName, extensionOf, isWithin } from '../../src/files/paths.js';
import type { Rule } from '../../src/lint/rule.js';
import { excuseForAbsence } from '../../src/model/files/absence.js';
import type { Build } from '../../src/model/build.js';
import type { Command } from '../../src/recipe/command.js';
import type { Job } from '../../src/recipe/job.js';
import { isDefinite, writersIn, writesOf, type Write } from '../../src/model/files/writers.js';
import { mayLeaveOutput } from '../../src/model/files/promises.js';

const MAX_COMPARED_WRITERS = 12;

const commandLineOf = ({ words }: Command): string => words.map(({ value }) => value).join(' ');
const scriptOf = ({ lines }: Job): string => lines.map(({ text }) => text).join('\n');

const takesLock = ({ commands }: Job): boolean =>
  commands.some(({ name, wrappers }) => name === 'flock' || wrappers.includes('flock'));

function isExposed(build: Build, { job, command, use }: Write): boolean {
  if (
    !isDefinite(use) ||
    use.via === 'append' ||
    use.via === 'touch' ||
    (command.isConditional && (use.via !== 'redirect' || !isUsedAgain({ job, command, use })))
  )
    return false;
  if (command.name === 'ln') return false;
  // A copy's destination may be a directory.
  const isCopy = ['cp', 'mv', 'install', 'ginstall'].includes(command.name) && use.path !== job.output;
  if (
    isCopy &&
    (!command.isModelled ||
      (extensionOf(use.path) === '' && (command.name.endsWith('install') || !isUsedAgain({ job, command, use }))))
  )
    return false;
  // A forgotten `-o` is a mistake of its own.
  return (
    use.via !== 'default' ||
    !command.compiler ||
    use.path === job.output ||
    job.target.isPhony ||
    mayLeaveOutput(build, job)
  );
}

function isUsedAgain({ job, command, use }: Write): boolean {
  const isHandedOn = job.commands.some(
    (other) => other !== command && !other.isModelled && other.words.some(({ value }) => value === use.word.value),
  );
  return (
    isHandedOn ||
    job.commands.some(({ reads, removes }) =>
      [...reads, ...removes].some(({ path }) => path !== '.' && isWithin(path, use.path)),
    )
  );
}

/** One file under two names, of which `vpath` finds one. */
function isSameFileTwice(one: Job, other: Job): boolean {
  return (
    one.rule === other.rule && baseName(one.output) === baseName(other.output) && scriptOf(one) === scriptOf(other)
  );
}

function canHarm(first: Write, second: Write): boolean {
  const [one, other] = [first.job, second.job];
  if (one.target === other.target || one.action.alsoMakes.includes(other.target.name)) return false;
  if ([one.output, other.output].includes(first.use.path) && isSameFileTwice(one, other)) return false;
  // That is one recipe with several targets, run once for each.
  if (one.rule === other.rule && one.rule.kind === 'explicit') {
    if (scriptOf(one) === scriptOf(other) || one.rule.targets.includes(first.use.path)) return false;
  }
  return (
    commandLineOf(first.command) !== commandLineOf(second.command) ||
    first.command.words.length === 0 ||
    (first.command.name === 'tee' && one.lineOf(first.command).text !== other.lineOf(second.command).text) ||
    isUsedAgain(first) ||
    isUsedAgain(second)
  );
}

/** An absent file that an unknown program is handed, and that the recipe then takes up, is that program's output. */
function scratchWrites(build: Build, job: Job): Write[] {
  if (job.isModelled) return [];
  const takenUp = new Map<string, string>();
  return job.commands.toReversed().flatMap((command) => {
    const isUnknown = !command.isModelled && !command.compiler && !command.subMake;
    const writes = (isUnknown ? command.words.slice(1) : []).flatMap((word): Write[] => {
      const path = takenUp.get(word.value);
      const isScratch =
        path !== undefined &&
        extensionOf(path) !== '' &&
        !build.targetAt(path) &&
        build.graph.locator.kindOf(path) === 'absent' &&
        writersIn(build).of(path).length === 0;
      return isScratch ? [{ job, command, use: { path, word, via: 'operand' } }] : [];
    });
    for (const use of [...command.reads, ...command.removes])
      if (isDefinite(use)) takenUp.set(use.word.value, use.path);
    return writes;
  });
}

function writesByPath(build: Build): Map<string, Write[]> {
  const byPath = new Map<string, Write[]>();
  for (const job of build.jobs.filter((each) => !each.target.isSymbolic && !takesLock(each))) {
    for (const write of [...writesOf(job), ...scratchWrites(build, job)].filter((each) => isExposed(build, each))) {
      const writes = byPath.get(write.use.path) ?? [];
      if (writes.at(-1)?.job !== job && writes.length < MAX_COMPARED_WRITERS)
        byPath.set(write.use.path, [...writes, write]);
    }
  }
  return byPath;
}

export default {
  id: 'output-collision',
  group: 'outputs',
  severity: 'warning',
  summary: 'recipes that can run at the same time write the same file',
  explanation: `\`make -j\` runs any two rules at once unless one depends on the other. If both write one file, such as a
fixed scratch name, each may read what the other wrote, and the build goes wrong only now and then.

Derive the name from the target, as in \`$@.tmp\`. The rule is silent under \`.NOTPARALLEL\`, when one target depends on the
other or no goal needs both, and for logs that are appended to.`,
  example: {
    wrong: '.PHONY: all\nall: a.out b.out\n\n%.out: %.txt\n\tsort -o work.tmp $<\n\tuniq work.tmp $@\n',
    right: '.PHONY: all\nall: a.out b.out\n\n%.out: %.txt\n\tsort -o $@.tmp $<\n\tuniq $@.tmp $@\n',
    files: { 'a.txt': 'Lima\n', 'b.txt': 'Nile\n' },
  },
  looksAt: 'every-branch',
  check({ build, report }) {
    for (const [path, writes] of writesByPath(build)) {
      const isGuessed = writes.length > 1 && writersIn(build).of(path).length === 0;
      if (isGuessed && excuseForAbsence(build, path) === 'configure') continue;
      const pairs = writes.flatMap((second, index) => writes.slice(0, index).map((first) => [first, second] as const));
      for (const [first, second] of pairs) {
        const goal = canHarm(first, second) && build.concurrency.meetingOf(first.job.target, second.job.target)?.parent;
        if (!goal) continue;
        // The recipe whose target it is has every right to the file.
        const [other, { job, command, use }] = second.job.output === path ? [second, first] : [first, second];
        const isArchive = command.name.endsWith('ar') && command.name !== 'tar';
        report({
          at: job.spanOf(command, use.word),
          message: `the recipes for \`${other.job.target.name}\` and \`${job.target.name}\` both write \`${path}\`, and \`make -j ${goal.name}\` can run them at the same time`,
          help: isArchive
            ? `give \`${path}\` one rule that adds all of its members`
            : 'give each a file of its own, such as `$@.tmp`, or make one target depend on the other',
          related: [{ at: other.job.spanOf(other.command, other.use.word), message: 'also written here' }],
          about: [path],
        });
        break;
      }
    }
  },
} satisfies Rule;
