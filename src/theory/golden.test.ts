import { expect, test } from 'vitest';
import { goldenRows } from '../../golden/read.js';
import { compareFormulas, compareMoments, hasMoved } from '../../ci/comparisons.js';

// The gate has every row. These are the quick ones, which mutation testing can afford.
test.for(goldenRows('formulas').filter(({ at }) => at.N <= 1e4))('the formulas at $at', ({ at, values }) => {
  expect(compareFormulas(at, values).filter(hasMoved)).toEqual([]);
});

test.for(goldenRows('tiny-chains').filter(({ at }) => at.N <= 3))('the tiny chain at $at', ({ at, values }) => {
  expect(compareMoments(at.model, at, values).filter(hasMoved)).toEqual([]);
});
