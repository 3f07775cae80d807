export type { EatenDollar } from './eaten-dollars.js';
export { recipeTopic } from './lines.js';
export type { Rejection } from './rejections.js';
export type { ShellCode } from './shell-code.js';
export type { LineState } from './state.js';
