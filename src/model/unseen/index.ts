export type { Unseen } from './unseen.js';
