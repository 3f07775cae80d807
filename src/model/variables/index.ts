export type { Variables } from './variables.js';
