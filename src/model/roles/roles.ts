import type { Model } from '../model.js';

/** What a target or a path is meant as. */
export class Roles {
  constructor(readonly model: Model) {}
}
