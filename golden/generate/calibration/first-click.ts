import { fittestClassSize, meanLoad, selectionStrength } from '../../../src/model/ratchet.js';
import type { CalibrationPoint } from '../../sets.js';
import { along, halton, rounded } from '../halton.js';
import { STATISTICAL_TOLERANCE, type Recipe } from '../recipe.js';
import { affordablePoint, indices, pointOf, shapeAt } from './design.js';
import { memory, roughInterval, runnerFor, sampleTimes, type Runner } from './runner.js';

const SECONDS = 1.2;
const ERROR = 0.02;
/** Leaps would blur the loss of a smaller class. */
const LEAST_LEAPING_START = 30;

const runnerOf = (at: CalibrationPoint): Runner => runnerFor(at, fittestClassSize(at) >= LEAST_LEAPING_START);

/** The few replicates whose fittest class grows large carry much of the mean, so a sample must hold many of those. */
function leastSample(at: CalibrationPoint): { replicates: number; generations: number } {
  const start = Math.max(1, fittestClassSize(at));
  const lasting = Math.min(1, (2 * start) / Math.min(at.N, memory(at)));
  const replicates = Math.ceil(500 / lasting);
  const longest = selectionStrength(at) < 0.5 && meanLoad(at) > 2 ? memory(at) * 4 + 1 / at.U : roughInterval(at);
  return { replicates, generations: replicates * (5 + lasting * longest) };
}

const costOf = (at: CalibrationPoint): number => leastSample(at).generations * runnerOf(at).secondsPerGeneration;

/** Where the range ends: n̄₀ from 1 to 30, at any S. These are dearer, and half of them are held out. */
function fewOfTheFittest(): CalibrationPoint[] {
  return indices(130).flatMap((index): CalibrationPoint[] => {
    const model = index % 7 < 3 ? 'moran' : 'wright-fisher';
    const Lambda = along(halton(index, 2), model === 'moran' ? [3, 7, 11] : [2, 9, 24]);
    const S = rounded(along(halton(index, 3), [model === 'moran' ? 0.01 : 2e-4, Math.min(0.5, 5 / Lambda)]));
    const U = rounded(Lambda * S);
    const N = Math.ceil(along(halton(index, 5), [1, 30]) * Math.exp(U / S));
    const at: CalibrationPoint = { model, N, U, S, ...(index % 11 < 5 && { heldOut: true }) };
    return costOf(at) <= 8 * SECONDS ? [at] : [];
  });
}

function evenlySpread(): CalibrationPoint[] {
  return indices(800).flatMap((index) => {
    const shape = shapeAt(index, { Lambdas: [0.01, 0.3, 1.2, 3, 7, 14, 28], deepest: 14 });
    // n̄₀ ≥ 1 needs S ≤ n̄₀S. Where that is too small to run, a start from one individual stands in.
    const smallS = Math.max(selectionStrength(pointOf(shape, shape.S)), 0.02 / (1 + shape.Lambda), shape.leastS);
    return affordablePoint(
      { ...shape, S: Math.min(shape.S, smallS), mostS: Math.min(shape.mostS, 2 * smallS) },
      (at) => costOf(at) <= 1.5 * SECONDS,
    );
  });
}

export const calibrationOfFirstClicks: Recipe<'survey-first-click'> = {
  method: `The mean first click from equilibrium at points of a Halton sequence, to ${100 * ERROR}% or for about ${SECONDS} s of one core (up to ten times that where n̄₀ is small), by the kernel or by Moran's leaps.`,
  tolerance: STATISTICAL_TOLERANCE,
  points: () => [...evenlySpread(), ...fewOfTheFittest()],
  values(at, seed) {
    const runner = runnerOf(at);
    const simulator = runner.create('equilibrium', seed);
    // A leap shows a click only at its end.
    const lateness = runner.by === 'leaps' ? 0.5 : 0;
    const firstClick = sampleTimes(
      (replicate) => {
        simulator.begin(replicate);
        return (simulator.advance(1, Infinity) - lateness) / runner.ticksPerGeneration;
      },
      { least: leastSample(at).replicates, error: ERROR, generations: SECONDS / runner.secondsPerGeneration },
    );
    return { firstClick, by: runner.by };
  },
};
