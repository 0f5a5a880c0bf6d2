import type { Topic } from './claim.js';

export const precision: Topic = { name: 'Simulating to a precision', claims: [] };
