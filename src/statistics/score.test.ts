import { expect, test } from 'vitest';
import { binomialTail } from './distributions.js';
import { leastSquares } from './least-squares.js';
import { detectedShift, scoreCritical, scoreGiven, scoreTest } from './score.js';

/** At this level ln(2/level) is 6. */
const LEVEL = 2 * Math.exp(-6);

test("the critical value solves Bernstein's t²/(2V + 2bt/3) = ln(2/level)", () => {
  // 144/(2·8 + 2·12/3) = 6.
  const score = { total: 0, variance: 8, bound: 1 };
  expect(scoreCritical(score, LEVEL)).toBeCloseTo(12, 10);
  expect(detectedShift(score, LEVEL, 1.5)).toBeCloseTo(12 + 1.5 * 2.32635 * Math.sqrt(8), 4);
});

test.for([1e-6, 1e-3, 0.5])('a count of events with chance %f exceeds it less often than the level says', (chance) => {
  const critical = scoreCritical({ total: 0, variance: 1000 * chance * (1 - chance), bound: 1 }, 1e-5);
  expect(binomialTail(Math.ceil(1000 * chance + critical), 1000, chance)).toBeLessThan(0.5e-5);
});

test('a score fails on either side, and is reported in standard errors', () => {
  const judged = (total, variance = 8) => scoreTest('x', { total, variance, bound: 1 }, LEVEL, 5);
  expect([11.9, 12.1, -11.9, -12.1, NaN].map((total) => judged(total).verdict)).toEqual([
    'pass',
    'fail',
    'pass',
    'fail',
    'inconclusive',
  ]);
  expect(judged(4)).toMatchObject({
    label: 'x, in standard errors',
    test: 'bound',
    estimate: expect.closeTo(Math.SQRT2, 10),
    interval: [expect.closeTo(-Math.sqrt(18), 10), expect.closeTo(Math.sqrt(18), 10)],
  });
  expect(judged(0, 0)).toMatchObject({ verdict: 'pass', estimate: 0 });
});

test('a score given another loses what the other explains', () => {
  const score = { total: 5, variance: 3, bound: 1 };
  expect(scoreGiven(score, { total: 6, variance: 4, bound: 3 }, -2)).toEqual({ total: 8, variance: 2, bound: 2.5 });
  expect(scoreGiven(score, { total: 0, variance: 0, bound: 3 }, 0)).toEqual(score);
});

const close = (values) => values.map((value) => (value === Infinity ? value : expect.closeTo(value, 10)));
const UNIT = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

test("least squares gives the textbook's line", () => {
  expect(
    leastSquares(
      [1, 2, 4],
      [
        [1, 1, 1],
        [0, 1, 2],
      ],
      UNIT,
    ),
  ).toEqual({
    coefficients: close([5 / 6, 3 / 2]),
    standardErrors: close([Math.sqrt(5 / 6), Math.sqrt(1 / 2)]),
    misfit: expect.closeTo(1 / 6, 10),
  });
});

test('least squares weighs correlated values, and ignores one that repeats another', () => {
  // The mean of two values with variances 2 and 3 and covariance 1 has the weights 2/3 and 1/3.
  expect(
    leastSquares(
      [3, 6, 6],
      [[1, 1, 1]],
      [
        [2, 1, 1],
        [1, 3, 3],
        [1, 3, 3],
      ],
    ),
  ).toEqual({
    coefficients: close([4]),
    standardErrors: close([Math.sqrt(5 / 3)]),
    misfit: expect.closeTo(3, 10),
  });
});

test('a column that says nothing has an infinite error', () => {
  expect(
    leastSquares(
      [1, 2, 3],
      [
        [0, 0, 0],
        [1, 1, 1],
      ],
      UNIT,
    ),
  ).toMatchObject({
    coefficients: close([0, 2]),
    standardErrors: close([Infinity, Math.sqrt(1 / 3)]),
  });
});
