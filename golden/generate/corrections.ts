import { corrected, scaledCoordinates, similarity, type Sketch } from '../../src/predict/estimate/correction.js';
import { firstClickSketch } from '../../src/predict/estimate/first-click.js';
import { intervalSketch } from '../../src/predict/estimate/interval.js';
import { siteOf } from '../../src/predict/estimate/site.js';
import { measurementsOf } from '../../src/predict/measured.js';
import { wkbLookUp } from '../../src/predict/wkb-table.js';
import { goldenRows } from '../read.js';
import type { Corrected, Correction } from '../sets.js';
import type { Recipe } from './recipe.js';

/** The length scales, the amplitude and the roughness of each process maximize the likelihood of the points that it fits. */
const PROCESSES: Record<Corrected, { lengths: number[]; amplitude: number; roughness: number }> = {
  interval: { lengths: [3.9, 8.7, 1.55, 50, 3.2, 4.4], amplitude: 2.6, roughness: 0.005 },
  firstClick: { lengths: [4.1, 5.7, 2.3, 4, 20, 5.9, 2], amplitude: 0.84, roughness: 0.01 },
};

interface Observation extends Sketch {
  /** ln of the measured time less the sketch's, and its standard error. */
  readonly residual: number;
  readonly error: number;
}

/** Solves a positive definite system by Cholesky's factor, which overwrites the lower triangle. */
function solve(matrix: Float64Array[], right: readonly number[]): number[] {
  const solution = [...right];
  for (const [i, row] of matrix.entries()) {
    for (let j = 0; j <= i; j++) {
      const earlier = matrix[j];
      let sum = row[j];
      for (let k = 0; k < j; k++) sum -= row[k] * earlier[k];
      row[j] = j < i ? sum / earlier[j] : Math.sqrt(sum);
      solution[i] = j < i ? solution[i] - row[j] * solution[j] : solution[i] / row[j];
    }
  }
  for (let i = matrix.length - 1; i >= 0; i--) {
    solution[i] /= matrix[i][i];
    for (let j = 0; j < i; j++) solution[j] -= matrix[i][j] * solution[i];
  }
  return solution;
}

function fit(quantity: Corrected): Correction {
  const { lengths, amplitude, roughness } = PROCESSES[quantity];
  // A point says nothing of the correction where its error is far larger than any that could apply.
  const points = observationsOf(quantity).filter(({ doubt, error }) => doubt > error);
  const places = points.map((point) => scaledCoordinates(point, lengths).map((value) => Number(value.toFixed(3))));
  const covariance = points.map(({ doubt, error }, i) =>
    Float64Array.from({ length: i + 1 }, (_, j) =>
      i === j
        ? amplitude ** 2 + roughness ** 2 + (error / doubt) ** 2
        : amplitude ** 2 * similarity(places[i], places[j]),
    ),
  );
  const weights = solve(
    covariance,
    points.map(({ residual, doubt }) => residual / doubt),
  );
  return { lengths, places, weights: weights.map((weight) => Number((weight * amplitude ** 2).toFixed(5))) };
}

/** The sketch of the first click builds on the corrected interval, and inherits its error. */
function observationsOf(quantity: Corrected): Observation[] {
  const lookUp = wkbLookUp(goldenRows('wkb-table'));
  const ofInterval = quantity === 'interval' ? undefined : fit('interval');
  return measurementsOf(quantity, 'fitted').map(({ at, logTime, error }) => {
    const site = siteOf(at.model, at);
    const interval = intervalSketch(site, lookUp(at.model, at));
    const sketch = ofInterval ? firstClickSketch(site, corrected(interval, ofInterval)) : interval;
    return {
      ...sketch,
      residual: logTime - sketch.logTime,
      error: Math.hypot(error, ofInterval ? interval.logError : 0),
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
