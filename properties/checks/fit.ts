import { chiSquareSampleSize, chiSquareTest } from '../../src/statistics/chi-square.js';
import type { Check } from '../claim.js';

export interface Fit {
  readonly label: string;
  /** The chance of each cell. */
  readonly probabilities: () => readonly number[];
  /** Returns a function that draws the cell of the next observation. */
  readonly sampler: (seed: string) => (draw: number) => number;
  /** The error to catch, as Cohen's w. */
  readonly effect: number;
}

/** Cells below this chance get pooled, and add no degree of freedom. */
const COUNTED = 1e-5;

/** Draws follow a law. One that is no cell at all counts as impossible. */
export function fitCheck({ label, probabilities, sampler, effect }: Fit): Check {
  return {
    label,
    statisticalTests: 1,
    run({ seed, level }) {
      const law = probabilities();
      const samples = chiSquareSampleSize(effect, law.filter((chance) => chance > COUNTED).length, level);
      const counts = new Float64Array(law.length + 1);
      const draw = sampler(seed);
      for (let index = 0; index < samples; index++) {
        const cell = draw(index);
        counts[Number.isInteger(cell) && cell >= 0 && cell < law.length ? cell : law.length]++;
      }
      return [{ label, samples, ...chiSquareTest([...counts], law, level) }];
    },
  };
}
