// Worked examples, with their arithmetic beside them.
import { describe, expect, test } from 'vitest';
import { chiSquareSampleSize, chiSquareTest } from './chi-square.js';
import { differenceSampleSize, differenceTest } from './difference.js';
import { cumulativeOf, distributionSampleSize, gapTest, histogramOf, largestGap } from './distribution-test.js';
import { equivalenceSampleSize, equivalenceTest } from './equivalence.js';
import { confidenceInterval, estimateMean, exactly } from './estimate.js';
import { proportionTest } from './proportion.js';
import { overallVerdict, VERDICTS } from './verdict.js';

const about = (value, digits = 4) => expect.closeTo(value, digits);
/** A quarter of this level is the normal tail at 3. */
const LEVEL = 4 * 0.001349898;

test('one failure fails the whole, and nothing does not pass', () => {
  const [pass, fail, inconclusive] = VERDICTS.map((verdict) => ({ verdict }));
  expect([[pass, pass], [pass, inconclusive], [inconclusive, fail, pass], []].map(overallVerdict)).toEqual([
    'pass',
    'inconclusive',
    'fail',
    'inconclusive',
  ]);
});

test('a mean has its standard error and a multiplicative interval', () => {
  expect(estimateMean([1, 3, 5, 7])).toEqual({ mean: 4, standardError: about(Math.sqrt(20 / 3) / 2) });
  expect(confidenceInterval({ mean: 10, standardError: 1 }, 16)).toEqual([
    about(10 / Math.exp(0.213145)),
    about(10 * Math.exp(0.213145)),
  ]);
  expect(confidenceInterval(exactly(0), 5)).toEqual([0, 0]);
});

describe('equivalence', () => {
  const terms = { margin: 0.05, knownGap: 0.01, level: LEVEL };
  const verdictAt = (mean, error, more = {}) =>
    equivalenceTest({ mean, standardError: mean * error }, exactly(1), { ...terms, ...more }).verdict;

  test('reports the 99% interval of the ratio, from both errors', () => {
    expect(
      equivalenceTest({ mean: 204, standardError: 204 * 0.003 }, { mean: 200, standardError: 0.8 }, terms),
    ).toEqual({
      test: 'equivalence',
      verdict: 'pass',
      estimate: 204,
      reference: 200,
      interval: [about(1.02 / Math.exp(2.575829 * 0.005)), about(1.02 * Math.exp(2.575829 * 0.005))],
      // ln(1.02/1.01)/0.005 = 1.9705 standard errors.
      pValue: about(0.04879),
      margin: 0.05,
      level: LEVEL,
      detects: 0.05,
      power: 0.99,
    });
  });

  test('overlap proves nothing, and a difference fails only beyond the known gap and chance', () => {
    expect([verdictAt(1, 0.02), verdictAt(1.04, 0.01), verdictAt(1.042, 0.01), verdictAt(1 / 1.042, 0.01)]).toEqual([
      'inconclusive',
      'inconclusive',
      'fail',
      'fail',
    ]);
    expect([verdictAt(1, 0.015), verdictAt(1, 0.015, { freedom: 5 }), verdictAt(NaN, 0.01)]).toEqual([
      'pass',
      'inconclusive',
      'inconclusive',
    ]);
    expect(equivalenceTest(exactly(1), exactly(1), terms).pValue).toBe(1);
  });

  test('its sample size leaves room for both tails and a stored error', () => {
    // [1.03·2·(3 + 2.5758)/(ln 1.05 − ln 1.01 − 2.5758·0.002)]².
    expect(equivalenceSampleSize(terms, 2, 0.002) / 116_250).toBeCloseTo(1, 3);
    expect(() => equivalenceSampleSize({ ...terms, knownGap: 0.05 }, 1)).toThrow('no sample can show a margin of 0.05');
  });
});

describe('difference', () => {
  test('fails three standard errors beyond the margin, on either side', () => {
    expect([1.029, 1.031, 0.971, 0.969, NaN].map((mean) => differenceTest(mean, 1, 0.01, 0, LEVEL).verdict)).toEqual([
      'pass',
      'fail',
      'pass',
      'fail',
      'inconclusive',
    ]);
    expect([1.132, 1.134, 0.868, 0.866].map((mean) => differenceTest(mean, 1, 0.01, 0.1, LEVEL).verdict)).toEqual([
      'pass',
      'fail',
      'pass',
      'fail',
    ]);
  });

  test('says what it could have seen', () => {
    expect(differenceTest(2.244, 2, 0.01, 0.1, LEVEL)).toMatchObject({
      test: 'mean',
      interval: [about(1.092), about(1.152)],
      pValue: about(0.0455),
      detects: about(0.1 + (0.011 * 5.32635) / (1 - 0.0232635)),
    });
    // ((3 + 2.32635·1.02)·0.5/0.02)².
    expect(differenceSampleSize(0.02, 0.5, LEVEL)).toBe(18_043);
  });
});

describe('chi-square', () => {
  test('has the textbook statistic, at half of its level', () => {
    expect(chiSquareTest([520, 270, 210], [0.5, 0.25, 0.25], 0.02)).toMatchObject({
      test: 'chi-square',
      verdict: 'pass',
      estimate: about(0.8 + 1.6 + 6.4),
      reference: 2,
      margin: about(-2 * Math.log(0.01)),
      pValue: about(Math.exp(-4.4)),
      // λ = 34.990 solves 2 + λ − 2.32635·√(4 + 4λ) = 9.2103.
      detects: about(Math.sqrt(0.03519), 2),
    });
    expect(chiSquareTest([520, 272, 208], [0.5, 0.25, 0.25], 0.02).verdict).toBe('fail');
  });

  test('the noncentrality that it plans for carries the statistic over', () => {
    const noncentrality = chiSquareSampleSize(0.001, 3, 0.02) * 1e-6;
    expect(2 + noncentrality - 2.326348 * Math.sqrt(4 + 4 * noncentrality)).toBeCloseTo(9.21034, 3);
  });

  test('pools thin cells with their neighbours, the last ones too', () => {
    expect(chiSquareTest([90, 120, 740, 50], [0.1, 0.1, 0.7, 0.1], 0.02)).toMatchObject({
      reference: 1,
      estimate: about(100 / 200 + 100 / 800),
    });
  });

  test('an impossible count fails, and too few draws do not pass', () => {
    expect(chiSquareTest([500, 500, 1], [0.5, 0.5], 0.02).verdict).toBe('fail');
    expect(chiSquareTest([500, 500], [0.5, 0.5, 0], 0.02).verdict).toBe('pass');
    expect([[50, 50], [150, 150], []].map((counts) => chiSquareTest(counts, [0.5, 0.5], 0.02).verdict)).toEqual([
      'inconclusive',
      'inconclusive',
      'inconclusive',
    ]);
  });
});

describe('the largest gap', () => {
  const sample = histogramOf([4, 1, 4, 4]);

  test('is looked for just before each value, and at it', () => {
    expect([0, 1, 3, 4, 9].map(cumulativeOf(sample))).toEqual([0, 0.25, 0.25, 1, 1]);
    expect(largestGap(sample, (value) => value / 4)).toBe(0.5);
    expect(largestGap(sample, (value) => value / 40)).toBe(0.9);
  });

  test("is judged by Massart's bound", () => {
    const level = 2 * Math.exp(-8);
    expect(gapTest(0.02, 1e4, level, 0.01)).toMatchObject({
      test: 'distribution',
      verdict: 'pass',
      margin: about(0.03),
      pValue: about(2 * Math.exp(-2)),
      detects: about(0.03 + 0.015174),
    });
    expect(
      [gapTest(0.021, 1e4, level), gapTest(NaN, 1e4, level), gapTest(0, 0, level)].map(({ verdict }) => verdict),
    ).toEqual(['fail', 'inconclusive', 'inconclusive']);
    expect(gapTest(0, 1e4, level, 0.5).pValue).toBe(1);
    // [(2 + 1.51743)/0.1]².
    expect(distributionSampleSize(0.1, level)).toBe(1238);
  });
});

test('a proportion fails from the first count whose tail is within the level', () => {
  // For 3 trials at 0.1, P(X ≥ 2) = 0.028 and P(X ≥ 3) = 0.001; p³ reaches 0.99 at 0.99666.
  expect(proportionTest(2, 3, 0.1, 0.01)).toMatchObject({
    test: 'proportion',
    verdict: 'pass',
    estimate: 2 / 3,
    margin: 2 / 3,
    pValue: about(0.028),
    detects: about(0.99666),
  });
  expect(
    [proportionTest(3, 3, 0.1, 0.01), proportionTest(0, 3, 0.1, 1e-4), proportionTest(NaN, 3, 0.1, 0.01)].map(
      ({ verdict }) => verdict,
    ),
  ).toEqual(['fail', 'inconclusive', 'inconclusive']);
});

test('a histogram counts, and a sample too small to see anything says so', () => {
  expect([...histogramOf([3, 1, 3])]).toEqual([
    [3, 2],
    [1, 1],
  ]);
  expect(chiSquareTest([50, 50], [0.5, NaN], 0.01).verdict).toBe('inconclusive');
  expect(chiSquareTest([1, 1], [0.5, 0.5], 0.01)).toMatchObject({ verdict: 'inconclusive', estimate: 0 });
  expect(differenceTest(1, 1, 0.5, 0, LEVEL).detects).toBe(Infinity);
});
