export type { Purpose } from './naming.js';
export { isRepeated, isSpecialCase, replacesIncluded, type LostRecipe } from './overrides.js';
export type { PathRole } from './paths.js';
export { byMainRule } from './phony.js';
export type { Product } from './products.js';
export type { Roles } from './roles.js';
export type { TargetRole } from './targets.js';
