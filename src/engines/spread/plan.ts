// How a population with a spread of effects is simulated. It rests on formulas alone, so that no stored table changes what a seed gives.
import type { ModelDescription } from '../../model/description.js';
import { costsOf, meanOver, type Cost } from '../../model/effects/costs.js';
import { lawsOf } from '../../model/effects/parse.js';
import { meanSize, type SizeLaw } from '../../model/effects/spread.js';
import { asWrightFisher } from '../../model/ratchet.js';
import { fixation, lossOf, usualStep, type Fixation } from '../../theory/spread.js';

export interface Bins {
  /** In ln(fitness). */
  readonly width: number;
  /** A larger cost in ln(fitness) is always purged, and its load is taken from the formula of an infinite population. */
  readonly purgedFrom: number;
  /** The relative change in the loss of fitness that the bins make, by the theory. */
  readonly bias: number;
  /** For `binnedCosts`. */
  readonly birthsCost: number;
  /** About how many bins a birth can move, and how many are occupied. */
  readonly moves: number;
  readonly occupied: number;
}

export interface SpreadPlan {
  /** About how many generations back the population has a common ancestor. */
  readonly memory: number;
  /** The loss of fitness a generation without the gains that sweep, roughly, and its usual step. */
  readonly loss: number;
  readonly step: number;
  /** The mean size of a gain, or 0. */
  readonly gain: number;
  readonly hasSweeps: boolean;
  /** A population without them is one of individuals. */
  readonly bins?: Bins;
}

/** Up to this size, individuals cost little more than bins. */
export const MOST_INDIVIDUALS = 20_000;
/** The bias that bins may have where no error is asked for. */
const USUAL_BIAS = 0.003;
/** In units of 1/T. Taking such costs as purged changes the number of ancestors by under 1%, and the loss by far less. */
const PURGED_FROM = 40;
/** One mutation moves by at most so many bins, which bounds the work of a generation. */
const MOST_BINS = 1000;
/** Bins are made from cells of this width in ln S. */
export const FINE_CELLS = 0.02;

/** The laws of a description whose S was changed, as `check` changes it: every cost is scaled alike. */
export function scaledLaws(description: ModelDescription): SizeLaw[] {
  const laws = lawsOf(description);
  const factor = description.S / meanSize(laws) || 1;
  return factor === 1 ? laws : laws.map((law) => ({ ...law, mean: law.mean === 1 ? 1 : factor * law.mean }));
}

export interface BinnedCosts {
  /** The share of the mutations that moves by each number of bins. */
  readonly shares: ReadonlyMap<number, number>;
  /** The mean cost in ln(fitness) that is taken from everybody alike. */
  readonly shift: number;
}

/**
 * A cost is shared between its two neighbouring bins, so that its mean stays. That adds variance, most of all to costs far
 * under one bin. So as many moves of one bin as make up that variance become a shift of everybody, which keeps the mean too.
 * Moran's lines differ in their number of births, each of which costs `birthsCost` in the mean. So there a move adds more variance.
 */
export function binnedCosts(
  costs: readonly Cost[],
  { width, purgedFrom }: Pick<Bins, 'width' | 'purgedFrom'>,
  birthsCost: number = 0,
): BinnedCosts {
  const shares = new Map<number, number>();
  const add = (bin: number, share: number): void => void shares.set(bin, (shares.get(bin) ?? 0) + share);
  const excess = new Map([-1, 1].map((bin) => [bin, 0]));
  for (const { share, s } of costs.filter((cost) => cost.s < purgedFrom)) {
    const place = Math.max(-MOST_BINS, Number((s / width).toPrecision(7)));
    const [below, part, side] = [Math.floor(place), place - Math.floor(place), s < 0 ? -1 : 1];
    add(below, share * (1 - part));
    if (part > 0) add(below + 1, share * part);
    // The variance of a cost that selection removes matters less.
    const felt = Math.exp((-PURGED_FROM * Math.max(0, s - width)) / purgedFrom);
    excess.set(side, (excess.get(side) ?? 0) + share * part * (1 - part) * felt);
  }
  let shift = 0;
  for (const [bin, variance] of excess) {
    const share = Math.min((variance * width) / (width + 2 * birthsCost), shares.get(bin) ?? 0);
    if (share > 0) add(bin, -share);
    shift += share * bin * width;
  }
  return { shares, shift };
}

/** The widest bins whose bias is small enough. Where a fixed cost is a whole number of bins, there may be none at all. */
function planBins(description: ModelDescription, costs: readonly Cost[], exact: Fixation, mostBias: number): Bins {
  const { N, U } = asWrightFisher(description.model, description);
  const birthsCost = description.model === 'moran' ? Math.max(0, lossOf(U, exact)) : 0;
  // A sweep can carry a costly mutation with it, so costs are followed well past the size of the gains.
  const largestGain = -Math.min(0, costs.find(({ share }) => N * U * share > 1e-6)?.s ?? 0);
  const purgedFrom = Math.min(3, Math.max(PURGED_FROM / exact.T, 3 * largestGain));
  const followed = costs.filter(({ s, share }) => s < purgedFrom && N * U * share > 1e-6);
  const least = Math.max(largestGain, followed.at(-1)?.s ?? 0) / MOST_BINS;
  const fixed = followed.find(({ s, reach }) => s > 0 && reach === 0)?.s ?? Infinity;
  const flux = (found: Fixation): number =>
    meanOver(found.costs, ({ s, S, logFixation }) => (S < 1 ? Math.abs(s) * Math.exp(logFixation) : 0));
  function binsOf(wanted: number): Bins {
    const width = fixed >= wanted && fixed < Infinity ? fixed / Math.ceil(fixed / wanted) : wanted;
    const { shares, shift } = binnedCosts(costs, { width, purgedFrom });
    const binned = [...shares]
      .filter(([, share]) => share > 0)
      .sort(([a], [b]) => a - b)
      .map(([bin, share]) => ({ share, s: bin * width, S: -Math.expm1(-bin * width), reach: 0 }));
    const found = fixation({ N, U, costs: [...binned, ...costs.filter(({ s }) => s >= purgedFrom)] });
    const rate = U * meanOver(followed, ({ S }) => Number(S !== 0));
    const moves = Math.ceil(((least * MOST_BINS) / width) * (followed.at(-1)?.reach ? 1.5 : 3 + 3 * rate));
    const occupied = Math.ceil(moves + Math.min((1.5 * Math.log(N)) / exact.T, 3 * rate) / width);
    return {
      width,
      purgedFrom,
      birthsCost,
      bias: Math.abs(lossOf(U, found) + U * shift - lossOf(U, exact)) / (U * flux(exact)) || 0,
      moves,
      occupied,
    };
  }
  const whole = fixed < Infinity && fixed >= least && binsOf(fixed);
  if (whole && whole.bias < 1e-6 && exact.sweeping.length === 0) return whole;
  const widest = Math.min(0.7 / exact.T, exact.sweeping.length > 0 ? largestGain / 20 : Infinity);
  for (let width = Math.max(least, widest); ; width /= Math.SQRT2) {
    const bins = binsOf(width);
    if (bins.bias <= mostBias || width / Math.SQRT2 < Math.max(least, 1e-3 / exact.T)) return bins;
  }
}

/** A plan takes up to a tenth of a second, and each piece of a job asks for it. */
const plans = new Map<string, SpreadPlan>();
const MOST_PLANS = 200;

/** `relError` is the error that is asked for, if one is. */
export function planSpread(description: ModelDescription, usesBins: boolean, relError?: number): SpreadPlan {
  const { model, N, U, S, effects } = description;
  const key = [model, N, U, S, effects, usesBins, relError].join();
  if (plans.size > MOST_PLANS) plans.clear();
  if (!plans.has(key)) plans.set(key, newPlan(description, usesBins, relError));
  return plans.get(key) as SpreadPlan;
}

function newPlan(description: ModelDescription, usesBins: boolean, relError?: number): SpreadPlan {
  const { N, U } = asWrightFisher(description.model, description);
  const costs = costsOf(scaledLaws(description), usesBins ? FINE_CELLS : undefined);
  const found = fixation({ N, U, costs });
  const gains = costs.filter(({ S }) => S < 0);
  return {
    memory: Math.max(2, found.T),
    loss: lossOf(U, found),
    step: usualStep(found),
    gain: meanOver(gains, ({ s }) => -s) / meanOver(gains, () => 1) || 0,
    hasSweeps: found.sweeping.length > 0,
    bins: usesBins
      ? planBins(description, costs, found, relError === undefined ? USUAL_BIAS : relError / 4)
      : undefined,
  };
}

/** Nanoseconds on the machine of docs/performance.md. */
const COSTS = { generation: 200, individual: 6, mutation: 30, bin: 140, product: 0.7, reference: 25 };

/** Roughly, on one core. */
export function secondsPerGeneration(
  { model, N, U }: ModelDescription,
  { bins }: SpreadPlan,
  isReference: boolean = false,
): number {
  const individuals = N * (COSTS.individual + COSTS.mutation * U) * (model === 'moran' ? 2.5 : 1);
  const binned = bins ? bins.occupied * (COSTS.bin + COSTS.product * bins.moves) * (model === 'moran' ? 3 : 1) : 0;
  return 1e-9 * (COSTS.generation + (bins ? binned : individuals)) * (isReference ? COSTS.reference : 1);
}
