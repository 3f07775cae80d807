import type { Model } from '../model.js';

/** The makefiles as they are written. */
export class Text {
  constructor(readonly model: Model) {}
}
