import type { Model } from '../model.js';

/** The disk over time. */
export class Files {
  constructor(readonly model: Model) {}
}
