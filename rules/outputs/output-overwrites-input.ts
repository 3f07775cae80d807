import { isDepfile } from '../../src/eval/directives.js';
import { hasHole } from '../../src/eval/hole.js';
import type { Report, Rule } from '../../src/lint/rule.js';
import type { Build } from '../../src/model/build.js';
import type { Command, Word } from '../../src/recipe/command.js';
import { emptyExpansionsIn } from '../../src/recipe/expansions.js';
import { fileKind, isLinkable, isSource } from '../../src/model/programs/file-kinds.js';
import type { Job } from '../../src/recipe/job.js';
import { isTask } from '../../src/model/roles/tasks.js';
import { isDefinite, mayName, writesOf, type Write } from '../../src/model/files/writers.js';
import { mayLeaveOutput } from '../../src/model/files/promises.js';

type Verdict = Pick<Report, 'message' | 'help'>;

/** The command and those that pipe into it, which all start at once; or the group that is redirected as a whole. */
function pipelineTo(job: Job, command: Command): Command[] {
  const { text, script } = job.lineOf(command);
  if (command.name === '')
    return script?.commands.filter(({ start, end }) => start >= command.start && end <= command.end) ?? [];
  const pipeline = [command];
  for (const earlier of script?.commands.slice(0, script.commands.indexOf(command)).reverse() ?? []) {
    if (/^[\s\\]*\|[\s\\]*$/.test(text.slice(earlier.end, pipeline[0]?.start))) pipeline.unshift(earlier);
  }
  return pipeline;
}

function isWrittenBefore({ job, command, use }: Write): boolean {
  return job.commands
    .slice(0, job.commands.indexOf(command))
    .some(({ writes, isConditional }) => !isConditional && writes.some(({ path }) => path === use.path));
}

function readsOwnOutput(build: Build, write: Write): Verdict | undefined {
  const { job, command, use } = write;
  const isOpenedFirst = use.via === 'redirect' || command.name === 'tee';
  const isSame = ({ path }: { path: string }): boolean => path === use.path;
  if (!isOpenedFirst) {
    const refuses = command.compiler !== undefined || ['cp', 'install', 'uniq', 'xxd', 'dd'].includes(command.name);
    if (!refuses || !command.reads.some(isSame) || command.isConditional || command.fate.kind === 'waived')
      return undefined;
    return {
      message: `\`${use.path}\` is both the input and the output of this command`,
      help: 'write to `$@`, and name the target after the new file',
    };
  }
  // An unknown program is taken to read a file that it is handed, if there is such a file by then.
  const isThere = (): boolean =>
    isWrittenBefore(write) ||
    (use.path !== job.output &&
      (build.graph.locator.kindOf(use.path) === 'file' || !!build.targetAt(use.path)?.actions.length));
  const isHanded = ({ isModelled, name, words }: Command): boolean =>
    !isModelled &&
    !['git', 'docker', 'ssh'].includes(name) &&
    words.some(({ value }, index) => value === use.word.value && !words[index - 1]?.value.startsWith('-')) &&
    isThere();
  const reader = pipelineTo(job, command).find((each) => each.reads.some(isSame) || isHanded(each));
  return (
    reader && {
      message: `\`${use.path}\` is emptied for writing before \`${reader.name}\` can read it, and its contents are lost`,
      help: `write to another file and \`mv\` that over it${use.path === job.output ? '' : ', or write to `$@`'}`,
    }
  );
}

/** `cat *.txt > all.txt` reads its own output from the second run on. */
function globsOwnOutput({ job, command, use }: Write): Verdict | undefined {
  if (use.via !== 'redirect' || command.name !== 'cat' || job.target.isPhony) return undefined;
  const glob = command.reads.find((read) => read.word.isGlob && !hasHole(read.path) && mayName(read, use.path));
  if (!glob || job.commands.some(({ removes }) => removes.some((removal) => mayName(removal, use.path))))
    return undefined;
  return {
    message: `once \`${use.path}\` exists, \`${glob.word.value}\` matches it, so it is both an input and the output`,
    help: 'name the inputs with `$^`, or give the output another ending',
  };
}

/** `sort $$f > $$f`, whichever file the shell variable names. */
function readsSameVariable({ job, command, use }: Write): Verdict | undefined {
  const { text } = job.lineOf(command);
  const spelling = ({ start, end }: Word): string => text.slice(start, end).replaceAll('"', '');
  const name = spelling(use.word);
  if (use.via !== 'redirect' || !/^\$\{?\w+\}?$/.test(name)) return undefined;
  const reader = pipelineTo(job, command).find(({ reads }) => reads.some(({ word }) => spelling(word) === name));
  return (
    reader && {
      message: `the file \`${name}\` is emptied for writing before \`${reader.name}\` can read it, and its contents are lost`,
      help: 'write to another file and `mv` that over it',
    }
  );
}

function clobbersPrerequisite(build: Build, write: Write): Verdict | undefined {
  const { job, command, use } = write;
  const input = job.action.prerequisites.find(
    ({ to, isOrderOnly }) => !isOrderOnly && !to.isPhony && build.canonical(to.path) === use.path,
  )?.to;
  if (!input || command.isConditional || command.name === 'mv' || isDepfile(use.path)) return undefined;
  const kind = fileKind(use.path);
  const isArchiver = /(?:^|-)ar$/.test(command.name);
  const isWrongKind = command.compiler
    ? command.compiler.mode !== 'preprocess' && input.actions.length === 0 && (isSource(kind) || kind === 'header')
    : false;
  const isNameLeftOut = (command.compiler?.mode === 'link' || isArchiver) && (kind === 'object' || isSource(kind));
  if (!isWrongKind && !isNameLeftOut) {
    // A task may refresh what it depends on, and so may a rule that goes on to make its own target.
    if (isTask(build, job.target) || (isLinkable(kind) && command.compiler && mayLeaveOutput(build, job)))
      return undefined;
    const isHandWritten = input.kind === 'file' && input.actions.length === 0;
    const isRewrite =
      ['cp', 'cat'].includes(command.name) &&
      command.reads.some((read) => isWrittenBefore({ job, command, use: read }));
    if (isRewrite || (!isHandWritten && mayLeaveOutput(build, job))) return undefined;
  }
  return {
    message: `this command overwrites \`${use.path}\`, which is a prerequisite of \`${job.target.name}\``,
    help: isNameLeftOut
      ? `put \`$@\` before \`${use.word.value}\`: the first name there is the output`
      : 'write to `$@` instead',
  };
}

/** The two paths may be alike only because the user has yet to give a directory. */
function hasUnsetPart({ job, command, use: { word } }: Write): boolean {
  return emptyExpansionsIn(job.lineOf(command)).some(({ start }) => word.start <= start && start < word.end);
}

export default {
  id: 'output-overwrites-input',
  group: 'outputs',
  severity: 'error',
  summary: 'a command overwrites its own input, or a prerequisite of its rule',
  explanation: `The shell empties the file after \`>\` before the command starts, so \`sort list > list\` loses the list. A
compiler takes the word after \`-o\` for its output, so \`cc -o main.c util.c\` destroys \`main.c\`. \`ar\` and \`tar -cf\` do the
same with their first name.

Write to \`$@\`. The rule is silent for tools that are made to work in place, such as \`sed -i\`, \`sort -o\` and \`strip\`, for a
temporary file that is moved over the original, and for tasks that refresh a file on purpose.`,
  example: {
    wrong: 'hello: hello.c util.c\n\t$(CC) -o $^\n',
    right: 'hello: hello.c util.c\n\t$(CC) -o $@ $^\n',
    files: { 'hello.c': 'int main(void) { return 0; }\n', 'util.c': 'int util;\n' },
  },
  looksAt: 'every-branch',
  silences: ['writes-outside-target'],
  check({ build, report }) {
    for (const job of build.jobs) {
      for (const write of job.rule.isBuiltIn ? [] : writesOf(job)) {
        const { command, use } = write;
        if (!['redirect', 'option', 'operand'].includes(use.via)) continue;
        const verdict = !isDefinite(use)
          ? readsSameVariable(write)
          : (readsOwnOutput(build, write) ??
            globsOwnOutput(write) ??
            (use.path === job.output ? undefined : clobbersPrerequisite(build, write)));
        if (verdict && !hasUnsetPart(write))
          report({ at: job.spanOf(command, use.word), about: [job.target.name], ...verdict });
      }
    }
  },
} satisfies Rule;
