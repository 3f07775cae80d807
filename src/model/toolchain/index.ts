export type { CompilerInput, Library } from '../programs/compiler-call.js';
export type { Misnamed, Unread, Unwritten } from './depfile-faults.js';
export type { Inclusion } from './includes.js';
export type { Automatic, WrongInput } from './inputs.js';
export type { FlagLoss } from './lost-flags.js';
export type { Step, Unit } from './steps.js';
export { spanOfAction } from '../../recipe/expand-recipe.js';
export type { LibraryLoss } from './lost-libraries.js';
export { PARTS_OF_LIBC } from '../programs/compiler-options.js';
