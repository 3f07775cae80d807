import { parse } from 'unbash';
import { tablePer } from '../../common/once.js';
import type { ProjectFiles } from '../../files/project-files.js';
import { hasHole } from '../hole.js';
import { Interpreter } from './interpreter.js';
import { PROGRAMS } from './programs.js';
import { NOT_MODELLED, Session } from './session.js';

export interface Emulation {
  /** Standard output, as it is. */
  readonly output: string;
  readonly status: number;
  /** Absolute paths that `mkdir -p` was given. */
  readonly madeDirectories: readonly string[];
  /** False when `find` has several results and nothing sorts them. */
  readonly isOrderKnown: boolean;
  /** Whether it lists files, with `find`, `ls` or a wildcard. */
  readonly isListing: boolean;
  readonly readsFiles: boolean;
}

const MAX_COMMAND_LENGTH = 1024 * 1024;
const FIRST_WORD = /^[\s({!]*([^\s;&|<>)]*)/;

function mayBeModelled(command: string): boolean {
  const word = FIRST_WORD.exec(command)?.[1]?.replace(/^\\|['"]/g, '') ?? '';
  const startsWell = PROGRAMS.has(word) || word === 'if' || word.endsWith('=C');
  return startsWell && command.length <= MAX_COMMAND_LENGTH && !hasHole(command);
}

interface World {
  readonly files: ProjectFiles;
  readonly directory: string;
  readonly isStrict?: boolean;
}

const MAX_REMEMBERED = 2000;
const MAX_REMEMBERED_LENGTH = 100_000;
const emulationsOf = tablePer<ProjectFiles, Emulation | undefined>();

/** What a read-only command would print, worked out without running it. Undefined when that cannot be known. */
export function emulateShell(command: string, world: World): Emulation | undefined {
  if (!mayBeModelled(command)) return undefined;
  const known = emulationsOf(world.files);
  const key = `${world.isStrict === true} ${world.directory}\0${command}`;
  if (known.has(key)) return known.get(key);
  const emulation = interpret(command, world);
  if (known.size < MAX_REMEMBERED && command.length + (emulation?.output.length ?? 0) < MAX_REMEMBERED_LENGTH)
    known.set(key, emulation);
  return emulation;
}

function interpret(command: string, world: World): Emulation | undefined {
  const session = new Session(world.files, world.directory);
  try {
    const { output, status } = new Interpreter(session, world.isStrict === true).script(parse(command));
    const { madeDirectories, isOrderKnown, isListing } = session;
    return { output, status, madeDirectories, isOrderKnown, isListing, readsFiles: isListing || session.hasLocated };
  } catch (error) {
    // A RangeError is a command nested deeper than the stack.
    if (error === NOT_MODELLED || error instanceof RangeError) return undefined;
    throw error;
  }
}
