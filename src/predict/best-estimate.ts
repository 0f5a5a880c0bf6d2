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
import { logTime } from '../model/time.js';
import { logOfComplement, toTwoState } from '../model/two-state.js';
import { meanFromBalance } from '../theory/balanced-chain.js';
import { corrected, type LogEstimate } from './estimate/correction.js';
import { fallTime } from './estimate/fall.js';
import { approximateFirstClick } from './estimate/first-click.js';
import { approximateInterval } from './estimate/interval.js';
import { regimeOf } from './estimate/regime.js';
import { scaledPopulation } from './estimate/scaled-population.js';
import { wkbLookUp, type WkbLookUp, type WkbRow } from './wkb-table.js';
import {
  estimate,
  fitnessLossOf,
  isWithinLimits,
  NOTHING,
  ROUNDING,
  type BestEstimate,
  type FullRatchet,
} from './full-ratchet.js';
import { spreadEstimate } from './spread-estimate.js';
import type { IntervalOf } from './estimate/spread.js';

export interface PredictTables {
  readonly wkb: readonly WkbRow[];
  readonly corrections: readonly RowOf['corrections'][];
}

export type Estimator = (parameters: ModelDescription<DiscreteModel>, fallTo?: number) => FullRatchet;

/** Past both of these, a Moran population is too large and its clicks are too rare for any measurement. */
export const UNMEASURED_MORAN = { leastLambda: 8, leastPsi: 11 } as const;

export function isUnmeasuredMoran(model: DiscreteModel, parameters: RatchetParameters): boolean {
  const { leastLambda, leastPsi } = UNMEASURED_MORAN;
  return model === 'moran' && meanLoad(parameters) > leastLambda && psiOf(model, parameters) > leastPsi;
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

function correctionOf({ corrections }: PredictTables, quantity: Corrected): Correction {
  return corrections.filter(({ at }) => at.quantity === quantity)[0].values;
}

export function intervalEstimator(tables: PredictTables, lookUp: WkbLookUp = wkbLookUp(tables.wkb)): IntervalOf {
  const correction = correctionOf(tables, 'interval');
  return (at) => corrected(approximateInterval(scaledPopulation(at.model, at), lookUp(at.model, at)), correction);
}

/** Returns a function that gives an exact result where there is one, and else theory times a measured correction. */
export function bestEstimator(tables: PredictTables): Estimator {
  const lookUp = wkbLookUp(tables.wkb);
  const intervalOf = intervalEstimator(tables, lookUp);

  const ofOneCost: Estimator = (parameters, fallTo) => {
    const { model, U, S } = parameters;
    if (U === 0) return NOTHING;
    if (S === 1) return { ...NOTHING, firstClick: lethalFirstClick(model, parameters) };
    if (S === 0) {
      const interval = estimate(-Math.log(U), 'exact: 1/U', 0);
      return { ...NOTHING, interval, fitnessLoss: fitnessLossOf(-Infinity, 0), regime: 'neutral' };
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
    const interval = intervalOf(parameters);
    const firstClick = corrected(approximateFirstClick(population, interval), correctionOf(tables, 'firstClick'));
    const logLoss = Math.log(-Math.log1p(-S)) - interval.logTime;
    return {
      interval: stated(interval),
      firstClick: stated(firstClick, inMeasuredRange && fittestClassSize(parameters) * ROUNDING >= 1),
      fallTime:
        fallTo === undefined
          ? null
          : stated(fallTime(population, interval, constants.alpha * population.psi, fallTo), isFallKnown),
      extinctionTime: null,
      fitnessLoss: fitnessLossOf(logLoss, inMeasuredRange ? interval.logError : null),
      harmfulCosts: [S, S],
      regime,
      inMeasuredRange,
    };
  };

  return (parameters, fallTo) => {
    if (parameters.effects) return spreadEstimate(parameters, fallTo, intervalOf);
    const found = ofOneCost(parameters, fallTo);
    if (!parameters.offspring) return found;
    const { extinctionTime, reason } = spreadEstimate(parameters, undefined, intervalOf);
    return { ...found, extinctionTime, ...(reason && { reason }) };
  };
}
