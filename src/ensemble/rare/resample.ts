import { meanLoad } from '../../parameters/ratchet.js';
import { logAdd } from '../../theory/log-sum.js';
import type { Scheme } from './scheme.js';
import { generatingFunction, type Walkers } from './walkers.js';

/**
 * Returns a function that keeps `walkersPerBin` equally heavy walkers in each occupied bin, and a total weight of 1.
 * Each bin keeps its weight, and each walker its weight on average, so resampling biases nothing.
 */
export function resampler(
  scheme: Scheme,
  capacity: number,
  uniform: () => number,
): (from: Walkers, to: Walkers) => void {
  const { bins, walkersPerBin, lookAhead } = scheme;
  const balance = Math.exp(meanLoad(scheme.setup) * lookAhead);
  const firstInBin = new Int32Array(bins);
  const heaviest = new Float64Array(bins);
  const nextInBin = new Int32Array(capacity);
  const shares = new Float64Array(capacity);

  /**
   * The coordinate is the size that the fittest class would reach without drift, once (1 − S)ᵗ has fallen to θ,
   * against its balanced size. So it sees the next classes too. Its square root has the same noise everywhere.
   */
  function binOf(walkers: Walkers, walker: number): number {
    const future = (balance * walkers.counts[walkers.offsets[walker]]) / generatingFunction(walkers, walker, lookAhead);
    return Math.min(bins - 1, Math.floor((bins - 1) * Math.sqrt(future)));
  }

  /** Systematic sampling. Returns the logarithm of the bin's weight. */
  function sampleBin(bin: number, from: Walkers, to: Walkers): number {
    let total = 0;
    for (let walker = firstInBin[bin]; walker >= 0; walker = nextInBin[walker]) {
      total += shares[walker] = Math.exp(from.logWeights[walker] - heaviest[bin]);
    }
    const spacing = total / walkersPerBin;
    const logWeight = heaviest[bin] + Math.log(spacing);
    let walker = firstInBin[bin];
    for (let copy = 0, level = uniform() * spacing; copy < walkersPerBin; copy++, level += spacing) {
      while (level >= shares[walker] && nextInBin[walker] >= 0) {
        level -= shares[walker];
        walker = nextInBin[walker];
      }
      to.offsets[to.size] = from.offsets[walker];
      to.widths[to.size] = from.widths[walker];
      to.logWeights[to.size++] = logWeight;
    }
    return heaviest[bin] + Math.log(total);
  }

  return (from, to) => {
    firstInBin.fill(-1);
    heaviest.fill(-Infinity);
    for (let walker = 0; walker < from.size; walker++) {
      const bin = binOf(from, walker);
      nextInBin[walker] = firstInBin[bin];
      firstInBin[bin] = walker;
      heaviest[bin] = Math.max(heaviest[bin], from.logWeights[walker]);
    }
    to.size = 0;
    let logTotal = -Infinity;
    for (let bin = 0; bin < bins; bin++)
      if (firstInBin[bin] >= 0) logTotal = logAdd(logTotal, sampleBin(bin, from, to));
    for (let walker = 0; walker < to.size; walker++) to.logWeights[walker] -= logTotal;
    [to.counts, from.counts] = [from.counts, to.counts];
    from.size = from.countsUsed = 0;
  };
}
