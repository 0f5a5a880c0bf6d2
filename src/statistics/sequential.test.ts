import { expect, test } from 'vitest';
import { sequentialEquivalenceTest } from './sequential.js';

/** A sample with this mean, whose error is 1/√size, against an exact 1. */
async function looksAt(mean, least = 0) {
  const sizes = [];
  const meansAt = async (size) => (
    sizes.push(size),
    [
      { mean, standardError: 1 / Math.sqrt(size) },
      { mean: 1, standardError: 0 },
    ]
  );
  const result = await sequentialEquivalenceTest(
    { planned: 10_000, least, meansAt },
    { margin: 0.1, knownGap: 0, level: 1e-6 },
  );
  return [result.verdict, result.samples, sizes];
}

// The looks are at 10,000/1.4^k. An early pass needs 3.19 errors within ln 1.1, and an early failure 1.5 × 4.9 errors from 0.
test('a clear verdict ends the sample early, and an unclear one takes all of it', async () => {
  expect(await looksAt(1)).toEqual(['pass', 1329, [949, 1329]]);
  expect(await looksAt(1, 1860)).toEqual(['pass', 1860, [1860]]);
  expect(await looksAt(2)).toEqual(['fail', 949, [949]]);
  expect(await looksAt(1.07)).toEqual(['pass', 10_000, [949, 1329, 1860, 2604, 3645, 5103, 7143, 10_000]]);
});
