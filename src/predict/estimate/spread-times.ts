// The fall and the extinction with a spread of effects. A depth is −ln(mean fitness), and an age is a time on selection's clock.
import { meanOver } from '../../model/effects/costs.js';
import { asWrightFisher } from '../../model/ratchet.js';
import { findRoot } from '../../numerics/find-root.js';
import { usualStep } from '../../theory/spread.js';
import { SPREAD, SPREAD_COURSE } from './constants.js';
import { logLoss, lossError, netShare, type SpreadTheory } from './spread.js';

export interface SpreadTime {
  readonly logTime: number;
  /** One standard deviation of that. It reads the fitted constants anew, and little else, so that fitting them is quick. */
  readonly logError: () => number;
}

/**
 * The part of the depth that builds up and then stays. A cost accumulates as in an infinite population until lineages meet.
 * Under drift alone they may meet at any time, but where selection chooses the ancestors, they do so only after a delay.
 */
function loadAfter({ description, costs, T }: SpreadTheory, age: number): number {
  const { model, U } = description;
  const selection = Math.max(0, Math.log(asWrightFisher(model, description).N / T));
  const delayed = selection / (selection + SPREAD_COURSE.halfDelay);
  return (
    U *
    meanOver(costs, ({ S, s, logFixation }) => {
      const purging = model === 'moran' ? S : s;
      if (logFixation === -Infinity) return -Math.expm1(-purging * age);
      const lost = -Math.expm1((1 - delayed) * logFixation);
      // Near neutrality, the error of the interval can leave a cost more likely to fix than a neutral mutation.
      if (Math.abs(lost) < 1e-9 || lost * s < 0) return 0;
      const early = Math.min(age, (-delayed * logFixation) / purging);
      const late = Math.exp(delayed * logFixation) * lost ** 2 * -Math.expm1((-purging * (age - early)) / lost);
      return -Math.expm1(-purging * early) - Math.exp(logFixation) * s * early + late;
    })
  );
}

/** Past this age the load is complete. */
const LOG_SETTLED = 60;

function depthAfter(theory: SpreadTheory, logAge: number): number {
  const fixed = Math.sign(netShare(theory)) * theory.slowing * Math.exp(logLoss(theory) + logAge);
  return fixed + loadAfter(theory, Math.exp(logAge));
}

/** ln of the age at which a depth is expected. It is infinite if that never comes. */
function logAgeAt(theory: SpreadTheory, depth: number): number {
  const isFalling = netShare(theory) > 0;
  // Where fitness rises in the end, only the first dip can reach the depth.
  const last = isFalling ? LOG_SETTLED : Math.log(theory.T);
  if (depthAfter(theory, last) >= depth) return findRoot((logAge) => depthAfter(theory, logAge) - depth, -5, last, 32);
  return isFalling
    ? Math.log((depth - loadAfter(theory, Math.exp(last))) / theory.slowing) - logLoss(theory)
    : Infinity;
}

const CLOCK_STEPS = 12;

/** ln of the generations until an age: each step in depth adds to them the age at which it is taken, up to the lag. */
function logGenerationsAt(theory: SpreadTheory, logAge: number): number {
  if (theory.lag === 0 || !Number.isFinite(logAge)) return logAge;
  if (logAge > LOG_SETTLED) return logAge + Math.log(theory.slowing);
  const [age, depth] = [Math.exp(logAge), depthAfter(theory, logAge)];
  const span = Math.min(age, theory.lag);
  let added = 0;
  // The steps crowd at the start, where the large costs settle.
  for (let step = 0.5; step < CLOCK_STEPS; step++) {
    const share = step / CLOCK_STEPS;
    added += ((3 * share ** 2 * span) / CLOCK_STEPS) * (depth - depthAfter(theory, Math.log(span * share ** 3)));
  }
  return Math.log(age + Math.max(0, added));
}

/** How far the depth strays from its expected course: by sampling, by fixations that come one at a time, and by a wrong load. */
function strayingsOf(theory: SpreadTheory, logTime: number): Record<'sampling' | 'step' | 'load', number> {
  const { N, U } = theory.description;
  const variance = meanOver(theory.costs, ({ S, logFixation }) => Math.abs(S * Math.expm1(logFixation)) / (2 - S));
  return {
    sampling: Math.sqrt((U * variance) / N),
    step: usualStep(theory),
    load: Math.abs(loadAfter(theory, Math.exp(Math.min(LOG_SETTLED, logTime)))),
  };
}

/** `logTimeAt` gives a time for a depth. Its error comes from that of the loss, and from the straying of the depth. */
function withError(
  theory: SpreadTheory,
  depth: number,
  logTimeAt: (depth: number) => number,
  demography: number,
): SpreadTime {
  const logTime = logTimeAt(depth);
  const { sampling, step, load } = strayingsOf(theory, logTime);
  // The time can rise steeply just past the depth, so its slope is taken over about two errors.
  const reach = Math.hypot(2 * sampling, step, 0.04 * load, demography, 1e-3 * depth);
  const [sooner, later] = [-1, 1].map((side) => logTimeAt(Math.max(depth / 10, depth + side * reach)));
  const slope = Math.max(later - logTime, logTime - sooner) / reach;
  const byLoss = Math.exp(logLoss(theory) + logTime) / (Math.abs(depth) + reach / 2);
  const share = Math.min(1, Math.max(1 - load / Math.abs(depth), 3 * byLoss));
  return {
    logTime,
    logError: () =>
      Math.hypot(
        SPREAD.leastOfTime,
        share * lossError(theory),
        slope *
          Math.hypot(
            SPREAD.sampling * sampling,
            SPREAD.step * step,
            SPREAD.load * load,
            SPREAD.demography * demography,
          ),
      ),
  };
}

export function spreadFall(theory: SpreadTheory, fallTo: number): SpreadTime {
  // The fall is seen at the end of a generation.
  const logTimeAt = (depth: number): number => {
    const logTime = logGenerationsAt(theory, logAgeAt(theory, depth));
    return logTime > 30 ? logTime : Math.log(Math.max(1, Math.exp(logTime) + 0.5));
  };
  return withError(theory, -Math.log(fallTo), logTimeAt, 0);
}

/** The ratchet's pace is worked out at so many sizes between the ceiling and 1. */
const SIZES = 9;
/** No step of the meltdown changes ln N, or its rate of change, by more than about this. */
const MELTDOWN_STEP = 0.03;
/** A mutation of a larger cost than this in ln(fitness) is as good as lethal. */
const LARGEST_COST = 3;

/** How much faster the depth grows than at the ceiling, once ln N has dropped by so much. */
function speedUpOf(theory: SpreadTheory, logN: number): (drop: number) => number {
  // The sizes crowd at both ends: near the ceiling the decline is slowest, and near 1 the pace changes most.
  const places = Array.from({ length: SIZES }, (_, at) => (logN * (1 - Math.cos((Math.PI * at) / (SIZES - 1)))) / 2);
  const logPaces = places.map((place, at) => {
    const { costs, slowing } = at === 0 ? theory : theory.at(Math.max(2, Math.exp(logN - place)));
    const pace = meanOver(costs, ({ s, logFixation }) =>
      s > 0 ? Math.exp(logFixation) * Math.min(s, LARGEST_COST) : 0,
    );
    return Math.log(1e-300 + (theory.description.U * pace) / slowing);
  });
  return (drop) => {
    const at = Math.min(
      SIZES - 2,
      places.findLastIndex((place) => place <= drop),
    );
    const part = Math.min(1, (drop - places[at]) / (places[at + 1] - places[at]));
    return Math.max(0, Math.exp(logPaces[at] + part * (logPaces[at + 1] - logPaces[at])) - Math.exp(logPaces[0]));
  };
}

/** Once mean fitness W is under 1/R, ln N falls at the rate ln(R·W), and as it does the ratchet speeds up. */
export function spreadExtinction(theory: SpreadTheory, offspring: number): SpreadTime {
  const { N } = theory.description;
  const logN = Math.log(Math.max(2, N));
  const speedUp = speedUpOf(theory, logN);
  const pace = Math.sign(netShare(theory)) * theory.slowing * Math.exp(logLoss(theory));
  function logTimeAt(room: number): number {
    const logStart = room > 0 ? logAgeAt(theory, room) : -Infinity;
    if (logStart > 40) return logGenerationsAt(theory, logStart);
    const start = Math.exp(logStart);
    let [aged, elapsed, drop, decline, load] = [0, 0, 0, Math.max(0, -room), start > 0 ? loadAfter(theory, start) : 0];
    for (let span = 0.02; drop < logN; span *= 1.5) {
      if (aged > 1e18 || decline < 0) return Infinity;
      span = Math.min(
        span,
        0.02 + aged / 8,
        Math.max(MELTDOWN_STEP, drop / 16) / decline,
        Math.sqrt(MELTDOWN_STEP / speedUp(drop)),
      );
      const nextLoad = loadAfter(theory, start + aged + span);
      // Where fitness falls throughout, only rounding could make this negative.
      const deeper = Math.max(pace > 0 ? (pace * span) / 2 : -Infinity, pace * span + nextLoad - load);
      const generations = span + Math.min(start + aged + span / 2, theory.lag) * Math.max(0, deeper);
      const next = decline + deeper + generations * speedUp(drop + (generations * decline) / 2);
      const fall = (generations * (decline + next)) / 2;
      elapsed += generations * Math.min(1, (logN - drop) / Math.max(fall, 1e-300));
      [aged, drop, decline, load] = [aged + span, drop + fall, next, nextLoad];
    }
    return Math.log(1 + Math.exp(logGenerationsAt(theory, logStart)) + elapsed);
  }
  return withError(theory, Math.log(offspring), logTimeAt, 1 / Math.sqrt(N));
}
