import type { Model } from '../model.js';

/** Recipes as shell code. */
export class ShellCode {
  constructor(readonly model: Model) {}
}
