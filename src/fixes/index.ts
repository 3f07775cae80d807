// The fix helpers: the edits that rules propose.
export * from './changes.js';
export * from './shell.js';
