export type { ShellCode } from './shell-code.js';
