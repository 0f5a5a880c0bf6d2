import type { BestEstimate, FullRatchet } from './full-ratchet.js';

type Cells = Record<string, string | number | boolean | null>;

function estimateCells(name: string, estimate: BestEstimate | null, hasYears?: boolean): Cells {
  return {
    [name]: estimate?.time.generations ?? null,
    [`${name}Log10`]: estimate?.time.log10 ?? null,
    [`${name}ErrorLog10`]: estimate?.errorLog10 ?? null,
    ...(hasYears && { [`${name}Years`]: estimate?.time.years ?? null }),
  };
}

/** What was asked for, each of which adds columns. */
export interface Asked {
  readonly fallTo?: number | null;
  readonly offspring?: unknown;
  readonly effects?: string;
  readonly generationTime?: number;
}

/** The best estimate as one row of a table. */
export function fullRatchetCells(
  fullRatchet: FullRatchet,
  { fallTo, offspring, effects, generationTime }: Asked,
): Cells {
  const { fitnessLoss, harmfulCosts, regime, inMeasuredRange } = fullRatchet;
  const time = (name: 'interval' | 'firstClick' | 'fallTime' | 'extinctionTime'): Cells =>
    estimateCells(name, fullRatchet[name], generationTime !== undefined);
  return {
    ...time('interval'),
    ...time('firstClick'),
    fitnessLoss: fitnessLoss?.value ?? null,
    fitnessLossLog10: fitnessLoss?.log10 ?? null,
    ...(effects !== undefined && {
      fitnessLossErrorLog10: fitnessLoss?.errorLog10 ?? null,
      harmfulCostsFrom: harmfulCosts?.[0] ?? null,
      harmfulCostsTo: harmfulCosts?.[1] ?? null,
    }),
    ...(typeof fallTo === 'number' && time('fallTime')),
    ...(offspring !== undefined && time('extinctionTime')),
    regime,
    inMeasuredRange,
  };
}
