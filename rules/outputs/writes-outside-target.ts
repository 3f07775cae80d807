import { hasHole, mayEqual } from '../../src/eval/hole.js';
import { baseName, extensionOf, withoutExtension } from '../../src/files/paths.js';
import type { Rule } from '../../src/lint/rule.js';
import { followsFromSetting } from '../../src/model/files/absence.js';
import type { Build } from '../../src/model/build.js';
import type { Command, FileUse } from '../../src/recipe/command.js';
import { fileKind } from '../../src/model/programs/file-kinds.js';
import type { Job } from '../../src/recipe/job.js';
import { isForced, isNamedLikeTask, isTask } from '../../src/model/roles/tasks.js';
import { isWellKnownProgram } from '../../src/model/programs/effects.js';
import { Model } from '../../src/model/model.js';
import { isDefinite, leftBehind, writersIn, writesOf, type Write } from '../../src/model/files/writers.js';
import { hasFileExtension, mayLeaveOutput } from '../../src/model/files/promises.js';

/** Bare names for a kind of build, not for its file. */
const FLAVOUR =
  /^(?:libs?|library|shared|static|dynamic|linux|mac(?:os)?|osx|windows|win\d*|exe|executable|binary|target)$/i;

/** A grammar or a scanner can choose its own files. */
const NAMES_OUTPUTS =
  /%(?:output|defines|header|file-prefix|skeleton|language)|%option.*(?:outfile|prefix|header|c\+\+)/;
/** What a compiler may leave beside its output. */
const BY_PRODUCT = /\.(?:gcno|gcda|su|ci|dwo|wasm|mod|smod|ali|pdb|dSYM|exp|lst)$/;

const stemOf = (path: string): string =>
  withoutExtension(baseName(path))
    .replace(/^lib(?=.)/, '')
    .toLowerCase();

/** The command that moves the finished target away; nothing after it could bring it back. */
function finalMove({ commands, output }: Job): Command | undefined {
  const at = commands.findLastIndex(
    ({ name, removes, isConditional }) =>
      name === 'mv' && !isConditional && removes.some(({ path }) => path === output),
  );
  return at >= 0 && commands.slice(at).every(({ isModelled }) => isModelled) ? commands[at] : undefined;
}

/** `$(file …)` and `$(shell …)` write while the recipe is expanded. */
function writesWhileExpanded(build: Build, { target, output }: Job): boolean {
  const { writtenFiles, facts } = build.database;
  if (writtenFiles.has(build.absolute(output))) return true;
  return facts.functionUses.some(
    ({ name, occasion, args }) =>
      name === 'shell' && occasion.target === target.name && args.some((text) => text.includes(target.name)),
  );
}

function isWrittenByAnother(build: Build, { target, output }: Job): boolean {
  return writersIn(build)
    .possiblyOf(output)
    .some(({ job, use }) => isDefinite(use) || build.concurrency.waitingFor(job.target).has(target));
}

/** A bare name could be a task of the user's own invention, so the recipe must show that a file was meant. */
function isMeantAsFile(build: Build, job: Job, { use, command }: Write): boolean {
  const name = baseName(job.output);
  // `test.unit` is one task of a family.
  if (/^(?:test|check|run|build)\.\w+$/.test(name) && extensionOf(use.path) === '' && stemOf(use.path) !== stemOf(name))
    return false;
  if (name.lastIndexOf('.') > 0)
    return (
      hasFileExtension(name) &&
      !isNamedLikeTask(job.output) &&
      !FLAVOUR.test(
        extensionOf(name)
          .slice(1)
          .replace(/^(?:exe|lib)$/, ''),
      )
    );
  if (command === finalMove(job)) return true;
  if (use.via === 'touch' && /^\.\w|stamp/.test(name) && /^\.\w|stamp/.test(baseName(use.path))) return true;
  // make on Windows finds `app.exe` when it looks for `app`.
  if (FLAVOUR.test(name) || (use.path === `${job.output}.exe` && !build.isDefault)) return false;
  // `test_math` is a program when it is linked under that name.
  const isRun = job.commands.some(({ reads }) => reads.some(({ via, path }) => via === 'program' && path === use.path));
  if (isNamedLikeTask(name))
    return /[-_]/.test(name) && !isRun && command.compiler !== undefined && baseName(use.path) === name;
  if (
    build.concurrency
      .parentsOf(job.target)
      .some(
        (user) =>
          !isTask(build, user) &&
          build
            .jobsOf(user)
            .some(({ commands }) => commands.some(({ reads }) => reads.some(({ path }) => path === job.output))),
      )
  )
    return true;
  const isInProject = build.files.contains(build.absolute(use.path));
  if (stemOf(use.path) === stemOf(job.output))
    return (
      command.compiler !== undefined ||
      (isInProject && (baseName(use.path) === baseName(job.output) || ['ar', 'go'].includes(command.name)))
    );
  const isOnlyMaker = writersIn(build).of(use.path).length === 1 && !build.targetAt(use.path)?.actions.length;
  const isMadeFromFiles = job.action.prerequisites.some(({ to }) =>
    command.reads.some(({ path }) => path === build.canonical(to.path)),
  );
  return command.compiler?.mode === 'link' && isOnlyMaker && isMadeFromFiles;
}

/** Unknown arguments do not outdo an `-o`, and a script can be searched for the target's name. */
function hasKnownOutputs(
  build: Build,
  job: Job,
  { isModelled, compiler, name, reads, writes, words, wrappers }: Command,
): boolean {
  const { output } = job;
  const textOf = ({ path }: FileUse): string | undefined => build.files.text(build.absolute(path));
  if (/^(?:bison|flex|lex)$/.test(name))
    return reads.every((use) => !NAMES_OUTPUTS.test(textOf(use) ?? (isModelled ? '' : '%output')));
  if (isModelled || /^(?:pkg|\w+)-config$/.test(name)) return true;
  if (compiler)
    return (
      compiler.hasOutputOption &&
      (compiler.mode === 'link' || fileKind(output) === 'object') &&
      !wrappers.some((wrapper) => wrapper.endsWith('libtool'))
    );
  if (name.endsWith('tar') && writes.length > 0) return true;
  if (/latex$/.test(name)) return writes.length > 0 && extensionOf(output) === '.pdf';
  if (/^(?:bibtex|biber|makeindex)$/.test(name)) return extensionOf(output) === '.pdf';
  const isNamesake = ({ path }: FileUse): boolean => baseName(path) === baseName(output);
  // Trying out the program that has just been linked.
  if (
    reads.some(
      (use) =>
        use.via === 'program' &&
        isNamesake(use) &&
        job.commands.some(({ compiler: link }) => link?.outputs[0]?.path === use.path),
    )
  )
    return true;
  const printsNamesake = writes.some((use) => use.via === 'redirect' && isNamesake(use) && !use.path.includes('log'));
  const scripts = reads.filter(({ via }) =>
    via === 'program' ? printsNamesake : via === 'option' && /^(?:sed|g?awk)$/.test(name),
  );
  const texts = [...scripts.map(textOf), ...words.map(({ value }) => value)];
  return (
    (scripts.length > 0 || (printsNamesake && hasFileExtension(output) && !isWellKnownProgram(name))) &&
    texts.every(
      (text) =>
        text !== undefined && !hasHole(text) && !text.includes(baseName(output)) && !/print.*>|system/.test(text),
    )
  );
}

function strayWrite(build: Build, job: Job): Write | undefined {
  const move = finalMove(job);
  const isKnown =
    job.lines.every(({ script }) => script?.errors.length === 0) &&
    job.commands.every((command) => hasKnownOutputs(build, job, command));
  if ((!isKnown && !move) || mayLeaveOutput(build, job)) return undefined;
  const left = leftBehind(job).filter(({ use }) => use.via !== 'append' && use.via !== 'in-place');
  const [name, stem] = [baseName(job.output), stemOf(job.output)];
  if (
    left.some(
      ({ use }) => !isDefinite(use) && mayEqual(baseName(use.path), name) && use.path.length <= job.output.length + 7,
    )
  )
    return undefined;
  return (
    left.find(({ command, use }) => command === move && baseName(use.path) === name) ??
    left.find(({ command }) => command === move) ??
    left.find(({ use }) => baseName(use.path) === name) ??
    left.findLast(({ use }) => stemOf(use.path) === stem && extensionOf(use.path) !== '.d') ??
    left.findLast(({ use, command }) => !command.compiler || command.compiler.outputs.includes(use))
  );
}

export default {
  id: 'writes-outside-target',
  group: 'outputs',
  severity: 'warning',
  summary: 'a recipe writes some other path, and never its target',
  explanation: `make decides whether to run a rule by looking at the file named before the colon. If the recipe puts its
result somewhere else, that file never appears. The rule then runs every time, and so does all that depends on it.

Name the target after the file that is really written, directory included, and write to \`$@\`. The rule is silent for
phony targets and those named like tasks, when a \`cd\` or a later \`mv\` gets the file to \`$@\`, and when a script or an
unknown program may write it.`,
  example: {
    wrong: 'libtone.so: tone.c\n\tmkdir -p lib\n\t$(CC) -shared -o lib/$@ $<\n',
    right: 'lib/libtone.so: tone.c\n\tmkdir -p lib\n\t$(CC) -shared -o $@ $<\n',
    files: { 'tone.c': 'int pitch(void) { return 440; }\n' },
  },
  looksAt: 'every-branch',
  check({ build, report }) {
    for (const job of build.jobs) {
      const { target, output } = job;
      if (target.isPhony || job.rule.isBuiltIn || job.rule.targets[0] === '.DEFAULT' || output.endsWith(')')) continue;
      if (writesOf(job).length === 0 || hasHole(baseName(output))) continue;
      // A name with backslashes is meant for Windows' shell, which reads the command otherwise.
      if (output.includes('\\')) continue;
      const stray = strayWrite(build, job);
      // Assemblers differ in where they write by default.
      if (stray?.use.via === 'default' && stray.command.compiler?.tool === 'assembler') continue;
      if (stray?.command.compiler && BY_PRODUCT.test(output)) continue;
      if (!stray || isForced(target) || !isMeantAsFile(build, job, stray)) continue;
      // `tone.lib libtone.a:` gives one file a second name to be asked for by.
      if (job.rule.targets.includes(stray.use.path) && stemOf(stray.use.path) === stemOf(output)) continue;
      if (isWrittenByAnother(build, job) || writesWhileExpanded(build, job)) continue;
      const { command, use } = stray;
      if (use.via === 'default' && Model.of(build).toolchain.outputs.namesOutput(job, command).doubts.length > 0)
        continue;
      const odd = [output, use.path].find((path) => hasHole(path) || path.includes('"'));
      if (odd !== undefined && followsFromSetting(build, odd)) continue;
      const isMove = command === finalMove(job);
      const place =
        isMove && extensionOf(use.path) === '' && baseName(use.path) !== baseName(output) && use.path.startsWith('..')
          ? `${use.path}/${baseName(output)}`
          : use.path;
      const deed = isMove
        ? `moves \`${output}\` away to \`${use.path}\``
        : `writes \`${use.path}\` but never its target \`${output}\``;
      report({
        at: job.spanOf(command, use.word),
        message: `the recipe ${deed}, so make runs it again every time`,
        help: `name the target \`${place}\` and write to \`$@\`${extensionOf(output) === '' ? `; or, if \`${target.name}\` is a task, list it under \`.PHONY\`` : ''}`,
        related: [{ at: job.span, message: 'the target is named here' }],
        about: [target.name, output],
      });
    }
  },
} satisfies Rule;
