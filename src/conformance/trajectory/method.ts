// What the ways to judge a trajectory have in common.
import { KernelSimulator } from '../../models/kernel.js';
import type { RatchetParameters } from '../../parameters/ratchet.js';
import { instantiateKernels } from '../../random/kernel-module.js';
import type { Evidence } from '../../statistics/evidence.js';
import type { Matrix, Vector } from '../../statistics/least-squares.js';
import { asOurModel, inGenerations, type Hypothesis, type Rules } from '../conventions.js';
import { variant, type Evolve } from '../variant.js';
import type { Step } from './records.js';
import type { Trajectory } from './trajectory.js';

/** The strength of drift, as a multiple of that which the population's size gives; U; and S. */
export type Forces = readonly [drift: number, U: number, S: number];

/** How the statistics of a file depend on the forces, near some values of them. */
export interface Linearised {
  /** What the file has, less what these values give. */
  readonly residuals: Vector;
  /** For each force, how what they give grows with it. */
  readonly slopes: Matrix;
  readonly covariance: Matrix;
}

export interface Tested {
  readonly tests: Evidence[];
  /** How many the file should have. */
  readonly clicks: number;
  /** Of a summary: the variance of our fluctuations over that of the file's. */
  readonly calm?: number;
}

export interface Method {
  /** What it does, in a sentence. */
  readonly description: string;
  /** Whether it leaves records out to save time. */
  readonly isPartial: boolean;
  /** Whether it can tell the three forces apart. */
  readonly fitsJointly: boolean;
  /** Whether its slopes have noise in them. */
  readonly isSimulated: boolean;
  test(forces: Forces, level: number): Tested;
  /** The relative error in each force that `test` catches with the stated power. */
  resolution(forces: Forces, level: number): Forces;
  /** For all forces, or for one of them with slopes of 0 for the others. */
  linearise(forces: Forces, only?: number): Linearised;
}

/** The most tests that a method makes. */
export const METHOD_TESTS = 9;

export interface Setting {
  readonly trajectory: Trajectory;
  /** The N that the file was read with. */
  readonly givenN: number;
  /** Whether a clean start is declared. */
  readonly startsClean: boolean;
  readonly hypothesis: Hypothesis;
  /** What the hypothesis runs at. */
  readonly parameters: RatchetParameters;
  /** The size of the population, if it is the same in all records. */
  readonly size: number | undefined;
  /** Whether a record does not tell where its best class is. */
  readonly isRelative: boolean;
  /** What one pass over the records may cost, in seconds of a usual machine. It is counted, never timed. */
  readonly work: number;
  /** The share of the affordable records to use. */
  readonly effort: number;
  readonly seed: string;
}

/** What errors are relative to. Selection much weaker than drift cannot be told from none. */
export function scalesOf([drift, U, S]: Forces, N: number): Forces {
  return [drift, U, Math.max(Math.abs(S), 1 / N)];
}

/** Each force in turn, made smaller and larger by a share of its scale. */
export function neighboursOf(forces: Forces, share: number, N: number): [Forces, Forces][] {
  return scalesOf(forces, N).map((scale, index) => {
    const moved = (sign: number): Forces => {
      const [drift, U, S] = forces.with(index, forces[index] + sign * share * scale);
      return [drift, U, Math.min(1, S)];
    };
    return [moved(-1), moved(1)];
  });
}

export function generationsOf({ from, to }: Step, { hypothesis, parameters }: Setting): number {
  return inGenerations(to.time, hypothesis, parameters.N) - inGenerations(from.time, hypothesis, parameters.N);
}

/** Seconds for a Moran step or a Wright-Fisher generation, and for setting a population up and counting it. */
const COSTS = { kernel: { moran: 5e-9, other: 5e-7 }, variant: { moran: 8e-8, other: 3e-6 }, call: 3e-6 };

export function secondsFor(generations: number, { hypothesis, parameters, size }: Setting): number {
  const costs = COSTS[size !== undefined && asOurModel(hypothesis, parameters) ? 'kernel' : 'variant'];
  return COSTS.call + generations * (hypothesis.model === 'moran' ? (size ?? parameters.N) * costs.moran : costs.other);
}

function byKernel({ model }: Rules, parameters: RatchetParameters, seed: string): Evolve {
  const kernel = new KernelSimulator({ ...parameters, model, start: 'clean', engine: 'kernel' }, seed);
  let scratch = new Float64Array(0);
  return ({ best, counts: before }, limit) => {
    kernel.load(before, 0, before.length);
    const ticks = kernel.advance(Infinity, limit);
    const width = kernel.width();
    if (scratch.length < width) scratch = new Float64Array(2 * width);
    kernel.save(scratch, 0);
    const counts: number[] = [];
    for (let k = 0; k < width; k++) counts.push(scratch[k]);
    return { best: best + kernel.best(), counts, ticks };
  };
}

/** Runs a population of a given size for some generations. */
export type Advance = (from: Parameters<Evolve>[0], generations: number, size: number) => ReturnType<Evolve>;

/** Wright-Fisher drifts more with fewer children. Moran, whose size cannot change, does so with more steps of weaker forces. */
export function advancer(
  { hypothesis, parameters, size: fixed }: Setting,
  [drift, U, S]: Forces,
  seed: string,
): Advance {
  const isMoran = hypothesis.model === 'moran';
  const size = hypothesis.size === 'poisson' ? parameters.N : (fixed ?? parameters.N);
  const changed = isMoran
    ? { N: size, U: U / drift, S: Math.min(1, S / drift) }
    : { N: Math.max(1, Math.round(size / drift)), U, S };
  const ours = fixed === undefined ? undefined : asOurModel(hypothesis, changed);
  const random = instantiateKernels(`${seed} variant`);
  const evolve = ours ? byKernel(hypothesis, ours, seed) : variant(hypothesis, changed, random);
  return (from, generations, own) => {
    const steps = Math.round(generations * own) * drift;
    const ticks = isMoran ? Math.floor(steps + (drift === 1 ? 0 : random.uniform())) : Math.round(generations);
    return evolve(from, ticks, Infinity, isMoran ? own : Math.max(1, Math.round(own / drift)));
  };
}
