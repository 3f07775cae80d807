// The project's files that go into what a job makes.
import { isDepfile } from '../../eval/directives.js';
import { hasHole } from '../../eval/hole.js';
import { glob } from '../../files/glob.js';
import { baseName, extensionOf, resolve, withoutExtension } from '../../files/paths.js';
import { excuseForAbsence, isGitIgnored } from '../files/absence.js';
import type { Build } from '../build.js';
import type { Command, FileUse, Word } from '../../recipe/command.js';
import { isLinkable, fileKind } from '../programs/file-kinds.js';
import type { Job } from '../../recipe/job.js';
import { forcedHeadersOf } from '../toolchain/needs.js';
import { isWellKnownProgram } from '../programs/effects.js';
import { isDefinite, mayName } from '../files/writers.js';

export interface Input {
  readonly command: Command;
  readonly use: FileUse;
  /** Depending on any of these will do: `-lx` is `libx.so` or `libx.a`. */
  readonly paths: readonly string[];
}

/** Copied once for the user to edit, and never to be copied over again. */
const SAMPLE = /[._-](?:def|default|dist|example|sample|template|tmpl)(?:\.|$)/;

const SETTINGS = /^\.?(?:env|settings|local|(?:\w+[-_.])?config)(?:[._-]|$)/i;

/** Its script asks git, so it goes stale in ways that no prerequisite could tell. */
const VERSION_STAMP = /version|revision/i;

/** Any option but those that name an input. */
const OTHER_OPTION = /^-(?!i$|-?(?:in|input|template|config|schema)$)/;
const SCRIPT = /\.(?:sh|py|pl|lua|rb|js|tcl)$/;

const LIBRARY_ENDINGS = ['.so', '.dylib', '.a', '.dll', '.dll.a'];

const MAX_HANDED = 4;

export function isBuilt(build: Build, path: string): boolean {
  // No rule may name an object that a pattern rule could make.
  const target = build.targetAt(path) ?? (fileKind(path) === 'object' ? build.graph.resolve(path) : undefined);
  return target !== undefined && target.actions.length > 0 && !target.isPhony;
}

function isHandKept({ files, database, directory }: Build, path: string): boolean {
  const absolute = resolve(directory, path);
  if (files.kind(absolute) !== 'file' || isLinkable(fileKind(path)) || isDepfile(path)) return false;
  return ![...database.sources].some((source) => source.path === absolute) && !isGitIgnored(files, absolute);
}

function librariesOf(build: Build, { target }: Job, command: Command): Input[] {
  const { compiler, words } = command;
  if (compiler?.mode !== 'link' || compiler.libraries.length === 0) return [];
  const directories = words.flatMap(({ value }, index) =>
    value === '-L' ? [words[index + 1]?.value ?? ''] : value.startsWith('-L') ? [value.slice(2)] : [],
  );
  return compiler.libraries.flatMap(({ name, word }) => {
    const names = name.startsWith(':') ? [name.slice(1)] : LIBRARY_ENDINGS.map((ending) => `lib${name}${ending}`);
    const paths = directories.flatMap((directory) =>
      names.map((file) => build.canonical(resolve(resolve(compiler.directory, directory), file))),
    );
    const built = paths.filter((each) => isBuilt(build, each));
    // With rules for both a static and a shared library, the one that the target waits for is the one meant.
    const path = built.find((each) => target.prerequisites.some(({ to }) => to === build.targetAt(each))) ?? built[0];
    return path === undefined ? [] : [{ command, use: { path, word, via: 'option' as const }, paths }];
  });
}

function matchesOf({ files, directory }: Build, use: FileUse): FileUse[] {
  if (!use.word.isGlob || hasHole(use.path)) return [use];
  return (glob(files, directory, use.path) ?? []).map((path) => ({
    ...use,
    path,
    word: { ...use.word, isGlob: false },
  }));
}

/** A script or unknown program is taken to read the files that it is handed, if it prints or the target follows. */
function handedTo(build: Build, { output }: Job, command: Command): FileUse[] {
  const { reads, writes, words, directory, isModelled, name } = command;
  const script = reads.find(({ via }) => via === 'program')?.word;
  const isUnknown = !isModelled && !hasHole(name) && (name === 'jq' || !isWellKnownProgram(name)) && !command.subMake;
  const program = script ?? (isUnknown ? words[0] : undefined);
  if (!program) return [];
  const prints = writes.some(({ via, path }) => via === 'redirect' && (script !== undefined || path === output));
  const target = script && words.find(({ value }) => build.canonical(resolve(directory, value)) === output);
  // A namesake of the target is more likely a second output.
  const precedesTarget = ({ value, start }: Word): boolean =>
    target !== undefined &&
    start < target.start &&
    !(withoutExtension(value) === withoutExtension(target.value) && fileKind(value) !== 'other');
  const operands = words.filter(
    (word, index) =>
      word.start > program.start &&
      (prints || precedesTarget(word)) &&
      extensionOf(word.value) !== '' &&
      !OTHER_OPTION.test(words[index - 1]?.value ?? ''),
  );
  // A long list is more likely a list of names.
  return (operands.length > MAX_HANDED ? [] : operands).map((word) => ({
    path: build.canonical(resolve(directory, word.value)),
    word,
    via: word === words[1] && word.value.startsWith('../') && SCRIPT.test(word.value) ? 'program' : 'operand',
  }));
}

/** The script produces the target, and is not a wrapper, a library of functions or a finishing touch. */
function isGenerator({ commands, output }: Job, command: Command): boolean {
  // Run by its own name and left to write what it likes, it is a tool like any that is installed.
  if (command.writes.length === 0 && command.reads.some(({ word }) => word === command.words[0])) return false;
  if (
    ['.', 'source'].includes(command.name) ||
    command.words.some(({ value }) => value === '-c' || fileKind(value) === 'object')
  )
    return false;
  return commands
    .slice(0, commands.indexOf(command))
    .every(({ name, writes }) => name === '' || name === 'echo' || writes.every(({ path }) => path !== output));
}

/** A check or a message that only prints leaves no mark on the target. */
function shapesOutput(build: Build, job: Job, command: Command): boolean {
  const isStamp = job.commands.some(({ writes }) =>
    writes.some(({ path, via }) => via === 'touch' && path === job.output),
  );
  const runsProduct = command.reads.some(({ via, path }) => via === 'program' && isBuilt(build, path));
  const isCheck = ['cmp', 'diff'].includes(command.name) || (runsProduct && !command.isConditional);
  if (isStamp && isCheck && command.fate.kind === 'stops') return true;
  if (
    command.isConditional ||
    (command.fate.kind === 'waived' && command.name === 'cp') ||
    (command.fate.kind === 'handled' && command.writes.length === 0) ||
    (['cmp', 'diff'].includes(command.name) && command.writes.length === 0)
  )
    return false;
  if (command.writes.length > 0 || command.compiler) return true;
  if (command.words.some(({ value }) => value.includes(baseName(job.output)))) return !command.isModelled;
  const others = job.lineOf(command).script?.commands ?? [];
  return others.some(
    ({ writes, start, end }) =>
      writes.length > 0 && (command.isInSubshell || (start <= command.start && command.end <= end)),
  );
}

/** A rule with no prerequisites that supplies a default, which the user or `configure` is free to replace. */
function isMadeOnce(build: Build, { action, output }: Job): boolean {
  if (action.prerequisites.length > 0 || fileKind(output) === 'object') return false;
  return (
    (SETTINGS.test(baseName(output)) && baseName(output).includes('.')) ||
    build.database.includes.some(({ name }) => build.canonical(name) === output)
  );
}

function isDefaultFrom(build: Build, { action }: Job, command: Command, path: string): boolean {
  if (action.prerequisites.length > 0) return false;
  if (command.name === 'cp' && SAMPLE.test(baseName(path))) return true;
  return path.endsWith('.in') && excuseForAbsence(build, withoutExtension(path)) === 'configure';
}

export function inputsOf(build: Build, job: Job, isListed: (path: string) => boolean): Input[] {
  const inputs: Input[] = [];
  const written: FileUse[] = [];
  const own = new Set<string>([job.output]);
  let mayHaveWritten = false;
  for (const command of job.commands) {
    const reads = [
      ...command.reads.flatMap((use) => matchesOf(build, use)),
      ...(command.compiler?.inputs.some(({ kind }) => !isLinkable(kind))
        ? forcedHeadersOf(build, command.compiler)
        : []),
      ...handedTo(build, job, command),
    ].filter((use) => !isListed(use.path) && !own.has(use.path) && isDefinite(use));
    const found = [
      ...reads.map((use) => ({ command, use, paths: [use.path] })),
      ...librariesOf(build, job, command),
    ].filter(({ use: { path }, paths }) => {
      if (paths.some(isListed) || own.has(path) || written.some((use) => mayName(use, path))) return false;
      if (isDefaultFrom(build, job, command, path)) return false;
      if (isBuilt(build, path)) return !mayHaveWritten;
      // A script above make's directory is a tool of the wider project.
      const isHelper =
        reads.some((use) => use.path === path && use.via === 'program') &&
        (path.startsWith('../') || VERSION_STAMP.test(baseName(job.output)) || !isGenerator(job, command));
      return !isHelper && isHandKept(build, path) && !isMadeOnce(build, job);
    });
    if (found.length > 0 && command.name !== 'mv' && shapesOutput(build, job, command)) inputs.push(...found);
    for (const use of command.writes)
      if (isDefinite(use)) own.add(use.path);
      else written.push(use);
    mayHaveWritten ||= !command.isModelled;
    // A sub-make brings the files that follow up to date by itself.
    if (command.subMake) break;
  }
  return inputs;
}
