export type { Slip } from './slips.js';
export type { VariableRole, Variables } from './variables.js';
