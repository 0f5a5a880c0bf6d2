import { createSimulator } from '../models/create.js';
import { ticksPerGeneration, type ModelSetup, type Simulator } from '../models/simulator.js';
import { asMoran } from '../parameters/ratchet.js';
import type { Seed } from '../random/seed.js';
import { ExactSum, type Tally } from './tally.js';

export type Measure =
  /** Ticks until the first click. */
  | { readonly kind: 'first-click' }
  /** Ticks for a run of clicks. Each replicate is an independent chain, and they share the clicks out. */
  | { readonly kind: 'interval'; readonly clicks: number }
  /** Ticks until mean fitness is first under `fallTo`. */
  | { readonly kind: 'fall'; readonly fallTo: number }
  /** The size of the class without mutations after some ticks. */
  | { readonly kind: 'n0'; readonly ticks: number };

/** An ensemble, as plain data that can be sent to a worker. */
export interface Job {
  readonly setup: ModelSetup;
  readonly seed: Seed;
  readonly measure: Measure;
  readonly replicates: number;
  /** The most ticks that one replicate may take. */
  readonly limit: number;
  readonly keepHistogram: boolean;
}

/** Replicates from `from` up to, but without, `to`. */
export interface Block {
  readonly job: Job;
  readonly from: number;
  readonly to: number;
}

interface Outcome {
  readonly value: number;
  readonly ticks: number;
  readonly censored: boolean;
}

/** Several times as long as the population takes to forget its start, by drift or by selection. */
export function relaxationGenerations(setup: ModelSetup): number {
  const { N, S } = asMoran(setup.model, setup);
  return 4 * Math.min(N, (2 + Math.log1p(N * S)) / S);
}

/** The clicks that this chain contributes. */
export function clicksOfChain(clicks: number, chains: number, chain: number): number {
  return Math.floor(clicks / chains) + (chain < clicks % chains ? 1 : 0);
}

function measureInterval(simulator: Simulator, { setup, limit }: Job, clicks: number): Outcome {
  let ticks = simulator.advance(
    Infinity,
    Math.min(limit, Math.ceil(relaxationGenerations(setup) * ticksPerGeneration(setup))),
  );
  // A fixed time tends to end inside a long interval. So the count starts at a level as far on again, not at once.
  const firstLevel = 2 * simulator.best() + 2;
  ticks += simulator.advance(firstLevel, limit - ticks);
  const value = simulator.advance(firstLevel + clicks, limit - ticks);
  return { value, ticks: ticks + value, censored: simulator.best() < firstLevel + clicks };
}

function measureFall(simulator: Simulator, { setup, limit }: Job, fallTo: number): Outcome {
  let [ticks, best, threshold] = [0, 0, fallTo];
  for (;;) {
    if (simulator.best() !== best) threshold = fallTo / (1 - setup.S) ** (best = simulator.best());
    const room = simulator.relativeFitness() - threshold;
    if (room < 0 || ticks >= limit) return { value: ticks, ticks, censored: room >= 0 };
    // A Moran step takes at most 1/N of the best fitness off the mean, so no stride passes over the fall.
    const stride = setup.model === 'moran' ? Math.max(1, Math.floor(room * setup.N)) : 1;
    ticks += simulator.advance(Infinity, Math.min(stride, limit - ticks));
  }
}

function measureReplicate(simulator: Simulator, job: Job, replicate: number): Outcome {
  const { measure } = job;
  simulator.begin(replicate);
  if (measure.kind === 'interval') {
    return measureInterval(simulator, job, clicksOfChain(measure.clicks, job.replicates, replicate));
  }
  if (measure.kind === 'fall') return measureFall(simulator, job, measure.fallTo);
  const ticks = simulator.advance(1, measure.kind === 'n0' ? measure.ticks : job.limit);
  const clicked = simulator.best() > 0;
  if (measure.kind === 'first-click') return { value: ticks, ticks, censored: !clicked };
  // The diffusion's sizes are real: they are rounded, but never to 0, which means a click.
  return { value: clicked ? 0 : Math.max(1, Math.round(simulator.count(0))), ticks, censored: false };
}

let latest: { readonly key: string; readonly simulator: Simulator } | undefined;

/** Successive blocks of one job share a simulator, whose tables take a while to set up. */
function simulatorFor(setup: ModelSetup, seed: Seed): Simulator {
  const key = JSON.stringify([setup, seed]);
  if (latest?.key !== key) latest = { key, simulator: createSimulator(setup, seed) };
  return latest.simulator;
}

export function runBlock({ job, from, to }: Block): Tally {
  const simulator = simulatorFor(job.setup, job.seed);
  const [sum, sumOfSquares, allTicks] = [new ExactSum(), new ExactSum(), new ExactSum()];
  const histogram = new Map<number, number>();
  let censored = 0;
  for (let replicate = from; replicate < to; replicate++) {
    const outcome = measureReplicate(simulator, job, replicate);
    sum.addProduct(outcome.value, 1);
    sumOfSquares.addProduct(outcome.value, outcome.value);
    allTicks.addProduct(outcome.ticks, 1);
    if (outcome.censored) censored++;
    if (job.keepHistogram) histogram.set(outcome.value, (histogram.get(outcome.value) ?? 0) + 1);
  }
  return {
    count: to - from,
    censored,
    sum: sum.total(),
    sumOfSquares: sumOfSquares.total(),
    ticks: allTicks.total(),
    histogram,
  };
}
