import { MAP_LEAST_N } from '../../golden/map-grid.js';
import { formatNumber } from '../formats/format.js';
import { RARE_RELAXATIONS, selectionStrength, type RatchetParameters } from '../parameters/ratchet.js';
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
/** Below this n̄₀S of the Moran model, a long time comes from a small U, and the two-state model has it right. */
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

function twoStateWarnings(
  moran: RatchetParameters,
  { firstClick, inMeasuredRange }: FullRatchet,
  twoState: Time,
): string[] {
  const factor = inMeasuredRange && firstClick ? timeRatio(firstClick.time, twoState) : NaN;
  if (factor < 1 / TOLERATED)
    return [`The two-state time is too long here, by a factor of about ${formatNumber(1 / factor, 2)}.`];
  const generations = (firstClick?.time ?? twoState).generations ?? Infinity;
  if (selectionStrength(moran) < RARE_STRENGTH || (generations * moran.S < RARE_RELAXATIONS && !(factor > TOLERATED)))
    return [];
  const howFar = factor > 1.05 ? `of about ${formatNumber(factor, 2)}` : 'that grows exponentially with n̄₀S';
  return [`Clicks are rare here: the two-state time falls short of the full ratchet's, by a factor ${howFar}.`];
}

export function fullRatchetWarnings(moran: RatchetParameters, fullRatchet: FullRatchet, twoState: Time): string[] {
  // There the estimate is exact.
  if (moran.S === 0 || moran.S === 1) return [];
  const range = `${describeRange(MEASURED_RANGE)}, S from ${MEASURED_S.join(' to ')}, N from ${MAP_LEAST_N}`;
  const outside = `This is outside the measured range (${range}), so the best estimate has no known error. Measure it with \`ratchet simulate\` or \`ratchet rate\`.`;
  return [...twoStateWarnings(moran, fullRatchet, twoState), ...(fullRatchet.inMeasuredRange ? [] : [outside])];
}
