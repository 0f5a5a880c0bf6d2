import { MAP_LEAST_N } from '../../golden/map-grid.js';
import { formatNumber } from '../parameters/format.js';
import { selectionStrength, type RatchetParameters } from '../parameters/ratchet.js';
import { timeRatio, type Time } from '../parameters/time.js';
import type { TwoState } from '../parameters/two-state.js';
import { barrier } from '../theory/action.js';
import { describeRange } from '../theory/theories.js';
import { hasWkb, wkbSimplifiedTime, wkbTime } from '../theory/wkb.js';
import { MEASURED_RANGE, MEASURED_S, type FullRatchet } from './best-estimate.js';

/** Below this barrier the error of WKB does not even fall steadily with N. */
const LEAST_BARRIER = 5;
/** A formula that is off by more than this factor is outside its range, whatever the barrier. */
const TOLERATED = 1.25;
/** From this n̄₀S of the Moran model on, every cell of the map has the two-state time too short. */
const RARE_STRENGTH = 2;

function isOff(time: Time, reference: Time): boolean {
  return Math.abs(time.log10 - reference.log10) > Math.log10(TOLERATED);
}

export function wkbWarnings(chain: TwoState, decayTime: Time): string[] {
  if (!hasWkb(chain)) return ['WKB is undefined here: it needs 0 < S < 1.'];
  if (barrier(chain) < LEAST_BARRIER) {
    return [
      `WKB is outside its range: the barrier is ${formatNumber(barrier(chain), 2)}, and should be over ${LEAST_BARRIER}.`,
    ];
  }
  if (isOff(wkbTime(chain), decayTime))
    return ['WKB is outside its range: it is more than 25% off the exact decay time.'];
  return [];
}

export function simplifiedWarnings(chain: TwoState): string[] {
  if (!hasWkb(chain) || !isOff(wkbSimplifiedTime(chain), wkbTime(chain))) return [];
  return [`The simplified form (Eq. 23) needs N·s² ≪ 1, and here N·s² = ${formatNumber(chain.N * chain.s ** 2, 2)}.`];
}

export function fullRatchetWarnings(
  moran: RatchetParameters,
  { firstClick, inMeasuredRange }: FullRatchet,
  twoState: Time,
): string[] {
  if (moran.S === 0 || moran.S === 1) return [];
  const factor = inMeasuredRange && firstClick ? timeRatio(firstClick.time, twoState) : NaN;
  const howFar =
    factor > 1.05 ? `by a factor of about ${formatNumber(factor, 2)}` : 'by a factor that grows exponentially with n̄₀S';
  const range = `${describeRange(MEASURED_RANGE)}, S from ${MEASURED_S.join(' to ')}, N from ${MAP_LEAST_N}`;
  return [
    ...(selectionStrength(moran) >= RARE_STRENGTH &&
    (moran.S * (twoState.generations ?? Infinity) > 30 || factor > TOLERATED || selectionStrength(moran) >= 10)
      ? [`Clicks are rare here: the two-state time falls short of the full ratchet's, ${howFar}.`]
      : []),
    ...(inMeasuredRange
      ? []
      : [
          `This is outside the measured range (${range}), so the full ratchet's estimate has no known error. Measure it with \`ratchet simulate\` or \`ratchet rate\`.`,
        ]),
  ];
}
