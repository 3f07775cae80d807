import type { Model } from '../model.js';

/** What each program does. */
export class Programs {
  constructor(readonly model: Model) {}
}
