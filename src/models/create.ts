import type { Seed } from '../random/seed.js';
import { KernelSimulator } from './kernel.js';
import { referenceSimulator } from './reference/simulator.js';
import type { ModelSetup, Simulator } from './simulator.js';

export function createSimulator(setup: ModelSetup, seed: Seed): Simulator {
  return setup.engine === 'kernel' ? new KernelSimulator(setup, seed) : referenceSimulator(setup, seed);
}
