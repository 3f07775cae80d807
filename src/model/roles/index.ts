export type { Purpose } from './naming.js';
export type { PathRole, Roles, TargetRole } from './roles.js';
