import type { DiscreteModel } from '../src/model/ratchet.js';
import type { MapPoint } from './sets.js';

/** `psi` is n̄₀S with the model's own N. It starts at 0.05, the Wright-Fisher match of Moran's 0.1. */
export const MAP_AXES = {
  Lambda: [0.1, 0.2, 0.5, 1, 2, 5, 10],
  psi: [0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100],
  S: [0.1, 0.03, 0.01],
} as const;

export const MAP_LEAST_N = 20;
export const MAP_MOST_MORAN_N = 10_000;

export function mapPoint(model: DiscreteModel, Lambda: number, psi: number, S: number): MapPoint {
  return {
    model,
    N: Math.round((psi * Math.exp(Lambda)) / S),
    U: Number((Lambda * S).toPrecision(12)),
    S,
    Lambda,
    psi,
  };
}
