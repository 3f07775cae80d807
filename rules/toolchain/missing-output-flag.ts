import { hasHole, mayEqual } from '../../src/eval/hole.js';
import { baseName, extensionOf, withoutExtension } from '../../src/files/paths.js';
import { insertAfter, type ProposedFix } from '../../src/fixes/index.js';
import type { Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import type { Command, FileUse } from '../../src/recipe/command.js';
import { fileKind } from '../../src/model/programs/file-kinds.js';
import { mayMatch } from '../../src/model/files/may-match.js';
import { stepsOf, Toolchain, type Step } from '../../src/model/toolchain/toolchain.js';
import { mayLackOutputOption } from '../../src/model/toolchain/unknown-flags.js';

/** Names for a job to be done, whose recipes often leave an `a.out` on purpose. */
const TASK = /^(?:all|default|build|compile|link|make|run|exec|execute|start|go|debug|release|install|rebuild|re)$/i;
/** These name a program when it is linked from objects. */
const TASK_OR_PROGRAM = /^(?:tests?|check|build|compile|run|debug)(?:$|[-_\d])/i;

/** Whether the step makes the kind of file that the target's name stands for. */
function isMeantForTarget({ job, call }: Step): boolean {
  const kind = fileKind(job.output);
  if (call.mode === 'assembly') return kind === 'assembly';
  if (call.mode === 'partial-link') return kind === 'object';
  if (call.mode === 'object') {
    return (
      kind === 'object' ||
      kind === 'precompiled-header' ||
      (call.tool === 'assembler' && extensionOf(job.output) !== '')
    );
  }
  // That is the default name on Windows.
  if (job.output === 'a.exe') return false;
  if (call.mode !== 'link' || (kind !== 'other' && kind !== 'shared-library')) return false;
  const name = baseName(job.output);
  const isTask =
    TASK.test(job.output) || (TASK_OR_PROGRAM.test(job.output) && !call.inputs.some(({ kind }) => kind === 'object'));
  return !isTask || call.inputs.some(({ path }) => withoutExtension(baseName(path)) === name);
}

/** The recipe goes on to use the file under its default name, or may. */
function isPickedUp({ job, command }: Step, output: FileUse): boolean {
  const runsTarget = ({ reads }: Command): boolean =>
    reads.some(({ via, path }) => via === 'program' && path === job.output);
  const uses = (other: Command): boolean =>
    (!other.isModelled && !runsTarget(other)) ||
    [...other.reads, ...other.removes].some(({ path }) => mayMatch(path, output.path));
  return job.commands.slice(job.commands.indexOf(command) + 1).some(uses);
}

/** Another recipe takes the file from where it lands, so the build works and `-o` would break it. */
function isExpectedThere(build: Build, { job }: Step, output: FileUse): boolean {
  const reads = ({ reads }: Command): boolean => reads.some(({ path }) => mayMatch(path, output.path));
  return build.jobs.some((other) => other !== job && other.commands.some(reads));
}

function addition(build: Build, step: Step, output: FileUse): ProposedFix | undefined {
  const { job, command, call } = step;
  const last = command.words.at(-1);
  const isSole = call.outputs.length === 1 && stepsOf(job).filter(isMeantForTarget).length === 1;
  if (!last || !isSole || job.rule.isBuiltIn || call.directory !== '.' || command.isInLoop) return undefined;
  if (command.writes.some(({ path }) => path === job.output) || isExpectedThere(build, step, output)) return undefined;
  return { title: 'Add `-o $@`', changes: [insertAfter(job.spanOf(command, last), ' -o $@')] };
}

export default {
  id: 'missing-output-flag',
  group: 'toolchain',
  severity: 'error',
  summary: 'a compile or link has no `-o`, so its file is not the target',
  explanation: `Without \`-o\`, a compiler names the object after the source and puts it in the current directory, and
a linker or assembler writes \`a.out\`. When that is not the target, make never sees the target appear: the recipe runs
again on every build, and the steps that need the file cannot find it.

Add \`-o $@\`, which names the target whatever it is.

The rule is silent when the default name is the target, when \`cd\` or a later \`mv\` gets the file there, when a later
command uses the file, and for tasks such as \`all\` or \`run\`.`,
  example: {
    wrong: 'app: src/main.o\n\t$(CC) -o $@ $^\n\n%.o: %.c\n\t$(CC) -c $<\n',
    right: 'app: src/main.o\n\t$(CC) -o $@ $^\n\n%.o: %.c\n\t$(CC) -c $< -o $@\n',
    files: { 'src/main.c': 'int main(void) { return 0; }\n' },
  },
  fix: 'safe',
  looksAt: 'every-branch',
  silences: ['writes-outside-target', 'broken-depfiles'],
  check({ build, report }) {
    for (const step of Toolchain.of(build).steps) {
      const { job, command, call } = step;
      const [output] = call.outputs;
      if (!output || call.hasOutputOption || job.target.isPhony || !isMeantForTarget(step)) continue;
      // `> $@` catches only the messages, which is all that a log wants.
      const isReport =
        /2>|&>/.test(job.lineOf(command).text) ||
        (fileKind(job.output) === 'other' && !['', '.exe'].includes(extensionOf(job.output)));
      const isWritten = (other: Command): boolean =>
        other.writes.some(
          ({ path, via }) =>
            via !== 'in-place' &&
            !(other === command && via === 'redirect' && !isReport) &&
            (mayEqual(path, job.output) || mayMatch(path, job.output)),
        );
      if (job.commands.some(isWritten) || hasHole(call.directory) || isPickedUp(step, output)) continue;
      if (call.inputs.length === 0 || job.action.alsoMakes.length > 0) continue;
      if (mayLackOutputOption(build, job, command)) continue;
      const tool = call.tool === 'driver' ? (call.mode === 'link' ? 'linker' : 'compiler') : call.tool;
      report({
        at: job.spanOf(command),
        message: `the ${tool} writes \`${output.path}\`, not the target \`${job.target.name}\``,
        help: 'add `-o $@`; without it the recipe runs on every build, and whatever needs the target cannot find it',
        fix: addition(build, step, output),
        about: [job.target.name, job.output],
      });
    }
  },
} satisfies Rule;
