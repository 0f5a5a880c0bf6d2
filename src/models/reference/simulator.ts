import { toTwoState } from '../../parameters/two-state.js';
import { referenceSamplers, type Samplers } from '../../random/samplers.js';
import type { Seed } from '../../random/seed.js';
import { founderProbabilities, stepOf, type ModelSetup, type Simulator } from '../simulator.js';
import { diffusionStep } from './diffusion.js';
import { moranStep } from './moran.js';
import { drawStart } from './start.js';
import { twoStateStep } from './two-state.js';
import { wrightFisherStep } from './wright-fisher.js';

type Tick = (counts: readonly number[], random: Samplers) => number[];

function tickOf(setup: ModelSetup): Tick {
  switch (setup.model) {
    case 'moran':
      return (counts, random) => moranStep(counts, setup, random);
    case 'wright-fisher':
      return (counts, random) => wrightFisherStep(counts, setup, random);
    case 'diffusion':
      return (counts, random) => diffusionStep(counts, setup, stepOf(setup), random);
    case 'two-state': {
      const chain = toTwoState(setup);
      return (counts, random) => twoStateStep(counts, chain, random);
    }
  }
}

export function referenceSimulator(setup: ModelSetup, seed: Seed): Simulator {
  const tick = tickOf(setup);
  const founders = founderProbabilities(setup);
  let random = referenceSamplers(seed, 0);
  let counts: number[] = [];
  let best = 0;

  /** Moves the window onto the occupied classes. */
  function settle(next: readonly number[]): void {
    const lost = next.findIndex((count) => count > 0);
    counts = next.slice(lost, next.findLastIndex((count) => count > 0) + 1);
    best += lost;
  }

  return {
    begin(replicate) {
      random = referenceSamplers(seed, replicate);
      best = 0;
      settle(drawStart(setup.N, founders, random));
    },
    load(source, offset, width) {
      best = 0;
      counts = Array.from({ length: width }, (_, k) => source[offset + k]);
    },
    advance(level, limit) {
      const lastLevel = setup.model === 'two-state' ? Math.min(1, level) : level;
      let ticks = 0;
      for (; ticks < limit && best < lastLevel; ticks++) settle(tick(counts, random));
      return ticks;
    },
    best: () => best,
    width: () => counts.length,
    count: (offset) => counts[offset],
    relativeFitness: () => counts.reduce((sum, count, k) => sum + count * (1 - setup.S) ** k, 0) / setup.N,
  };
}
