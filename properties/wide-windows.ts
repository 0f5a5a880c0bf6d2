// Real populations hold hundreds of classes, where no exact law can be listed. Its moments can.
import { trace, type Census, type TraceOptions } from '../src/ensemble/trace.js';
import { createSimulator } from '../src/engines/create.js';
import { ENGINES, type Engine } from '../src/engines/simulator.js';
import type { DiscreteModel } from '../src/model/ratchet.js';
import { equivalenceSampleSize, equivalenceTest } from '../src/statistics/equivalence.js';
import { estimateMean, exactly } from '../src/statistics/estimate.js';
import { total } from '../src/numerics/distributions.js';
import { describeRun, marginFor } from './checks/simulated.js';
import type { Check, Claim } from './claim.js';

type Population = Pick<Census, 'best' | 'counts'>;

/** The mean of a power of the number of mutations, where class k weighs (1 − S)^k. */
function moment({ best, counts }: Population, S: number = 0, power: number = 1): number {
  const weights = counts.map((count, k) => count * (1 - S) ** k);
  return total(weights.map((weight, k) => weight * (best + k) ** power)) / total(weights);
}

const RATE_AND_COST = { U: 0.8, S: 0.01 };

/** A child has its parent's mutations and Poisson(U) more, and a Moran victim is anybody. */
function newbornCheck(model: DiscreteModel, N: number, engine: Engine, margin: number): Check {
  // Eight equal classes, 25 mutations apart.
  const counts = Array.from({ length: 176 }, (_, k) => (k % 25 === 0 ? N / 8 : 0));
  const before = { best: 0, counts };
  const label = `${engine}: ${model}, N = ${N}: mutations of a newborn`;
  return {
    label,
    statisticalTests: 1,
    run({ seed, level }) {
      const simulator = createSimulator({ ...RATE_AND_COST, N, model, engine, start: 'clean' }, seed);
      const expected = moment(before, RATE_AND_COST.S) + RATE_AND_COST.U;
      const spread = (S: number): number => moment(before, S, 2) - moment(before, S) ** 2;
      const variance =
        (spread(RATE_AND_COST.S) + RATE_AND_COST.U) / (model === 'moran' ? 1 : N) + (model === 'moran' ? spread(0) : 0);
      const equivalence = { margin, knownGap: 0, level };
      const samples = Math.max(100, equivalenceSampleSize(equivalence, Math.sqrt(variance) / expected));
      const [load, turnover] = [moment(before), model === 'moran' ? N : 1];
      const values = Array.from({ length: samples }, () => {
        simulator.load(counts, 0, counts.length);
        simulator.advance(Infinity, 1);
        let mutations = 0;
        for (let k = simulator.width() - 1; k >= 0; k--) mutations += k * simulator.count(k);
        return load + turnover * (simulator.best() + mutations / N - load);
      });
      const test = equivalenceTest(estimateMean(values), exactly(expected), { ...equivalence, freedom: samples - 1 });
      return [{ label, samples, ...test }];
    },
  };
}

const BATCHES = 100;

/** What selection takes off the mean in a generation is known at each census, so only the noise of drift is left. */
function speedCheck(request: TraceOptions, margin: number): Check {
  const label = `${describeRun(request)}: speed + the fall by selection`;
  return {
    label,
    statisticalTests: 1,
    run({ seed, level }) {
      const length = request.generations / BATCHES;
      const sums = new Array<number>(BATCHES).fill(0);
      let parents = 0;
      for (const census of trace({ ...request, seed, start: 'clean' })) {
        const { generation } = census;
        if (generation > 0) sums[Math.floor((generation - 1) / length)] += (moment(census) - parents) / length;
        parents = moment(census, request.S);
      }
      const equivalence = { margin, knownGap: 0, level, freedom: BATCHES - 1 };
      return [
        {
          label,
          samples: request.generations,
          ...equivalenceTest(estimateMean(sums), exactly(request.U), equivalence),
        },
      ];
    },
  };
}

export const WIDE_WINDOWS: readonly Claim[] = [
  {
    id: 'wide-windows',
    statement:
      'Selection acts on every class: across 175 of them, one step gives a newborn its exact mean number of mutations.',
    equation: 'Eq. 1',
    checks: (full) =>
      ENGINES.flatMap((engine) => [
        newbornCheck('wright-fisher', 1e6, engine, 0.001),
        // The kernel keeps the first as individuals, and the second as classes.
        ...(engine === 'kernel' ? [16, 64] : [16]).map((N) =>
          newbornCheck('moran', N, engine, marginFor(engine === 'kernel' ? 0.12 : 0.06, full, engine)),
        ),
      ]),
  },
  {
    id: 'speed-of-the-wave',
    statement: 'Along a trace, the mean number of mutations rises by U less what selection takes off it.',
    equation: 'Eq. 1',
    // The errors are 0.02% and 0.5%, and half of that in a full run.
    checks: (full) => [
      speedCheck(
        { model: 'wright-fisher', N: 1e6, U: 3, S: 0.001, generations: full ? 8000 : 2000 },
        full ? 0.01 : 0.02,
      ),
      speedCheck({ model: 'moran', N: 300, U: 1, S: 0.02, generations: full ? 24_000 : 6000 }, full ? 0.03 : 0.06),
    ],
  },
];
