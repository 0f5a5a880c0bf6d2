// Finds the forces that a file behaves like, by Newton's method on a method's statistics.
import { leastSquares } from '../../statistics/least-squares.js';
import { scalesOf, type Forces, type Linearised, type Method } from './method.js';

export interface Fit {
  readonly forces: Forces;
  /** Infinite where the file cannot tell. */
  readonly errors: readonly number[];
  /** The one force, or all three alike as when time runs at another rate, whose scaling explains the file best. */
  readonly closest?: { readonly force: number | 'all'; readonly factor: number };
}

/** The search ends with a step of under so many standard errors. A simulated step is noise below a few. */
const SETTLED = { exact: 0.05, simulated: 3 };
const MOST_STEPS = { exact: 40, simulated: 7, afterRough: 3 };
/** A step changes a force by at most this factor. */
const MOST_CHANGE = 3;
/** Beyond this relative error, simulated slopes are mostly noise, and the error itself cannot be trusted. */
const VAGUEST = 0.3;

interface Solution {
  readonly forces: Forces;
  readonly errors: readonly number[];
  readonly misfit: number;
  /** Where it was last linearised. */
  readonly near: { readonly forces: Forces; readonly model: Linearised };
}

function stepped([drift, U, S]: Forces, steps: readonly number[], N: number): Forces {
  const scaled = (value: number, step: number): number =>
    Math.max(value / MOST_CHANGE, Math.min(value * MOST_CHANGE, value + step));
  const reach = (MOST_CHANGE - 1) * Math.max(scalesOf([drift, U, S], N)[2], 0.01);
  return [
    scaled(drift, steps[0]),
    scaled(U, steps[1]),
    Math.max(S - reach, -1, Math.min(S + steps[2], S + reach, (S + 1) / 2)),
  ];
}

function solve(method: Method, start: Forces, N: number, only?: number, isNear?: boolean): Solution {
  const kind = method.isSimulated ? 'simulated' : 'exact';
  const mostSteps = MOST_STEPS[isNear && !method.fitsJointly ? 'afterRough' : kind];
  for (let [forces, turn] = [start, 1]; ; turn++) {
    const model = method.linearise(forces, only);
    const { coefficients, standardErrors, misfit } = leastSquares(model.residuals, model.slopes, model.covariance);
    const next = stepped(forces, coefficients, N);
    const isSettled = coefficients.map((step, force) => Math.abs(step) <= SETTLED[kind] * standardErrors[force]);
    if (isSettled.every(Boolean) || turn === mostSteps) {
      const scales = scalesOf(next, N);
      const isVague = (error: number, force: number): boolean => method.isSimulated && error > VAGUEST * scales[force];
      const errors = standardErrors.map((error, force) =>
        isSettled[force] && !isVague(error, force) ? error : Infinity,
      );
      return { forces: next, errors, misfit, near: { forces, model } };
    }
    forces = next;
  }
}

function closestOf({ near: { forces, model } }: Solution, declared: Forces): Fit['closest'] {
  const { residuals, slopes, covariance } = model;
  const along = (change: readonly number[]): number[] =>
    residuals.map((_, at) => change.reduce((sum, size, force) => sum + size * slopes[force][at], 0));
  const moved = along(forces.map((value, force) => value - declared[force]));
  const fromDeclared = residuals.map((residual, at) => residual + moved[at]);
  return ([0, 1, 2, 'all'] as const)
    .map((force) => {
      const direction = declared.map((value, index) => (force === 'all' || force === index ? value : 0));
      const { coefficients, misfit } = leastSquares(fromDeclared, [along(direction)], covariance);
      return { force, factor: 1 + coefficients[0], misfit };
    })
    .filter(({ force, factor, misfit }) => Number.isFinite(misfit) && factor !== 1 && (factor > 0 || force === 2))
    .sort((first, second) => first.misfit - second.misfit)
    .at(0);
}

/** A `rough` method, on fewer records, gets near a file that is far from what was declared. */
export function fit(method: Method, declared: Forces, N: number, rough?: Method): Fit {
  // Steps in U are factors, so it cannot start at 0.
  const start: Forces = [declared[0], declared[1] || 0.1 / N, declared[2]];
  const from = (only?: number): Solution =>
    solve(method, rough ? solve(rough, start, N, only).forces : start, N, only, rough !== undefined);
  if (method.fitsJointly) {
    const solution = from();
    return { ...solution, closest: closestOf(solution, declared) };
  }
  const alone = [0, 1, 2].map((force) => ({ force, ...from(force) }));
  const [best] = alone.filter(({ errors, force }) => errors[force] < Infinity).sort((a, b) => a.misfit - b.misfit);
  return {
    forces: [alone[0].forces[0], alone[1].forces[1], alone[2].forces[2]],
    errors: alone.map(({ errors, force }) => errors[force]),
    closest: best && { force: best.force, factor: best.forces[best.force] / declared[best.force] },
  };
}
