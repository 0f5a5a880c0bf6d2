// The tasks that a worker thread can run, by name.
export { runBlock } from './job.js';
export { runLeg } from './rare/chain.js';
