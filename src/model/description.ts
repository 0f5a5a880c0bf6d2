// A model as one plain value. It is made and checked once, where input enters, and then passed on whole.
import { modelNamed, requireChoice } from '../input/checks.js';
import { byName, CHOICE_NAMES, NUMBER_NAMES, numbersOf, PARAMETERS, STANDARD, type Variant } from './parameters.js';
import { LIMITS, type Model, type RatchetParameters } from './ratchet.js';
import { requireStandard } from './standard.js';
import { requireVariantOf, variantIn } from './variant-options.js';

export interface ModelDescription<Reproduction extends Model = Model> extends RatchetParameters, Variant {
  /** How the population reproduces. */
  readonly model: Reproduction;
}

/** A description with nothing left out, as the `parameters` of a result are. */
export type WholeModel<Reproduction extends Model = Model> = Required<ModelDescription<Reproduction>>;

/** The options that describe a model, but for its variant: those keys may be labels, and `variantIn` looks after them. */
export const MODEL_OPTIONS = [...NUMBER_NAMES, 'model'] as const;

/** What a command can do. */
export interface Scope<Reproduction extends Model> {
  readonly models: readonly Reproduction[];
  readonly largestN?: number;
  /** Its name, if it holds for the standard model alone. */
  readonly standardOnly?: string;
}

/** Each of the two approximations shares its N with one of the exact models. */
const APPROXIMATES: Partial<Record<Model, Model>> = { 'two-state': 'moran', diffusion: 'wright-fisher' };

function requireNumbers(options: RatchetParameters, largestN: number): RatchetParameters {
  return byName(NUMBER_NAMES, (name) => PARAMETERS[name].require(options[name], largestN));
}

/** Checks the N, U and S that are given to a formula of the standard model. */
export function requireParameters(options: RatchetParameters, largestN: number): RatchetParameters {
  requireStandard(options);
  return requireNumbers(options, largestN);
}

export function describeModel<Reproduction extends Model>(
  options: RatchetParameters & Variant & { readonly model?: Model },
  { models, largestN = LIMITS.simulatedN, standardOnly }: Scope<Reproduction>,
): WholeModel<Reproduction> {
  const numbers = requireNumbers(options, largestN);
  // Any command takes the parameters of any result, in which an approximation stands for the model that it approximates.
  const isOfResult = CHOICE_NAMES.every((name) => name in options) && !modelNamed(options.model, models);
  const named = (isOfResult && options.model && APPROXIMATES[options.model]) || options.model;
  const model = requireChoice('model', named ?? 'moran', models);
  if (standardOnly) requireStandard(options, standardOnly);
  const variant = variantIn(options, !standardOnly);
  requireVariantOf(model, variant);
  return { ...numbers, model, ...STANDARD, ...variant };
}

/** The description within a larger value, such as the setup of a simulation. */
export function wholeModel<Reproduction extends Model>(
  within: ModelDescription<Reproduction>,
): WholeModel<Reproduction> {
  const variant = byName(CHOICE_NAMES, (name) => within[name] ?? STANDARD[name]) as Required<Variant>;
  return { ...numbersOf(within), model: within.model, ...variant };
}
