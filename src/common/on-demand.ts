// Node's own modules that few runs need. Each takes milliseconds to load.
import type * as ChildProcess from 'node:child_process';
import type * as Crypto from 'node:crypto';
import { createRequire } from 'node:module';

const load = (name: string): unknown => createRequire(process.execPath)(name);

export const childProcess = (): typeof ChildProcess => load('node:child_process') as typeof ChildProcess;
export const crypto = (): typeof Crypto => load('node:crypto') as typeof Crypto;
