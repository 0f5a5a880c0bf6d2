import { instantiateKernels } from '../random/kernel-module.js';
import { deriveSeed, type Seed } from '../random/seed.js';
import { poissonProbabilities } from '../theory/distributions.js';
import { KernelSimulator } from './kernel.js';
import { windowOf, type ModelSetup, type Simulator } from './simulator.js';

/** Generations a leap. The error is of second order in a leap times the larger of U and S. */
export function leapLength({ U, S }: Pick<ModelSetup, 'U' | 'S'>): number {
  return Math.max(U, 2 * S) > 0.5 ? 0.25 : 0.5;
}

/** Larger jumps than this are rarer than one a generation among 1e12 births. */
const RAREST_JUMP = 1e-15;

/**
 * The Moran model in leaps, for populations too large to run step by step. A tick is one leap. Each individual is replaced
 * with a fixed chance, by a child of the population as it is expected part of the way through the leap. That is a
 * second-order Runge-Kutta step of dx/dt = p(x) − x, and the size is set so that drift is as strong as Moran's.
 * It is an approximation, made for the stored surveys: `verify --only moran-leaps` measures it against the kernel.
 */
export function moranLeaps(setup: ModelSetup, seed: Seed): Simulator {
  const leap = leapLength(setup);
  const replaced = leap * (1 - leap / 2);
  const lookAhead = leap / (2 - leap);
  const size = Math.round((setup.N * replaced * (2 - replaced)) / (2 * leap));
  const founders = new KernelSimulator({ ...setup, N: size }, seed);
  const random = instantiateKernels(deriveSeed(seed, 'leaps'));
  const allJumps = poissonProbabilities(setup.U);
  const jumps = Float64Array.from(allJumps.slice(0, allJumps.findLastIndex((chance) => chance > RAREST_JUMP) + 1));
  let [counts, midway, newborns, later] = Array.from({ length: 4 }, () => new Float64Array(0));
  let width = 0;
  let best = 0;

  function load(source: ArrayLike<number>, offset: number, classes: number): void {
    const kept = Array.from({ length: classes }, (_, k) => source[offset + k]);
    [counts, midway, newborns, later] = Array.from(
      { length: 4 },
      () => new Float64Array(2 * (classes + 2 * jumps.length)),
    );
    counts.set(kept);
    width = classes;
  }

  /** Fills `newborns` with the law of a child of these parents, and returns its length. */
  function breed(parents: Float64Array, classes: number): number {
    const length = classes + jumps.length - 1;
    const into = newborns.fill(0, 0, length);
    let total = 0;
    for (let k = 0, fitness = 1; k < classes; k++, fitness *= 1 - setup.S) {
      const weight = parents[k] * fitness;
      total += weight;
      for (let jump = 0; jump < jumps.length; jump++) into[k + jump] += weight * jumps[jump];
    }
    for (let k = 0; k < length; k++) into[k] /= total;
    return length;
  }

  function tick(): void {
    if (width + 2 * jumps.length > counts.length) load(counts, 0, width);
    const reach = breed(counts, width);
    for (let k = 0; k < reach; k++) midway[k] = (1 - lookAhead) * counts[k] + lookAhead * size * newborns[k];
    const classes = breed(midway, reach);
    let births = size;
    for (let k = 0; k < width; k++) births -= counts[k] = random.binomial(counts[k], 1 - replaced, replaced);
    later[classes - 1] = 0;
    for (let k = classes - 1; k > 0; k--) later[k - 1] = later[k] + newborns[k];
    for (let k = 0; births > 0; k++) {
      const born = later[k] > 0 ? random.binomial(births, newborns[k], later[k]) : births;
      counts[k] += born;
      births -= born;
    }
    for (width = classes; counts[width - 1] === 0;) width--;
    let lost = 0;
    while (counts[lost] === 0) lost++;
    if (lost > 0) counts.copyWithin(0, lost, width).fill(0, width - lost, width);
    width -= lost;
    best += lost;
  }

  return {
    begin(replicate) {
      random.useStream(replicate);
      founders.begin(replicate);
      this.load(windowOf(founders), 0, founders.width());
    },
    load(source, offset, classes) {
      load(source, offset, classes);
      best = 0;
    },
    advance(level, limit) {
      let ticks = 0;
      for (; ticks < limit && best < level; ticks++) tick();
      return ticks;
    },
    best: () => best,
    width: () => width,
    count: (offset) => counts[offset],
    relativeFitness: () => counts.subarray(0, width).reduceRight((sum, count) => sum * (1 - setup.S) + count, 0) / size,
  };
}
