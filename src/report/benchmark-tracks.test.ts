import { expect, test } from 'vitest';
import { tracksOf } from './benchmark-tracks.js';

const run = (times, machine = 'here', calibration = 1) => ({
  machine,
  node: 'v20',
  calibration,
  results: Object.entries(times).map(([name, nanoseconds]) => ({
    name,
    nanoseconds,
    low: nanoseconds,
    high: nanoseconds,
  })),
});
const latest = (...history) => tracksOf(history).map(({ latest: { name, ratio, change } }) => [name, ratio, change]);

test('a benchmark is compared with its own last result, whatever ran between', () => {
  expect(latest(run({ a: 10, b: 10, c: 10 }), run({ a: 5 }), run({ b: 20, c: 11, d: 1 }))).toEqual([
    ['a', 0.5, 'faster'],
    ['b', 2, 'slower'],
    ['c', 1.1, undefined],
    ['d', undefined, undefined],
  ]);
});

test('another machine, or a busy one, is no change in speed', () => {
  expect(latest(run({ a: 10 }), run({ a: 20 }, 'there'))).toEqual([['a', undefined, undefined]]);
  expect(latest(run({ a: 20 }, 'here', 2), run({ a: 10 }))).toEqual([['a', 0.5, undefined]]);
});
