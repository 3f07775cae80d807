import type { Model } from '../model.js';

/** What text that this pass did not read could say, name by name. */
export class Unseen {
  constructor(readonly model: Model) {}
}
