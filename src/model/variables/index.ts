export type { Slip } from './slips.js';
export type { VariableRole, Variables } from './variables.js';
export type { Use } from './use.js';
export { mentionAt, mentionsIn, mentionsOf, nameReadBy } from '../../eval/mentions.js';
export { isAutomatic, isPlainName, isStandard } from './conventions.js';
export { stretch } from '../../eval/source.js';
export type { Harm, HarmKind } from './emptiness.js';
export type { LookAlike } from './look-alikes.js';
export { namesReadAt } from './carriers.js';
