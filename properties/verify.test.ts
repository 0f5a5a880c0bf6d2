import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testSeed } from '../ci/support/harness.js';
import { exactly } from '../src/statistics/estimate.js';
import { logUniform } from './arbitraries.js';
import { allBounded, figure, property } from './checks/exact.js';
import { meanCheck } from './checks/simulated.js';
import { CLAIMS } from './claims.js';
import { verify } from './verify.js';

const context = () => ({ seed: testSeed(), level: 1e-6, workers: 1, effort: 1 });
const verdicts = async (check) => (await check.run(context())).map(({ verdict }) => verdict);

test('claims have distinct ids, and checks at both depths', () => {
  expect(new Set(CLAIMS.map(({ id }) => id)).size).toBe(CLAIMS.length);
  expect(CLAIMS.filter((claim) => claim.checks(false).length === 0 || claim.checks(true).length === 0)).toEqual([]);
});

test('the levels of all statistical tests add up to the budget', async () => {
  const { claims, falseAlarmBudget } = await verify({ only: 'continuous-samplers' });
  const tests = CLAIMS.flatMap((claim) => claim.checks(false)).reduce((sum, check) => sum + check.statisticalTests, 0);
  expect(falseAlarmBudget).toBe(1e-4);
  expect((claims[0].evidence[0].level * tests) / 1e-4).toBeCloseTo(1, 12);
});

test('a claim has the same evidence alone as among others, on any number of workers', async () => {
  const seed = testSeed();
  const alone = await verify({ seed, only: 'fittest-class-in-time', workers: 1 });
  const among = await verify({ seed, only: ['offspring-law', 'fittest-class-in-time'], workers: 2 });
  expect(among.claims[1]).toEqual(alone.claims[0]);
});

test('a seed is quoted in the replay command', async () => {
  expect((await verify({ seed: "a'; b", only: 'erratum-eq13' })).claims[0].replay).toBe(
    "ratchet verify --only erratum-eq13 --seed 'a'\\''; b'",
  );
});

test('a false property is shrunk to its edge', async () => {
  const [{ verdict, note }] = await property('small', logUniform(1, 1e4), 100, (x) => x).run(context());
  expect([verdict, note]).toEqual(['fail', 'fails at 100.01']);
});

test('NaN, no values and a figure off in its last digit do not pass', async () => {
  expect(await verdicts(property('nan', fc.nat(), 1, () => NaN))).toEqual(['fail']);
  expect(await verdicts(allBounded('none', () => [], 0, 1))).toEqual(['fail', 'fail']);
  expect(await verdicts(figure('near', () => 2.84e-7, '2.8e-7'))).toEqual(['pass']);
  expect(await verdicts(figure('off', () => 2.86e-7, '2.8e-7'))).toEqual(['fail']);
});

test('an ensemble that is cut off does not pass', async () => {
  const request = { model: 'wright-fisher', N: 1000, U: 0.01, S: 0.5 };
  expect(await verdicts(meanCheck({ request, reference: () => exactly(60), margin: 2 }))).toEqual(['fail']);
});
