export type { Files } from './files.js';
