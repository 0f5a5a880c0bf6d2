import { psiOf, type DiscreteModel, type RatchetParameters } from '../../parameters/ratchet.js';
import { timeFromLog, type Time } from '../../parameters/time.js';

/** They depend on the model, Λ and S, and not on N. */
export interface WkbConstants {
  readonly alpha: number;
  readonly A: number;
}

/** The decay time, but for a relative error of order 1/ψ. */
export function manyClassTime(model: DiscreteModel, parameters: RatchetParameters, { alpha, A }: WkbConstants): Time {
  const psi = psiOf(model, parameters);
  return timeFromLog(alpha * psi + Math.log(A / (parameters.S * Math.sqrt(psi))));
}
