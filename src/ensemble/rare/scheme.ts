import { ticksPerGeneration, type ModelSetup } from '../../models/simulator.js';
import { fittestClassSize, type RatchetParameters } from '../../parameters/ratchet.js';
import { toTwoState } from '../../parameters/two-state.js';
import { roughBarrier, secondsPerTick } from '../cost.js';

export const RATE_MODELS = ['moran', 'wright-fisher', 'two-state'] as const;
export type RateModel = (typeof RATE_MODELS)[number];

/** How a weighted ensemble is run. Every choice here but the burn-in affects only its efficiency, not its mean. */
export interface Scheme {
  readonly setup: ModelSetup;
  /** θ of the coordinate: see `binOf`. */
  readonly lookAhead: number;
  readonly bins: number;
  readonly walkersPerBin: number;
  /** Ticks between two resamplings, which make one sweep. */
  readonly ticks: number;
  /** Whether each walker also has a child drawn with a bias towards the click. */
  readonly tilted: boolean;
  /** Sweeps until the flux is steady. */
  readonly burnIn: number;
}

// Tuned for the least variance per second at U = S = 0.1. With 4 walkers a bin it is three times as large.
const WALKERS_PER_BIN = 16;
const BINS_PER_BARRIER = 1.1;
const LOOK_AHEAD = 0.55;

/** The rate a generation at which the fittest class returns to its balance. */
export function relaxationRate(model: RateModel, parameters: RatchetParameters): number {
  return model === 'two-state' ? toTwoState(parameters).sMinusU : parameters.S;
}

export function planScheme(model: RateModel, parameters: RatchetParameters): Scheme {
  const setup: ModelSetup = { ...parameters, model, start: 'equilibrium', engine: 'kernel' };
  const barrier = roughBarrier(model, parameters);
  const relaxation = relaxationRate(model, parameters);
  // In this many generations a walker's chance to click changes by a factor of about e.
  const generations = Math.min(0.3, 1.5 / barrier) / relaxation;
  const ticks = Math.max(1, Math.floor(generations * ticksPerGeneration(setup)));
  // The error of ln(flux) starts near the barrier, and decays at the relaxation rate once the first paths have arrived.
  const burnInGenerations = (8 + 2 * Math.log1p(barrier)) / relaxation;
  return {
    setup,
    lookAhead: model === 'two-state' ? 1 : Math.max(LOOK_AHEAD, parameters.S),
    bins: Math.ceil(4 + BINS_PER_BARRIER * barrier),
    // Under strong selection a step down is itself rare, and the lowest bins would stand empty.
    walkersPerBin: Math.round(WALKERS_PER_BIN * (1 + 3 * parameters.S ** 2)),
    ticks,
    tilted: model === 'wright-fisher' && ticks === 1,
    burnIn: Math.ceil((burnInGenerations * ticksPerGeneration(setup)) / ticks),
  };
}

const SECONDS_PER_MOVE = 1.5e-7;
const SECONDS_PER_TILT = 3e-8;
/** The Moran kernel lays out its individuals for each move, or for a short one scans the classes in each step. */
const SECONDS_PER_INDIVIDUAL = 1e-9;
const SECONDS_PER_SCAN = 3e-8;

/** What one sweep of one chain costs on one core, roughly. */
export function secondsPerSweep({ setup, bins, walkersPerBin, ticks, tilted }: Scheme): number {
  const layout = setup.model === 'moran' ? Math.min(setup.N * SECONDS_PER_INDIVIDUAL, ticks * SECONDS_PER_SCAN) : 0;
  const move = SECONDS_PER_MOVE + layout + ticks * secondsPerTick(setup);
  const tilts = setup.S * Math.sqrt(fittestClassSize(setup));
  return bins * walkersPerBin * (tilted ? 2 * (move + tilts * SECONDS_PER_TILT) : move);
}
