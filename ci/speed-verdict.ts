import { studentCritical } from '../src/statistics/distributions.js';
import { estimateMean } from '../src/statistics/estimate.js';
import type { Verdict } from '../src/statistics/verdict.js';

/** A benchmark fails if it is surely more than 10% slower, and passes if it is surely less than 20% slower. */
const SLOWER = 1.1;
const NOT_SLOWER = 1.2;
const CONFIDENCE = 0.99;

export interface SpeedVerdict {
  readonly verdict: Verdict;
  /** Of head to base, with its 99% interval. */
  readonly ratio: number;
  readonly low: number;
  readonly high: number;
}

/** From ln(head/base) in several processes, since compiled code is placed differently in each. */
export function judgeSpeed(logRatios: readonly number[]): SpeedVerdict {
  const { mean, standardError } = estimateMean(logRatios);
  const reach = studentCritical((1 - CONFIDENCE) / 2, logRatios.length - 1) * standardError;
  const [ratio, low, high] = [mean, mean - reach, mean + reach].map(Math.exp);
  return { verdict: low > SLOWER ? 'fail' : high < NOT_SLOWER ? 'pass' : 'inconclusive', ratio, low, high };
}

/** Only a slowdown that both the first run and the rerun show, or that a longer rerun confirms, fails. */
export function confirmSpeed(first: SpeedVerdict, rerun: SpeedVerdict): SpeedVerdict {
  const contradicts =
    (first.verdict === 'fail' && rerun.verdict === 'pass') || (rerun.verdict === 'fail' && !(first.ratio > SLOWER));
  return contradicts ? { ...rerun, verdict: 'inconclusive' } : rerun;
}
