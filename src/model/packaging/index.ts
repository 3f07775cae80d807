export type { FlagFault } from './flags.js';
export type { FixedPrefix } from './prefixes.js';
export { spanOfStep } from './run.js';
export type { StageLeak } from './staging.js';
