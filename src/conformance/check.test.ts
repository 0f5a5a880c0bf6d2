import { expect, test } from 'vitest';
import { testSeed } from '../../ci/support/harness.js';
import { outsideSimulator } from '../../ci/support/outside-simulator.js';
import { createSimulator } from '../models/create.js';
import { ticksPerGeneration } from '../models/simulator.js';
import { check } from './check.js';

/** Our own kernel, as a quick stand-in where the point is the judging. */
function kernel(model, change = (request) => request, time = (generations) => generations) {
  return (request) => {
    const setup = { ...change(request), model, engine: 'kernel', start: 'clean' };
    const simulator = createSimulator(setup, setup.seed);
    return Array.from(
      { length: request.replicates },
      (_, replicate) => (
        simulator.begin(replicate),
        time(simulator.advance(1, Infinity) / ticksPerGeneration(setup), request.N)
      ),
    );
  };
}

async function judged(model, simulator, options = {}) {
  const result = await check({ model, simulator, seed: testSeed(), ...options });
  return { ...result, causes: result.diagnosis.map(({ id }) => id) };
}

test('a right program passes, even with its times sorted, and could have shown an error of 2%', async () => {
  const right = outsideSimulator('wright-fisher');
  const result = await judged('wright-fisher', (request) => right(request).sort((a, b) => a - b));
  expect(result).toMatchObject({ verdict: 'pass', weakened: false, causes: [], warnings: [] });
  expect(result.tests.filter(({ test, detects }) => test === 'mean' && detects <= 0.02)).toHaveLength(4);
});

test.for([
  ['a mean 2% too long', 'two-state', undefined, (time) => 1.02 * time],
  ['U 5% too large', 'wright-fisher', (request) => ({ ...request, U: 1.05 * request.U })],
  ['S 5% too small', 'moran', (request) => ({ ...request, S: 0.95 * request.S })],
  ['a cap at 1,000 generations', 'two-state', undefined, (time) => Math.min(time, 1000)],
])('%s fails, and is given no cause', async ([, model, change, time]) => {
  expect(await judged(model, kernel(model, change, time))).toMatchObject({ verdict: 'fail', causes: [] });
});

test.for([
  ['time-in-steps', 'moran', { time: (generations, N) => generations * N }],
  ['counted-from-one', 'wright-fisher', { time: (generations) => generations + 1 }],
  ['half-n', 'moran', { change: (request) => ({ ...request, N: request.N / 2 }) }],
  ['double-n', 'wright-fisher', { change: (request) => ({ ...request, N: request.N * 2 }) }],
  ['lambda-for-u', 'wright-fisher', { change: (request) => ({ ...request, U: request.U / request.S }) }],
  ['single-mutation', 'moran', { mostMutations: 1 }, 5],
  ['mutation-before-selection', 'wright-fisher', { mutatesFirst: true }],
  ['additive-fitness', 'wright-fisher', { fitnessOf: (S, k) => Math.max(0, 1 - S * k) }, 3],
])('the cause %s is named', async ([cause, model, faults, budget = 0.7]) => {
  // The small faults get more seconds, so that a busy machine still has ten times the replicates that show them.
  expect(await judged(model, outsideSimulator(model, faults), { budget })).toMatchObject({
    verdict: 'fail',
    causes: [cause],
  });
});

test.for([
  ['moran', 'wright-fisher'],
  ['wright-fisher', 'moran'],
])('a %s program that is checked as %s is told so', async ([real, model]) => {
  expect((await judged(model, kernel(real), { budget: 0.3 })).causes).toEqual([`is-${real}`]);
});

test('an ignored seed and repeated replicates fail, though each time is right', async () => {
  const right = kernel('two-state');
  const repeated = (pick) => (request) => right(request).map((_, index, times) => times[pick(index)]);
  expect((await judged('two-state', (request) => right({ ...request, seed: 1 }), { budget: 0.3 })).causes).toContain(
    'seed-ignored',
  );
  for (const pick of [() => 0, (index) => index % 100, (index) => index - (index % 2)]) {
    expect((await judged('two-state', repeated(pick), { budget: 0.3 })).causes).toContain('repeated-replicates');
  }
});

test('the diffusion is held to its margin', async () => {
  const times = (factor) => kernel('diffusion', undefined, (time) => factor * time);
  expect((await judged('diffusion', times(1.18), { margin: 0.2 })).verdict).toBe('pass');
  expect((await judged('diffusion', times(1.4), { margin: 0.2 })).verdict).toBe('fail');
});

test('a budget that is too small says how weak the verdict is', async () => {
  const result = await judged('two-state', kernel('two-state'), { budget: 0.001 });
  expect(result).toMatchObject({
    verdict: 'inconclusive',
    weakened: true,
    warnings: [expect.stringContaining('may go unseen')],
  });
  expect(result.detects).toBeGreaterThan(0.25);
});

test.for([
  [() => [1], 'returned 1 times for 40 replicates'],
  [({ replicates }) => new Array(replicates).fill(NaN), 'returned NaN at index 0'],
  [undefined, 'give either a command'],
])('a function that breaks the contract is refused', async ([simulator, message]) => {
  await expect(check({ model: 'moran', simulator })).rejects.toThrow(message);
});
