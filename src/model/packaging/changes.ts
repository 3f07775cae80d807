// What a run writes, creates and removes outside the project.
import { hasHole, UNKNOWN } from '../../eval/hole.js';
import { baseName, directoryOf, isAbsolute, isWithin, normalize } from '../../files/paths.js';
import type { FileUse, Word } from '../../recipe/command.js';
import { aimed, type Doubt } from '../answer.js';
import { isUsualFolder, STAGE } from './places.js';
import { spanOfStep, type Run, type Step } from './run.js';

export interface Change {
  readonly kind: 'file' | 'folder' | 'removal' | 'mode';
  readonly step: Step;
  /** Absolute, or it starts with a hole. */
  readonly path: string;
  /** The word that names it, or its folder. */
  readonly word: Word;
  readonly isInto: boolean;
  /** What a copy is made from. */
  readonly source?: FileUse | undefined;
}

export interface Changes {
  /** In order. */
  readonly all: readonly Change[];
  /** Why there may be more. */
  readonly doubts: readonly Doubt[];
}

const isOutside = (path: string): boolean => isAbsolute(path) || hasHole(path.slice(0, 1));

/** The table of programs cannot look at folders outside the project, so `cp a /usr/bin` is settled here. */
function written(step: Step, use: FileUse, index: number, isFolder: (path: string) => boolean): Change {
  const { traits, reads, words, options } = step.command;
  const { path, word, via } = use;
  const places = via === 'operand' && (traits.has('copies') || traits.has('moves') || traits.has('links'));
  if (!places) return { kind: 'file', step, path, word, isInto: false };
  const source = reads.filter((read) => read.via === 'operand')[index];
  const name = source?.word.value ?? words.at(-2)?.value ?? UNKNOWN;
  const isAlreadyInto = options.has('-t') || (isOutside(word.value) && normalize(word.value) !== path);
  const isInto = isAlreadyInto || (!options.has('-T') && !options.has('-D') && !options.has('-n') && isFolder(path));
  if (!isInto) return { kind: 'file', step, path, word, isInto, source };
  const folder = isAlreadyInto ? directoryOf(path) : path;
  const last = name.endsWith('/.') ? UNKNOWN : baseName(isAlreadyInto ? path : normalize(name));
  return { kind: 'file', step, path: `${folder}/${last}`, word, isInto, source };
}

/** It is told of the staging folder, or may find it in its environment, and does what the table does not know. */
function mayInstallMore({ job, command }: Step): boolean {
  const { isModelled, traits, words, row, writes, compiler } = command;
  if (isModelled || compiler || traits.has('inspects') || (traits.has('takes-files') && writes.length > 0))
    return false;
  if (words.some(({ value }) => value.includes(STAGE) || value === 'install' || value === 'uninstall')) return true;
  const isOpen = !row || traits.has('interprets') || traits.has('takes-files') || traits.has('unpacks');
  return isOpen && job.target.name.includes('install') && command.name !== 'ldconfig';
}

export function changesIn({ steps, gaps }: Run): Changes {
  const all: Change[] = [];
  const doubts = [...gaps];
  const folders = steps.flatMap(({ command }) => command.makesDirectories.map(({ path }) => path));
  const above = new Set(steps.flatMap(({ command }) => command.writes.map(({ path }) => directoryOf(path))));
  const isFolder = (path: string): boolean =>
    isUsualFolder(path) || above.has(path) || folders.some((made) => isWithin(path, made));
  for (const step of steps) {
    const { makesDirectories, writes, removes, name, words } = step.command;
    const note = (kind: Change['kind'], uses: readonly Pick<FileUse, 'path' | 'word'>[]): void => {
      for (const { path, word } of uses) if (isOutside(path)) all.push({ kind, step, path, word, isInto: false });
    };
    note('folder', makesDirectories);
    all.push(...writes.flatMap((use, index) => (isOutside(use.path) ? written(step, use, index, isFolder) : [])));
    note('removal', removes);
    if (name === 'chmod' || name === 'chown' || name === 'chgrp')
      note(
        'mode',
        words.slice(2).map((word) => ({ word, path: normalize(word.value) })),
      );
    if (mayInstallMore(step))
      doubts.push(aimed('unknown-program', `it is not known which files \`${name}\` touches`, spanOfStep(step)));
  }
  return { all, doubts };
}

export const filesAmong = (changes: readonly Change[]): Change[] => changes.filter(({ kind }) => kind === 'file');
