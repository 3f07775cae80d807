export type { Programs } from './programs.js';
export type { SubMakeCall } from './sub-makes.js';
export type { Trait } from './traits.js';
