// Most of a planned number of z-scores or trials is there to keep false alarms rare. A sample may pass sooner, once it rules out
// each error that the planned one would catch. Only the last look can fail, so the level is kept.
import { binomialTail, normalCritical } from './distributions.js';
import { equivalenceTest, type Equivalence } from './equivalence.js';
import type { Estimate } from './estimate.js';
import type { Evidence } from './evidence.js';
import { proportionTest } from './proportion.js';
import { POWER_Z } from './score.js';
import { EARLY_MISS, earlyThresholds } from './sequential.js';
import { overallVerdict, type TestResult } from './verdict.js';
import { spreadQuantile, WELL_CALIBRATED, zScoreTests, type Calibration } from './z-scores.js';

/** As shares of the planned sample. The last is larger, which wins back the power that the early ones cost. */
const LOOKS = { early: [0.3, 0.45, 0.7], last: 1.2 };
/** The tests take a mean of so many values to be normal. */
const LEAST_EARLY = 100;

/** The tests of one look. Each catches what it would at the planned size, and says so. */
export interface Look {
  zScores(label: string, scores: readonly number[], calibration?: Calibration): Evidence[];
  proportion(count: number, promised: number): TestResult;
  mean(sample: Estimate, reference: Estimate, equivalence: Equivalence): TestResult;
}

function lookAt(size: number, planned: number, level: number): Look {
  const isEarly = size < planned;
  const heldTo = <Result extends TestResult>(found: Result, { detects }: TestResult, isClear: boolean): Result => ({
    ...found,
    detects,
    verdict: isEarly && !isClear ? 'inconclusive' : found.verdict,
  });
  const rulesOutShare = (count: number, share: number): boolean =>
    1 - binomialTail(count + 1, size, share) <= EARLY_MISS;
  return {
    zScores(label, scores, calibration = WELL_CALIBRATED) {
      const [bias, spread, tail] = zScoreTests(label, scores, level, calibration);
      const plan = zScoreTests(label, new Array<number>(planned).fill(0), level, calibration);
      const errors = normalCritical(EARLY_MISS);
      const largestBias = Math.abs(bias.estimate) + (errors * calibration.spread[1]) / Math.sqrt(size);
      const [least, most] = [errors, -errors].map((z) => spread.estimate / spreadQuantile(z, size));
      const [tooNarrow, tooWide] = [POWER_Z, -POWER_Z].map(
        (z, end) => (plan[1].interval?.[end] ?? NaN) / spreadQuantile(z, planned),
      );
      return [
        heldTo(bias, plan[0], largestBias <= plan[0].detects),
        heldTo(spread, plan[1], least >= tooNarrow && most <= tooWide),
        heldTo(tail, plan[2], rulesOutShare(Math.round(size * tail.estimate), plan[2].detects)),
      ];
    },
    proportion(count, promised) {
      const plan = proportionTest(0, planned, promised, level);
      return heldTo(proportionTest(count, size, promised, level), plan, rulesOutShare(count, plan.detects));
    },
    mean: (sample, reference, equivalence) =>
      equivalenceTest(sample, reference, equivalence, isEarly ? earlyThresholds(equivalence) : undefined),
  };
}

/** Draws until all of the evidence passes, or the last look is reached. */
export async function testAsItGrows<Draw>(
  { planned, level }: { readonly planned: number; readonly level: number },
  draw: (index: number) => Draw | Promise<Draw>,
  judge: (draws: readonly Draw[], look: Look) => readonly Evidence[],
): Promise<Evidence[]> {
  const early = LOOKS.early.map((share) => Math.ceil(share * planned)).filter((size) => size >= LEAST_EARLY);
  const draws: Draw[] = [];
  let evidence: readonly Evidence[] = [];
  for (const size of [...early, early.length > 0 ? Math.ceil(LOOKS.last * planned) : planned]) {
    while (draws.length < size) draws.push(await draw(draws.length));
    evidence = judge(draws, lookAt(size, planned, level));
    if (overallVerdict(evidence) === 'pass') break;
  }
  return evidence.map((each) => ({ ...each, samples: draws.length }));
}
