import { normalCritical, twoSidedP } from './distributions.js';
import { falseAlarmErrors } from './equivalence.js';
import { POWER, type TestResult } from './verdict.js';

const POWER_Z = normalCritical(1 - POWER);

/** The error, in standard errors, that `differenceTest` catches with the stated power. */
function detectedErrors(level: number): number {
  return falseAlarmErrors(level) + POWER_Z;
}

/**
 * Fails if two means differ by more than `margin` and chance explain. It is for judging others' programs, whose sample
 * size we cannot always choose: a small sample makes it blunt, and `detects` says how blunt.
 * `error` is the relative standard error of the ratio if the program is right, so a wrong spread cannot hide a wrong mean.
 */
export function differenceTest(
  estimate: number,
  reference: number,
  error: number,
  margin: number,
  level: number,
): TestResult {
  const ratio = estimate / reference;
  const excess = Math.max(0, ratio - (1 + margin), 1 - margin - ratio) / (error * (1 + margin));
  const critical = falseAlarmErrors(level);
  return {
    test: 'mean',
    verdict: excess > critical ? 'fail' : excess <= critical ? 'pass' : 'inconclusive',
    estimate,
    reference,
    interval: [Math.max(0, ratio - critical * error), ratio + critical * error],
    margin,
    pValue: twoSidedP(excess),
    level,
    detects: margin + detectedErrors(level) * error * (1 + margin),
    power: POWER,
  };
}

/** The sample size that catches a relative error of `effect`, for values with this coefficient of variation. */
export function differenceSampleSize(effect: number, variation: number, level: number): number {
  return Math.ceil(((detectedErrors(level) * variation) / effect) ** 2);
}
