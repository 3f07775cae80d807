export type { Text } from './text.js';
