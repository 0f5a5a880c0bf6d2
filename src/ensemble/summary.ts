import { ticksPerGeneration, type Engine, type ModelSetup } from '../models/simulator.js';
import { documentHeader, type DocumentHeader } from '../formats/document.js';
import { NEVER_CLICKS, type Model, type RatchetParameters, type Start } from '../parameters/ratchet.js';
import type { Seed } from '../random/seed.js';
import { confidenceInterval, type Estimate } from '../statistics/estimate.js';
import type { Job, Measure } from './job.js';
import { tallyEstimate, type Tally } from './tally.js';

export interface SetupDescription {
  readonly parameters: RatchetParameters;
  readonly seed: Seed;
  readonly model: Model;
  readonly start: Start;
  readonly engine: Engine;
  /** The diffusion's step in generations. */
  readonly step?: number;
}

export function describeSetup({ N, U, S, model, start, engine, step }: ModelSetup, seed: Seed): SetupDescription {
  return { parameters: { N, U, S }, seed, model, start, engine, ...(step !== undefined && { step }) };
}

export interface Simulation extends DocumentHeader, SetupDescription {
  readonly measure: Measure['kind'];
  /** For the measure fall. */
  readonly fallTo?: number;
  /** For the interval, clicks. */
  readonly replicates: number;
  /** How many of the replicates were cut off. */
  readonly censored: number;
  /** In generations, or for n0 in individuals. Null if a replicate was cut off, or nothing ever clicks. */
  readonly mean: number | null;
  readonly standardError: number | null;
  readonly ci95: readonly [number, number] | null;
  /** With first clicks or falls cut off: their mean if each had come at the limit. */
  readonly meanAtLeast?: number;
  readonly neverClicks: boolean;
  readonly generationsSimulated: number;
  /** For the measure n0: the generation, and each size seen then. 0 means clicked. */
  readonly at?: number;
  readonly distribution?: readonly { readonly n0: number; readonly count: number }[];
  readonly warnings: readonly string[];
}

/** The diffusion sees a click only at the end of a step, so it is dated to the middle. */
function firstClickGenerations(setup: ModelSetup, ticks: number): number {
  return (setup.model === 'diffusion' ? ticks - 0.5 : ticks) / ticksPerGeneration(setup);
}

/** In the units that users see. */
export function jobEstimate({ setup, measure, replicates }: Job, tally: Tally): Estimate {
  const { mean, standardError } = tallyEstimate(tally);
  const perGeneration = ticksPerGeneration(setup);
  if (measure.kind === 'n0') return { mean, standardError };
  if (measure.kind !== 'interval') {
    return { mean: firstClickGenerations(setup, mean), standardError: standardError / perGeneration };
  }
  // Chains differ by one click at most, which only widens the error a little.
  const scale = replicates / (measure.clicks * perGeneration);
  return { mean: mean * scale, standardError: standardError * scale };
}

export function neverClicks({ setup, measure }: Job): boolean {
  return setup.U === 0 && measure.kind !== 'n0';
}

function neverFalls({ setup, measure }: Job): boolean {
  return setup.S === 0 && measure.kind === 'fall';
}

/** Whether what the job waits for cannot happen, so that there is nothing to simulate. */
export function neverEnds(job: Job): boolean {
  return neverClicks(job) || neverFalls(job);
}

export function summarize(job: Job, tally: Tally): Simulation {
  const { setup, measure } = job;
  const replicates = measure.kind === 'interval' ? measure.clicks : job.replicates;
  const censored = Math.round((tally.censored * replicates) / job.replicates);
  const estimate = jobEstimate(job, tally);
  const hasMean = tally.count > 0 && censored === 0;
  const hasError = hasMean && tally.count > 1;
  return {
    ...documentHeader('simulate'),
    ...describeSetup(setup, job.seed),
    measure: measure.kind,
    ...(measure.kind === 'fall' && { fallTo: measure.fallTo }),
    replicates,
    censored,
    mean: hasMean ? estimate.mean : null,
    standardError: hasError ? estimate.standardError : null,
    ci95: hasError ? confidenceInterval(estimate, tally.count) : null,
    ...(censored > 0 && measure.kind !== 'interval' && { meanAtLeast: estimate.mean }),
    neverClicks: neverClicks(job),
    generationsSimulated: Number(tally.ticks) / ticksPerGeneration(setup),
    ...(measure.kind === 'n0' && {
      at: measure.ticks / ticksPerGeneration(setup),
      distribution: [...tally.histogram].sort(([a], [b]) => a - b).map(([n0, count]) => ({ n0, count })),
    }),
    warnings: [
      ...(neverClicks(job) ? [NEVER_CLICKS] : []),
      ...(neverFalls(job) ? ['Without selection (S = 0) fitness never falls.'] : []),
      ...(censored > 0
        ? [`${censored} of ${replicates} replicates were censored at the limit of generations, so there is no mean.`]
        : []),
    ],
  };
}
