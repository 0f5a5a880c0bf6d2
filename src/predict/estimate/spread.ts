// The loss of fitness, the fall and the extinction with a spread of effects, and how far each may be off.
import type { ModelDescription } from '../../model/description.js';
import { costsOf, meanOver, quantileOf, type Cost } from '../../model/effects/costs.js';
import { lawsOf } from '../../model/effects/parse.js';
import type { DiscreteModel, RatchetParameters } from '../../model/ratchet.js';
import { findRoot } from '../../numerics/find-root.js';
import { fixation, logFixedMoment, usualStep, type Fixation } from '../../theory/spread.js';
import { SPREAD } from './constants.js';
import type { LogEstimate } from './correction.js';

/** The time between the clicks of a population with one cost, in the model's own size. */
export type IntervalOf = (description: ModelDescription<DiscreteModel>) => LogEstimate;

export interface SpreadTheory extends Fixation {
  readonly description: ModelDescription<DiscreteModel>;
  /** ln of the fall of ln(mean fitness) a generation that harmful mutations cause, and of the rise that gains cause. */
  readonly logHarm: number;
  readonly logGain: number;
  /** At most this much more comes from the gains that sweep. */
  readonly sweepingGain: number;
  /** The mean of T·s over the loss, and how much it varies there. */
  readonly depth: number;
  readonly depthSpread: number;
  /** That of the twin's interval. */
  readonly twinError: number;
  /** The same population at another size. */
  at(N: number): Fixation;
  /** The cost S that fixes so many times as often as a neutral mutation. */
  costFixingWith(chance: number): number;
}

export function spreadTheory(description: ModelDescription<DiscreteModel>, intervalOf: IntervalOf): SpreadTheory {
  const { model, N, U } = description;
  const [all, perDrift] = [costsOf(lawsOf(description)), model === 'moran' ? 2 : 1];
  let twinError = 0;
  const at = (size: number): Fixation =>
    fixation({ N: size / perDrift, U, costs: all }, (twin: RatchetParameters) => {
      const interval = intervalOf({ ...twin, N: Math.max(1, twin.N * perDrift), model });
      if (size === N) twinError = interval.logError;
      return interval.logTime;
    });
  const found = at(N);
  const { T, costs, sweeping } = found;
  const [first, second, third] = [1, 2, 3].map((power) => logFixedMoment(costs, power));
  const depth = T * Math.exp(second - first) || 0;
  return {
    ...{ ...found, description, at, twinError, depth },
    costFixingWith: (chance) =>
      -Math.expm1(-findRoot((y) => Math.log(chance) - found.logFixationOf(y / T), 0, 100) / T),
    depthSpread: Math.sqrt(Math.max(0, T ** 2 * Math.exp(third - first) - depth ** 2)) || 0,
    logHarm: Math.log(U) + first,
    logGain: Math.log(U) + logFixedMoment(costs, 1, -1),
    // A gain fixes with at most the chance 2|s|, which is 2N|s| times the neutral one.
    sweepingGain: U * meanOver(sweeping, ({ s }) => -s * Math.min(-2 * N * s, -2 * T * s * Math.exp(-T * s))),
  };
}

/** The loss as a share of the harm: 1 without gains, and negative where fitness rises. */
export function netShare({ logHarm, logGain }: SpreadTheory): number {
  return logGain === -Infinity ? 1 : -Math.expm1(logGain - logHarm);
}

export function logLoss(theory: SpreadTheory): number {
  return theory.logHarm === -Infinity ? theory.logGain : theory.logHarm + Math.log(Math.abs(netShare(theory)));
}

/** One standard deviation of ln |loss|. Harm and gain are each uncertain, so their difference is more so. */
export function lossError(theory: SpreadTheory): number {
  const { description, depth, depthSpread, twinError, sweepingGain, logGain } = theory;
  const perN = SPREAD.smallSize / description.N;
  const own = Math.hypot(
    twinError,
    SPREAD.least,
    SPREAD.perSpread * depthSpread,
    SPREAD.perDepth * Math.max(0, depth - 3) * Math.min(1, depthSpread + 0.1 * Number(theory.costs.length > 1)),
    perN,
    description.model === 'moran' ? SPREAD.moran * Math.min(1, depth) : 0,
  );
  const ofLoss = (logPart: number): number => Math.exp(logPart - logLoss(theory)) || 0;
  return Math.hypot(
    own * ofLoss(theory.logHarm),
    (own + SPREAD.gains) * ofLoss(logGain),
    ofLoss(Math.log(sweepingGain)) / 2,
  );
}

/** The costs from which the middle 80% of the loss comes. */
export function harmfulCosts({ costs }: SpreadTheory): [from: number, to: number] | null {
  const logFlux = logFixedMoment(costs, 1);
  const harmful = costs.filter(({ S }) => S > 0 && S < 1);
  const shares = harmful.map((cost): Cost => ({
    ...cost,
    share: Math.exp(Math.log(cost.share * cost.s) + cost.logFixation - logFlux),
  }));
  return harmful.length > 0 ? [quantileOf(shares, 0.1), quantileOf(shares, 0.9)] : null;
}

/** The part of −ln(mean fitness) that builds up and then stays: that of the mutations which never fix. */
export function loadAfter({ description: { model, U }, costs }: SpreadTheory, generations: number): number {
  return (
    U *
    meanOver(costs, ({ S, s, logFixation }) => {
      const lost = -Math.expm1(logFixation);
      return Math.abs(lost) < 1e-9 ? 0 : lost ** 2 * -Math.expm1((-(model === 'moran' ? S : s) * generations) / lost);
    })
  );
}

/** Past this many generations the load is complete. */
const LOG_SETTLED = 60;

/** ln of the time at which −ln(mean fitness) is expected to reach a depth. It is infinite if it never does. */
function logTimeTo(theory: SpreadTheory, depth: number): number {
  const [logRate, sign] = [logLoss(theory), Math.sign(netShare(theory))];
  const depthAt = (logTime: number): number =>
    sign * Math.exp(logRate + logTime) + loadAfter(theory, Math.exp(logTime));
  // Where fitness rises in the end, only the first dip can reach the depth.
  const last = sign > 0 ? LOG_SETTLED : Math.log(theory.T);
  if (depthAt(last) >= depth) return findRoot((logTime) => depthAt(logTime) - depth, -5, last, 32);
  return sign > 0 ? Math.log(depth - loadAfter(theory, Math.exp(last))) - logRate : Infinity;
}

/** How far ln(mean fitness) strays from its expected course: by sampling, and by fixations that come one at a time. */
function strayingOf(theory: SpreadTheory): number {
  const { N, U } = theory.description;
  const sampling = Math.sqrt(
    (U * meanOver(theory.costs, ({ S, logFixation }) => Math.abs(S * Math.expm1(logFixation)) / (2 - S))) / N,
  );
  return Math.hypot(SPREAD.sampling * sampling, SPREAD.step * usualStep(theory), SPREAD.load * loadAfter(theory, 1e20));
}

/** `logTimeAt` gives a time for a depth. Its error comes from that of the loss, and from the straying of the fitness. */
function withError(
  theory: SpreadTheory,
  depth: number,
  logTimeAt: (depth: number) => number,
  straying: number,
): LogEstimate {
  const logTime = logTimeAt(depth);
  const [sooner, later] = [-2, 2].map((errors) => logTimeAt(Math.max(depth / 10, depth + errors * straying)));
  const byLoss = Math.min(1, Math.exp(logLoss(theory) + logTime) / (Math.abs(depth) + straying));
  const share = Math.min(
    1,
    Math.max(byLoss, 1 - loadAfter(theory, Math.exp(Math.min(LOG_SETTLED, logTime))) / Math.abs(depth), 3 * byLoss),
  );
  return {
    logTime,
    logError: Math.hypot(
      SPREAD.leastOfTime,
      share * lossError(theory),
      Math.max(later - logTime, logTime - sooner) / 2,
    ),
  };
}

export function spreadFall(theory: SpreadTheory, fallTo: number): LogEstimate {
  // The fall is seen at the end of a generation, and the last fixation overshoots it.
  const logTimeAt = (depth: number): number => {
    const logTime = logTimeTo(theory, depth);
    return logTime > 30 ? logTime : Math.log(Math.max(1, Math.exp(logTime) + 0.5));
  };
  return withError(theory, -Math.log(fallTo), logTimeAt, strayingOf(theory));
}

/** The ratchet's pace is worked out at so many sizes between the ceiling and 1. */
const SIZES = 9;
/** No step of the meltdown changes ln N, or its rate of change, by more than about this. */
const MELTDOWN_STEP = 0.03;
/** A mutation of a larger cost than this in ln(fitness) is as good as lethal. */
const LARGEST_COST = 3;

/** ln N falls at the rate ln(R·W), and as it does the ratchet speeds up. */
export function spreadExtinction(theory: SpreadTheory, offspring: number): LogEstimate {
  const { N, U } = theory.description;
  const logN = Math.log(Math.max(2, N));
  // The sizes crowd at both ends: near the ceiling the decline is slowest, and near 1 the pace changes most.
  const places = Array.from({ length: SIZES }, (_, at) => (logN * (1 - Math.cos((Math.PI * at) / (SIZES - 1)))) / 2);
  const logPaces = places.map((place, at) => {
    const { costs } = at === 0 ? theory : theory.at(Math.max(2, Math.exp(logN - place)));
    return Math.log(
      1e-300 +
        U * meanOver(costs, ({ s, logFixation }) => (s > 0 ? Math.exp(logFixation) * Math.min(s, LARGEST_COST) : 0)),
    );
  });
  function speedUp(drop: number): number {
    const at = Math.min(
      SIZES - 2,
      places.findLastIndex((place) => place <= drop),
    );
    const part = Math.min(1, (drop - places[at]) / (places[at + 1] - places[at]));
    return Math.max(0, Math.exp(logPaces[at] + part * (logPaces[at + 1] - logPaces[at])) - Math.exp(logPaces[0]));
  }
  const rate = Math.sign(netShare(theory)) * Math.exp(logLoss(theory));
  function logTimeAt(room: number): number {
    const logStart = room > 0 ? logTimeTo(theory, room) : -Infinity;
    if (logStart > 40) return logStart;
    const start = Math.exp(logStart);
    let [elapsed, drop, extra, decline] = [0, 0, 0, Math.max(0, -room)];
    const [loadAtStart, first] = [start > 0 ? loadAfter(theory, start) : 0, decline];
    for (let span = 0.02; drop < logN; span *= 1.5) {
      if (elapsed > 1e18 || decline < 0) return Infinity;
      span = Math.min(
        span,
        0.02 + elapsed / 8,
        Math.max(MELTDOWN_STEP, drop / 16) / decline,
        Math.sqrt(MELTDOWN_STEP / speedUp(drop)),
      );
      extra += span * speedUp(drop + (span * decline) / 2);
      const next = first + extra + rate * (elapsed + span) + loadAfter(theory, start + elapsed + span) - loadAtStart;
      const fall = (span * (decline + next)) / 2;
      [elapsed, drop, decline] = [
        elapsed + span * Math.min(1, (logN - drop) / Math.max(fall, 1e-300)),
        drop + fall,
        next,
      ];
    }
    return Math.log(1 + start + elapsed);
  }
  const straying = Math.hypot(strayingOf(theory), SPREAD.demography / Math.sqrt(N));
  return withError(theory, Math.log(offspring), logTimeAt, straying);
}
