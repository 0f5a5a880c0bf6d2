import { expect, test } from 'vitest';
import { predict } from './predict.js';
import { qsd } from './qsd.js';

const warningsAt = (N, U, S) => predict({ N, U, S, theories: false }).warnings.join('\n');

test("the best estimate covers an independent simulator's figures", () => {
  for (const [model, N, U, truth] of [
    ['moran', 1000, 0.1, 3.78e8],
    ['moran', 200, 0.2, 66.637],
    ['wright-fisher', 50, 0.05, 833.32],
  ]) {
    const { time, errorFactor } = predict({ model, N, U, S: 0.1 }).fullRatchet.firstClick;
    expect(Math.abs(Math.log(time.generations / truth))).toBeLessThan(Math.log(errorFactor));
    expect(errorFactor).toBeLessThan(1.3);
  }
});

test('Wright-Fisher is the chain of twice its N, and of twice its n₀', () => {
  const [moran, wrightFisher] = [
    predict({ N: 12, U: 0.05, S: 0.1, n0: 4 }),
    predict({ model: 'wright-fisher', N: 6, U: 0.05, S: 0.1, n0: 2 }),
  ];
  expect([wrightFisher.twoState, wrightFisher.clickTime]).toEqual([moran.twoState, moran.clickTime]);
});

test('each warning comes where it applies, and only there', () => {
  expect(warningsAt(1000, 0.1, 0.1)).toContain('falls short');
  expect(warningsAt(1e5, 0.3, 0.5)).toMatch(/falls short[^]*outside the measured range[^]*Eq\. 23/);
  expect(warningsAt(100, 0.3, 0.1)).toContain('WKB is outside its range');
  expect(warningsAt(220_000, 1, 0.1)).toContain('too long');
  expect(warningsAt(100, 0.3, 0.1)).not.toMatch(/falls short|measured range/);
  expect(warningsAt(1000, 0.1, 0.1)).not.toContain('WKB is outside');
  expect(warningsAt(200, 0.5, 1)).toBe('WKB is undefined here: it needs 0 < S < 1.');
});

test('outside the map an estimate is exact, or claims no error', () => {
  expect(predict({ N: 1e4, U: 0.002, S: 0.001 }).fullRatchet).toMatchObject({
    inMeasuredRange: false,
    firstClick: { errorFactor: null },
  });
  expect(predict({ N: 1000, U: 0.1, S: 0.005 }).fullRatchet.interval).toMatchObject({
    errorFactor: null,
    source: expect.stringContaining('Rouzine'),
  });
  expect(predict({ N: 9, U: 0.25, S: 0 }).fullRatchet.interval).toMatchObject({
    errorFactor: 1,
    time: { generations: expect.closeTo(4, 10) },
  });
  expect(predict({ model: 'wright-fisher', N: 3, U: Math.LN2, S: 1 }).fullRatchet).toMatchObject({
    interval: null,
    firstClick: { time: { generations: expect.closeTo(8, 10) } },
  });
});

test('the QSD runs from 1 to N, and WKB is null at N', () => {
  const { n, exact, wkb } = qsd({ N: 3, U: 0.1, S: 0.1 });
  expect([n, exact.reduce((a, b) => a + b), wkb.map((value) => value === null)]).toEqual([
    [1, 2, 3],
    expect.closeTo(1, 12),
    [false, false, true],
  ]);
});
