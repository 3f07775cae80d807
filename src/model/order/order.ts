import type { Model } from '../model.js';

/** What runs before what, what may run together, and what reruns a job. */
export class Order {
  constructor(readonly model: Model) {}
}
