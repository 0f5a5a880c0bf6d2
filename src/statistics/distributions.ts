// From jstat: the normal and chi-square functions of simple-statistics are tables that end near p = 0.001.
import jStat from 'jstat';

/** The z that a standard normal exceeds with this probability. */
export function normalCritical(tail: number): number {
  return -jStat.normal.inv(tail, 0, 1);
}

/** P(|Z| ≥ |z|). */
export function twoSidedP(z: number): number {
  return jStat.erfc(Math.abs(z) / Math.SQRT2);
}

export function chiSquareTail(statistic: number, freedom: number): number {
  return statistic === Infinity ? 0 : Math.max(0, 1 - jStat.chisquare.cdf(statistic, freedom));
}

export function chiSquareCritical(tail: number, freedom: number): number {
  return jStat.chisquare.inv(1 - tail, freedom);
}

export function studentCritical(tail: number, freedom: number): number {
  return jStat.studentt.inv(1 - tail, freedom);
}
