// A sample that is planned for the unluckiest run is far larger than most runs need. So it is looked at as it grows.
import { studentCritical } from './distributions.js';
import { equivalenceTest, falseAlarmErrors, type Equivalence, type Thresholds } from './equivalence.js';
import type { Estimate } from './estimate.js';
import { POWER, type TestResult } from './verdict.js';

const EARLY_LOOKS = 7;
/** Each look has this many times the sample of the one before, so the first has about a tenth of the planned one. */
const GROWTH = 1.4;
/** The last look passes a mean at the margin's edge with half of the chance that the stated power leaves. The early looks share the rest. */
export const EARLY_MISS = (1 - POWER) / 2 / EARLY_LOOKS;
/** An early failure needs this many times the evidence of a last one, which adds under a thousandth to the false alarms. */
const EARLY_ALARM = 1.5;

export interface GrowingSample {
  /** The size at which `equivalenceTest` keeps its level. */
  readonly planned: number;
  /** The least size at which the sample's own error can be trusted. */
  readonly least: number;
  /** The sample's mean at a size, and the mean to compare it with. Sizes are asked for in rising order. */
  meansAt(size: number): Promise<readonly [sample: Estimate, reference: Estimate]>;
}

export function earlyThresholds({ level, freedom = Infinity }: Equivalence): Thresholds {
  return { pass: studentCritical(EARLY_MISS, freedom), fail: EARLY_ALARM * falseAlarmErrors(level, freedom) };
}

/** `equivalenceTest` with the same margin, level and stated power, which stops as soon as its verdict is clear. */
export async function sequentialEquivalenceTest(
  sample: GrowingSample,
  equivalence: Equivalence,
): Promise<TestResult & { readonly samples: number }> {
  const early = earlyThresholds(equivalence);
  for (let left = EARLY_LOOKS; left > 0; left--) {
    const samples = Math.ceil(sample.planned / GROWTH ** left);
    if (samples < sample.least) continue;
    const result = equivalenceTest(...(await sample.meansAt(samples)), equivalence, early);
    if (result.verdict !== 'inconclusive') return { samples, ...result };
  }
  return { samples: sample.planned, ...equivalenceTest(...(await sample.meansAt(sample.planned)), equivalence) };
}
