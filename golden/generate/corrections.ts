import { corrected, scaledCoordinates, similarity, type Sketch } from '../../src/predict/estimate/correction.js';
import { firstClickSketch } from '../../src/predict/estimate/first-click.js';
import { intervalSketch } from '../../src/predict/estimate/interval.js';
import { siteOf } from '../../src/predict/estimate/site.js';
import { measurementsOf } from '../../src/predict/measured.js';
import { wkbLookUp } from '../../src/predict/wkb-table.js';
import { goldenRows } from '../read.js';
import type { Corrected, Correction } from '../sets.js';
import type { Recipe } from './recipe.js';

export interface Process {
  readonly lengths: readonly number[];
  readonly amplitude: number;
  readonly roughness: number;
}

/** These maximize the likelihood of the points that each process fits. `npm run fit` fits them again. */
export const PROCESSES: Record<Corrected, Process> = {
  interval: { lengths: [3.9, 8.7, 1.55, 50, 3.2, 4.4], amplitude: 2.6, roughness: 0.005 },
  firstClick: { lengths: [4.1, 5.7, 2.3, 4, 20, 5.9, 2], amplitude: 0.84, roughness: 0.01 },
};

export interface Observation extends Sketch {
  /** ln of the measured time less the sketch's, and its standard error. */
  readonly residual: number;
  readonly error: number;
}

/** Cholesky's factor of a positive definite matrix, which overwrites the lower triangle. */
function factorize(matrix: Float64Array[]): Float64Array[] {
  for (const [i, row] of matrix.entries()) {
    for (let j = 0; j <= i; j++) {
      const earlier = matrix[j];
      let sum = row[j];
      for (let k = 0; k < j; k++) sum -= row[k] * earlier[k];
      row[j] = j < i ? sum / earlier[j] : Math.sqrt(sum);
    }
  }
  return matrix;
}

export function solve(factor: readonly Float64Array[], right: readonly number[]): number[] {
  const solution = [...right];
  for (const [i, row] of factor.entries()) {
    for (let j = 0; j < i; j++) solution[i] -= row[j] * solution[j];
    solution[i] /= row[i];
  }
  for (let i = factor.length - 1; i >= 0; i--) {
    solution[i] /= factor[i][i];
    for (let j = 0; j < i; j++) solution[j] -= factor[i][j] * solution[i];
  }
  return solution;
}

/** A point says nothing of the correction where its error is far larger than any that could apply. */
export const isInformative = ({ doubt, error }: Observation): boolean => doubt > error;

/** The factor of the points' covariance, their residuals as shares of the correction's size, and each one's weight. */
export function condition(
  points: readonly Observation[],
  { lengths, amplitude, roughness }: Process,
): { places: number[][]; factor: Float64Array[]; shares: number[]; weights: number[] } {
  const places = points.map((point) => scaledCoordinates(point, lengths).map((value) => Number(value.toFixed(3))));
  const factor = factorize(
    points.map(({ doubt, error }, i) =>
      Float64Array.from({ length: i + 1 }, (_, j) =>
        i === j
          ? amplitude ** 2 + roughness ** 2 + (error / doubt) ** 2
          : amplitude ** 2 * similarity(places[i], places[j]),
      ),
    ),
  );
  const shares = points.map(({ residual, doubt }) => residual / doubt);
  return { places, factor, shares, weights: solve(factor, shares) };
}

function fit(quantity: Corrected): Correction {
  const { lengths, amplitude } = PROCESSES[quantity];
  const { places, weights } = condition(
    observersOf(quantity)
      .map((observe) => observe())
      .filter(isInformative),
    PROCESSES[quantity],
  );
  return {
    lengths: [...lengths],
    places,
    weights: weights.map((weight) => Number((weight * amplitude ** 2).toFixed(5))),
  };
}

/**
 * For each fitted point, what it observes under the present constants. The sketch of the first click builds on the corrected
 * interval, and inherits its error.
 */
export function observersOf(quantity: Corrected): (() => Observation)[] {
  const lookUp = wkbLookUp(goldenRows('wkb-table'));
  const ofInterval = quantity === 'interval' ? undefined : fit('interval');
  return measurementsOf(quantity, 'fitted').map(({ at, logTime, error }) => {
    const [site, constants] = [siteOf(at.model, at), lookUp(at.model, at)];
    const interval = ofInterval && corrected(intervalSketch(site, constants), ofInterval);
    return () => {
      const sketch = interval ? firstClickSketch(site, interval) : intervalSketch(site, constants);
      return { ...sketch, residual: logTime - sketch.logTime, error: Math.hypot(error, interval?.logError ?? 0) };
    };
  });
}

export const corrections: Recipe<'corrections'> = {
  method:
    'Gaussian processes of ln(measured time/sketch), fitted to the map and to those points of the surveys that are not ' +
    'held out. Make it again after a change to them, to the WKB table or to a sketch in src/predict/estimate.',
  tolerance: 'The held-out points test it: `verify --only predict-error-is-honest`.',
  points: () => (['interval', 'firstClick'] as const).map((quantity) => ({ quantity })),
  values: ({ quantity }) => fit(quantity),
};
