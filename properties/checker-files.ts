// Trajectories of our own models, right and wrong, read as a user's file is.
import { declaredHypothesis } from '../src/conformance/conventions.js';
import type { TrajectoryCheck } from '../src/conformance/trajectory/judge.js';
import { readTrajectory } from '../src/conformance/trajectory/read/read.js';
import type { Trajectory } from '../src/conformance/trajectory/trajectory.js';
import { trace, type Census } from '../src/ensemble/trace.js';
import { createSimulator } from '../src/models/create.js';
import { windowOf, type Engine } from '../src/models/simulator.js';
import type { DiscreteModel, RatchetParameters } from '../src/parameters/ratchet.js';
import { instantiateKernels } from '../src/random/kernel-module.js';
import { drawMultinomial } from '../src/random/samplers.js';

export interface Recording extends RatchetParameters {
  readonly model: DiscreteModel;
  readonly generations: number;
  readonly every?: number;
  readonly engine?: Engine;
  /** Only the best class and the mean count are written. */
  readonly isSummary?: boolean;
}

export type Force = 'U' | 'S' | 'drift';

/** Wright-Fisher is sampled once more in some generations. Moran makes more steps, of weaker forces. */
function* withDrift({ model, N, U, S, generations }: Recording, factor: number, seed: string): Generator<Census> {
  const stretch = model === 'moran' ? factor : 1;
  const setup = { model, N, U: U / stretch, S: S / stretch, start: 'equilibrium', engine: 'kernel' } as const;
  const [simulator, random] = [createSimulator(setup, seed), instantiateKernels(`${seed} again`)];
  simulator.begin(0);
  for (let generation = 0, lost = 0; generation <= generations; generation++) {
    yield { generation, best: lost + simulator.best(), counts: windowOf(simulator) };
    simulator.advance(Infinity, model === 'moran' ? Math.round(N * factor) : 1);
    if (model === 'moran' || random.uniform() >= factor - 1) continue;
    const counts = drawMultinomial(random, N, windowOf(simulator));
    const first = counts.findIndex((count) => count > 0);
    lost += simulator.best() + first;
    simulator.load(counts, first, counts.length - first);
  }
}

function asTrajectory(censuses: Iterable<Census>, { N, U, S, isSummary }: Recording): Trajectory {
  const lines = Array.from(censuses, ({ generation, best, counts }) => {
    const mean = best + counts.reduce((sum, count, k) => sum + k * count, 0) / N;
    return `${generation},${best},${isSummary ? mean : counts.join()}`;
  });
  const text = [`generation,best,${isSummary ? 'mean' : 'classes'}`, ...lines].join('\n');
  return readTrajectory([Buffer.from(text)], { N, U, S, isRelative: false })[0].trajectory;
}

export function rightFile(recording: Recording, seed: string): Trajectory {
  return asTrajectory(trace({ ...recording, start: 'clean', seed }), recording);
}

export function wrongFile(recording: Recording, force: Force, factor: number, seed: string): Trajectory {
  return force === 'drift'
    ? asTrajectory(withDrift(recording, factor, seed), recording)
    : rightFile({ ...recording, [force]: factor * recording[force] }, seed);
}

export function checkOf({ model, N, U, S }: Recording, seed: string, falseAlarms?: number): TrajectoryCheck {
  return { given: { N, U, S }, declared: declaredHypothesis(model, {}), conventions: {}, seed, falseAlarms };
}
