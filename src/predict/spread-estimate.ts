// The best estimate for a spread of effects, and the time to extinction for any model.
import { formatNumber } from '../formats/format.js';
import { simulateCommand } from './measuring-command.js';
import type { ModelDescription } from '../model/description.js';
import type { DiscreteModel } from '../model/ratchet.js';
import { spreadExtinction, spreadFall, type SpreadTime } from './estimate/spread-times.js';
import { harmfulCosts, logLoss, lossError, netShare, spreadTheory, type IntervalOf } from './estimate/spread.js';
import {
  estimate,
  fitnessLossOf,
  isWithinLimits,
  NOTHING,
  type BestEstimate,
  type FullRatchet,
} from './full-ratchet.js';

/** Gains that sweep may undo at most this share of the harm, or the theory gives no number. */
const MOST_SWEEPING = 0.05;
/** With a standard deviation of more than this share of the loss, not even its sign is known. */
const UNSURE_SIGN = 0.4;

export function spreadEstimate(
  description: ModelDescription<DiscreteModel>,
  fallTo: number | undefined,
  intervalOf: IntervalOf,
): FullRatchet {
  const { N, U, offspring } = description;
  const theory = spreadTheory(description, intervalOf);
  const measures = {
    loss: 'loss',
    fall: `fall --fall-to ${fallTo}`,
    extinction: `extinction --offspring ${offspring}`,
  };
  const asked = [
    measures.loss,
    ...(fallTo === undefined ? [] : [measures.fall]),
    ...(offspring ? [measures.extinction] : []),
  ];
  const refusal = (why: string): FullRatchet => ({
    ...NOTHING,
    reason: `${why} Measure it with: ${asked.map((measure) => simulateCommand(description, measure)).join(' or ')}`,
  });
  if (theory.sweepingGain > MOST_SWEEPING * Math.exp(theory.logHarm))
    return refusal(
      `Beneficial mutations of over ${formatNumber(2 / theory.T, 2)} sweep through this population, and the theory does not hold for them.`,
    );
  const isStill = logLoss(theory) === -Infinity;
  if (theory.logGain > -Infinity && !(lossError(theory) < UNSURE_SIGN))
    return refusal('Harm and gain nearly cancel here, so the theory cannot tell whether fitness falls or rises.');

  const { twin } = theory;
  const inMeasuredRange =
    isWithinLimits({ N, U, S: 0.5 }) && (!twin || isWithinLimits({ ...twin, N, S: Math.max(twin.S, twin.U / 1e4) }));
  const source = `the theory of a spread of effects${inMeasuredRange ? '' : ', extrapolated'}`;
  const stated = ({ logTime, logError }: SpreadTime): BestEstimate | null =>
    Number.isFinite(logTime)
      ? estimate(logTime, source, inMeasuredRange && Number.isFinite(logError()) ? logError() : null)
      : null;
  const fallTime = fallTo === undefined ? null : stated(spreadFall(theory, fallTo));
  const extinctionTime = offspring ? stated(spreadExtinction(theory, offspring)) : null;
  const rises = theory.logGain > theory.logHarm;
  const isNever = (fallTo !== undefined && !fallTime) || (offspring !== undefined && !extinctionTime);
  return {
    ...{ ...NOTHING, fallTime, extinctionTime, inMeasuredRange, harmfulCosts: isStill ? null : harmfulCosts(theory) },
    fitnessLoss: fitnessLossOf(
      logLoss(theory),
      isStill ? 0 : inMeasuredRange ? lossError(theory) : null,
      netShare(theory) < 0 || rises,
    ),
    ...(isNever && {
      reason:
        rises || isStill
          ? `${rises ? 'Fitness rises in the long run' : 'No harmful mutation can fix'}, so only chance can make the population fall that far or die.`
          : refusal('The theory finds no time for that here.').reason,
    }),
  };
}
