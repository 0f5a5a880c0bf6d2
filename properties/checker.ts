import type { Topic } from './claim.js';

export const checker: Topic = { name: 'Judging a simulator', claims: [] };
