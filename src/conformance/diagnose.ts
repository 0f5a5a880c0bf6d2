// Tries mistakes against a program's first-click times.
import { mean } from 'simple-statistics';
import { deriveSeed, type Seed } from '../random/seed.js';
import type { Evidence } from '../statistics/evidence.js';
import { scaling, withMistake, type Quantity } from './causes.js';
import { inGenerations, type Conventions, type Hypothesis } from './conventions.js';
import { isByKernel, simulatedExpectation, type Expectation } from './expectation.js';
import { judge, type Standard } from './judge.js';
import type { CheckPoint } from './points.js';
import type { Diagnosis } from './result.js';
import { searchCauses, strainOf, type Scaling } from './search.js';

/** What the program printed at one point, and the law that it should have. */
export interface Observation {
  readonly point: CheckPoint;
  readonly expected: Expectation;
  readonly times: readonly number[];
}

/** Of each test of a cause. The true cause is then missed about once in a thousand checks. */
const FIT_LEVEL = 5e-5;
const STAGES = [
  { entrants: Infinity, replicates: 500 },
  { entrants: 40, replicates: 8000 },
  { entrants: 8, replicates: 100_000 },
];
const LEAST_REPLICATES = 100;
/** The most ticks to spend at one point, for each replicate that a stage asks for. A Moran step counts as a part of one. */
const TICKS_PER_REPLICATE = { kernel: 50, variant: 10, moranSteps: 20 };

interface Case extends Standard {
  readonly declared: Hypothesis;
  readonly conventions: Conventions;
  readonly seed: Seed;
  readonly workers: number;
  readonly hasTime: () => boolean;
}

interface Comparison {
  readonly times: readonly number[];
  readonly law: Expectation;
}

/** Times in generations, and their law if the hypothesis is true. Nothing, if this point says nothing about it. */
type Compare = (
  hypothesis: Hypothesis,
  observation: Observation,
  replicates: number,
) => Promise<Comparison | undefined>;

function comparer({ declared, seed, workers }: Case): Compare {
  // Mistakes in the printed times alone share a law.
  const laws = new Map<string, Promise<Expectation>>();
  const keyOf = (hypothesis: Hypothesis, { N, U, S }: CheckPoint): string =>
    JSON.stringify([{ ...hypothesis, timeUnit: undefined }, hypothesis.runsAt({ N, U, S })]);
  return async (hypothesis, { point, expected, times: printed }, wanted) => {
    const actual = hypothesis.runsAt(point);
    if (!actual) return undefined;
    const times = printed.slice(0, 4 * wanted).map((time) => inGenerations(time, hypothesis, actual.N));
    if (keyOf(hypothesis, point) === keyOf(declared, point)) return { times, law: expected };
    // A mistake that makes clicks far rarer than those seen is cut short, and does not fit.
    const typical = 2 ** Math.ceil(Math.log2(Math.max(1, Math.min(mean(times), 1000 * expected.mean))));
    const ticksAsOne = declared.model === 'diffusion' ? 1 : TICKS_PER_REPLICATE.moranSteps;
    const cost = typical * Math.max(1, expected.ticksPerGeneration / ticksAsOne);
    const affordable = (wanted * TICKS_PER_REPLICATE[isByKernel(hypothesis, actual) ? 'kernel' : 'variant']) / cost;
    const replicates = Math.ceil(Math.max(LEAST_REPLICATES, Math.min(wanted, 4 * times.length, affordable)));
    const ensemble = { replicates, maxGenerations: 30 * typical };
    const key = keyOf(hypothesis, point) + JSON.stringify(ensemble);
    const law =
      laws.get(key) ?? simulatedExpectation(hypothesis, actual, { ...ensemble, workers, seed: deriveSeed(seed, key) });
    laws.set(key, law);
    return { times, law: await law };
  };
}

const QUANTITIES: readonly Quantity[] = ['N', 'U', 'S', 'time'];
/** A coarse search and a fine one. Each tries factors at these steps of the logarithm, and interpolates between them. */
const SEARCHES = [
  { step: Math.LN2 / 2, reach: 4, replicates: 1000 },
  { step: 0.08, reach: 1, replicates: 30_000 },
];
const SUBDIVISIONS = 40;

/** The factor of one quantity that brings the means closest, with the sum of their squared gaps in standard errors. */
async function fitScaling(
  quantity: Quantity,
  observations: readonly Observation[],
  { declared, hasTime }: Case,
  compare: Compare,
): Promise<Scaling & { misfit: number }> {
  async function gapsAt(logFactor: number, replicates: number): Promise<number[]> {
    const hypothesis = withMistake(declared, scaling(quantity, Math.exp(logFactor)));
    const gaps: number[] = [];
    for (const observation of observations) {
      const { times, law } = (await compare(hypothesis, observation, replicates)) as Comparison;
      const error = observation.expected.standardDeviation / observation.expected.mean / Math.sqrt(times.length);
      gaps.push(Math.log(mean([...times]) / law.mean) / error);
    }
    return gaps;
  }
  let best = { logFactor: 0, misfit: Infinity };
  for (const { step, reach, replicates } of SEARCHES) {
    // The gaps are exactly linear in the logarithm of a factor of time, so its nodes may be far apart.
    const spacing = quantity === 'time' ? 8 * step : step;
    const from = best.logFactor - reach * spacing;
    best = { ...best, misfit: Infinity };
    let left = await gapsAt(from, replicates);
    for (let node = 0; node < 2 * reach && hasTime(); node++) {
      const right = await gapsAt(from + (node + 1) * spacing, replicates);
      const parts = (SUBDIVISIONS * spacing) / step;
      for (let part = 0; part <= parts; part++) {
        const misfit = left.reduce((sum, gap, at) => sum + (gap + ((right[at] - gap) * part) / parts) ** 2, 0);
        if (misfit < best.misfit) best = { logFactor: from + (node + part / parts) * spacing, misfit };
      }
      left = right;
    }
  }
  return { quantity, factor: Math.exp(best.logFactor), misfit: best.misfit };
}

export async function diagnose(observations: readonly Observation[], inquiry: Case): Promise<Diagnosis[]> {
  const compare = comparer(inquiry);
  return searchCauses({
    ...inquiry,
    stages: STAGES.map(({ entrants }) => entrants),
    triesPairs: true,
    shows: () => true,
    async trial(hypothesis, stage) {
      const tests: Evidence[] = [];
      for (const observation of observations) {
        const found = await compare(hypothesis, observation, STAGES[stage].replicates);
        if (!found) continue;
        // Rounding to whole generations would hide a shift of a part of one.
        const isWhole = (time: number): boolean => Math.abs(time - Math.round(time)) <= 0.02 * time;
        if (hypothesis.model === 'wright-fisher' && !found.times.every(isWhole)) return [];
        tests.push(...judge(observation.point, found.times, found.law, { ...inquiry, level: FIT_LEVEL }));
        if (strainOf(tests) === Infinity) break;
      }
      return tests;
    },
    async closestScaling() {
      const fits = [];
      for (const quantity of QUANTITIES) {
        fits.push(await fitScaling(quantity, observations, inquiry, compare));
        if (!inquiry.hasTime()) return undefined;
      }
      return fits
        .filter(({ misfit }) => misfit < Infinity)
        .sort((a, b) => a.misfit - b.misfit)
        .at(0);
    },
  });
}
