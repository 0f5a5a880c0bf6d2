import type { ClickTimes, MapPoint, Row } from '../../golden/sets.js';
import type { Estimate } from '../statistics/estimate.js';

export type MapRow = Row<MapPoint, ClickTimes>;
export type Quantity = 'firstClick' | 'interval';

/**
 * The measured time of a cell. Where it was too long to wait for, the decay time stands in:
 * it is then over 30 relaxation times, and the three differ by a few of those.
 */
export function measuredTime({ values }: MapRow, quantity: Quantity): Estimate | undefined {
  return values[quantity] ?? values.decay;
}
