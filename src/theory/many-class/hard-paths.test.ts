// These take too long to be run for each mutant.
import { expect, test } from 'vitest';
import { manyClassWkb, wkbSolver } from './wkb.js';

test('a large Λ is reached by steps, and gives the figures of a separate program', () => {
  const { alpha, A } = manyClassWkb('wright-fisher', { U: 0.5, S: 0.1 });
  expect([alpha, A]).toEqual([expect.closeTo(0.52103, 4), expect.closeTo(5.419, 2)]);
});

test.for([
  [{ U: 0.525, S: 0.15 }, 0.25],
  [{ U: 0.9, S: 0.3 }, 0.55],
])('at %j, where a plain guess is too far off, a pin at %f finds the path', ([rateAndCost, pinLevel]) => {
  const { alpha } = wkbSolver()('wright-fisher', rateAndCost, { pinLevel });
  expect(alpha).toBeCloseTo(manyClassWkb('wright-fisher', rateAndCost).alpha, 4);
});
