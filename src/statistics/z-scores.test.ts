import { expect, test } from 'vitest';
import { normalCritical } from './distributions.js';
import { describeEvidence, describePower } from './evidence.js';
import { scoreOfInterval, zScoreSampleSize, zScoreTests } from './z-scores.js';

const LEVEL = 1e-6;
const COUNT = zScoreSampleSize(LEVEL);
/** A sample without chance in it: the normal law's own quantiles. */
const NORMAL = Array.from({ length: COUNT }, (_, index) => normalCritical((index + 0.5) / COUNT));
const verdicts = (scores) => zScoreTests('x', scores, LEVEL).map(({ verdict }) => verdict);

test('the sample size is that of the normal approximation', () => {
  // ((4.8916 + 3.7190)·0.8/−ln(0.7·1.05))² = 500.6
  expect(COUNT).toBe(501);
});

test.for([
  ['right errors', (z) => z, ['pass', 'pass', 'pass']],
  ['errors that are 30% too small', (z) => z / 0.7, ['pass', 'fail', 'pass']],
  ['errors that are 50% too large', (z) => z / 1.5, ['pass', 'fail', 'pass']],
  ['values that are half an error too high', (z) => z + 0.5, ['fail', 'pass', 'pass']],
  ['values that are half an error too low', (z) => z - 0.5, ['fail', 'pass', 'pass']],
  ['wild values in a tame sample', (z) => (Math.abs(z) > 1.8 ? 2 * z : 0.8 * z), ['pass', 'pass', 'fail']],
])('%s', ([, change, expected]) => {
  expect(verdicts(NORMAL.map(change))).toEqual(expected);
});

test('no scores, or one that is NaN, do not pass', () => {
  expect(verdicts([])).toEqual(['inconclusive', 'inconclusive', 'inconclusive']);
  expect(verdicts([...NORMAL, NaN]).slice(0, 2)).toEqual(['inconclusive', 'inconclusive']);
});

test('the evidence says what it found, and what it would catch', () => {
  const [bias, spread, tail] = zScoreTests(
    'x',
    NORMAL.map((z) => z + 0.1),
    LEVEL,
  );
  // 0.15 + 4.8916·1.05/√501 = 0.379, and 2.3263 errors more.
  expect([describeEvidence(bias), describePower(bias)]).toEqual([
    'x: mean of the z-scores: 0.1, allowed ±0.38',
    'a bias of 0.49 standard errors',
  ]);
  // The quantiles of χ²/1566 are 0.835, 0.919 and 1.185.
  expect(describeEvidence(spread)).toMatch(/^x: spread of the z-scores: 1\.00\d, allowed 0\.751\d to 1\.244$/);
  expect(describePower(spread)).toMatch(/^a stated error that is 26(\.1)?% too small$/);
  expect([spread.margin, tail.label]).toEqual([expect.closeTo(0.244, 3), 'x: z-scores beyond 3']);
});

test('an interval gives a score of 1.96 at its ends, and 0 at its geometric middle', () => {
  expect([2, 4, 8].map((truth) => scoreOfInterval([2, 8], truth).toFixed(2))).toEqual(['1.96', '0.00', '-1.96']);
});

test('a mean or a spread within its allowance is no evidence against the stated error, and one beyond it is', () => {
  const calibration = { bias: 0.1, spread: [0.5, 1] };
  const scoresOf = (size, shift = 0) => Array.from({ length: 100 }, (_, at) => shift + (at % 2 ? size : -size));
  const pValues = (scores) => zScoreTests('z', scores, 0.01, calibration).map(({ pValue }) => pValue);
  expect(pValues(scoresOf(0.6, 0.05)).slice(0, 2)).toEqual([expect.closeTo(1, 9), expect.closeTo(1, 9)]);
  // 0.296 is 1.96 standard errors of 0.1 beyond the allowance.
  expect(pValues(scoresOf(0.6, 0.296))[0]).toBeCloseTo(0.05, 3);
  // A spread's cube root has the standard error 0.8/30, and its mean is smaller by the square of that.
  const sizeAt = (errors, spread) => spread * Math.sqrt(2 / Math.PI) * (1 - (0.8 / 30) ** 2 + (errors * 0.8) / 30) ** 3;
  expect(pValues(scoresOf(sizeAt(1.96, 1)))[1]).toBeCloseTo(0.05, 3);
  expect(pValues(scoresOf(sizeAt(-1.96, 0.5)))[1]).toBeCloseTo(0.05, 3);
});
