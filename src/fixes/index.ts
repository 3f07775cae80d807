// The fix helpers: the edits that rules propose.
export * from './changes.js';
export * from './shell.js';
export * from './order-only.js';
export * from './phony.js';
