export type { CapturedMake } from './captured-makes.js';
export type { LostFailure } from './lost-failures.js';
export type { Programs } from './programs.js';
export type { MakeByName, SubMakeCall } from './sub-makes.js';
export type { Trait } from './traits.js';
