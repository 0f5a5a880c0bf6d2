// Rough forecasts, good to a factor of some tens. They warn of long runs and choose a method; no result depends on them.
import { ticksPerGeneration, type ModelSetup } from '../models/simulator.js';
import {
  asMoran,
  asWrightFisher,
  fittestClassSize,
  meanLoad,
  selectionStrength,
  type Model,
  type RatchetParameters,
} from '../parameters/ratchet.js';
import { logTime } from '../parameters/time.js';
import { toTwoState } from '../parameters/two-state.js';
import { barrier } from '../theory/action.js';
import { hasWkb, wkbTime } from '../theory/wkb.js';
import { relaxationGenerations, type Job } from './job.js';

const NANOSECONDS_PER_TICK: Record<Model, number> = { moran: 5, 'wright-fisher': 200, diffusion: 250, 'two-state': 10 };
const REFERENCE_SLOWDOWN = 60;
const NANOSECONDS_PER_START = 200;

/** About ln(click time) of the full ratchet less its prefactor, from a power law through Neher & Shraiman's a(Λ). */
export function roughBarrier(model: Model, parameters: RatchetParameters): number {
  const moran = asMoran(model, parameters);
  const chain = toTwoState(moran);
  if (model === 'wright-fisher' && parameters.S === 1) return -parameters.N * Math.log(chain.u);
  const twoStateBarrier = chain.xStar > 0 ? barrier(chain) : 0;
  if (model === 'two-state') return twoStateBarrier;
  return Math.max(twoStateBarrier, selectionStrength(moran) / (1 + 5 * meanLoad(moran)) ** 0.42);
}

/** About the time per click where selection holds the ratchet back, and about 1/U where it does not. */
function roughInterval(model: Model, parameters: RatchetParameters): number {
  const exponent = roughBarrier(model, parameters);
  const chain = toTwoState(asMoran(model, parameters));
  if (exponent < 1) return Math.exp(exponent) / chain.u;
  const wkbHolds = hasWkb(chain) && barrier(chain) > 1;
  return Math.exp(exponent) * (wkbHolds ? Math.exp(logTime(wkbTime(chain)) - barrier(chain)) : 2 / parameters.S);
}

function roughFirstClick(setup: ModelSetup): number {
  const moran = asMoran(setup.model, setup);
  const startSize = setup.start === 'clean' ? moran.N : fittestClassSize(moran);
  const decline = Math.min(startSize, Math.log1p(startSize * setup.U) / setup.U);
  return 1 + decline + (startSize < 1 ? 0 : roughInterval(setup.model, setup));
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

export function secondsPerStart(setup: ModelSetup): number {
  return 1e-9 * NANOSECONDS_PER_START * (setup.engine === 'reference' ? REFERENCE_SLOWDOWN : 1);
}

export function secondsPerTick({ model, engine, N, U, S }: ModelSetup): number {
  const classes = 6 + 3 * Math.sqrt(Math.min(meanLoad({ U, S }), N * U)) + 2 * U;
  const scans = model === 'wright-fisher' || model === 'diffusion' || (model === 'moran' && (U > 2 || N > 4e6));
  const breadth = scans ? (model === 'moran' ? classes : classes / 9) : model === 'moran' ? Math.exp(U) : 1;
  return 1e-9 * NANOSECONDS_PER_TICK[model] * breadth * (engine === 'reference' ? REFERENCE_SLOWDOWN : 1);
}

function roughTicks({ setup, measure }: Job): number {
  if (measure.kind === 'interval') {
    const clicks = 2 + measure.clicks / measure.chains;
    return (2 * measure.burnIn + clicks * roughInterval(setup.model, setup)) * ticksPerGeneration(setup);
  }
  if (measure.kind === 'fall') {
    const clicks = Math.max(0, (Math.log(measure.fallTo) + setup.U) / Math.log1p(-setup.S));
    const approach = Math.min(1 / setup.S, -Math.log(measure.fallTo) / (setup.U * setup.S));
    return (approach + (clicks && Math.ceil(clicks) * roughInterval(setup.model, setup))) * ticksPerGeneration(setup);
  }
  const untilClick = setup.U === 0 ? Infinity : roughFirstClick(setup) * ticksPerGeneration(setup);
  return measure.kind === 'n0' ? Math.min(measure.ticks, untilClick) : untilClick;
}

/** On one core. */
export function forecastSeconds(job: Job): number {
  return (
    job.replicates * (secondsPerStart(job.setup) + Math.min(job.limit, roughTicks(job)) * secondsPerTick(job.setup))
  );
}
