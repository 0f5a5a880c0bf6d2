import { rate, type Rate, type RateRequest } from '../src/ensemble/rare/rate.js';
import type { RatchetParameters } from '../src/parameters/ratchet.js';
import type { Time } from '../src/parameters/time.js';
import { toTwoState } from '../src/parameters/two-state.js';
import { deriveSeed } from '../src/random/seed.js';
import { equivalenceTest } from '../src/statistics/equivalence.js';
import { estimateMean, exactly, type Estimate } from '../src/statistics/estimate.js';
import { proportionTest } from '../src/statistics/proportion.js';
import { waxmanLoeweTime } from '../src/theory/literature/waxman-loewe.js';
import { quasiStationary } from '../src/theory/quasi-stationary.js';
import { tinyClickLaw } from '../src/theory/tiny-chain.js';
import { estimateOf, rateCheck } from './checks/rare.js';
import { describeRun } from './checks/simulated.js';
import { storedTime } from './checks/stored.js';
import type { Check, Topic } from './claim.js';

const exactTime = (time: Time | null): Estimate => exactly(time?.generations ?? NaN);
const chainDecay = (parameters: RatchetParameters): Estimate =>
  exactTime(quasiStationary(toTwoState(parameters)).decayTime);

/** Stopping as soon as the error looks small enough costs about 1% of coverage. */
const MISSES = 0.06;
/** Renormalizing the weights biases a rate by about relaxation time/decay time at most, which is 0.1% here. */
const RATE_BIAS = 0.003;

function coverageCheck(runs: number, margin: number): Check {
  const request = { model: 'two-state', N: 12, U: 0.02, S: 0.5, relError: 0.06 } as const;
  const label = describeRun(request);
  return {
    label,
    statisticalTests: 2,
    async run({ seed, level, workers }) {
      const truth = chainDecay(request);
      const results: Rate[] = [];
      for (let run = 0; run < runs; run++)
        results.push(await rate({ ...request, workers, budget: 5, seed: deriveSeed(seed, run) }));
      const covers = ({ ci95 }: Rate): boolean =>
        ci95 !== null && ci95[0].log10 <= Math.log10(truth.mean) && Math.log10(truth.mean) <= ci95[1].log10;
      const rates = estimateMean(results.map((result) => truth.mean / estimateOf(result).mean));
      return [
        {
          label: `95% intervals that miss, ${label}`,
          samples: runs,
          ...proportionTest(results.filter((result) => !covers(result)).length, runs, MISSES, level),
        },
        {
          label: 'their mean rate/exact',
          samples: runs,
          ...equivalenceTest(rates, exactly(1), { margin, knownGap: RATE_BIAS, level, freedom: runs - 1 }),
        },
      ];
    },
  };
}

const direct = (request: RateRequest): Estimate =>
  storedTime('ensembles', { ...request, model: request.model ?? 'moran' }, 'firstClick');
/** The first click differs from the decay time by less than the relaxation time, 30 generations in 3,000. */
const START_GAP = 0.01;

export const rareEvents: Topic = {
  name: 'Rare-event sampling',
  claims: [
    {
      id: 'rate-matches-exact',
      statement:
        '`rate` agrees with the exact decay time: of the two-state chain at small s, of Moran at S = 1, and of tiny populations. --full goes out to 1e50.',
      equation: 'Eq. 12',
      checks: (full) => [
        rateCheck({ model: 'two-state', N: full ? 1600 : 100, U: 0.01, S: 0.1 }, chainDecay, full ? 1 : 0.6),
        rateCheck({ model: 'moran', N: full ? 130 : 16, U: 0.5, S: 1 }, chainDecay, full ? 1 : 0.6),
        rateCheck(
          { model: 'wright-fisher', N: 4, U: 0.05, S: 0.7 },
          (p) => exactly(1 / tinyClickLaw('wright-fisher', p).tailHazard),
          full ? 0.03 : 0.1,
          RATE_BIAS,
        ),
      ],
    },
    {
      id: 'rate-matches-two-classes',
      statement:
        'As Λ → 0 Wright-Fisher has two classes, and `rate` agrees with their exact time, which is over 1e12, and in --full over 1e27.',
      equation: 'Eq. 12',
      // The third class adds about 0.3·Λ·barrier, which is under 2% here.
      checks: (full) => [
        rateCheck(
          { model: 'wright-fisher', N: full ? 100 : 40, U: full ? 2e-4 : 5e-4, S: 0.26 },
          (p) => exactTime(waxmanLoeweTime(p)),
          full ? 0.5 : 0.6,
          0.03,
        ),
      ],
    },
    {
      id: 'rate-matches-simulation',
      statement:
        '`rate` agrees with direct simulation where both reach, and with an independent weighted ensemble beyond.',
      equation: 'Eq. 12',
      checks: (full) => [
        rateCheck({ model: 'wright-fisher', N: 150, U: 0.1, S: 0.1 }, direct, full ? 0.08 : 0.25, START_GAP),
        ...(full ? [rateCheck({ model: 'moran', N: 300, U: 0.1, S: 0.1 }, direct, 0.2, START_GAP)] : []),
        rateCheck(
          { model: 'wright-fisher', N: 500, U: 0.1, S: 0.1 },
          (p) => storedTime('independent-ensembles', { ...p, model: 'wright-fisher' }, 'decay'),
          full ? 0.15 : 0.4,
        ),
      ],
    },
    {
      id: 'rate-interval-covers',
      statement: "`rate`'s 95% interval covers the truth about 95% of the time.",
      equation: 'Eq. 12',
      checks: (full) => [full ? coverageCheck(1000, 0.02) : coverageCheck(60, 0.1)],
    },
  ],
};
