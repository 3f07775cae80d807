export type { Roles } from './roles.js';
