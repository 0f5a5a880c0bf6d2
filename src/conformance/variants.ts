// Common wrong versions of the models that no change of N, U or S imitates. They serve the diagnosis, at tiny N.
import { mean, sampleStandardDeviation } from 'simple-statistics';
import type { DiscreteModel, RatchetParameters } from '../parameters/ratchet.js';
import { instantiateKernels } from '../random/kernel-module.js';
import { drawIndex, type Samplers } from '../random/samplers.js';
import { cumulativeOf, histogramOf } from '../statistics/distribution-test.js';
import type { Expectation } from './expectation.js';

export interface Variant {
  /** By default Poisson(U). */
  readonly mutations?: (U: number, random: Samplers) => number;
  /** By default (1 − S)^load. */
  readonly fitness?: (S: number, load: number) => number;
  /** Wright-Fisher: the parents mutate, and are then drawn by their new fitness. */
  readonly mutatesParents?: boolean;
  /** Moran: the child never replaces its parent. */
  readonly sparesParent?: boolean;
}

function ticksToClick(
  model: DiscreteModel,
  { N, U, S }: RatchetParameters,
  variant: Variant,
  random: Samplers,
): number {
  const mutate = (load: number): number => load + (variant.mutations?.(U, random) ?? random.poisson(U));
  let loads = new Array<number>(N).fill(0);
  let ticks = 0;
  for (; loads.includes(0); ticks++) {
    const parents = variant.mutatesParents ? loads.map(mutate) : loads;
    const fitness = parents.map((load) => variant.fitness?.(S, load) ?? (1 - S) ** load);
    if (model === 'wright-fisher') {
      loads = parents
        .map(() => parents[drawIndex(random, fitness)])
        .map((load) => (variant.mutatesParents ? load : mutate(load)));
    } else {
      const parent = drawIndex(random, fitness);
      const offset = variant.sparesParent
        ? 1 + Math.floor(random.uniform() * (N - 1))
        : Math.floor(random.uniform() * N);
      loads[(parent + offset) % N] = mutate(loads[parent]);
    }
  }
  return ticks;
}

export function variantExpectation(
  model: DiscreteModel,
  parameters: RatchetParameters,
  variant: Variant,
  size: number,
  seed: string,
): Expectation {
  const random = instantiateKernels(seed);
  const ticks = Array.from({ length: size }, () => ticksToClick(model, parameters, variant, random));
  const ticksPerGeneration = model === 'moran' ? parameters.N : 1;
  return {
    mean: mean(ticks) / ticksPerGeneration,
    standardDeviation: sampleStandardDeviation(ticks) / ticksPerGeneration,
    ticksPerGeneration,
    cumulative: cumulativeOf(histogramOf(ticks)),
    size,
  };
}
