// Standard output and error. Node's streams take milliseconds to set up, so only a Windows console gets them.
import fs from 'node:fs';
import { printable } from '../report/text.js';

type Descriptor = 1 | 2;

const IS_WINDOWS = process.platform === 'win32';

const streamOf = (descriptor: Descriptor): NodeJS.WriteStream => (descriptor === 1 ? process.stdout : process.stderr);

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

export function isTerminal(descriptor: Descriptor): boolean {
  const status = fs.fstatSync(descriptor);
  if (!status.isCharacterDevice()) return false;
  if (IS_WINDOWS) return streamOf(descriptor).isTTY === true;
  return status.rdev !== fs.statSync('/dev/null', { throwIfNoEntry: false })?.rdev;
}

export const COLOUR_CHOICES = ['auto', 'always', 'never'] as const;
export type ColourChoice = (typeof COLOUR_CHOICES)[number];

export function wantsColour(choice: ColourChoice = 'auto', descriptor: Descriptor = 1): boolean {
  if (choice !== 'auto') return choice === 'always';
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return TERM !== 'dumb' && isTerminal(descriptor);
}

/** For a pipe that another process has made non-blocking. */
export function waitBriefly(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}

function write(descriptor: Descriptor, content: string | Uint8Array): void {
  if (IS_WINDOWS && isTerminal(descriptor)) return void streamOf(descriptor).write(content);
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  for (let written = 0; written < bytes.length;) {
    try {
      written += fs.writeSync(descriptor, bytes, written);
    } catch (error) {
      if (codeOf(error) === 'EAGAIN') waitBriefly();
      // The reader has had enough, as in `mklint | head`.
      else if (descriptor === 2 || ['EPIPE', 'EOF', 'ECONNRESET'].includes(codeOf(error) ?? '')) return;
      else throw error;
    }
  }
}

/** Writes it as it is: pass a makefile's text through `printable` first. */
export function writeOut(content: string | Uint8Array): void {
  write(1, content);
}

export function writeError(text: string): void {
  write(2, text);
}

/** One line on standard error. */
export function announce(message: string): void {
  writeError(`mklint: ${printable(message)}\n`);
}
