import { documentHeader, type DocumentHeader } from '../formats/document.js';
import { createSimulator } from '../models/create.js';
import { ticksPerGeneration, windowOf, type ModelSetup } from '../models/simulator.js';
import { refuseMisspelt, requireWholeNumber } from '../parameters/input.js';
import { requireSeed, type Seed } from '../random/seed.js';
import { planSetup, SETUP_OPTIONS, type SetupRequest } from './plan.js';
import { describeSetup, type SetupDescription } from './summary.js';

export interface TraceOptions extends SetupRequest {
  /** The last generation. */
  readonly generations: number;
  /** Keeps the generations that are multiples of this, by default all. The run itself does not depend on it. */
  readonly every?: number;
}

/** A population at one time. */
export interface Census {
  readonly generation: number;
  /** The fewest mutations that anybody carries. */
  readonly best: number;
  /** At index k, how many carry `best` + k mutations. The first and the last are positive. */
  readonly counts: readonly number[];
}

/** It simulates as it is iterated, so it takes no memory, and gives the same run each time. */
export interface Trace extends DocumentHeader, SetupDescription, Iterable<Census> {
  readonly generations: number;
  readonly every: number;
}

const MOST_GENERATIONS = 1e15;

function* censuses(setup: ModelSetup, seed: Seed, generations: number, every: number): Generator<Census> {
  const simulator = createSimulator(setup, seed);
  const ticks = Math.round(ticksPerGeneration(setup));
  // At S = 1 nobody can breed after the first click.
  const lastLevel = setup.S === 1 && setup.model !== 'diffusion' ? 1 : Infinity;
  simulator.begin(0);
  for (let generation = 0; ; generation++) {
    const best = simulator.best();
    if (generation % every === 0) yield { generation, best, counts: windowOf(simulator) };
    if (generation === generations || best >= lastLevel) return;
    simulator.advance(lastLevel, ticks);
  }
}

/** The class counts of one run, from generation 0 on. At S = 1 it ends with its first click. */
export function trace(options: TraceOptions): Trace {
  refuseMisspelt(options, [...SETUP_OPTIONS, 'generations', 'every']);
  const setup = planSetup(options, 1);
  const seed = requireSeed(options.seed);
  const generations = requireWholeNumber('generations', options.generations, 0, MOST_GENERATIONS);
  const every = requireWholeNumber('every', options.every ?? 1, 1, MOST_GENERATIONS);
  return {
    ...documentHeader('trace'),
    ...describeSetup(setup, seed),
    generations,
    every,
    [Symbol.iterator]: () => censuses(setup, seed, generations - (generations % every), every),
  };
}
