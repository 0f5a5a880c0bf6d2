import { Bench } from 'tinybench';
import type { Case } from './cases.js';

export interface Timing {
  readonly name: string;
  readonly family: string;
  readonly unit: string;
  /** The mean for one operation, and its 95% interval within the run. */
  readonly nanoseconds: number;
  readonly low: number;
  readonly high: number;
}

export function timeCase(benchmark: Case, milliseconds: number): Timing {
  const { name, family, unit, operations } = benchmark;
  const batch = benchmark.prepare();
  const bench = new Bench({
    time: milliseconds,
    iterations: 5,
    warmupTime: milliseconds / 3,
    warmupIterations: 2,
    throws: true,
  });
  let checksum = 0;
  const [{ result }] = bench.add(name, () => void (checksum += batch())).runSync();
  if (result.state !== 'completed' || Number.isNaN(checksum))
    throw new Error(`the benchmark "${name}" did not complete`);
  const { mean, moe } = result.latency;
  const [nanoseconds, low, high] = [mean, Math.max(mean - moe, result.latency.min), mean + moe].map((time) =>
    Number(((1e6 * time) / operations).toPrecision(5)),
  );
  return { name, family, unit, nanoseconds, low, high };
}
