import type { ScaledPopulation } from './scaled-population.js';

export type Regime = 'neutral' | 'one-at-a-time' | 'travelling-wave' | 'crossover' | 'rare-clicks';

/** A name for where a population lies. The borders are conventions, and no estimate depends on them. */
export function regimeOf({ depth, driftN, U, psi, Lambda }: ScaledPopulation): Regime {
  if (depth < 0.1) return 'neutral';
  if (driftN * U < 0.1) return 'one-at-a-time';
  if (psi > 10) return 'rare-clicks';
  return psi < 0.3 && Lambda > 3 ? 'travelling-wave' : 'crossover';
}
