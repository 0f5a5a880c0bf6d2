import { binomial } from '../../random/assembly/binomial';
import { best, counts, firstScratch, fitness, mutations, N, reserve, secondScratch, settle, width } from './population';

/**
 * Draws the classes in turn, and stops with the last individual, so that the far tail of Eq. 1 is never computed.
 * `tilt` multiplies the odds of the best class, and is 1 in the model itself.
 */
export function stepWrightFisher(tilt: f64): void {
  const parents = width;
  const jumps = mutations.length >> 1;
  inline.always(reserve(parents + jumps));
  const window = counts;
  const weights = firstScratch;
  const laterWeights = secondScratch;
  const fitnessOf = fitness;
  const table = changetype<usize>(mutations);
  let later = 0.0;
  for (let k = parents - 1; k >= 0; k--) {
    const weight = window[k] * fitnessOf[k];
    weights[k] = weight;
    laterWeights[k] = later;
    later += weight;
  }
  let k = 0;
  for (let left = N; left > 0; k++) {
    // One lane sums the weight of newborns in class k, the other that of newborns beyond it.
    let sums = f64x2.splat(0);
    for (let parent = max(0, k - jumps + 1), end = min(k + 1, parents); parent < end; parent++) {
      sums = f64x2.add(sums, f64x2.mul(f64x2.splat(weights[parent]), v128.load(table + ((<usize>(k - parent)) << 4))));
    }
    const beyond = f64x2.extract_lane(sums, 1) + (k < parents ? laterWeights[k] : 0);
    const born = beyond > 0 ? binomial(left, tilt * f64x2.extract_lane(sums, 0), beyond) : left;
    tilt = 1;
    window[k] = born;
    left -= born;
  }
  inline.always(settle(k));
}

export function advanceWrightFisher(level: f64, limit: f64): f64 {
  let generations = 0.0;
  for (; generations < limit && best < level; generations += 1) stepWrightFisher(1);
  return generations;
}
