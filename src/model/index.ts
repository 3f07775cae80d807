// What rules may import. Each part's own index says what it adds to the methods of `Model`.
export type { Answer } from './answer.js';
export type { Build } from './build.js';
export type { Model } from './model.js';
export * from './files/index.js';
export * from './order/index.js';
export * from './packaging/index.js';
export * from './programs/index.js';
export * from './roles/index.js';
export * from './shell/index.js';
export * from './text/index.js';
export * from './toolchain/index.js';
export * from './unseen/index.js';
export * from './variables/index.js';
export * from './vocabulary.js';
