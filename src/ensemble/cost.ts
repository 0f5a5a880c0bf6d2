// Rough sizes from formulas alone. Plans and budgets rest on these, so that no stored table can change what a seed gives.
import type { ModelSetup } from '../models/simulator.js';
import {
  asMoran,
  asWrightFisher,
  meanLoad,
  selectionStrength,
  type Model,
  type RatchetParameters,
} from '../parameters/ratchet.js';
import { toTwoState } from '../parameters/two-state.js';
import { barrier } from '../theory/action.js';
import { relaxationGenerations } from './job.js';

// Nanoseconds on the machine of docs/performance.md.
const PER_START = 200;
const PER_CLASS = 32;
const PER_TWO_STATE_STEP = 10;
const PER_MORAN_TRY = 4.5;
const PER_SCAN = 15;
const PER_SCANNED_CLASS = 2;
const REFERENCE_SLOWDOWN = 60;

/** About ln(click time) of the full ratchet less its prefactor, from a power law through Neher & Shraiman's a(Λ). */
export function roughBarrier(model: Model, parameters: RatchetParameters): number {
  const moran = asMoran(model, parameters);
  const chain = toTwoState(moran);
  if (model === 'wright-fisher' && parameters.S === 1) return -parameters.N * Math.log(chain.u);
  const twoStateBarrier = chain.xStar > 0 ? barrier(chain) : 0;
  if (model === 'two-state') return twoStateBarrier;
  return Math.max(twoStateBarrier, selectionStrength(moran) / (1 + 5 * meanLoad(moran)) ** 0.42);
}

/**
 * About how long a population remembers its past. A travelling wave forgets sooner than drift or selection alone would
 * have it, in the time that its nose takes to become its bulk: ∛(24·ln(N·∛D)/D), with D = U·S²/2.
 */
export function memoryGenerations(setup: ModelSetup): number {
  const { N, U, S } = asWrightFisher(setup.model, setup);
  const rate = Math.cbrt((U * S * S) / 2);
  return Math.min(relaxationGenerations(setup) / 4, Math.cbrt(24 * Math.log(Math.E + N * rate)) / rate);
}

/** About how many classes are occupied on either side of the mean. */
function halfWidth(setup: ModelSetup): number {
  const variance = setup.U && Math.min(meanLoad(setup), 0.4 * setup.U * memoryGenerations(setup));
  return 1 + 1.15 * Math.sqrt(Math.log(setup.N) * variance);
}

function nanosecondsPerTick(setup: ModelSetup): number {
  const { model, N, U, S } = setup;
  if (model === 'two-state') return PER_TWO_STATE_STEP;
  const lead = halfWidth(setup);
  if (model !== 'moran') return (PER_CLASS + U) * (2 * lead + U);
  // Each try at a parent succeeds with the mean fitness, as a share of the best.
  const tries = Math.exp(Math.min(U, S * lead));
  return U > 2 || N > 4e6 || lead > 100 ? PER_SCAN + PER_SCANNED_CLASS * (2 * lead + U) : PER_MORAN_TRY * tries;
}

function inSeconds({ engine }: ModelSetup, nanoseconds: number): number {
  return 1e-9 * nanoseconds * (engine === 'reference' ? REFERENCE_SLOWDOWN : 1);
}

export function secondsPerTick(setup: ModelSetup): number {
  return inSeconds(setup, nanosecondsPerTick(setup));
}

/** An equilibrium start spans Λ classes, which are drawn and then pass through a first tick. */
export function secondsPerStart(setup: ModelSetup): number {
  const classes = setup.start === 'clean' || setup.model === 'two-state' ? 0 : meanLoad(setup);
  return inSeconds(setup, PER_START + PER_CLASS * classes);
}
