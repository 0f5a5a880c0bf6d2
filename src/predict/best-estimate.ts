import type { Correction, Corrected, RowOf } from '../../golden/sets.js';
import type { ModelDescription } from '../model/description.js';
import {
  fittestClassSize,
  LIMITS,
  meanLoad,
  psiOf,
  type DiscreteModel,
  type RatchetParameters,
} from '../model/ratchet.js';
import { logTime, timeFromLog, type Time } from '../model/time.js';
import { logOfComplement, toTwoState } from '../model/two-state.js';
import { meanFromBalance } from '../theory/balanced-chain.js';
import { corrected, type LogEstimate } from './estimate/correction.js';
import { fallTime } from './estimate/fall.js';
import { approximateFirstClick } from './estimate/first-click.js';
import { approximateInterval } from './estimate/interval.js';
import { regimeOf, type Regime } from './estimate/regime.js';
import { scaledPopulation } from './estimate/scaled-population.js';
import { wkbLookUp, type WkbRow } from './wkb-table.js';

export interface PredictTables {
  readonly wkb: readonly WkbRow[];
  readonly corrections: readonly RowOf['corrections'][];
}

export interface BestEstimate {
  readonly time: Time;
  readonly source: string;
  /** The truth lies within this of `time.log10` about 95 times in 100. Null if nobody knows. */
  readonly errorLog10: number | null;
  /** Ten to that power. Null also past 1e308. */
  readonly errorFactor: number | null;
}

/** Each estimate is null where it is undefined. */
export interface FullRatchet {
  readonly interval: BestEstimate | null;
  /** From equilibrium. */
  readonly firstClick: BestEstimate | null;
  /** From a clean start until mean fitness is first under `fallTo`. Null unless that is given. */
  readonly fallTime: BestEstimate | null;
  /** The long-run fall of ln(mean fitness) a generation. Its error is the interval's. `value` is 0 below 1e-323. */
  readonly fitnessLoss: { readonly value: number; readonly log10: number | null } | null;
  readonly regime: Regime | null;
  readonly inMeasuredRange: boolean;
}

export type Estimator = (parameters: ModelDescription<DiscreteModel>, fallTo?: number) => FullRatchet;

export const MEASURED_RANGE = { leastN: 10, mostU: 5, mostS: 0.5, mostLambda: 1e4 } as const;
/** Past both of these, a Moran population is too large and its clicks are too rare for any measurement. */
export const UNMEASURED_MORAN = { leastLambda: 8, leastPsi: 11 } as const;
/** U/S, or a grid's last value, may miss a round limit by a rounding. */
const ROUNDING = 1 + 1e-9;
const DEVIATIONS = 1.96;

const NOTHING: FullRatchet = {
  interval: null,
  firstClick: null,
  fallTime: null,
  fitnessLoss: null,
  regime: null,
  inMeasuredRange: false,
};

export function isWithinLimits({ N, U, S }: RatchetParameters): boolean {
  const { leastN, mostU, mostS, mostLambda } = MEASURED_RANGE;
  return N >= leastN && Math.max(U / mostU, S / mostS, meanLoad({ U, S }) / mostLambda) <= ROUNDING;
}

export function isUnmeasuredMoran(model: DiscreteModel, parameters: RatchetParameters): boolean {
  const { leastLambda, leastPsi } = UNMEASURED_MORAN;
  return model === 'moran' && meanLoad(parameters) > leastLambda && psiOf(model, parameters) > leastPsi;
}

/** `logError` is one standard deviation of ln(time). */
function estimate(logGenerations: number, source: string, logError: number | null): BestEstimate {
  const reach = logError === null ? null : timeFromLog(DEVIATIONS * logError);
  return {
    time: timeFromLog(logGenerations),
    source,
    errorLog10: reach?.log10 ?? null,
    errorFactor: reach?.generations ?? null,
  };
}

/** At S = 1 the start is forgotten long before a click, unless clicks are fast; so it is named. */
function lethalFirstClick(model: DiscreteModel, parameters: RatchetParameters): BestEstimate {
  const chain = toTwoState(parameters);
  const exponent = -chain.N * logOfComplement(chain.oneMinusU, chain.u);
  if (model === 'wright-fisher') return estimate(exponent, 'exact: u^(−N)', 0);
  if (chain.N <= LIMITS.exactN)
    return estimate(logTime(meanFromBalance(chain)), 'exact: the two-state chain, from n₀ = n̄₀', 0);
  const logGenerations = exponent + Math.log(-Math.expm1(-exponent) / (chain.N * chain.oneMinusU));
  return estimate(logGenerations, "the two-state chain's limit for a large N", null);
}

/** Returns a function that gives an exact result where there is one, and else theory times a measured correction. */
export function bestEstimator({ wkb, corrections }: PredictTables): Estimator {
  const lookUp = wkbLookUp(wkb);
  const correction = Object.fromEntries(corrections.map(({ at, values }) => [at.quantity, values])) as Record<
    Corrected,
    Correction
  >;
  return (parameters, fallTo) => {
    const { model, U, S } = parameters;
    if (U === 0) return NOTHING;
    if (S === 1) return { ...NOTHING, firstClick: lethalFirstClick(model, parameters) };
    if (S === 0) {
      const interval = estimate(-Math.log(U), 'exact: 1/U', 0);
      return { ...NOTHING, interval, fitnessLoss: { value: 0, log10: null }, regime: 'neutral' };
    }
    const inMeasuredRange = isWithinLimits(parameters) && !isUnmeasuredMoran(model, parameters);
    // A fall that ends before the balance owes nothing to the clicks.
    const isFallKnown = inMeasuredRange || (isWithinLimits(parameters) && Math.exp(-U) < (fallTo ?? 0));
    const population = scaledPopulation(model, parameters);
    const regime = regimeOf(population);
    const source = regime === 'rare-clicks' ? 'the many-class WKB' : 'theory and measurement';
    const stated = (found: LogEstimate, isKnown: boolean = inMeasuredRange): BestEstimate =>
      isKnown
        ? estimate(found.logTime, source, found.logError)
        : estimate(found.logTime, `${source}, extrapolated`, null);

    const constants = lookUp(model, parameters);
    const interval = corrected(approximateInterval(population, constants), correction.interval);
    const firstClick = corrected(approximateFirstClick(population, interval), correction.firstClick);
    const logLoss = Math.log(-Math.log1p(-S)) - interval.logTime;
    return {
      interval: stated(interval),
      firstClick: stated(firstClick, inMeasuredRange && fittestClassSize(parameters) * ROUNDING >= 1),
      fallTime:
        fallTo === undefined
          ? null
          : stated(fallTime(population, interval, constants.alpha * population.psi, fallTo), isFallKnown),
      fitnessLoss: { value: Math.exp(logLoss), log10: logLoss / Math.LN10 },
      regime,
      inMeasuredRange,
    };
  };
}
