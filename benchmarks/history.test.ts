import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ratchet, scratch } from '../ci/support/harness.js';
import { CASES } from './cases.js';
import { lastFullRun, openHistory, readHistory, regressions } from './history.js';
import { timeCase } from './timing.js';

/** As format 1 is written. It must open in every later release. */
const run = (nanoseconds, more = {}) => ({
  schema: 'mullers-ratchet/bench/1',
  version: '0.1.0',
  parameters: { U: 0.1, S: 0.1 },
  seed: null,
  date: '2026-01-01T00:00:00.000Z',
  commit: null,
  dirty: false,
  machine: 'm',
  node: 'v20',
  calibration: 1,
  results: [{ name: 'k', family: 'f', unit: 'step', nanoseconds, low: nanoseconds - 1, high: nanoseconds + 1 }],
  goals: [],
  ...more,
});

test('every family has three sizes, and its gated one runs', () => {
  for (const gated of CASES.filter((benchmark) => benchmark.gated)) {
    expect(CASES.filter(({ family }) => family === gated.family)).toHaveLength(3);
    expect(Number.isFinite(gated.prepare()())).toBe(true);
  }
});

test('an error inside a benchmark is not swallowed', () => {
  expect(() => timeCase({ ...CASES[0], prepare: () => () => JSON.parse('{') }, 1)).toThrow();
});

test('a run is added after the earlier ones, and exported for both services', async () => {
  const cwd = scratch({ 'h.jsonl': JSON.stringify(run(100)) });
  await ratchet(
    ['bench', '--only', 'gamma sampler, shape = 1000', '--out', 'h.jsonl', '--github', 'g.json', '--bencher', 'b.json'],
    { cwd },
  );
  const [earlier, added] = readHistory(join(cwd, 'h.jsonl'));
  const [{ name, nanoseconds: value, low, high }] = added.results;
  expect([earlier, added.node]).toEqual([run(100), process.version]);
  expect(JSON.parse(readFileSync(join(cwd, 'g.json'), 'utf8'))).toMatchObject([{ name, value, unit: 'ns/draw' }]);
  expect(JSON.parse(readFileSync(join(cwd, 'b.json'), 'utf8'))).toEqual({
    [name]: { latency: { value, lower_value: low, upper_value: high } },
  });
});

test.for(['bench --out h.jsonl', 'report --history h.jsonl'])(
  '%s names a damaged line, and leaves the file as it is',
  async (command) => {
    const damaged = `${JSON.stringify(run(100))}\n${JSON.stringify(run(100)).slice(0, 50)}\n`;
    const cwd = scratch({ 'h.jsonl': damaged });
    const { exitCode, stderr } = await ratchet(command, { cwd });
    expect([exitCode, stderr, readFileSync(join(cwd, 'h.jsonl'), 'utf8')]).toEqual([
      2,
      'error: h.jsonl: line 2 is damaged: it is not JSON',
      damaged,
    ]);
  },
);

test('a regression is flagged, unless the machine differs or was itself slower', () => {
  const flagged = (later) => regressions([run(100), later], 1);
  expect([run(130), run(110), run(130, { machine: 'other' }), run(130, { calibration: 1.3 })].map(flagged)).toEqual([
    ['k'],
    [],
    [],
    [],
  ]);
});

test('a run of other benchmarks hides no regression, and is no accepted state', () => {
  const other = run(5, { calibration: 0.5, results: [{ ...run(5).results[0], name: 'other' }] });
  expect(regressions([run(100), other, run(130)], 2)).toEqual(['k']);
  expect(regressions([run(100), run(130), other, run(131)], 3)).toEqual([]);
  const full = run(100, { goals: [{ name: 'g', bound: 'at least', goal: 1, unit: 'times', value: 2 }] });
  expect(lastFullRun([full, other])).toBe(full);
});

test('a history that PowerShell saved as UTF-16 opens, and grows in that encoding', () => {
  const path = join(scratch({ h: Buffer.from(`\ufeff${JSON.stringify(run(100))}\r\n`, 'utf16le') }), 'h');
  openHistory(path)(run(90));
  expect(readHistory(path)).toEqual([run(100), run(90)]);
});
