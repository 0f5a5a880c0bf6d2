import { uniform } from './generator';
import { binomialByHalving, HALVING_TRIALS } from './halving';
import { stirlingCorrection } from './stirling';

/** Inversion takes a turn for each unit of the mean; above this, rejection is faster. It must be at least 10. */
const INVERSION_MEAN: f64 = 16;
/** Inversion starts again at this many successes, which only rounding can reach. */
const MOST_SUCCESSES: i32 = 160;
/** This close to the mode, a product gives P(k)/P(mode) faster than logarithms do. */
const PRODUCT_DISTANCE: f64 = 15;

const reciprocals = new StaticArray<f64>(MOST_SUCCESSES + 1);
for (let k = 1; k <= MOST_SUCCESSES; k++) reciprocals[k] = 1.0 / <f64>k;

/** The binomial quantile at `level`, or −1 if rounding carries the search past the end of the law. */
export function invertBinomial(n: f64, p: f64, level: f64): f64 {
  // (1 − p)ⁿ ≥ 1 − n·p settles most draws of a small mean without a power.
  if (level < 1 - n * p) return 0;
  const odds = p / (1 - p);
  let chance = Math.exp(n * Math.log1p(-p));
  let oddsTimesLeft = odds * n;
  const last = <i32>min(n, <f64>(MOST_SUCCESSES - 1));
  for (let k = 0; k <= last; k++) {
    if (level < chance) return <f64>k;
    level -= chance;
    chance *= oddsTimesLeft * reciprocals[k + 1];
    oddsTimesLeft -= odds;
  }
  return -1;
}

/** Whether `height` lies under P(k)/P(mode). */
function isUnderLaw(n: f64, p: f64, k: f64, height: f64): bool {
  const mode = floor((n + 1) * p);
  const q = 1 - p;
  const distance = abs(k - mode);
  if (distance <= PRODUCT_DISTANCE) {
    let rising = 1.0;
    let falling = 1.0;
    for (let i = min(k, mode) + 1, last = max(k, mode); i <= last; i += 1) {
      rising *= (n + 1 - i) * p;
      falling *= i * q;
    }
    return k > mode ? height * falling <= rising : height * rising <= falling;
  }
  const logHeight = Math.log(height);
  const variance = n * p * q;
  if (distance < variance / 2 - 1) {
    // Kachitvichyanukul & Schmeiser's bounds around the normal curve.
    const normal = (-distance * distance) / (2 * variance);
    const slack = (distance / variance) * (((distance / 3 + 0.625) * distance + 1.0 / 6) / variance + 0.5);
    if (logHeight < normal - slack) return true;
    if (logHeight > normal + slack) return false;
  }
  // Each logarithm that a huge count multiplies is a log1p, which keeps its digits at n = 1e15.
  const shift = k - mode;
  const logRatio =
    (n - mode + 0.5) * Math.log1p(shift / (n - k + 1)) -
    (mode + 0.5) * Math.log1p(shift / (mode + 1)) +
    shift * Math.log((p * (n - k + 1)) / (q * (k + 1))) +
    (stirlingCorrection(mode) + stirlingCorrection(n - mode)) -
    (stirlingCorrection(k) + stirlingCorrection(n - k));
  return logHeight <= logRatio;
}

/** Transformed rejection with a squeeze (Hörmann 1993, BTRS), for p ≤ ½ and n·p ≥ 10. */
function rejectBinomial(n: f64, p: f64): f64 {
  const spread = sqrt(n * p * (1 - p));
  const b = 1.15 + 2.53 * spread;
  const a = -0.0873 + 0.0248 * b + 0.01 * p;
  const centre = n * p + 0.5;
  while (true) {
    const position = inline.always(uniform()) - 0.5;
    const height = inline.always(uniform());
    const edge = 0.5 - abs(position);
    const k = floor(((2 * a) / edge + b) * position + centre);
    if (i32(edge >= 0.07) & i32(height * b <= 0.92 * b - 4.2)) return k;
    if (k < 0 || k > n) continue;
    const square = edge * edge;
    if (isUnderLaw(n, p, k, (height * (2.83 * b + 5.1) * spread * square) / (b * (a + b * square)))) return k;
  }
}

function binomialOfMany(n: f64, success: f64, failure: f64): f64 {
  const flipped = success > failure;
  const p = (flipped ? failure : success) / (success + failure);
  let rarer: f64 = -1;
  if (n * p >= INVERSION_MEAN) rarer = inline.always(rejectBinomial(n, p));
  while (rarer < 0) rarer = inline.always(invertBinomial(n, p, inline.always(uniform())));
  return flipped ? n - rarer : rarer;
}

/** Successes in n trials at odds of `success` to `failure`. Odds keep their digits where p is close to 1. */
export function binomial(n: f64, success: f64, failure: f64): f64 {
  if (n > HALVING_TRIALS) return binomialOfMany(n, success, failure);
  return <f64>inline.always(binomialByHalving(<i32>n, success / (success + failure)));
}
