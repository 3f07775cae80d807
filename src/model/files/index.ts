export type { AbsentInclude } from './absent-includes.js';
export type { Files, Left } from './files.js';
export { mayMatch } from './may-match.js';
export type { NearName } from './near-names.js';
export type { Need } from './needs.js';
export type { SubMakeLack } from './sub-make-lacks.js';
export type { When } from './timeline.js';
export type { Unmade } from './unmade.js';
export { isDefinite, mayName, writesOf, type Write } from './writers.js';
