// A history is a text file with one run a line, as JSON. It only ever grows.
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { z } from 'zod';
import { schemaName } from '../src/formats/document.js';
import { within } from '../src/parameters/input.js';
import { parseDocument } from '../src/formats/parse-document.js';
import { markedEncoding, readText } from '../src/tables/decode.js';

const TIMING = z.object({
  name: z.string(),
  family: z.string(),
  unit: z.string(),
  nanoseconds: z.number().positive(),
  low: z.number(),
  high: z.number(),
});

const RUN = z.object({
  schema: z.literal(schemaName('bench')),
  version: z.string(),
  parameters: z.object({ U: z.number(), S: z.number() }),
  seed: z.null(),
  date: z.iso.datetime(),
  /** Null outside a checkout. */
  commit: z.string().nullable(),
  /** Whether the checkout had changes that were not committed. */
  dirty: z.boolean(),
  machine: z.string(),
  node: z.string(),
  /** Nanoseconds for a turn of the calibration loop. */
  calibration: z.number().positive(),
  results: z.array(TIMING),
  goals: z.array(
    z.object({
      name: z.string(),
      bound: z.enum(['at least', 'at most']),
      goal: z.number(),
      unit: z.string(),
      value: z.number().nullable(),
      note: z.string().optional(),
    }),
  ),
});

export type BenchRun = z.infer<typeof RUN>;

export function readHistory(path: string): BenchRun[] {
  return within(path, () =>
    readText(path)
      .split('\n')
      .flatMap((line, index) =>
        line.trim() === '' ? [] : [within(`line ${index + 1} is damaged`, () => parseDocument(line, RUN))],
      ),
  );
}

/** Checks, before any time is spent, that a history is sound and can be written. Returns a function that adds a run. */
export function openHistory(path: string): (run: BenchRun) => void {
  if (existsSync(path)) readHistory(path);
  within(path, () => appendFileSync(path, ''));
  return (run) =>
    within(path, () => {
      const bytes = readFileSync(path);
      const line = `${/[^\n]$/.test(readText(bytes)) ? '\n' : ''}${JSON.stringify(run)}\n`;
      appendFileSync(path, iconv.encode(line, markedEncoding(bytes) ?? 'utf-8'));
    });
}

/** A run of `bench --only` has no goals, and says nothing of the benchmarks that it left out. */
export function lastFullRun(history: readonly BenchRun[]): BenchRun | undefined {
  return history.findLast(({ goals }) => goals.length > 0);
}

/** Between runs a time moves by several percent more than its own interval says. */
export const REGRESSION = 1.15;

/** The benchmarks of a run that are slower than their own last result on the same machine and Node, in calibrated time too. */
export function regressions(history: readonly BenchRun[], index: number): string[] {
  const run = history[index];
  const earlier = history
    .slice(0, index)
    .filter(({ machine, node }) => machine === run.machine && node === run.node)
    .flatMap(({ results, calibration }) =>
      results.map(({ name, high }) => [name, high * Math.max(1, run.calibration / calibration)] as const),
    );
  const last = new Map(earlier);
  return run.results.filter(({ name, low }) => low > REGRESSION * (last.get(name) ?? Infinity)).map(({ name }) => name);
}
