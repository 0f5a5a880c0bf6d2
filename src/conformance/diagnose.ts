import { mean } from 'simple-statistics';
import { deriveSeed, type Seed } from '../random/seed.js';
import { CAUSES, type Mistake } from './causes.js';
import { simulatedExpectation, type Expectation } from './expectation.js';
import { judge, type Standard } from './judge.js';
import type { CheckPoint } from './points.js';
import { variantExpectation } from './variants.js';

export interface Diagnosis {
  readonly id: string;
  readonly message: string;
}

/** What the program printed at one point, run by run, and what it should have. */
export interface Observation {
  readonly point: CheckPoint;
  readonly expected: Expectation;
  readonly runs: (readonly number[])[];
}

/** Of each test of a cause. The true cause is then missed about once in a thousand checks. */
const FIT_LEVEL = 5e-5;
/** A small sample rules most causes out, and only those that are left get a large one. */
const SAMPLE_SIZES = [1000, 100_000];
/** The most ticks to spend on one cause at one point. */
const MOST_TICKS = { kernel: 5e6, variant: 1e6 };
const LARGEST_VARIANT_N = 4;
/** If more causes than this fit, the data do not tell them apart. */
const MOST_CAUSES = 2;

interface Inquiry extends Standard {
  readonly seed: Seed;
  readonly workers: number;
}

/** Undefined where this point says nothing about the mistake. */
async function fitsAt(
  mistake: Mistake,
  { point, expected, runs }: Observation,
  largest: number,
  inquiry: Inquiry,
): Promise<boolean | undefined> {
  const { model, workers } = inquiry;
  const times = runs.flat();
  const fits = (values: readonly number[], law: Expectation): boolean =>
    judge(point, values, law, { ...inquiry, level: FIT_LEVEL }).every(({ verdict }) => verdict !== 'fail');
  if ('undo' in mistake) {
    const undone = times.map((time) => mistake.undo(time, point.N));
    return !(model === 'wright-fisher' && !undone.every(Number.isInteger)) && fits(undone, expected);
  }
  const seed = deriveSeed(inquiry.seed, 'diagnosis', largest, JSON.stringify(point));
  const typical = Math.max(1, mean(times));
  const sizeWithin = (ticks: number): number =>
    Math.ceil(Math.max(200, Math.min(largest, ticks / (typical * expected.ticksPerGeneration))));
  if ('change' in mistake) {
    const change = mistake.change(point);
    const size = sizeWithin(MOST_TICKS.kernel * (model === 'moran' ? 20 : 1));
    // A cause that makes clicks far rarer than those seen is cut short, and does not fit.
    const maxGenerations = 30 * Math.min(typical, 1000 * expected.mean);
    return (
      change &&
      fits(
        times,
        await simulatedExpectation({ ...point, model, ...change, seed, replicates: size, maxGenerations }, workers),
      )
    );
  }
  if (point.N > LARGEST_VARIANT_N || !(model === 'moran' || model === 'wright-fisher')) return undefined;
  return (
    !(model === 'moran' && mistake.variant.mutatesParents) &&
    fits(times, variantExpectation(model, point, mistake.variant, sizeWithin(MOST_TICKS.variant), seed))
  );
}

async function fitsEverywhere(
  mistake: Mistake,
  observations: readonly Observation[],
  inquiry: Inquiry,
): Promise<boolean> {
  for (const size of SAMPLE_SIZES) {
    for (const observation of observations)
      if ((await fitsAt(mistake, observation, size, inquiry)) === false) return false;
  }
  return true;
}

/** The known mistakes under which the program's times would pass at every point. */
export async function diagnose(observations: readonly Observation[], inquiry: Inquiry): Promise<Diagnosis[]> {
  const found: Diagnosis[] = [];
  for (const { id, message, models, mistakes } of CAUSES) {
    for (const mistake of models.includes(inquiry.model) ? mistakes : []) {
      if (!(await fitsEverywhere(mistake, observations, inquiry))) continue;
      found.push({ id, message });
      break;
    }
  }
  return found.length > MOST_CAUSES ? [] : found;
}
