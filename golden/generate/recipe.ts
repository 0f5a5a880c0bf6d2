import type { Estimate } from '../../src/statistics/estimate.js';
import type { RowOf, SetName } from '../sets.js';

/** How one golden set is made. */
export interface Recipe<Name extends SetName> {
  readonly method: string;
  readonly tolerance: string;
  points(): readonly RowOf[Name]['at'][];
  values(at: RowOf[Name]['at'], seed: string): RowOf[Name]['values'] | Promise<RowOf[Name]['values']>;
}

export const STATISTICAL_TOLERANCE = 'Statistical: a claim that uses a value allows for the standard error beside it.';

/** Drops digits that are far below the error. */
export function storedEstimate(mean: number | null | undefined, standardError: number | null): Estimate {
  if (typeof mean !== 'number' || standardError === null) throw new Error('a run for golden data gave no mean');
  return { mean: Number(mean.toPrecision(6)), standardError: Number(standardError.toPrecision(3)) };
}
