export const VERDICTS = ['pass', 'fail', 'inconclusive'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** The chance, at most, that correct code does not pass a whole run of `verify` or `check`. */
export const FALSE_ALARM_BUDGET = 1e-4;

/** Every statistical test states the smallest error that it catches this often. */
export const POWER = 0.99;

/** One failure fails the whole, and no evidence at all does not pass. */
export function overallVerdict(parts: readonly { readonly verdict: Verdict }[]): Verdict {
  if (parts.some(({ verdict }) => verdict === 'fail')) return 'fail';
  return parts.length > 0 && parts.every(({ verdict }) => verdict === 'pass') ? 'pass' : 'inconclusive';
}

/** What one statistical test found. */
export interface TestResult {
  readonly test: 'equivalence' | 'mean' | 'chi-square' | 'distribution' | 'proportion' | 'bias' | 'spread';
  readonly verdict: Verdict;
  readonly estimate: number;
  readonly reference: number;
  /** For a test of means, the confidence interval of estimate/reference. For a spread, what is allowed. */
  readonly interval?: readonly [number, number];
  /** How far the estimate may stray: relatively for means, else in the units of the test's statistic. */
  readonly margin: number;
  readonly pValue: number;
  /** The chance, at most, that correct code does not pass. */
  readonly level: number;
  /** The smallest error that is caught with probability `power`. */
  readonly detects: number;
  readonly power: number;
}
