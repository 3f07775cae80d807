import type { Model } from '../model.js';

/** Where variables are set and read, and whose they are to set. */
export class Variables {
  constructor(readonly model: Model) {}
}
