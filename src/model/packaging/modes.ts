// Files that `install` makes executable, and that nobody runs; and folders that it does not.
import { groupBy } from '../../common/group-by.js';
import type { Span } from '../../eval/source.js';
import { extensionOf } from '../../files/paths.js';
import type { Command, Word } from '../../recipe/command.js';
import { DATA_EXTENSIONS, DATA_FOLDERS, PROGRAM_FOLDERS } from '../names.js';
import { fileKind } from '../programs/file-kinds.js';
import { isAmong } from '../roles/naming.js';
import { filesAmong, type Change } from './changes.js';
import type { Package } from './packaging.js';
import { liesUnder, mayHold } from './places.js';
import { spanOfStep, spanOfText } from './run.js';

export interface ExecutableData {
  readonly at: Span;
  readonly files: readonly string[];
  /** Undefined when no mode is given, which means 755. */
  readonly mode: Span | undefined;
  /** The command's first file. */
  readonly operand: Span;
  /** The same text installs programs too, or may. */
  readonly isShared: boolean;
}

function modeOf({ words }: Command): { word: Word; value: string } | undefined {
  const at = words.findLastIndex(({ value }) => /^-[a-zA-Z]*m|^--mode/.test(value));
  const attached = words[at]?.value.replace(/^--mode=?|^-[a-zA-Z]*?m/, '');
  const word = words[attached ? at : at + 1];
  return at < 0 || !word ? undefined : { word, value: attached || word.value };
}

const isExecutable = (mode: string): boolean => /^[0-7]?[1357][0-7]{2}$|[+=][rw]*x/.test(mode);

function isData({ path, source, step: { build } }: Change): boolean {
  if (!source || liesUnder(PROGRAM_FOLDERS, path)) return false;
  const isNamedSo =
    liesUnder(DATA_FOLDERS, path) ||
    /\/man\d\/[^/]+$/.test(path) ||
    fileKind(path) === 'header' ||
    isAmong(DATA_EXTENSIONS, extensionOf(path).slice(1));
  return isNamedSo && !build.files.text(build.absolute(source.path))?.startsWith('#!');
}

export function* executableDataIn({ plain }: Package): Iterable<ExecutableData> {
  const changes = plain.installGoals.flatMap((goal) => plain.changes(goal).all);
  const modes = changes.filter(({ kind }) => kind === 'mode');
  const installed = filesAmong(changes).filter(({ step }) => step.command.traits.has('installs'));
  const lineOf = ({ step: { job, command } }: Change): object => job.lineOf(command).written;
  const byLine = groupBy(installed, lineOf);
  for (const [step, files] of groupBy(installed, (file) => file.step)) {
    const mode = modeOf(step.command);
    const hasUnknownOptions = !step.command.isModelled && !mode;
    if (hasUnknownOptions || (mode && !isExecutable(mode.value))) continue;
    const data = files.filter((file) => isData(file) && !modes.some(({ path }) => mayHold(path, file.path)));
    if (data.length === 0) continue;
    yield {
      at: spanOfStep(step),
      files: data.map(({ source, path }) => source?.path ?? path),
      mode: mode && spanOfText(step, mode.word, mode.value),
      operand: spanOfStep(step, files[0].source?.word),
      isShared: !(byLine.get(lineOf(files[0])) ?? files).every(isData),
    };
  }
}

export interface ClosedFolder {
  readonly at: Span;
  readonly mode: string;
}

/** `install -d -m 644`: not even the owner may enter. */
export function* closedFoldersIn({ plain }: Package): Iterable<ClosedFolder> {
  const changes = plain.installGoals.flatMap((goal) => plain.changes(goal).all);
  for (const { kind, step } of changes) {
    const mode = kind === 'folder' && step.command.writes.length === 0 ? modeOf(step.command) : undefined;
    if (mode && /^[0-7]?[0246][0-7]{2}$/.test(mode.value))
      yield { at: spanOfText(step, mode.word, mode.value), mode: mode.value };
  }
}
