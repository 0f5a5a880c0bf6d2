import { goldenRows } from '../../golden/read.js';
import type { MapPoint } from '../../golden/sets.js';
import { THEORIES } from '../theory/theories.js';
import { measuredTime } from './measured.js';

export interface CellErrors {
  readonly at: MapPoint;
  /** False if the cell was out of reach. */
  readonly measured: boolean;
  /** Theory/measured by the theory's id, where both exist. */
  readonly ratios: Readonly<Record<string, number>>;
}

let cached: CellErrors[] | undefined;

/** Each theory against the full ratchet, over the whole map. */
export function theoryErrors(): readonly CellErrors[] {
  return (cached ??= goldenRows('map').map((row) => ({
    at: row.at,
    measured: Object.keys(row.values).length > 0,
    ratios: Object.fromEntries(
      THEORIES.flatMap((theory) => {
        const measured = measuredTime(row, theory.quantity);
        const time = measured && theory.time(row.at.model, row.at);
        return time?.generations ? [[theory.id, time.generations / (measured?.mean ?? NaN)]] : [];
      }),
    ),
  })));
}
