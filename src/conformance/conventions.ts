// What an author may declare of a simulator, and the hypotheses that a declaration stands for.
import { InputError, requireChoice } from '../parameters/input.js';
import { DISCRETE_MODELS, type Model, type RatchetParameters } from '../parameters/ratchet.js';

/** The first of each is ours. */
export const CONVENTIONS = {
  fitness: ['multiplicative', 'exponential', 'additive'],
  mutation: ['poisson', 'single'],
  order: ['selection-first', 'mutation-first'],
  size: ['fixed', 'poisson'],
  start: ['clean', 'equilibrium'],
  timeUnit: ['generations', 'steps'],
} as const;

export type Convention = keyof typeof CONVENTIONS;
export type Conventions = { readonly [Name in Convention]?: (typeof CONVENTIONS)[Name][number] };
export const CONVENTION_NAMES = Object.keys(CONVENTIONS) as Convention[];

/** All that defines a simulator but N, U and S. */
export interface Rules extends Required<Conventions> {
  readonly model: Model;
  /** A single mutation comes with chance 1 − e^(−U), not U. */
  readonly capsPoisson?: boolean;
  /** Wright-Fisher, mutation first: the N parents mutate by chance, where otherwise their expected shares do. */
  readonly mutatesParents?: boolean;
  /** Moran: the child never replaces its parent. */
  readonly sparesParent?: boolean;
  /** The start may lack class 0. It has then clicked at once, or after a step, or when its own best class is lost. */
  readonly emptyStart?: 'at-once' | 'after-a-step' | 'next-class';
}

/** What a simulator may really be doing. */
export interface Hypothesis extends Rules {
  /** What it runs at when it is given these parameters, or nothing where we cannot follow it. */
  readonly runsAt: (given: RatchetParameters) => RatchetParameters | undefined;
  /** Mends a time that is in the right unit, but still wrong. */
  readonly mend: (generations: number, N: number) => number;
}

export function inGenerations(time: number, { timeUnit, mend }: Hypothesis, N: number): number {
  return mend(timeUnit === 'steps' ? time / N : time, N);
}

export function flagName(convention: Convention): string {
  return convention === 'timeUnit' ? 'time-unit' : convention;
}

export function asFlags(conventions: Conventions): string[] {
  return CONVENTION_NAMES.flatMap((name) => (conventions[name] ? [`--${flagName(name)} ${conventions[name]}`] : []));
}

/** The models in which a convention can differ from ours, where that is not all of them. */
const VARIES_IN: Partial<Record<Convention, readonly Model[]>> = {
  fitness: DISCRETE_MODELS,
  mutation: DISCRETE_MODELS,
  order: DISCRETE_MODELS,
  size: ['wright-fisher'],
};

export function variesIn(name: Convention, model: Model): boolean {
  return VARIES_IN[name]?.includes(model) ?? true;
}

export function requireConventions(options: Conventions, model: Model): Conventions {
  const declared = CONVENTION_NAMES.filter((name) => options[name] !== undefined).map((name) => {
    const choice = requireChoice<string>(flagName(name), options[name], CONVENTIONS[name]);
    if (choice !== CONVENTIONS[name][0] && !variesIn(name, model))
      throw new InputError(`--${name} ${choice} applies to ${VARIES_IN[name]?.join(' and ')} only`);
    return [name, choice];
  });
  return Object.fromEntries(declared) as Conventions;
}

/** Two of the conventions are programmed in two ways each, and both are right. */
export function readingsOf(hypothesis: Hypothesis): Hypothesis[] {
  const { mutation, order, model } = hypothesis;
  const ways = (hasTwo: boolean): boolean[] => (hasTwo ? [false, true] : [false]);
  return ways(mutation === 'single').flatMap((capsPoisson) =>
    ways(order === 'mutation-first' && model === 'wright-fisher').map((mutatesParents) => ({
      ...hypothesis,
      capsPoisson,
      mutatesParents,
    })),
  );
}

export function declaredHypothesis(model: Model, conventions: Conventions): Hypothesis {
  const ours = Object.fromEntries(CONVENTION_NAMES.map((name) => [name, CONVENTIONS[name][0]]));
  return { ...(ours as Required<Conventions>), ...conventions, model, runsAt: (given) => given, mend: (time) => time };
}

/** The parameters at which our own model is the same as one with these rules, if there are any. */
export function asOurModel(rules: Rules, given: RatchetParameters): RatchetParameters | undefined {
  const { fitness, mutation, order, size, mutatesParents, sparesParent } = rules;
  if (fitness === 'additive' || mutation === 'single' || size === 'poisson' || mutatesParents || sparesParent)
    return undefined;
  const S = fitness === 'exponential' ? -Math.expm1(-given.S) : given.S;
  // Weighing a child by its own fitness thins its Poisson mutations by 1 − S.
  return S < 0 || S > 1 ? undefined : { N: given.N, U: order === 'mutation-first' ? given.U * (1 - S) : given.U, S };
}
