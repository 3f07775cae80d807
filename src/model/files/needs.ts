// What a job counts on finding when it starts.
import { hasHole } from '../../eval/hole.js';
import { glob } from '../../files/glob.js';
import { extensionOf, resolve, withoutExtension } from '../../files/paths.js';
import type { Command, FileUse, Word } from '../../recipe/command.js';
import type { Job } from '../../recipe/job.js';
import type { Build } from '../build.js';
import { fileKind, isLinkable } from '../programs/file-kinds.js';
import { rowOf } from '../programs/table.js';
import { forcedHeadersOf } from '../toolchain/needs.js';
import { LIBRARY_ENDINGS, SCRIPT_ENDINGS } from '../names.js';
import { isDefinite, mayName, writersIn } from './writers.js';

export interface Need {
  readonly command: Command;
  readonly use: FileUse;
  /** Any of these will do: `-lx` is `libx.so` or `libx.a`, in any `-L` directory. */
  readonly paths: readonly string[];
  /** `handed`: a script or an unknown program gets the name, in a place that suggests an input. `found`: no word names it. */
  readonly how: 'read' | 'handed' | 'library' | 'found';
}

const INPUT_OPTIONS = ['-i', ...['in', 'input', 'template', 'config', 'schema'].flatMap((it) => [`-${it}`, `--${it}`])];
/** A longer list is more likely a list of names than of files to read. */
const MOST_HANDED = 4;

export function libraryFoldersIn(words: readonly Word[], directory: string): string[] {
  return words.flatMap(({ value }, index) =>
    value.startsWith('-L') ? [resolve(directory, value.slice(2) || (words[index + 1]?.value ?? ''))] : [],
  );
}

function librariesOf(build: Build, command: Command): Need[] {
  const { compiler, words } = command;
  if (compiler?.mode !== 'link' || compiler.libraries.length === 0) return [];
  const directories = libraryFoldersIn(words, compiler.directory);
  return compiler.libraries.flatMap(({ name, word }): Need[] => {
    const names = name.startsWith(':') ? [name.slice(1)] : LIBRARY_ENDINGS.map((ending) => `lib${name}${ending}`);
    const paths = directories.flatMap((directory) => names.map((file) => build.canonical(resolve(directory, file))));
    const isMade = (each: string): boolean =>
      !!build.targetAt(each)?.actions.length || writersIn(build).of(each).length > 0;
    const path = paths.find(isMade) ?? paths[0];
    return path === undefined ? [] : [{ command, use: { path, word, via: 'option' }, paths, how: 'library' }];
  });
}

function matchesOf({ files, directory }: Build, use: FileUse): FileUse[] {
  if (!use.word.isGlob || hasHole(use.path)) return [use];
  const word = { ...use.word, isGlob: false };
  return (glob(files, directory, use.path) ?? []).map((path) => ({ ...use, path, word }));
}

/** A script or unknown program is taken to read the files that it is handed, if it prints or the target follows. */
function handedTo(build: Build, { output }: Job, command: Command): FileUse[] {
  const { reads, writes, words, directory, isModelled, name } = command;
  const script = reads.find(({ via }) => via === 'program')?.word;
  const isUnknown = !isModelled && !hasHole(name) && !rowOf(name) && !command.subMake;
  const program = script ?? (isUnknown ? words[0] : undefined);
  if (!program) return [];
  const pathOf = ({ value }: Word): string => build.canonical(resolve(directory, value));
  const prints = writes.some(({ via, path }) => via === 'redirect' && (script !== undefined || path === output));
  const target = script && words.find((word) => pathOf(word) === output);
  // A namesake of the target is more likely a second output.
  const precedesTarget = ({ value, start }: Word): boolean =>
    target !== undefined &&
    start < target.start &&
    !(withoutExtension(value) === withoutExtension(target.value) && fileKind(value) !== 'other');
  const operands = words.filter((word, index) => {
    const previous = words[index - 1]?.value ?? '';
    const isOperand = word.start > program.start && (!previous.startsWith('-') || INPUT_OPTIONS.includes(previous));
    return isOperand && extensionOf(word.value) !== '' && (prints || precedesTarget(word));
  });
  const isScript = (word: Word): boolean =>
    word === words[1] && word.value.startsWith('../') && SCRIPT_ENDINGS.includes(extensionOf(word.value));
  if (operands.length > MOST_HANDED) return [];
  return operands.map((word) => ({ path: pathOf(word), word, via: isScript(word) ? 'program' : 'operand' }));
}

export function needsOf(build: Build, job: Job): Need[] {
  const own = new Set([job.output]);
  const vaguelyWritten: FileUse[] = [];
  const isOwn = (path: string): boolean => own.has(path) || vaguelyWritten.some((use) => mayName(use, path));
  return job.commands.flatMap((command) => {
    const { compiler, reads, writes } = command;
    const as = (how: Need['how'], uses: readonly FileUse[]): Need[] =>
      uses.filter(isDefinite).map((use) => ({ command, use, paths: [use.path], how }));
    const forced = compiler?.inputs.some(({ kind }) => !isLinkable(kind)) ? forcedHeadersOf(build, compiler) : [];
    const needs = [
      ...as('read', [...reads.flatMap((use) => matchesOf(build, use)), ...forced]),
      ...as('handed', handedTo(build, job, command)),
      ...librariesOf(build, command),
    ].filter(({ use }) => !isOwn(use.path));
    for (const use of writes)
      if (isDefinite(use)) own.add(use.path);
      else vaguelyWritten.push(use);
    return needs;
  });
}
