// Modules that few runs need. Each takes milliseconds to load.
import type * as ChildProcess from 'node:child_process';
import type * as Crypto from 'node:crypto';
import { createRequire } from 'node:module';
import type FastGlob from 'fast-glob';
import type * as Jsonc from 'jsonc-parser';

const load = (name: string): unknown => createRequire(process.execPath)(name);

export const childProcess = (): typeof ChildProcess => load('node:child_process') as typeof ChildProcess;
export const crypto = (): typeof Crypto => load('node:crypto') as typeof Crypto;

// A plain `require` is what the bundler sees, and it loads at once, as the synchronous library needs.
// eslint-disable-next-line @typescript-eslint/no-require-imports
export const fastGlob = (): typeof FastGlob => require('fast-glob') as typeof FastGlob;
// eslint-disable-next-line @typescript-eslint/no-require-imports
export const jsonc = (): typeof Jsonc => require('jsonc-parser') as typeof Jsonc;
