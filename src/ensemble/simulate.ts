import { formatDuration } from '../formats/format.js';
import { forecastSeconds } from './cost.js';
import type { Job } from './job.js';
import { planJob, type SimulationRequest } from './plan.js';
import { requireWorkers } from './pool.js';
import { runEnsemble, type Execution } from './run.js';
import { neverEnds, summarize, type Simulation } from './summary.js';
import { emptyTally } from './tally.js';

export interface SimulateOptions extends SimulationRequest, Execution {
  /** Hears, before the run starts, that it is predicted to take hours or more. By default a process warning. */
  readonly onWarning?: (message: string) => void;
}

const LONG_RUN_SECONDS = 2 * 3600;
const AGE_OF_UNIVERSE_SECONDS = 4e17;

export function longRunWarning(job: Job, workers: number): string | undefined {
  const seconds = neverEnds(job) ? 0 : forecastSeconds(job) / Math.min(workers, job.replicates);
  if (seconds < LONG_RUN_SECONDS) return undefined;
  const duration = seconds > AGE_OF_UNIVERSE_SECONDS ? 'billions of years' : `roughly ${formatDuration(seconds)}`;
  return `This simulation is predicted to take ${duration}. Limit it with --max-generations or fewer replicates.`;
}

/** Simulates an ensemble. One seed gives the same bits on any number of workers. */
export async function simulate(options: SimulateOptions): Promise<Simulation> {
  const job = planJob(options);
  const workers = requireWorkers(options.workers);
  if (neverEnds(job)) return summarize(job, emptyTally());
  const warning = longRunWarning(job, workers);
  if (warning !== undefined) {
    if (options.onWarning) options.onWarning(warning);
    else process.emitWarning(warning);
  }
  return summarize(job, await runEnsemble({ job, from: 0, to: job.replicates }, workers, options.onProgress));
}
