import { expect, test } from 'vitest';
import { testSeed } from '../../ci/support/harness.js';
import { createSimulator } from '../models/create.js';
import { windowOf } from '../models/simulator.js';
import { simulate } from './simulate.js';
import { ExactSum } from './tally.js';

const FAST = { N: 40, U: 0.2, S: 0.1 };

test.for([
  { model: 'moran', replicates: 5000 },
  { model: 'wright-fisher', measure: 'interval', replicates: 5000 },
  { model: 'diffusion', replicates: 2000 },
  { model: 'two-state', measure: 'n0', at: 5, replicates: 20_000 },
  { model: 'wright-fisher', engine: 'reference', replicates: 300 },
])('%j gives the same bits on 1 and 3 workers', async (request) => {
  const seed = testSeed();
  expect(await simulate({ ...FAST, ...request, seed, workers: 3 })).toEqual(
    await simulate({ ...FAST, ...request, seed, workers: 1 }),
  );
});

test('replicates that are cut off are counted, and give no mean', async () => {
  const result = await simulate({ N: 2000, U: 0.01, S: 0.1, replicates: 5, maxGenerations: 10 });
  expect(result).toMatchObject({
    censored: 5,
    mean: null,
    standardError: null,
    ci95: null,
    meanAtLeast: 10,
    generationsSimulated: 50,
  });
});

test('without mutation nothing is simulated', async () => {
  expect(await simulate({ ...FAST, U: 0 })).toMatchObject({ neverClicks: true, mean: null, generationsSimulated: 0 });
});

test('sums stay exact past 2⁵³', () => {
  const sum = new ExactSum();
  for (const factor of [3, 2 ** 40 + 1, 5]) sum.addProduct(factor, factor);
  expect(sum.total()).toBe(9n + (2n ** 40n + 1n) ** 2n + 25n);
});

test.for(['moran', 'wright-fisher'])('%s keeps everybody through a million clicks', (model) => {
  const simulator = createSimulator(
    { model, N: 20, U: 1.5, S: 0.03, engine: 'kernel', start: 'equilibrium' },
    testSeed(),
  );
  simulator.begin(0);
  simulator.advance(1e6, Infinity);
  expect(simulator.best()).toBeGreaterThanOrEqual(1e6);
  expect(windowOf(simulator).reduce((sum, count) => sum + count)).toBeCloseTo(20, 9);
});

test('Moran goes on when classes outgrow the byte that holds them', () => {
  const simulator = createSimulator(
    { model: 'moran', N: 1000, U: 2, S: 0, engine: 'kernel', start: 'clean' },
    testSeed(),
  );
  // Half of the population is at the last class that a byte holds, and half gains 2 mutations a generation.
  const counts = [500, ...new Array(198).fill(0), 500];
  simulator.load(counts, 0, counts.length);
  simulator.advance(Infinity, 1000);
  const window = windowOf(simulator);
  expect(window.reduce((sum, count) => sum + count)).toBe(1000);
  expect(simulator.best() + window.length).toBeGreaterThan(203);
  expect(window.slice(50, 190).filter((count) => count > 0)).toEqual([]);
});
