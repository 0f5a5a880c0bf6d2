import { formatNumber, formatPower } from '../formats/format.js';
import { LIMITS, NEVER_CLICKS, RARE_RELAXATIONS, selectionStrength, type RatchetParameters } from '../model/ratchet.js';
import { type Time } from '../model/time.js';
import type { TwoState } from '../model/two-state.js';
import { barrier } from '../theory/action.js';
import { hasWkb, wkbSimplifiedTime, wkbTime } from '../theory/wkb.js';
import { UNMEASURED_MORAN } from './best-estimate.js';
import { isWithinLimits, MEASURED_RANGE, type FullRatchet } from './full-ratchet.js';
import type { ModelDescription } from '../model/description.js';

/** Below this barrier the error of WKB does not even fall steadily with N. */
const LEAST_BARRIER = 5;
/** A formula that is off by more than this factor is outside its range, whatever the barrier. */
const TOLERATED = 1.25;
/** Below this n̄₀S of the Moran model, a long time comes from a small U, and the two-state model has it right. */
const RARE_STRENGTH = 2;

function isOff(time: Time, reference: Time): boolean {
  return Math.abs(time.log10 - reference.log10) > Math.log10(TOLERATED);
}

export function wkbWarnings(chain: TwoState, decayTime: Time | null): string[] {
  if (!hasWkb(chain)) return ['WKB is undefined here: it needs 0 < S < 1.'];
  if (barrier(chain) < LEAST_BARRIER) {
    return [
      `WKB is outside its range: the barrier is ${formatNumber(barrier(chain), 2)}, and should be over ${LEAST_BARRIER}.`,
    ];
  }
  if (decayTime && isOff(wkbTime(chain), decayTime))
    return ['WKB is outside its range: it is more than 25% off the exact decay time.'];
  return [];
}

export function simplifiedWarnings(chain: TwoState): string[] {
  if (!hasWkb(chain) || !isOff(wkbSimplifiedTime(chain), wkbTime(chain))) return [];
  return [`The simplified form (Eq. 23) needs N·s² ≪ 1, and here N·s² = ${formatNumber(chain.N * chain.s ** 2, 2)}.`];
}

export const TOO_LARGE_TO_SOLVE = `The exact two-state times and Waxman & Loewe's are left out: their cost grows with N, and their limit is N = ${formatNumber(LIMITS.exactN)}.`;

export function twoStateWarnings(moran: RatchetParameters, { firstClick }: FullRatchet, twoState: Time): string[] {
  // There the two-state model is exact.
  if (moran.S === 1 || !firstClick) return [];
  const gap = firstClick.errorLog10 === null ? NaN : firstClick.time.log10 - twoState.log10;
  const about = `of about ${formatPower(Math.abs(gap) < 100 ? Math.abs(gap) : Math.round(Math.abs(gap)), 2)}`;
  if (10 ** gap < 1 / TOLERATED) return [`The two-state time is too long here, by a factor ${about}.`];
  const isRare = (firstClick.time.generations ?? Infinity) * moran.S >= RARE_RELAXATIONS;
  if (selectionStrength(moran) < RARE_STRENGTH || 10 ** gap <= 1.05 || !(isRare || 10 ** gap > TOLERATED)) return [];
  const howFar = Number.isNaN(gap) ? 'that grows exponentially with n̄₀S' : about;
  return [`Clicks are rare here: the two-state time falls short of the full ratchet's, by a factor ${howFar}.`];
}

const { leastN, mostU, mostS, mostLambda } = MEASURED_RANGE;
export const OUTSIDE_MEASURED_RANGE = `outside the measured range (N from ${leastN}, U up to ${mostU}, S up to ${mostS}, Λ up to ${mostLambda}; for Moran, Λ up to ${UNMEASURED_MORAN.leastLambda} or ψ up to ${UNMEASURED_MORAN.leastPsi})`;

const MORAN_NOT_MEASURED = `No Moran population with Λ over ${UNMEASURED_MORAN.leastLambda} and ψ over ${UNMEASURED_MORAN.leastPsi} has been measured, so the error of the click times is unknown. They rest on the many-class WKB and on measurements of Wright-Fisher.`;

/** What a reader of the best estimate alone must know. */
export function estimateWarnings(description: ModelDescription, fullRatchet: FullRatchet, fallTo?: number): string[] {
  const { reason, inMeasuredRange, fitnessLoss } = fullRatchet;
  const own = !description.effects
    ? oneCostWarnings(description, fullRatchet, fallTo)
    : inMeasuredRange || !fitnessLoss
      ? []
      : [SPREAD_NOT_MEASURED];
  return [...(reason ? [reason] : []), ...own];
}

const SPREAD_NOT_MEASURED = `The error is unknown: it was measured for N from ${leastN} and U up to ${mostU}, and where the costs that matter are under ${mostS}. Measure it with \`ratchet simulate\`.`;

function oneCostWarnings({ N, U, S }: RatchetParameters, { inMeasuredRange }: FullRatchet, fallTo?: number): string[] {
  if (U === 0) return [NEVER_CLICKS];
  if (S === 0) return fallTo === undefined ? [] : ['At S = 0 mutations cost nothing, so fitness never falls.'];
  if (S === 1)
    return fallTo === undefined ? [] : ['At S = 1 the first click ends the population, and no fall time is given.'];
  if (inMeasuredRange) return [];
  if (isWithinLimits({ N, U, S })) return [MORAN_NOT_MEASURED];
  return [
    `This is ${OUTSIDE_MEASURED_RANGE}, so the error is unknown. Measure it with \`ratchet simulate\` or \`ratchet rate\`.`,
  ];
}
