// Simulations with a spread of effects across the range that `predict` promises. They measure the error of its theory.
import seedrandom from 'seedrandom';
import { forecastGenerations } from '../../src/ensemble/forecast.js';
import { replicateSeconds } from '../../src/ensemble/cost.js';
import { planJob } from '../../src/ensemble/plan.js';
import { simulate } from '../../src/ensemble/simulate.js';
import type { EffectsPoint } from '../sets.js';
import { STATISTICAL_TOLERANCE, storedEstimate, type Recipe } from './recipe.js';

const POINTS = 240;
const PRECISION = { relError: 0.012, budget: 12 };
/** A point is kept if its first round is forecast to take less than this, in seconds. */
const MOST_FIRST_SECONDS = 4;

/** Each draw is one try at a point. A third of the sizes are too large for individuals, and a third of the models are Moran. */
function drawPoint(index: number, attempt: number): EffectsPoint {
  const random = seedrandom.xor4096(`effects ${index} ${attempt}.`);
  const between = (least: number, most: number): number => Number((least * (most / least) ** random()).toPrecision(2));
  const choice = <Each>(choices: readonly Each[]): Each => choices[Math.floor(random() * choices.length)];
  const measure = (['loss', 'loss', 'fall', 'extinction'] as const)[index % 4];
  const N = Math.round(Math.floor(index / 4) % 3 === 0 ? between(3e4, 1e12) : between(20, 1e4));
  const mean = between(0.001, 0.1);
  const harm = choice([
    `gamma mean=${mean} shape=${between(0.1, 3)}`,
    `gamma mean=${mean} shape=${between(0.1, 1)}`,
    `exponential mean=${mean}`,
    `lognormal mean=${mean} sigma=${between(0.5, 2.5)}`,
    `table values=${mean},${Number((mean * between(1.5, 8)).toPrecision(2))}`,
    ...(measure === 'extinction' ? [`fixed S=${mean}`] : []),
  ]);
  const gain = `beneficial ${choice(['fixed S', 'exponential mean'])}=${between(1e-4, 0.005)}`;
  const effects = choice([
    harm,
    harm,
    harm,
    `0.7 ${harm} + 0.3 lethal`,
    `0.5 ${harm} + 0.5 neutral`,
    `0.98 ${harm} + 0.02 ${gain}`,
  ]);
  return {
    ...{
      model: Math.floor(index / 12) % 3 === 2 ? 'moran' : 'wright-fisher',
      N,
      U: between(0.01, 3),
      effects,
      measure,
    },
    ...(measure === 'fall' && { fallTo: choice([0.5, 0.1, 0.01, 0.001]) }),
    ...(measure === 'extinction' && { offspring: choice([2, 3, 5, 10, 100, 500]) }),
    ...(index % 7 < 3 && { heldOut: true }),
  };
}

function affordablePoint(index: number): EffectsPoint {
  for (let attempt = 0; ; attempt++) {
    const point = drawPoint(index, attempt);
    const job = planJob({ ...point, ...PRECISION, seed: 0 });
    const seconds = (point.measure === 'loss' ? 2 : 32) * replicateSeconds(job, forecastGenerations(job));
    if (seconds < MOST_FIRST_SECONDS && !job.setup.spread?.hasSweeps) return point;
  }
}

export const effects: Recipe<'effects'> = {
  method:
    'The loss of fitness, the fall and the extinction by `ratchet simulate`, at random points that take seconds. ' +
    'The errors that `predict` states are fitted to those that are not held out.',
  tolerance: STATISTICAL_TOLERANCE,
  points: () => Array.from({ length: POINTS }, (_, index) => affordablePoint(index)),
  async values(at, seed) {
    const { mean, standardError } = await simulate({ ...at, ...PRECISION, seed, workers: 1 });
    return mean === null || standardError === null ? {} : { measured: storedEstimate(mean, standardError) };
  },
};
