import { expect, test } from 'vitest';
import { errata } from './errata.js';
import { exactResults } from './exact-results.js';
import { mapping } from './mapping.js';
import { normalization } from './normalization.js';
import { otherTheories } from './other-theories.js';
import { wkb } from './wkb.js';

// claims.test.ts has these too. Here each check is a test of its own with fixed inputs, as mutation testing needs:
// it runs only the tests that cover a line, and must see the same coverage every time.
const CHECKS = [mapping, normalization, exactResults, wkb, errata, otherTheories].flatMap(({ claims }) =>
  claims.flatMap(({ id, checks }) => checks(false).map((check, index) => [`${id} ${index}`, check])),
);

test.for(CHECKS)('%s', async ([seed, check]) => {
  expect(
    (await check.run({ seed, level: 0, workers: 1, full: false })).filter(({ verdict }) => verdict !== 'pass'),
  ).toEqual([]);
});
