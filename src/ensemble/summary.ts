import { ticksPerGeneration, type Engine, type ModelSetup } from '../engines/simulator.js';
import { documentHeader, type DocumentHeader } from '../formats/document.js';
import { wholeModel, type WholeModel } from '../model/description.js';
import { NEVER_CLICKS, type Model, type Start } from '../model/ratchet.js';
import type { Seed } from '../random/seed.js';
import type { Estimate } from '../statistics/estimate.js';
import { sampleEstimate, statedErrors, type SampleEstimate } from './sample-estimate.js';
import type { Job, Measure } from './job.js';
import type { Tally } from './tally.js';

export interface SetupDescription {
  readonly parameters: WholeModel;
  readonly seed: Seed;
  readonly model: Model;
  readonly start: Start;
  readonly engine: Engine;
  /** The diffusion's step in generations. */
  readonly step?: number;
}

export function describeSetup(setup: ModelSetup, seed: Seed): SetupDescription {
  const { model, start, engine, step } = setup;
  return { parameters: wholeModel(setup), seed, model, start, engine, ...(step !== undefined && { step }) };
}

export interface Simulation extends DocumentHeader, SetupDescription {
  readonly measure: Measure['kind'];
  /** For the measure fall. */
  readonly fallTo?: number;
  /** "inconclusive" if a replicate was cut off, or the error that was asked for was not reached. */
  readonly verdict: 'pass' | 'inconclusive';
  /** For the interval, clicks. */
  readonly replicates: number;
  /** How many of the replicates were cut off. */
  readonly censored: number;
  /** In generations, or for n0 in individuals. Null if a replicate was cut off, or nothing ever clicks. */
  readonly mean: number | null;
  readonly standardError: number | null;
  /** The standard error as a share of the mean. */
  readonly relativeError: number | null;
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

/** In the units that users see. */
export function jobEstimate(job: Job, tally: Tally): Estimate {
  return sampleEstimate(job, tally).estimate;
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

/** `misses` say why a precision that was asked for was not reached. */
export function describeEstimate(job: Job, sample: SampleEstimate, misses: readonly string[] = []): Simulation {
  const { setup, measure } = job;
  const { estimate, samples, replicates, censored, tally } = sample;
  const hasMean = samples > 0 && censored === 0;
  const errors = hasMean && samples > 1 ? statedErrors(job, sample) : undefined;
  return {
    ...documentHeader('simulate'),
    ...describeSetup(setup, job.seed),
    measure: measure.kind,
    ...(measure.kind === 'fall' && { fallTo: measure.fallTo }),
    verdict: censored > 0 || misses.length > 0 ? 'inconclusive' : 'pass',
    replicates,
    censored,
    mean: hasMean ? estimate.mean : null,
    standardError: errors?.standardError ?? null,
    relativeError: errors && estimate.mean > 0 ? errors.standardError / estimate.mean : null,
    ci95: errors?.ci95 ?? null,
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
        ? [
            `${censored} of ${replicates} replicates were censored ${setup.size === 'poisson' && measure.kind === 'interval' ? 'because the population died out, or ' : ''}at the limit of generations, so there is no mean.`,
          ]
        : []),
      ...misses,
    ],
  };
}

/** From the tally of all the job's replicates, which is empty if they never end. */
export function summarize(job: Job, tally: Tally): Simulation {
  const replicates = job.measure.kind === 'interval' ? job.measure.clicks : job.replicates;
  return describeEstimate(job, { ...sampleEstimate(job, tally), replicates });
}
