import type { BestEstimate, FullRatchet } from './best-estimate.js';

type Cells = Record<string, string | number | boolean | null>;

function estimateCells(name: string, estimate: BestEstimate | null): Cells {
  return {
    [name]: estimate?.time.generations ?? null,
    [`${name}Log10`]: estimate?.time.log10 ?? null,
    [`${name}ErrorLog10`]: estimate?.errorLog10 ?? null,
  };
}

/** The best estimate as one row of a table. */
export function fullRatchetCells(fullRatchet: FullRatchet, withFall: boolean): Cells {
  const { interval, firstClick, fallTime, fitnessLoss, regime, inMeasuredRange } = fullRatchet;
  return {
    ...estimateCells('interval', interval),
    ...estimateCells('firstClick', firstClick),
    fitnessLoss: fitnessLoss?.value ?? null,
    fitnessLossLog10: fitnessLoss?.log10 ?? null,
    ...(withFall && estimateCells('fallTime', fallTime)),
    regime,
    inMeasuredRange,
  };
}
