// The round constants of this sketch are a fit to the survey of falls.
import { findRoot } from '../../theory/find-root.js';
import { logAdd } from '../../theory/log-sum.js';
import type { Sketch } from './correction.js';
import { coordinatesOf, type Site } from './site.js';

export interface FallSketch extends Sketch {
  /** One standard deviation of ln(time) that no smooth correction can remove: clicks and generations are whole. */
  readonly graininess: number;
  /** The clicks that the fall takes once the load is steady; negative if it ends before. */
  readonly clicks: number;
}

/** Past this many Wright-Fisher generations, the saddle point of Moran's sum is good to 0.3%. */
const MOST_SUMMED = 120;

/**
 * When an infinite Moran population has the mean fitness that Wright-Fisher's has after `generations`. Its state is a
 * mixture of Wright-Fisher's generations, with the weights zⁿ/n!·Π W̄ⱼ, and the logarithm of their sum is the time.
 */
function moranTime({ U, S }: Site, generations: number): number {
  const load = (n: number): number => -U * Math.expm1(n * Math.log1p(-S));
  if (generations > MOST_SUMMED) return generations * (1 - U + load(generations)) + load(generations) / S;
  const length = Math.ceil(25 + 2.5 * generations * (1 + U));
  const fitness = Array.from({ length }, (_, n) => Math.exp(-load(n)));
  function mixture(z: number): { time: number; fitness: number } {
    let [weight, total, weighted] = [1, 0, 0];
    for (let n = 0; n < length; n++) {
      total += weight;
      weighted += weight * fitness[n];
      weight *= (z * fitness[n]) / (n + 1);
    }
    return { time: Math.log(total), fitness: weighted / total };
  }
  const goal = Math.exp(-load(generations));
  const logZ = findRoot(
    (x) => goal - mixture(Math.exp(x)).fitness,
    Math.log(generations) - 2,
    Math.log((generations + 3) / goal) + 0.5,
    24,
  );
  return mixture(Math.exp(logZ)).time;
}

/** The mean of ⌈time + noise⌉, and its slope. */
function wholeGenerations(time: number, noise: number): { mean: number; slope: number } {
  const nearest = Math.round(time);
  const step = Math.tanh((time - nearest) / noise);
  const scale = 0.5 / Math.tanh(0.5 / noise);
  return { mean: Math.max(1, nearest + 0.5 + scale * step), slope: (scale * (1 - step * step)) / noise };
}

/** ln(eʸ − 1 − y). */
function logExcess(y: number): number {
  return y < 1e-4 ? 2 * Math.log(y) - Math.LN2 : y > 40 ? y : Math.log(Math.expm1(y) - y);
}

/**
 * The share of a click's barrier that it takes to lower mean fitness by a share of a click. While mutants are few their
 * number has a gamma law, which gives the shape. At a large Λ the click itself comes before the whole dip.
 */
function dipBarrier({ Lambda }: Site, dip: number): number {
  const scale = Math.min(Lambda, 1e3) * 0.6;
  const cost = (depth: number): number => depth - scale * Math.log1p(depth / scale);
  return Math.min(1, Math.max(0, cost(dip) / cost(1 - (0.25 * Lambda) / (Lambda + 0.7))));
}

/** Where the approach to balance hands over to the clicks. */
interface Handover {
  /** In relaxation times of an infinite Wright-Fisher population. */
  readonly relaxations: number;
  /** ln of the generations that the approach then takes for one more click's worth. */
  readonly logPace: number;
  /** The scale of the fluctuations of ln(mean fitness). */
  readonly blur: number;
}

/** The approach ends when it has slowed to the ratchet's own pace, or when drift covers what is left of it. */
function handoverOf({ model, U, S, Lambda, psi }: Site, slowdown: number): Handover {
  const pace = (x: number): number => Math.log(Math.exp(x) + (model === 'moran' ? U * x : 0));
  const slowed = findRoot((x) => pace(x) - slowdown, 0, Math.min(slowdown, 100));
  const blur = S * Math.sqrt(Lambda / (1 + 2.2 * Lambda) / (2 * psi + 1.2));
  const relaxations = -Math.log1p(Math.expm1(-slowed) / (1 + (1.1 * blur) / U));
  return { relaxations, logPace: Math.min(slowdown, pace(relaxations)) - Math.log(U), blur };
}

/**
 * ln(mean fitness) first falls as in an infinite population, towards −U. Then the clicks carry it on, by −ln(1 − S) each.
 * The last, partial click is a fluctuation, which is exponentially quicker than a whole one where clicks are rare.
 */
export function fallSketch(site: Site, logInterval: number, barrier: number, fallTo: number): FallSketch {
  const { model, N, U, S } = site;
  const click = -Math.log1p(-S);
  // Fitness moves by one individual's mutation at least.
  const loss = Math.hypot(-Math.log(fallTo), (0.6 * S) / N) + (0.2 * S) / N;
  const slowdown = Math.max(0, logInterval + Math.log(U));
  const { relaxations, logPace, blur } = handoverOf(site, slowdown);
  const load = -U * Math.expm1(-relaxations);
  const clicks = (loss - load) / click;
  const generations = (clicks > 0 ? relaxations : -Math.log1p(-loss / U)) / click;
  const logApproach = Math.log(model === 'moran' ? moranTime(site, generations) : generations);
  const logWaiting = logInterval + Math.log(Math.max(0, -Math.expm1(logPace - logInterval)));

  function logTimeFor(count: number): number {
    if (count <= 0) return logApproach;
    const part = count % 1;
    const step = Math.max(barrier, 1e-3);
    const logDip = logWaiting + logExcess(step * dipBarrier(site, part)) - logExcess(step);
    return [Math.log(count - part) + logInterval, Math.log(part) + logPace, logDip].reduce(logAdd, logApproach);
  }

  const logSmooth = logTimeFor(clicks);
  const smooth = Math.exp(logSmooth);
  const noise = 0.01 * smooth + Math.sqrt((smooth * (1 + smooth)) / (N * U));
  const whole = model === 'wright-fisher' && smooth < 1e6 ? wholeGenerations(smooth, noise) : undefined;
  const position = (loss - load) / (blur + 0.2 * load * Math.exp(-slowdown));
  // What a dip costs is known to about this share of its depth.
  const slack = (0.12 * Math.min(1, Math.max(0, clicks)) * (site.Lambda + 0.02)) / (site.Lambda + 0.2);
  const ofDips = (logTimeFor(clicks + slack) - logTimeFor(clicks - slack)) / 2;
  const rarity = barrier / (barrier + 2);
  return {
    logTime: whole ? Math.log(whole.mean) : logSmooth,
    doubt: (slowdown / (0.3 + slowdown) + 1 / (1 + (N * loss) / S)) / Math.hypot(1, position / 3),
    coordinates: [...coordinatesOf(site), Math.asinh(Math.max(-30, Math.min(100, position)))],
    graininess: Math.hypot(
      rarity * ofDips,
      clicks > 0 ? (0.15 * rarity * Math.min(1, 3 * clicks)) / Math.hypot(1, clicks) : 0,
      whole ? Math.min(0.5, 0.01 * smooth * whole.slope) / whole.mean : 0,
    ),
    clicks,
  };
}
