// A history, turned from runs of many benchmarks into benchmarks with many runs.
import { regressions, type BenchRun } from '../../benchmarks/history.js';

type Timing = BenchRun['results'][number];

export interface Result extends Timing {
  /** Of its run in the history. */
  readonly index: number;
  /** Results are compared only where this is the same. */
  readonly setting: string;
  /** Against its own last result in the same setting, if there is one. */
  readonly ratio?: number;
  /** Absent within the noise. */
  readonly change?: 'slower' | 'faster';
}

export interface Track {
  readonly results: readonly Result[];
  readonly latest: Result;
}

const settingOf = ({ machine, node }: BenchRun): string => `${machine}, Node ${node}`;

function compared(history: readonly BenchRun[], result: Result, last: Result | undefined): Result {
  if (!last) return result;
  const isSlower = (from: Result, to: Result): boolean =>
    regressions(
      [from, to].map((one) => ({ ...history[one.index], results: [one] })),
      1,
    ).length > 0;
  const change = isSlower(last, result) ? 'slower' : isSlower(result, last) ? 'faster' : undefined;
  return { ...result, ratio: result.nanoseconds / last.nanoseconds, change };
}

export function tracksOf(history: readonly BenchRun[]): Track[] {
  const byName = new Map<string, Result[]>();
  for (const [index, run] of history.entries())
    for (const timing of run.results) {
      const [results, setting] = [byName.get(timing.name) ?? [], settingOf(run)];
      const last = results.findLast((result) => result.setting === setting);
      results.push(compared(history, { ...timing, index, setting }, last));
      byName.set(timing.name, results);
    }
  return [...byName.values()].map((results) => ({ results, latest: results[results.length - 1] }));
}
