// Samples without chance in them: the normal law's own quantiles, in an order that keeps every beginning even.
import { expect, test } from 'vitest';
import { normalCritical } from './distributions.js';
import { exactly } from './estimate.js';
import { testAsItGrows } from './growing-sample.js';
import { proportionTest } from './proportion.js';
import { zScoreTests } from './z-scores.js';

const PLAN = { planned: 500, level: 1e-6 };
const evenly = (index) => ((index + 1) * (Math.sqrt(5) - 1)) / 2 - Math.floor(((index + 1) * (Math.sqrt(5) - 1)) / 2);
const normal = (index) => normalCritical(evenly(index));
const outcome = (evidence) => [evidence[0].samples, evidence.map(({ verdict }) => verdict).join()];
const ofScores = (change, plan = PLAN) =>
  testAsItGrows(
    plan,
    (index) => change(normal(index), index),
    (scores, look) => look.zScores('x', scores),
  );

// The plan catches a bias of 0.489, spreads under 0.69 and over 1.354, and 7.3% in the tail. A look rules out what is 3.19 errors away:
// with 150, 225 and 350 scores that is 0.273, 0.223 and 0.179 in the bias, and factors of 1.24, 1.19 and 1.15 in the spread.
test.for([
  ['right errors', (z) => z, [150, 'pass,pass,pass']],
  ['a bias of 0.24', (z) => z + 0.24, [225, 'pass,pass,pass']],
  ['a bias of −0.29', (z) => z - 0.29, [350, 'pass,pass,pass']],
  ['a bias of 0.34', (z) => z + 0.34, [600, 'pass,pass,pass']],
  ['a bias of 0.5', (z) => z + 0.5, [600, 'fail,pass,pass']],
  ['a spread of 0.83', (z) => 0.83 * z, [225, 'pass,pass,pass']],
  ['a spread of 1.16', (z) => 1.16 * z, [350, 'pass,pass,pass']],
  ['errors that are 30% too small', (z) => z / 0.7, [600, 'pass,fail,pass']],
  ['one wild score in 25', (z, index) => (index % 25 ? 0.8 * z : index % 2 ? 4 : -4), [600, 'pass,pass,pass']],
])('%s: the sample ends when it is clear', async ([, change, expected]) => {
  expect(outcome(await ofScores(change))).toEqual(expected);
});

test('an early pass says that it catches what the planned sample would', async () => {
  const planned = zScoreTests(
    'x',
    Array.from({ length: 500 }, (_, index) => normal(index)),
    PLAN.level,
  );
  expect((await ofScores((z) => z)).map(({ detects }) => detects)).toEqual(planned.map(({ detects }) => detects));
});

test('a small sample is looked at once, and as a whole one is', async () => {
  expect(outcome(await ofScores((z) => z + 0.5, { ...PLAN, planned: 140 }))).toEqual([140, 'pass,pass,pass']);
});

// The plan catches a share of 21.3%, and the three looks rule that out with at most 16, 28 and 50 events.
test.for([
  [0.1, 150, 'pass'],
  [0.135, 350, 'pass'],
  [0.25, 600, 'fail'],
])('a share of %s, where a tenth is promised, takes %s trials', async ([share, ...expected]) => {
  const judge = (trials, look) => [look.proportion(trials.filter(Boolean).length, 0.1)];
  const evidence = await testAsItGrows(PLAN, (index) => evenly(index) < share, judge);
  expect([...outcome(evidence), evidence[0].detects]).toEqual([...expected, proportionTest(0, 500, 0.1, 1e-6).detects]);
});

test('a mean passes early at 3.19 standard errors inside its margin, and in the end at 2.58', async () => {
  const equivalence = { margin: 0.1, knownGap: 0, level: PLAN.level };
  const inside = (errors) => (_, look) => [
    look.mean({ mean: 1, standardError: Math.log(1.1) / errors }, exactly(1), equivalence),
  ];
  expect(outcome(await testAsItGrows(PLAN, normal, inside(3.3)))).toEqual([150, 'pass']);
  expect(outcome(await testAsItGrows(PLAN, normal, inside(3.1)))).toEqual([600, 'pass']);
});

test('16 events in 150 trials rule that share out, and 17 do not', async () => {
  const judge = (trials, look) => [look.proportion(trials.filter(Boolean).length, 0.1)];
  const sizeWith = async (events) => (await testAsItGrows(PLAN, (index) => index < events, judge))[0].samples;
  expect([await sizeWith(16), await sizeWith(17)]).toEqual([150, 225]);
});
