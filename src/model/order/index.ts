export type { Order } from './order.js';
