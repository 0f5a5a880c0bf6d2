import { simulate, type SimulateOptions } from '../../src/ensemble/simulate.js';
import { deriveSeed } from '../../src/random/seed.js';
import { equivalenceTest } from '../../src/statistics/equivalence.js';
import { estimateMean, exactly } from '../../src/statistics/estimate.js';
import { proportionTest } from '../../src/statistics/proportion.js';
import type { Check } from '../claim.js';
import { describeRun } from './simulated.js';

/** A whole measurement that states its own error. */
export interface Repeated {
  readonly label: string;
  run(seed: string): Promise<{ readonly value: number; readonly ci95: readonly [number, number] | null }>;
}

export function repeatedSimulation(request: SimulateOptions): Repeated {
  return {
    label: describeRun(request),
    async run(seed) {
      const { mean, ci95 } = await simulate({ ...request, seed, workers: 1 });
      return { value: mean ?? NaN, ci95 };
    },
  };
}

export interface Coverage {
  readonly runs: number;
  /** For the mean of all runs. */
  readonly margin: number;
  readonly knownGap?: number;
}

/** Skew in a few values, or stopping as soon as the error looks small enough, costs about 1% of coverage. */
const MISSES = 0.06;

/** Over many seeds, a measurement's 95% interval holds the truth as often as it says, and its mean is the truth. */
export function coverageCheck(
  measurement: Repeated,
  exact: () => number,
  { runs, margin, knownGap = 0 }: Coverage,
): Check {
  const { label } = measurement;
  return {
    label,
    statisticalTests: 2,
    async run({ seed, level }) {
      const truth = exact();
      const values: number[] = [];
      let misses = 0;
      for (let run = 0; run < runs; run++) {
        const { value, ci95 } = await measurement.run(deriveSeed(seed, run));
        values.push(value);
        if (!(ci95 && ci95[0] <= truth && truth <= ci95[1])) misses++;
      }
      return [
        { label: `95% intervals that miss, ${label}`, samples: runs, ...proportionTest(misses, runs, MISSES, level) },
        {
          label: `mean of all runs, ${label}`,
          samples: runs,
          ...equivalenceTest(estimateMean(values), exactly(truth), { margin, knownGap, level, freedom: runs - 1 }),
        },
      ];
    },
  };
}
