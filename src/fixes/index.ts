// The fix helpers: the edits that rules propose.
export * from './changes.js';
export * from './compiler-commands.js';
export * from './compiler-inputs.js';
export * from './lost-failures.js';
export * from './object-prerequisites.js';
export * from './order-only.js';
export * from './packaging.js';
export * from './phony.js';
export * from './shell.js';
export { remove } from './spans.js';
export * from './prerequisites.js';
export * from './statements.js';
export * from './sub-makes.js';
export * from './recipes.js';
