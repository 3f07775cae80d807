export type { Toolchain } from './toolchain.js';
