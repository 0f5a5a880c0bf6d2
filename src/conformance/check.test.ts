import { expect, test } from 'vitest';
import { testSeed } from '../../ci/support/harness.js';
import { outsideSimulator } from '../../ci/support/outside-simulator.js';
import { judged } from '../../ci/support/simulated-clock.js';
import { createSimulator } from '../models/create.js';
import { ticksPerGeneration } from '../models/simulator.js';
import { checkProgram } from './check-program.js';
import { check } from './check.js';
import { declaredHypothesis } from './conventions.js';
import { OutOfTime } from './program.js';

/** Our own kernel, as a quick stand-in where the point is the judging. */
function kernel(model, change = (request) => request, time = (generations) => generations, start = 'clean') {
  return (request) => {
    const setup = { ...change(request), model, engine: 'kernel', start };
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

const scaled = (factors) => (request) => ({
  ...request,
  ...Object.fromEntries(Object.entries(factors).map(([name, factor]) => [name, factor * request[name]])),
});
const additive = (S, k) => Math.max(0, 1 - S * k);
const exponential = (S, k) => Math.exp(-S * k);
const bernoulli = (U, random) => Number(random() < U);

test('a right program passes, even with its times sorted, and could have shown an error of 2%', async () => {
  const right = kernel('wright-fisher');
  const result = await judged('wright-fisher', (request) => right(request).sort((a, b) => a - b));
  expect(result).toMatchObject({ verdict: 'pass', weakened: false, causes: [], warnings: [] });
  const detected = result.tests.filter(({ test }) => test === 'mean').map(({ detects }) => detects);
  expect(detected.filter((error) => error <= 0.02)).toHaveLength(4);
  expect(result.detects).toBe(Math.max(...detected));
});

test('a program that is started for each replicate is run until it passes, and is told what power that bought', async () => {
  const result = await checkProgram({
    simulator: kernel('moran'),
    startsEachReplicate: true,
    declared: declaredHypothesis('moran', {}),
    conventions: {},
    margin: 0,
    budget: null,
    seed: testSeed(),
    workers: 1,
    clock: () => 0,
  });
  const runs = /once for each of (\d+) replicates/.exec(result.warnings[0])[1];
  expect(result).toMatchObject({ verdict: 'pass', weakened: true });
  // The manual says about 5,000 runs, which see 20%.
  expect([Math.abs(runs - 5000) < 1500, Math.abs(result.detects - 0.2) < 0.05]).toEqual([true, true]);
});

test('a second reading is planned for only while the budget has room for its pilot', async () => {
  const [conventions, seed] = [{ mutation: 'single', size: 'poisson' }, testSeed()];
  async function planned(secondsSpent) {
    const { warnings } = await checkProgram({
      simulator: () => Promise.reject(new OutOfTime(false)),
      startsEachReplicate: true,
      declared: declaredHypothesis('wright-fisher', conventions),
      conventions,
      margin: 0,
      budget: 5,
      seed,
      workers: 1,
      clock: () => secondsSpent,
    });
    return Number(/of a whole check's (\d+)/.exec(warnings[0])[1]);
  }
  // One seed gives both the same first pilot, and the second reading's times spread more.
  expect(await planned(1)).toBeLessThan(await planned(0));
});

// The factor is found from several means that are each good to 0.5%, so its tolerance is five standard errors or more.
test.for([
  ['time', 1.02, 'two-state', 100, undefined, (time) => 1.02 * time],
  ['U', 1.05, 'wright-fisher', 30, scaled({ U: 1.05 })],
  ['S', 0.95, 'moran', 30, scaled({ S: 0.95 })],
])('%s times %s fails, and that scaling is named', async ([quantity, factor, model, budget, change, time]) => {
  const { verdict, diagnosis } = await judged(model, kernel(model, change, time), { budget });
  expect([verdict, diagnosis]).toMatchObject(['fail', [{ id: 'closest-scaling', scaling: { quantity } }]]);
  expect(Math.abs(diagnosis[0].scaling.factor - factor)).toBeLessThan(0.025);
});

test.for([
  [['time-in-steps'], 'moran', { time: (generations, N) => generations * N }, '--time-unit steps'],
  [['counted-from-one'], 'wright-fisher', { time: (generations) => generations + 1 }],
  [['half-n'], 'moran', { change: scaled({ N: 1 / 2 }) }],
  [['double-n'], 'wright-fisher', { change: scaled({ N: 2 }) }],
  [['lambda-for-u'], 'wright-fisher', { change: (request) => ({ ...request, U: request.U / request.S }) }],
  [['half-s'], 'wright-fisher', { change: scaled({ S: 1 / 2 }) }],
  [['wrong-sign-of-s'], 'wright-fisher', { change: scaled({ S: -1 }) }],
  [['single-mutation'], 'moran', { mutations: bernoulli }, '--mutation single'],
  [['mutation-before-selection'], 'wright-fisher', { mutatesFirst: true }, '--order mutation-first'],
  [['additive-fitness'], 'wright-fisher', { fitnessOf: additive }, '--fitness additive'],
  [['poisson-size'], 'wright-fisher', { poissonSize: true }, '--size poisson'],
  [['unconditioned-start'], 'wright-fisher', { start: 'poisson' }, '--start equilibrium'],
  [
    ['exponential-fitness', 'poisson-size'],
    'wright-fisher',
    { fitnessOf: exponential, poissonSize: true },
    '--fitness exponential --size poisson',
  ],
  [['counted-from-one', 'half-s'], 'wright-fisher', { change: scaled({ S: 1 / 2 }), time: (time) => time + 1 }],
])('%j is named', async ([causes, model, faults, flags]) => {
  const result = await judged(model, outsideSimulator(model, faults), { budget: 4 });
  expect(result).toMatchObject({ verdict: 'fail', causes });
  if (flags) expect(result.diagnosis.at(-1).message.endsWith(`: ${flags}`)).toBe(true);
});

test.for([
  ['wright-fisher', { fitness: 'exponential' }, { fitnessOf: exponential }],
  ['moran', { fitness: 'additive', timeUnit: 'steps' }, { fitnessOf: additive, time: (time, N) => time * N }],
  ['wright-fisher', { mutation: 'single' }, { mutations: bernoulli }],
  ['wright-fisher', { mutation: 'single', size: 'poisson' }, { mostMutations: 1, poissonSize: true }],
  ['wright-fisher', { order: 'mutation-first', start: 'equilibrium' }, { mutatesFirst: true, start: 'equilibrium' }],
  ['moran', { order: 'mutation-first' }, { weighsChild: true }],
  ['wright-fisher', { start: 'equilibrium' }, { start: 'equilibrium' }],
])('a %s program that declares %j rightly passes', async ([model, conventions, options]) => {
  // From an equilibrium of few fittest individuals the times spread widely, so a pass takes many more replicates.
  const budget = conventions.start ? 18 : 3;
  const result = await judged(model, outsideSimulator(model, options), { ...conventions, budget });
  expect(result).toMatchObject({ verdict: 'pass', causes: [], parameters: { conventions } });
  // The plan gives 0.19 under either reading, from a spread that 2,000 times estimate to 4%. This is five such errors.
  expect(result.detects).toBeLessThan(0.228);
});

test.for([
  [{ fitness: 'exponential' }, '--fitness multiplicative'],
  [{ mutation: 'single' }, '--mutation poisson'],
  [{ order: 'mutation-first' }, '--order selection-first'],
  [{ size: 'poisson' }, '--size fixed'],
  [{ start: 'equilibrium' }, '--start clean'],
  [{ timeUnit: 'steps' }, '--time-unit generations'],
])('our own model fails when declared as %j', async ([conventions, flag]) => {
  // At a budget of 3, additive fitness fits as well for one seed in nine. Four times that rules it out.
  const budget = conventions.fitness ? 12 : 3;
  const result = await judged('wright-fisher', kernel('wright-fisher'), { ...conventions, budget });
  expect(result).toMatchObject({ verdict: 'fail', diagnosis: [{ flags: [flag] }] });
});

test.for([
  ['moran', 'wright-fisher'],
  ['wright-fisher', 'moran'],
])('a %s program that is checked as %s is told so', async ([real, model]) => {
  expect((await judged(model, kernel(real), { budget: 3 })).causes).toEqual([`is-${real}`]);
});

test('an ignored seed and repeated replicates fail, though each time is right', async () => {
  const right = kernel('two-state');
  const repeated = (pick) => (request) => right(request).map((_, index, times) => times[pick(index)]);
  expect((await judged('two-state', (request) => right({ ...request, seed: 1 }), { budget: 3 })).causes).toContain(
    'seed-ignored',
  );
  for (const pick of [() => 0, (index) => index % 100, (index) => index - (index % 2)]) {
    expect((await judged('two-state', repeated(pick), { budget: 3 })).causes).toContain('repeated-replicates');
  }
});

test('the diffusion is held to its margin', async () => {
  const times = (factor) => kernel('diffusion', undefined, (time) => factor * time);
  expect((await judged('diffusion', times(1.18), { margin: 0.2, budget: 10 })).verdict).toBe('pass');
  // Glances at the clock end the search for a cause early, which is slow for the diffusion.
  expect((await judged('diffusion', times(1.4), { margin: 0.2, budget: 10, glance: 0.15 })).verdict).toBe('fail');
});

test('a cut-off is seen in its pile of equal times, where the mean is too blunt to show it', async () => {
  const cut = kernel('wright-fisher', undefined, (time) => Math.min(time, 1000));
  const { verdict, diagnosis } = await judged('wright-fisher', cut, { budget: 3 });
  expect([verdict, diagnosis]).toMatchObject([
    'fail',
    [{ id: 'cut-off', message: expect.stringContaining('at 1000:') }],
  ]);
});

test.for([
  ['a fast program', 0, 2e-5, 'pass'],
  ['one that is slow to start', 0.06, 1e-5, 'pass'],
  ['a slow one', 0.05, 2e-4, 'inconclusive'],
  ['one that is very slow to start', 1, 3e-4, 'inconclusive'],
])('a budget holds for %s', async ([, startUp, pace, verdict]) => {
  const simulator = kernel('wright-fisher');
  const result = await judged('wright-fisher', simulator, { budget: 5, startUp, pace });
  expect(result.seconds).toBeLessThanOrEqual(1.25 * 5);
  expect(result.verdict).toBe(verdict);
  if (verdict === 'pass') return;
  expect(result.detects).toBeGreaterThan(0.25);
  expect(result.warnings[0]).toContain('may go unseen');
  const budget = Number(/--budget of roughly (\S+) seconds/.exec(result.warnings[1])[1]);
  expect((await judged('wright-fisher', simulator, { budget, startUp, pace })).verdict).toBe('pass');
});

test.for([
  [{ simulator: () => [1] }, 'returned 1 times for 40 replicates'],
  [{ simulator: ({ replicates }) => new Array(replicates).fill(NaN) }, 'returned NaN at index 0'],
  [{}, 'give either a command'],
  [{ budgett: 3 }, 'did you mean "budget"'],
  [{ size: 'poisson' }, '--size poisson applies to wright-fisher only'],
  [{ fitness: 'linear' }, 'choose one of multiplicative, exponential, additive'],
  [{ trajectory: 'a.csv', command: ['sim'] }, 'not both'],
  [{ trajectory: 'a.csv', margin: 0.1 }, 'margin does not apply to a trajectory'],
  [{ trajectory: 'a.csv', U: 0.1, S: 0.1 }, 'N is missing'],
  [{ trajectory: 'a.csv', model: 'diffusion' }, 'judged as moran or wright-fisher'],
])('%j is refused', async ([options, message]) => {
  await expect(check({ model: 'moran', ...options })).rejects.toThrow(message);
});
