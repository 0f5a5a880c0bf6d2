import { expect, test } from 'vitest';
import { bestEstimator } from '../predict/best-estimate.js';
import { predictTables } from '../predict/tables.js';
import { declineChart } from './decline-chart.js';

const estimate = bestEstimator(predictTables());
const curveOf = (population, asked = {}) =>
  declineChart(estimate, { model: 'wright-fisher', ...population }, asked).series[0].points;

test('a huge population follows the infinite one to its balance, and stays there to the end of the axis', () => {
  const points = curveOf({ N: 1e9, U: 0.5, S: 0.05 });
  // The fall is seen only at a whole generation, in which fitness moves by up to U·S = 0.025.
  for (const { x, y } of points) expect(Math.abs(y - Math.exp(-0.5 * (1 - 0.95 ** x)))).toBeLessThan(0.025);
  expect(Math.log10(points.at(-1).x)).toBeCloseTo(12, 9);
});

test('costs too small for selection lower fitness as exp(−U·S·t), in years if a generation time is given', () => {
  const points = curveOf({ N: 100, U: 1, S: 1e-4 }, { generationTime: 3 });
  // Selection slows them by N·S = 1%, over a fall of 4.6.
  for (const { x, y } of points) expect(Math.abs(Math.log(y) + (1e-4 * x) / 3)).toBeLessThan(0.1);
  expect(points.at(-1).y).toBeCloseTo(0.01, 3);
});
