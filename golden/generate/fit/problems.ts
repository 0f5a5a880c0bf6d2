// Each group of fitted constants, with the loss that it makes least. No held-out point is used.
import { CORRECTION, FALL, INTERVAL, SPREAD, SPREAD_COURSE } from '../../../src/predict/estimate/constants.js';
import { corrected } from '../../../src/predict/estimate/correction.js';
import { fallTime } from '../../../src/predict/estimate/fall.js';
import { approximateInterval } from '../../../src/predict/estimate/interval.js';
import { scaledPopulation } from '../../../src/predict/estimate/scaled-population.js';
import { measurementsOf } from '../../../src/predict/measured.js';
import { wkbLookUp } from '../../../src/predict/wkb-table.js';
import { total } from '../../../src/numerics/distributions.js';
import { dot } from '../../../src/numerics/linear-solver.js';
import { goldenRows } from '../../read.js';
import type { Corrected } from '../../sets.js';
import { condition, isInformative, observersOf, PROCESSES } from '../corrections.js';
import { intervalEstimator } from '../../../src/predict/best-estimate.js';
import { logLoss, lossError, spreadTheory } from '../../../src/predict/estimate/spread.js';
import { spreadExtinction, spreadFall, type SpreadTime } from '../../../src/predict/estimate/spread-times.js';
import { planPrediction } from '../../../src/predict/prediction.js';
import { predictTables } from '../../../src/predict/tables.js';
import { spreadGap, spreadRows } from '../../../src/predict/spread-gaps.js';

export interface Problem {
  readonly inUse: Readonly<Record<string, number>>;
  readonly points: number;
  /** Minus the logarithm of the points' likelihood, for values in the order of `inUse`. */
  lossAt(values: readonly number[]): number;
}

function lossOfMiss(miss: number, deviation: number): number {
  return Math.log(deviation) + (miss / deviation) ** 2 / 2;
}

/** The formulas read their constants from a table, so a trial writes its values there for as long as it takes. */
function problemOf(
  table: Record<string, number>,
  names: readonly string[],
  losses: readonly (() => number)[],
): Problem {
  const inUse = Object.fromEntries(names.map((name) => [name, table[name]]));
  return {
    inUse,
    points: losses.length,
    lossAt(values) {
      names.forEach((name, index) => (table[name] = values[index]));
      const loss = total(losses.map((lossOfPoint) => lossOfPoint()));
      Object.assign(table, inUse);
      return loss;
    },
  };
}

/** A least-squares fit, in which a point counts for less once its own error is over this. */
const APPROXIMATION_MISS = 0.03;

function intervalProblem(): Problem {
  const losses = observersOf('interval').map((observe) => () => {
    const { residual, error } = observe();
    return lossOfMiss(residual, Math.hypot(error, APPROXIMATION_MISS));
  });
  return problemOf(INTERVAL, Object.keys(INTERVAL), losses);
}

/** The approximation's misses are about this share of the size that the correction is allowed. */
const APPROXIMATION_DEVIATION = 0.1;

function correctionSizeProblem(): Problem {
  const losses = observersOf('interval').map((observe) => () => {
    const { residual, error, correctionScale } = observe();
    return lossOfMiss(residual, Math.hypot(error, APPROXIMATION_DEVIATION * correctionScale));
  });
  return problemOf(CORRECTION, ['fadingPsi', 'leastLambda', 'fullLambda', 'perS'], losses);
}

function processProblem(quantity: Corrected): Problem {
  const points = observersOf(quantity)
    .map((observe) => observe())
    .filter(isInformative);
  const { lengths, amplitude, roughness } = PROCESSES[quantity];
  return {
    inUse: {
      amplitude,
      roughness,
      ...Object.fromEntries(lengths.map((length, axis) => [`length ${axis + 1}`, length])),
    },
    points: points.length,
    lossAt([amplitude, roughness, ...lengths]) {
      const { logDeterminant, shares, weights } = condition(points, { amplitude, roughness, lengths });
      return (logDeterminant + dot(shares, weights)) / 2;
    },
  };
}

/** The stated error is fitted to each point's miss when that point is left out (Rasmussen & Williams 2006, Eq. 5.12). */
function errorProblem(quantity: Corrected, names: readonly string[]): Problem {
  const observers = observersOf(quantity).filter((observe) => isInformative(observe()));
  const points = observers.map((observe) => observe());
  const { solve, weights } = condition(points, PROCESSES[quantity]);
  const losses = points.map(({ correctionScale, error }, index) => {
    const precision = solve(new Array<number>(points.length).fill(0).with(index, 1))[index];
    return () =>
      lossOfMiss((correctionScale * weights[index]) / precision, Math.hypot(error, observers[index]().logError));
  });
  return problemOf(CORRECTION, names, losses);
}

function fallProblem(): Problem {
  const lookUp = wkbLookUp(goldenRows('wkb-table'));
  const [ofInterval] = goldenRows('corrections').filter(({ at }) => at.quantity === 'interval');
  const losses = measurementsOf('fallTime', 'fitted').map(({ at, logTime, error }) => {
    const [population, constants] = [scaledPopulation(at.model, at), lookUp(at.model, at)];
    const interval = corrected(approximateInterval(population, constants), ofInterval.values);
    return () => {
      const found = fallTime(population, interval, constants.alpha * population.psi, at.fallTo ?? NaN);
      return lossOfMiss(found.logTime - logTime, Math.hypot(error, found.logError));
    };
  });
  return problemOf(FALL, Object.keys(FALL), losses);
}

/** The fitted simulations for which `predict` states an error, each with a function that works its estimate out. */
function spreadPoints(): { measure: string; logValue: number; error: number; estimate: () => SpreadTime }[] {
  const intervalOf = intervalEstimator(predictTables());
  return spreadRows('fitted').flatMap((row) =>
    spreadGap(row).map(({ at, error }) => {
      const theory = spreadTheory(planPrediction(at).parameters, intervalOf);
      function estimate(): SpreadTime {
        if (at.fallTo) return spreadFall(theory, at.fallTo);
        if (at.offspring) return spreadExtinction(theory, at.offspring);
        return { logTime: logLoss(theory), logError: () => lossError(theory) };
      }
      return { measure: at.measure, logValue: Math.log(Math.abs(row.values.measured.mean)), error, estimate };
    }),
  );
}

function spreadCourseProblem(): Problem {
  const times = spreadPoints().filter(({ measure }) => measure !== 'loss');
  const losses = times.map(({ logValue, error, estimate }) => {
    const deviation = Math.hypot(error, estimate().logError());
    return () => lossOfMiss(estimate().logTime - logValue, deviation);
  });
  return problemOf(SPREAD_COURSE, Object.keys(SPREAD_COURSE), losses);
}

function spreadErrorsProblem(): Problem {
  const losses = spreadPoints().map(({ logValue, error, estimate }) => {
    const { logTime, logError } = estimate();
    return () => lossOfMiss(logTime - logValue, Math.hypot(error, logError()));
  });
  return problemOf(SPREAD, Object.keys(SPREAD), losses);
}

export const PROBLEMS = {
  interval: intervalProblem,
  'correction-size': correctionSizeProblem,
  'interval-process': () => processProblem('interval'),
  'first-click-process': () => processProblem('firstClick'),
  'interval-error': () => errorProblem('interval', ['leastError', 'error', 'errorPerS', 'errorPerU']),
  'first-click-error': () => errorProblem('firstClick', ['firstClickError']),
  fall: fallProblem,
  'spread-course': spreadCourseProblem,
  'spread-errors': spreadErrorsProblem,
};
