export type { Collision } from './collisions.js';
export type { StaleGlob } from './globs.js';
export type { Order } from './order.js';
export type { Overwrite } from './overwrites.js';
export type { Race } from './race.js';
export type { Undeclared } from './undeclared.js';
