import type { RateAndCost } from '../model/ratchet.js';
import { findRoot } from '../numerics/find-root.js';

/** Past this many generations, the saddle point of the sum is good to 0.2%. */
const MOST_SUMMED = 120;

/**
 * When an infinite Moran population, from a clean start, has the mean fitness that Wright-Fisher's has after so many
 * generations. Its state is a mixture of Wright-Fisher's generations n, with the weights zⁿ/n!·Π W̄ⱼ for j < n, and the
 * logarithm of their sum is the time.
 */
export function moranApproach({ U, S }: RateAndCost, generations: number): number {
  const load = (n: number): number => -U * Math.expm1(n * Math.log1p(-S));
  // The mixture's spread makes a mutation's cost act as S, where Wright-Fisher's acts as −ln(1 − S).
  const spread = -Math.log1p(-S) / S;
  if (generations > MOST_SUMMED) return spread * generations * (1 - U + load(generations)) + load(generations) / S;
  const loads = Array.from({ length: Math.ceil(40 + 2.5 * generations) }, (_, n) => load(n));
  const [fitnesses, losses] = [loads.map((value) => Math.exp(-value)), loads.map((value) => -Math.expm1(-value))];

  /** `loss` is 1 − W̄, which keeps its digits where it is small. */
  function mixture(z: number): { time: number; loss: number } {
    let [weight, later, lost] = [z, 0, 0];
    for (let n = 1; n < loads.length; n++) {
      later += weight;
      lost += weight * losses[n];
      weight *= (z * fitnesses[n]) / (n + 1);
    }
    return { time: Math.log1p(later), loss: lost / (1 + later) };
  }

  const goal = -Math.expm1(-load(generations));
  const highest = Math.log(generations + 3) + load(generations) + 0.5;
  return mixture(
    Math.exp(findRoot((logZ) => mixture(Math.exp(logZ)).loss - goal, Math.log(generations) - 3, highest, 24)),
  ).time;
}
