// A method that compares a few statistics of the whole file with those of our own runs.
import { mean, sampleCovariance, sampleStandardDeviation } from 'simple-statistics';
import { gapEvidence, POWER_Z } from '../../statistics/score.js';
import { neighboursOf, type Forces, type Method } from './method.js';

/** Errors of these sizes are simulated, for the slopes and to measure how well the tests see them. */
export const TRIED_ERRORS = { slope: 0.2, resolution: 0.5 };

export interface Measure {
  readonly label: string;
  /** The file's value. */
  readonly seen: number;
  /** The one side of our values on which the file's may not be. */
  readonly side?: 1 | -1;
  /** How far a right file's value may be from the mean of ours, given how far it is. */
  limit(ours: number[], gap: number, level: number): number;
}

export interface Imitated {
  /** For each measure, its value in each of our runs. */
  readonly values: number[][];
  /** For each measure, what is added to its limit. */
  readonly slack?: readonly number[];
  /** How many the file should have. */
  readonly clicks: number;
}

export interface Comparison extends Pick<Method, 'description' | 'isPartial'> {
  readonly measures: readonly Measure[];
  /** How many runs the file's values are the mean of. */
  readonly replicates: number;
  /** How many runs of ours it is compared with, and how many are made of a wrong force. */
  readonly copies: number;
  readonly rivalCopies: number;
  imitate(forces: Forces, copies: number, seed: string): Imitated;
}

export function comparisonMethod(comparison: Comparison, N: number): Method {
  const { description, isPartial, measures, replicates, copies, rivalCopies } = comparison;
  const imitated = new Map<string, Imitated>();
  function imitate(forces: Forces, count: number): Imitated {
    const key = [...forces, count].join();
    const runs =
      imitated.get(key) ?? (measures.length > 0 ? comparison.imitate(forces, count, key) : { values: [], clicks: 0 });
    imitated.set(key, runs);
    return runs;
  }
  const variance = 1 / replicates + 1 / copies;
  const limitOf = ({ values, slack }: Imitated, index: number, gap: number, level: number): number =>
    measures[index].limit(values[index], gap, level) + (slack?.[index] ?? 0);

  /** The error in one force that is caught, if the statistics change evenly up to the one that is tried. */
  function caught(forces: Forces, force: number, tried: number, level: number): number {
    const ours = imitate(forces, copies);
    const sharpest = (rival: Forces): number => {
      const needed = imitate(rival, rivalCopies).values.map((values, index) => {
        const shift = mean(values) - mean(ours.values[index]);
        if (shift * (measures[index].side ?? shift) <= 0) return Infinity;
        const spread = Math.max(...[values, ours.values[index]].map(sampleStandardDeviation)) * Math.sqrt(variance);
        return (limitOf(ours, index, shift, level) + POWER_Z * spread) / Math.abs(shift);
      });
      return Math.min(...needed);
    };
    return tried * Math.max(...neighboursOf(forces, tried, N)[force].map(sharpest));
  }

  return {
    description,
    isPartial,
    fitsJointly: false,
    isSimulated: true,
    test(forces, level) {
      const ours = imitate(forces, copies);
      const tests = measures.map(({ label, seen, side }, index) => {
        const difference = seen - mean(ours.values[index]);
        const gap = side && side * difference < 0 ? 0 : difference;
        const error = sampleStandardDeviation(ours.values[index]) * Math.sqrt(variance);
        return gapEvidence(label, gap, limitOf(ours, index, gap, level), error, copies);
      });
      const calm = measures.flatMap(({ label, seen }, index) =>
        label.startsWith('the fluctuation') ? [(mean(ours.values[index]) / seen) ** 2] : [],
      );
      return { tests, clicks: ours.clicks, calm: calm.at(0) };
    },
    resolution(forces, level) {
      return forces.map((_, force) => {
        const rough = caught(forces, force, TRIED_ERRORS.resolution, level);
        // The statistics do not change evenly over so wide a range, so the figure is measured again where it is.
        return rough < 0.8 * TRIED_ERRORS.resolution ? caught(forces, force, rough, level) : rough;
      }) as unknown as Forces;
    },
    linearise(forces, only) {
      const used = [...measures.keys()].filter((index) => !measures[index].side);
      const valuesAt = (at: Forces, count: number): number[][] => used.map((index) => imitate(at, count).values[index]);
      const ours = valuesAt(forces, copies);
      const slopes = neighboursOf(forces, TRIED_ERRORS.slope, N).map(([lower, upper], force) => {
        if (only !== undefined && force !== only) return used.map(() => 0);
        const [below, above] = [lower, upper].map((rival) => valuesAt(rival, rivalCopies).map(mean));
        return above.map((value, index) => (value - below[index]) / (upper[force] - lower[force] || 1));
      });
      const covariance = ours.map((row) => ours.map((column) => variance * sampleCovariance(row, column)));
      return { residuals: ours.map((values, index) => measures[used[index]].seen - mean(values)), slopes, covariance };
    },
  };
}
