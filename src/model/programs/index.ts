export type { Programs } from './programs.js';
