// No I/O, so that the dashboard's calculator runs the same code.
import { documentHeader, type DocumentHeader } from '../formats/document.js';
import { requireChoice, requireWholeNumber } from '../parameters/input.js';
import {
  asMoran,
  DISCRETE_MODELS,
  LIMITS,
  NEVER_CLICKS,
  requireParameters,
  type DiscreteModel,
  type RatchetParameters,
} from '../parameters/ratchet.js';
import type { Time } from '../parameters/time.js';
import { defaultStart, toTwoState } from '../parameters/two-state.js';
import { meanClickTime } from '../theory/mean-click-time.js';
import { quasiStationary } from '../theory/quasi-stationary.js';
import { describeRange, isInRange, THEORIES } from '../theory/theories.js';
import { hasWkb, wkbSimplifiedTime, wkbTime } from '../theory/wkb.js';
import { bestEstimator, type FullRatchet } from './best-estimate.js';
import type { MapRow, Quantity } from './measured.js';
import { fullRatchetWarnings, simplifiedWarnings, wkbWarnings } from './warnings.js';

export interface PredictOptions extends RatchetParameters {
  /** Whose N it is; by default "moran". */
  readonly model?: DiscreteModel;
  /** The start of the exact two-state mean, in individuals out of N; by default N·x*. */
  readonly n0?: number;
  /** False leaves `theories` empty, which is far faster. */
  readonly theories?: boolean;
}

export interface TheoryResult {
  readonly id: string;
  readonly name: string;
  readonly source: string;
  readonly quantity: Quantity;
  readonly time: Time | null;
  /** Where it was measured to be within a factor 2 of the full ratchet. ψ is n̄₀S with Wright-Fisher's N. */
  readonly range: string;
  readonly inRange: boolean;
}

export interface Prediction extends DocumentHeader {
  readonly parameters: RatchetParameters;
  readonly seed: null;
  readonly model: DiscreteModel;
  readonly fullRatchet: FullRatchet;
  /** The Moran chain. For Wright-Fisher its N and n0 are twice the population's. */
  readonly twoState: Readonly<Record<'N' | 'u' | 's' | 'lambda' | 'n0', number>>;
  /** Of the two-state model. */
  readonly clickTime: Readonly<Record<'exact' | 'decay' | 'wkb' | 'wkbSimplified', Time | null>>;
  readonly theories: readonly TheoryResult[];
  readonly neverClicks: boolean;
  readonly warnings: readonly string[];
}

/** Checks a request and fills in its defaults. */
export function planPrediction(options: PredictOptions): {
  model: DiscreteModel;
  parameters: RatchetParameters;
  n0?: number;
} {
  const parameters = requireParameters(options, LIMITS.exactN);
  const model = requireChoice('model', options.model ?? 'moran', DISCRETE_MODELS);
  return {
    model,
    parameters,
    n0: options.n0 === undefined ? undefined : requireWholeNumber('n0', options.n0, 1, parameters.N),
  };
}

function theoryResults(model: DiscreteModel, parameters: RatchetParameters): TheoryResult[] {
  return THEORIES.map((theory) => ({
    id: theory.id,
    name: theory.name,
    source: theory.source,
    quantity: theory.quantity,
    time: theory.time(model, parameters),
    range: describeRange(theory.range),
    inRange: isInRange(theory.range, model, parameters),
  }));
}

export function predictor(map: readonly MapRow[]): (options: PredictOptions) => Prediction {
  const estimateBest = bestEstimator(map);
  return (options) => {
    const { model, parameters, n0: givenStart } = planPrediction(options);
    const moran = asMoran(model, parameters);
    const chain = toTwoState(moran);
    const { N, u, s, lambda } = chain;
    const n0 = givenStart === undefined ? defaultStart(chain) : (givenStart * N) / parameters.N;
    const blank: Prediction = {
      ...documentHeader('predict'),
      parameters,
      seed: null,
      model,
      fullRatchet: { firstClick: null, interval: null, inMeasuredRange: false },
      twoState: { N, u, s, lambda, n0 },
      clickTime: { exact: null, decay: null, wkb: null, wkbSimplified: null },
      theories: [],
      neverClicks: u === 0,
      warnings: [NEVER_CLICKS],
    };
    if (u === 0) return blank;
    const fromBalance = meanClickTime(chain);
    const decay = quasiStationary(chain).decayTime;
    const fullRatchet = estimateBest(model, parameters);
    return {
      ...blank,
      fullRatchet,
      clickTime: {
        exact: givenStart === undefined ? fromBalance : meanClickTime(chain, n0),
        decay,
        wkb: hasWkb(chain) ? wkbTime(chain) : null,
        wkbSimplified: hasWkb(chain) ? wkbSimplifiedTime(chain) : null,
      },
      theories: options.theories === false ? [] : theoryResults(model, parameters),
      warnings: [
        ...fullRatchetWarnings(moran, fullRatchet, fromBalance),
        ...wkbWarnings(chain, decay),
        ...simplifiedWarnings(chain),
      ],
    };
  };
}
