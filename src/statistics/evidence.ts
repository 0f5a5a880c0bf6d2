import type { Chart } from '../formats/chart.js';
import { formatNumber, formatPercent } from '../formats/format.js';
import type { TestResult, Verdict } from './verdict.js';

export type { Chart, Point, Series } from '../formats/chart.js';

/** What a check without chance found: a number and how far it may be from its reference. */
export interface ExactResult {
  /** A property's estimate is its largest error over the drawn inputs. A bound's interval is what is allowed. */
  readonly test: 'property' | 'figure' | 'bound' | 'error';
  readonly verdict: Verdict;
  readonly estimate: number | null;
  readonly reference: number | null;
  readonly interval?: readonly [number, number];
  readonly margin: number | null;
}

export type Evidence = (TestResult | ExactResult) & {
  readonly label: string;
  /** Replicates, draws or drawn inputs. */
  readonly samples?: number;
  /** A counterexample, or what went wrong. */
  readonly note?: string;
  readonly chart?: Chart;
};

const show = (value: number | null | undefined, digits: number = 4): string => formatNumber(value ?? NaN, digits);

export function describeResult(evidence: Evidence): string {
  const { estimate, reference, interval, margin, samples } = evidence;
  switch (evidence.test) {
    case 'property':
      return `largest error ${show(estimate, 2)} in ${samples} draws, allowed ${show(margin, 2)}`;
    case 'figure':
      return `${show(estimate, 6)} against ${show(reference, 6)}, allowed ${show(margin, 2)} relative`;
    case 'bound':
      return `${show(estimate)}, allowed ${show(interval?.[0])} to ${show(interval?.[1])}`;
    case 'equivalence':
    case 'mean':
      return `${show(estimate, 5)} against ${show(reference, 5)}, ratio ${show(interval?.[0])} to ${show(interval?.[1])}, ${margin === 0 ? 'which must include 1' : `margin ${formatPercent(evidence.margin)}`}`;
    case 'chi-square':
      return `χ² ${show(estimate)} on ${reference} degrees of freedom, allowed ${show(margin)}`;
    case 'distribution':
      return `largest gap ${show(estimate, 2)}, allowed ${show(margin, 2)}`;
    case 'proportion':
      return `${formatPercent(evidence.estimate)} of ${samples}, promised ${formatPercent(evidence.reference)}, allowed ${formatPercent(evidence.margin)}`;
    case 'error':
      return 'could not be checked';
  }
}

export function describeEvidence(evidence: Evidence): string {
  return `${evidence.label}: ${describeResult(evidence)}${evidence.note ? `; ${evidence.note}` : ''}`;
}

const DETECTED: Record<TestResult['test'], (size: number) => string> = {
  equivalence: (size) => `${formatPercent(size)} in the mean`,
  mean: (size) => `${formatPercent(size)} in the mean`,
  'chi-square': (size) => `Cohen's w of ${show(size, 2)}`,
  distribution: (size) => `a gap of ${show(size, 2)}`,
  proportion: (size) => `a share of ${formatPercent(size)}`,
};

/** The smallest error that a statistical test catches with its stated power. */
export function describePower(evidence: Evidence): string | undefined {
  return 'detects' in evidence ? DETECTED[evidence.test](evidence.detects) : undefined;
}
