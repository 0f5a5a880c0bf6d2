/** A duration that survives past the largest double, as click times do at ordinary parameters. */
export interface Time {
  /** Null past 1e308. */
  readonly generations: number | null;
  readonly log10: number;
}

export function timeFromLog(logGenerations: number): Time {
  const generations = Math.exp(logGenerations);
  return { generations: Number.isFinite(generations) ? generations : null, log10: logGenerations / Math.LN10 };
}

/** A Moran generation is N steps. */
export function timeFromLogSteps(logSteps: number, N: number): Time {
  return timeFromLog(logSteps - Math.log(N));
}

/** The natural logarithm of the time in generations. */
export function logTime(time: Time): number {
  return time.log10 * Math.LN10;
}

export function timeRatio(numerator: Time, denominator: Time): number {
  return 10 ** (numerator.log10 - denominator.log10);
}
