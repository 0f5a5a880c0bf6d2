import type { SimulationRequest } from '../ensemble/plan.js';
import { MODELS, type Model, type RatchetParameters } from '../parameters/ratchet.js';
import { fromTwoState, twoStateChain } from '../parameters/two-state.js';
import type { Variant } from './variants.js';

/** One way to be wrong, as a change to the printed times, to the request, or to the model. */
export type Mistake =
  | { readonly undo: (time: number, N: number) => number }
  | { readonly change: (point: RatchetParameters) => Partial<SimulationRequest> | undefined }
  | { readonly variant: Variant };

export interface Cause {
  readonly id: string;
  readonly message: string;
  readonly models: readonly Model[];
  /** Any one of them may fit. */
  readonly mistakes: readonly Mistake[];
}

const IN_STEPS: readonly Model[] = ['moran', 'two-state'];
const DISCRETE: readonly Model[] = ['moran', 'wright-fisher'];

export const CAUSES: readonly Cause[] = [
  {
    id: 'time-in-steps',
    message: 'The times look like steps (births), not generations. Divide them by N.',
    models: MODELS,
    mistakes: [{ undo: (time, N) => time / N }],
  },
  {
    id: 'time-in-n-generations',
    message: 'The times look like generations divided by N.',
    models: MODELS,
    mistakes: [{ undo: (time, N) => time * N }],
  },
  {
    id: 'counted-from-one',
    message: 'The times are one too long, as if generations (or steps) were counted from 1. The start is at time 0.',
    models: [...DISCRETE, 'two-state'],
    mistakes: [{ undo: (time) => time - 1 }, { undo: (time, N) => time - 1 / N }],
  },
  {
    id: 'last-step-not-counted',
    message: 'The times are one too short, as if the generation (or step) of the click were not counted.',
    models: [...DISCRETE, 'two-state'],
    mistakes: [{ undo: (time) => time + 1 }, { undo: (time, N) => time + 1 / N }],
  },
  {
    id: 'half-n',
    message: "The times fit a population of N/2. N is the model's own size: do not halve it.",
    models: MODELS,
    mistakes: [{ change: ({ N }) => ({ N: N / 2 }) }],
  },
  {
    id: 'double-n',
    message: "The times fit a population of 2N. N is the model's own size, and the individuals are haploid.",
    models: MODELS,
    mistakes: [{ change: ({ N }) => ({ N: 2 * N }) }],
  },
  {
    id: 'generation-of-half-n',
    message: 'The times are twice too long, as if a generation were N/2 steps. It is N steps.',
    models: IN_STEPS,
    mistakes: [{ undo: (time) => time / 2 }],
  },
  {
    id: 'generation-of-double-n',
    message: 'The times are half too short, as if a generation were 2N steps. It is N steps.',
    models: IN_STEPS,
    mistakes: [{ undo: (time) => time * 2 }],
  },
  {
    id: 'lambda-for-u',
    message:
      "The times fit Λ = U/S (Lambda) in place of U as the mutation rate, which is the misprint in the preprint's Eq. 1.",
    models: MODELS,
    mistakes: [{ change: ({ U, S }) => ({ U: U / S }) }],
  },
  {
    id: 'single-mutation',
    message: 'The times fit at most one mutation a birth. The number of new mutations is Poisson(U).',
    models: DISCRETE,
    mistakes: [
      { variant: { mutations: (U, random) => Number(random.uniform() < U) } },
      { variant: { mutations: (U, random) => Math.min(1, random.poisson(U)) } },
    ],
  },
  {
    id: 'mutation-before-selection',
    message:
      'The times fit mutation before selection. The parent is drawn by its fitness first, and the child then mutates.',
    models: DISCRETE,
    // Weighing a child by its own fitness thins its Poisson mutations by 1 − S.
    mistakes: [{ change: ({ U, S }) => ({ U: U * (1 - S) }) }, { variant: { mutatesParents: true } }],
  },
  {
    id: 'exponential-fitness',
    message: 'The times fit a fitness of e^(−S·k). It is (1 − S)^k.',
    models: DISCRETE,
    mistakes: [{ change: ({ S }) => ({ S: -Math.expm1(-S) }) }],
  },
  {
    id: 'additive-fitness',
    message: 'The times fit a fitness of 1 − S·k. It is (1 − S)^k.',
    models: DISCRETE,
    mistakes: [{ variant: { fitness: (S, load) => Math.max(0, 1 - S * load) } }],
  },
  {
    id: 'is-wright-fisher',
    message: 'The times fit Wright-Fisher. If that is your model, use --model wright-fisher.',
    models: ['moran'],
    mistakes: [{ change: () => ({ model: 'wright-fisher' }) }],
  },
  {
    id: 'is-moran',
    message: 'The times fit Moran. If that is your model, use --model moran.',
    models: ['wright-fisher'],
    mistakes: [{ change: () => ({ model: 'moran' }) }],
  },
  {
    id: 'parent-spared',
    message: 'The times fit a child that never replaces its own parent. The victim is drawn from everybody.',
    models: ['moran'],
    mistakes: [{ variant: { sparesParent: true } }],
  },
  {
    id: 'equilibrium-start',
    message: 'The times fit a start from mutation-selection balance. Start with no mutations.',
    models: MODELS,
    mistakes: [{ change: () => ({ start: 'equilibrium' }) }],
  },
  {
    id: 'unmapped-rates',
    message: 'The times fit u = U and s = S. The two-state model has u = 1 − e^(−U) and s = u/(1 − e^(−U/S)).',
    models: ['two-state'],
    mistakes: [{ change: ({ N, U, S }) => (U < S ? fromTwoState(twoStateChain({ N, u: U, s: S })) : undefined) }],
  },
];
