// How the clicks of an interval are shared out: few chains, since each pays a burn-in, in batches that give the error.
import type { ModelSetup } from '../models/simulator.js';
import { fittestClassSize, meanLoad } from '../parameters/ratchet.js';
import { memoryGenerations, roughBarrier } from './cost.js';
import { relaxationGenerations, type Chains } from './job.js';

const BURN_IN_MEMORIES = 4;
const LEAST_BATCHES = 10;
const MOST_BATCHES = 100;
/** Batches differ by a click, and a short one is skewed. So there are more than the least only when each has this many. */
const FULL_BATCH = 32;
/** A further chain, which lets a further thread work, is opened when each still counts for this many burn-ins. */
const BURN_INS_PER_CHAIN = 5;

/** At least as many clicks as come while the population remembers its past. Batches this long are as good as independent. */
function memoryClicks(setup: ModelSetup): number {
  return setup.U === 0 ? 0 : memoryGenerations(setup) * setup.U * Math.exp(-roughBarrier(setup.model, setup));
}

function batchesFor(clicks: number, leastClicks: number): number {
  return Math.min(clicks, Math.max(LEAST_BATCHES, Math.min(MOST_BATCHES, Math.floor(clicks / leastClicks))));
}

/** A burn-in runs on for as many clicks as its fixed time brought. The loss of a lone fittest founder brings up to Λ at once. */
export function founderJump(setup: ModelSetup): number {
  return setup.start === 'equilibrium' && fittestClassSize(setup) < 1 ? meanLoad(setup) : 0;
}

/** The fewest clicks for which one chain can give an honest error. */
export function leastClicksOfChain(setup: ModelSetup): number {
  return LEAST_BATCHES * Math.max(1, Math.ceil(memoryClicks(setup)));
}

export function fullBatchClicks(setup: ModelSetup): number {
  return Math.max(FULL_BATCH, Math.ceil(memoryClicks(setup)));
}

export function planChains(setup: ModelSetup, clicks: number): Chains {
  const memory = memoryClicks(setup);
  const batches = batchesFor(clicks, fullBatchClicks(setup));
  const burnInClicks = 2 * BURN_IN_MEMORIES * memory + founderJump(setup) + 2;
  const affordable = Math.max(1, Math.min(batches, Math.floor(clicks / (BURN_INS_PER_CHAIN * burnInClicks))));
  const chains = clicks < batches * memory ? batches : affordable;
  return { clicks, chains, batches: Math.ceil(batches / chains), burnIn: BURN_IN_MEMORIES * memoryGenerations(setup) };
}

/** The plan to which the sums in version 1 of a sweep's journal belong: a chain for each batch. */
export function planSeparateChains(setup: ModelSetup, clicks: number): Chains {
  return { clicks, chains: batchesFor(clicks, FULL_BATCH), batches: 1, burnIn: relaxationGenerations(setup) };
}
