import { forecastSeconds } from './cost.js';
import type { Block } from './job.js';
import { runTask } from './pool.js';
import { emptyTally, mergeTallies, type Tally } from './tally.js';

export interface Execution {
  /** Threads to use; by default, one a core. The result does not depend on it. */
  readonly workers?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

/** Long against the cost of a message, short against a person's patience. */
const BLOCK_MILLISECONDS = 100;
/** A job shorter than this is over before threads have started. */
const SHORT_JOB_SECONDS = 0.01;

/** Runs a range of a job's replicates, in blocks whose size adapts to how long they take. */
export async function runEnsemble(
  { job, from, to }: Block,
  workers: number,
  onProgress?: Execution['onProgress'],
): Promise<Tally> {
  const threads = forecastSeconds(job) < SHORT_JOB_SECONDS ? 1 : workers;
  let tally = emptyTally();
  let next = from;
  async function keepBusy(): Promise<void> {
    for (let size = 1; next < to;) {
      // The last blocks shrink, so that no thread is left to finish alone.
      const count = Math.min(size, Math.ceil((to - next) / (2 * threads - 1)));
      const block = { job, from: next, to: (next += count) };
      const began = performance.now();
      const part = await runTask(threads, 'runBlock', block);
      tally = mergeTallies(tally, part);
      size = Math.ceil(count * Math.min(8, BLOCK_MILLISECONDS / (performance.now() - began)));
      onProgress?.(tally.count, to - from);
    }
  }
  await Promise.all(Array.from({ length: threads }, keepBusy));
  return tally;
}
