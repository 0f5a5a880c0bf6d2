import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../ci/support/harness.js';
import { familyChanges, latestChanges } from './changes.js';
import { readHistory } from './history.js';

/** Its first runs have no yardsticks, and the third is of another machine with the same name. */
const COMMITTED = readHistory(join(ROOT, 'benchmarks/history.jsonl'));
const RUNS = { 'without yardsticks': COMMITTED[0], 'of today': { ...COMMITTED.at(-1), gate: undefined } };

const scaled = (run, factorOf) => ({
  ...run,
  results: run.results.map((timing) => ({ ...timing, nanoseconds: factorOf(timing) * timing.nanoseconds })),
});
const marks = (...history) =>
  latestChanges(history).flatMap(({ family, change }) => (change ? [[family, change]] : []));

test('the committed history marks no family as slower', () => {
  expect(familyChanges(COMMITTED).flatMap((changes) => changes.filter(({ change }) => change === 'slower'))).toEqual(
    [],
  );
  expect(familyChanges(COMMITTED)[2]).toHaveLength(19);
});

test.for(Object.keys(RUNS))('a run %s: a slower machine raises nothing, and a slower family marks itself', (name) => {
  const run = RUNS[name];
  expect(
    marks(
      run,
      scaled(run, () => 1.5),
    ),
  ).toEqual([]);
  for (const family of new Set(run.results.map((timing) => timing.family)))
    for (const machine of [1, 1.5, 0.5]) {
      const slowed = scaled(run, (timing) => machine * (timing.family === family ? 1.5 : 1));
      expect([marks(run, slowed), marks(slowed, run)]).toEqual([[[family, 'slower']], [[family, 'faster']]]);
    }
});

test('a machine that is slower at one kind of work raises nothing', () => {
  const [run] = COMMITTED;
  expect(
    marks(
      run,
      scaled(run, ({ family }) => (family.endsWith('sampler') ? 2 : 1)),
    ),
  ).toEqual([]);
});

const small = (times, more = {}) => ({
  machine: 'here',
  node: 'v20',
  results: Object.entries(times).map(([name, nanoseconds]) => ({ name, family: name, nanoseconds })),
  ...more,
});
const EVEN = { a: 1, b: 1, c: 1 };

test('a run of few benchmarks hides no regression, and cannot be judged alone', () => {
  expect(marks(small(EVEN), small({ a: 2 }), small({ ...EVEN, a: 2 }))).toEqual([['a', 'slower']]);
  expect(latestChanges([small(EVEN), small({ a: 2 })])).toEqual([]);
});

test('another machine or Node is never judged', () => {
  for (const setting of [{ machine: 'there' }, { node: 'v22' }])
    expect(latestChanges([small(EVEN), small({ ...EVEN, a: 2 }, setting)])).toEqual([]);
});

test('the speed gate alone shows that everything slowed', () => {
  const results = Object.keys(EVEN).map((family) => ({ name: family, family, verdict: 'fail', ratio: 1.5 }));
  expect(marks(small(EVEN, { gate: { base: 'x', results } }))).toEqual(results.map(({ family }) => [family, 'slower']));
});
