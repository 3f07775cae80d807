export type { EatenDollar } from './eaten-dollars.js';
export type { Missed } from './help.js';
export { recipeTopic, scriptLinesOf, type ScriptLine } from './lines.js';
export type { NonCommand } from './non-commands.js';
export type { Rejection } from './rejections.js';
export type { ShellCode } from './shell-code.js';
export type { LineState } from './state.js';
export type { Typographic } from './typography.js';
export type { Rerun } from './reruns.js';
