import { hasHole } from '../../src/eval/hole.js';
import { outlineOf, type OutlineLine } from '../../src/eval/outline.js';
import { matchesGlob } from '../../src/files/glob.js';
import { baseName, directoryOf, extensionOf, isWithin, withoutExtension } from '../../src/files/paths.js';
import { dependenciesOf } from '../../src/graph/walk.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import type { Command, FileUse } from '../../src/recipe/command.js';
import type { Job } from '../../src/recipe/job.js';
import { isDefinite, mayName, writersIn } from '../../src/model/files/writers.js';
import { cleaningJobs, cleaningJobsWithHelpers, covers, isRecursive } from '../../src/model/roles/cleaning.js';

interface Removal {
  readonly job: Job;
  readonly command: Command;
  readonly use: FileUse;
}

const MAX_REMOVALS = 300;
/** Left by crashes, editors and profilers. */
const LITTER = /^(?:core|tags|TAGS|gmon\.out)$|~$/;

/** The files that the default goal's recipes are seen to write. */
function builtFiles(build: Build): Map<string, Job> {
  const goal = build.graph.defaultGoal;
  const needed = goal ? dependenciesOf(goal).add(goal) : new Set();
  const isWritten = (job: Job): boolean =>
    writersIn(build)
      .of(job.output)
      .some((write) => write.job === job);
  const jobs = build.jobs.filter(
    (job) => needed.has(job.target) && !job.target.isPhony && !job.target.isIntermediate && isWritten(job),
  );
  return new Map(jobs.map((job) => [job.output, job]));
}

function mayBeMade(build: Build, { command, use }: Removal, cleaning: readonly Job[]): boolean {
  const isInBranch = ({ depth, code, statement }: OutlineLine): boolean =>
    depth > 0 && statement.kind !== 'recipe' && code.cooked.split(/[\s:=]+/).includes(use.path);
  if ([...build.database.sources].some((source) => outlineOf(source).some(isInBranch))) return true;
  const isIt = (path: string): boolean => covers(command, use, path);
  if (
    build.targets.some((target) => target.actions.length > 0 && !target.isPhony && isIt(build.canonical(target.name)))
  )
    return true;
  const makesIt = (other: Command): boolean =>
    [...other.writes, ...other.makesDirectories].some(
      (made) => isIt(made.path) || (!isDefinite(made) && mayName(made, use.path)),
    ) ||
    (other.subMake
      ? other.subMake.directory !== '.' && isWithin(other.subMake.directory, use.path)
      : !other.isModelled && other.words.some(({ value }) => isIt(build.canonical(value))));
  return build.jobs.some((job) => !cleaning.includes(job) && !job.target.isSymbolic && job.commands.some(makesIt));
}

/** Whether the removed name looks like an earlier name of the built file. */
function isFormerName({ command, use: { path, word } }: Removal, built: string, job: Job): boolean {
  const [old, name] = [baseName(path), baseName(built)];
  if (word.isGlob) return extensionOf(old).length > 1 && matchesGlob(old, name);
  const isFormerDirectory =
    isRecursive(command) &&
    !old.includes('.') &&
    directoryOf(built) !== '.' &&
    directoryOf(directoryOf(built)) === directoryOf(path);
  if (isFormerDirectory && !LITTER.test(old)) return true;
  const isLinked = job.commands.some(
    ({ compiler, name: program }) => compiler?.mode === 'link' || /^(?:ar|go|rustc|pandoc)$/.test(program),
  );
  if (old === name || LITTER.test(old) || !isLinked || directoryOf(path) !== directoryOf(built)) return old === name;
  return (
    extensionOf(old === 'a.out' ? '' : old) === extensionOf(name) ||
    (extensionOf(old) === '.exe' && withoutExtension(old) === name)
  );
}

export default {
  id: 'stale-clean',
  group: 'shell',
  severity: 'info',
  summary: '`clean` removes a path that is never built, and leaves the file that is',
  explanation: `When objects move to another directory or a program is renamed, \`clean\` is easily forgotten. \`rm -f\`
does not complain, so the old files stay, and a "clean" build is not one.

Name the files through the same variables in the rules and in \`clean\`.

The rule speaks only when it sees both halves: a removed name that nothing makes, and a built file of the same name or
kind that no cleaning target removes.`,
  example: {
    wrong: 'out/app.o: app.c\n\tmkdir -p out\n\t$(CC) -c $< -o $@\n\n.PHONY: clean\nclean:\n\trm -f app.o\n',
    right: 'out/app.o: app.c\n\tmkdir -p out\n\t$(CC) -c $< -o $@\n\n.PHONY: clean\nclean:\n\trm -f out/app.o\n',
    files: { 'app.c': 'int main(void) { return 0; }\n' },
  },
  looksAt: 'whole-build',
  check({ build, report }) {
    const named = cleaningJobs(build);
    if (named.length === 0 || build.mayLackDefinitions) return;
    const cleaning = cleaningJobsWithHelpers(build);
    const commands = cleaning.flatMap((job) => job.commands.map((command) => ({ job, command })));
    const removals = commands.flatMap((it) => it.command.removes.map((use): Removal => ({ ...it, use })));
    if (removals.length > MAX_REMOVALS) return;
    const isCleanedUnseen = (path: string): boolean =>
      commands.some(({ command: { subMake, isModelled } }) =>
        subMake
          ? hasHole(subMake.directory) || subMake.directory === '.' || isWithin(subMake.directory, path)
          : !isModelled,
      );
    const isRemoved = (path: string): boolean =>
      removals.some(({ command, use }) => covers(command, use, path) || (hasHole(use.path) && mayName(use, path)));
    for (const [path, maker] of builtFiles(build)) {
      if (isRemoved(path) || isCleanedUnseen(path)) continue;
      const candidates = removals.filter(
        (it) => named.includes(it.job) && !hasHole(it.use.path) && isFormerName(it, path, maker),
      );
      const stale = candidates.find((it) => !mayBeMade(build, it, cleaning));
      if (!stale) continue;
      report({
        at: stale.job.spanOf(stale.command),
        message: `\`${stale.job.target.name}\` removes \`${stale.use.path}\`, which the build never makes, and leaves \`${path}\``,
        help: `remove \`${path}\` instead, best through the variable that its rule uses`,
        related: [{ at: maker.span, message: `\`${path}\` is made here` }],
      });
    }
  },
} satisfies Rule;
