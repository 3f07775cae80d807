export type { Files, Left, NearName, When } from './files.js';
export { mayMatch } from './may-match.js';
export type { Need } from './needs.js';
export { isDefinite, mayName, writesOf, type Write } from './writers.js';
