import { MAP_AXES, MAP_LEAST_N } from '../../golden/map-grid.js';
import {
  asMoran,
  asWrightFisher,
  meanLoad,
  selectionStrength,
  type DiscreteModel,
  type RatchetParameters,
} from '../parameters/ratchet.js';
import { timeFromLog, type Time } from '../parameters/time.js';
import { toTwoState } from '../parameters/two-state.js';
import { neherShraimanTime } from '../theory/literature/rare-clicks.js';
import { rouzineTime } from '../theory/literature/travelling-wave.js';
import { meanClickTime } from '../theory/mean-click-time.js';
import { isInRange, type Range } from '../theory/theories.js';
import { interpolator, type Interpolator } from './kriging.js';
import type { MapRow, Quantity } from './measured.js';

export interface BestEstimate {
  readonly time: Time;
  readonly source: string;
  /** The truth lies between time/errorFactor and time·errorFactor about 95 times in 100. Null if nobody knows. */
  readonly errorFactor: number | null;
}

/** The full ratchet's mean first click from equilibrium, and its interval. Null where undefined, or nothing applies. */
export interface FullRatchet extends Record<Quantity, BestEstimate | null> {
  readonly inMeasuredRange: boolean;
}

const ends = (axis: readonly number[]): [number, number] => [Math.min(...axis), Math.max(...axis)];

export const MEASURED_RANGE: Range = { Lambda: ends(MAP_AXES.Lambda), psi: ends(MAP_AXES.psi) };
export const MEASURED_S = ends(MAP_AXES.S);

/** Two standard deviations, and a quarter more because the process is only a model of its error. */
const ERROR_DEVIATIONS = 2.5;
/** Up to this S the map's trend in S is still a better guide than any theory. */
const MOST_EXTRAPOLATED_S = 0.2;

const exact = (time: Time, source: string): BestEstimate => ({ time, source: `exact: ${source}`, errorFactor: 1 });
const guess = (time: Time | null, source: string): BestEstimate | null => time && { time, source, errorFactor: null };

/** At S = 1 the start is forgotten long before a click, unless clicks are fast; so it is named. */
function lethal(model: DiscreteModel, parameters: RatchetParameters): BestEstimate {
  const chain = toTwoState(parameters);
  return model === 'moran'
    ? exact(meanClickTime(chain), 'the two-state chain, from n₀ = n̄₀')
    : exact(timeFromLog(-parameters.N * Math.log(chain.u)), 'u^(−N)');
}

function byTheory(model: DiscreteModel, parameters: RatchetParameters): Record<Quantity, BestEstimate | null> {
  const wrightFisher = asWrightFisher(model, parameters);
  const bound = guess(meanClickTime(toTwoState(asMoran(model, parameters))), 'the two-state model');
  if (selectionStrength(wrightFisher) < 1) {
    const wave = meanLoad(parameters) >= 2 ? guess(rouzineTime(wrightFisher), 'Rouzine, Brunet & Wilke') : null;
    return { firstClick: bound, interval: wave ?? bound };
  }
  const rare = guess(neherShraimanTime(wrightFisher), 'Neher & Shraiman') ?? bound;
  return { firstClick: rare, interval: rare };
}

/** Returns a function that picks, in this order: an exact result, the map, the theory that comes closest to the map's edge. */
export function bestEstimator(
  map: readonly MapRow[],
): (model: DiscreteModel, parameters: RatchetParameters) => FullRatchet {
  const [firstClick, interval] = [interpolator(map, 'firstClick'), interpolator(map, 'interval')];
  return (model, parameters) => {
    const { N, U, S } = parameters;
    if (S === 1) return { firstClick: lethal(model, parameters), interval: null, inMeasuredRange: false };
    if (S === 0) return { firstClick: null, interval: exact(timeFromLog(-Math.log(U)), '1/U'), inMeasuredRange: false };
    if (!isInRange(MEASURED_RANGE, model, parameters) || S > MOST_EXTRAPOLATED_S || N < MAP_LEAST_N) {
      return { ...byTheory(model, parameters), inMeasuredRange: false };
    }
    const inMeasuredRange = S >= MEASURED_S[0] && S <= MEASURED_S[1];
    function fromMap(interpolate: Interpolator): BestEstimate | null {
      const { logTime, logError } = interpolate(model, parameters);
      const time = timeFromLog(logTime);
      if (!inMeasuredRange) return guess(time, 'the measured map, extrapolated in S');
      return { time, source: 'the measured map', errorFactor: Math.exp(ERROR_DEVIATIONS * logError) };
    }
    return { firstClick: fromMap(firstClick), interval: fromMap(interval), inMeasuredRange };
  };
}
