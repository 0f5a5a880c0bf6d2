import { planJob, type SimulationRequest } from '../ensemble/plan.js';
import { runEnsemble } from '../ensemble/run.js';
import { jobEstimate } from '../ensemble/summary.js';
import { ticksPerGeneration } from '../models/simulator.js';
import type { Model, RatchetParameters } from '../parameters/ratchet.js';
import { toTwoState } from '../parameters/two-state.js';
import { cumulativeOf } from '../statistics/distribution-test.js';
import { lawMoments, survivalAfter, type Moments } from '../theory/click-law.js';
import { twoStateClickLaw } from '../theory/master-equation.js';
import { tinyClickLaw } from '../theory/tiny-chain.js';

/** The law that a right program's click times have. Its moments are in generations. */
export interface Expectation extends Moments {
  readonly ticksPerGeneration: number;
  /** P(click within so many ticks). */
  readonly cumulative: (ticks: number) => number;
  /** The replicates that it rests on; infinite if it is exact. */
  readonly size: number;
}

const LARGEST_EXACT_N = 4;

export function exactExpectation(model: Model, parameters: RatchetParameters): Expectation | undefined {
  if (model === 'diffusion' || (model !== 'two-state' && parameters.N > LARGEST_EXACT_N)) return undefined;
  const law =
    model === 'two-state' ? twoStateClickLaw(toTwoState(parameters), 'clean') : tinyClickLaw(model, parameters);
  return {
    ...lawMoments(law),
    ticksPerGeneration: law.stepsPerGeneration,
    cumulative: (ticks) => (ticks < 0 ? 0 : 1 - survivalAfter(law, ticks)),
    size: Infinity,
  };
}

/** By our kernels, from a clean start unless the request names another. */
export async function simulatedExpectation(request: SimulationRequest, workers: number): Promise<Expectation> {
  const job = { ...planJob({ start: 'clean', ...request }), keepHistogram: true };
  const tally = await runEnsemble({ job, from: 0, to: job.replicates }, workers);
  const { mean, standardError } = jobEstimate(job, tally);
  return {
    mean,
    standardDeviation: standardError * Math.sqrt(job.replicates),
    ticksPerGeneration: ticksPerGeneration(job.setup),
    cumulative: cumulativeOf(tally.histogram),
    size: job.replicates,
  };
}
