import fc from 'fast-check';
import { mapPoint } from '../golden/map-grid.js';
import { goldenRows } from '../golden/read.js';
import type { ClickTimes, MapPoint } from '../golden/sets.js';
import { DISCRETE_MODELS } from '../src/parameters/ratchet.js';
import { measuredTime, type Quantity } from '../src/predict/measured.js';
import { bestEstimator } from '../src/predict/best-estimate.js';
import { exactly, relativeError, type Estimate } from '../src/statistics/estimate.js';
import { logUniform } from './arbitraries.js';
import { allBounded, boundEvidence, computed } from './checks/exact.js';
import { rateCheck } from './checks/rare.js';
import { drawn, meanCheck } from './checks/simulated.js';
import type { Check, Topic } from './claim.js';

function predicted(at: MapPoint, quantity: Quantity): { generations: number; logFactor: number } {
  const estimate = bestEstimator(goldenRows('map'))(at.model, at)[quantity];
  return { generations: estimate?.time.generations ?? NaN, logFactor: Math.log(estimate?.errorFactor ?? NaN) };
}

function offGridCheck(quantity: Quantity): Check {
  return computed(quantity, () => {
    const points = goldenRows('off-grid').flatMap((row) => {
      const measured = measuredTime(row, quantity);
      if (!measured) return [];
      const { generations, logFactor } = predicted(row.at, quantity);
      // The measurement has a 95% error of its own.
      return [
        { x: row.at.psi, y: generations / measured.mean, reach: Math.hypot(logFactor, 2 * relativeError(measured)) },
      ];
    });
    const misses = points.map(({ y, reach }) => Math.abs(Math.log(y)) / reach);
    const chart = {
      title: `predict against points off the grid: ${quantity === 'interval' ? 'interval' : 'first click'}`,
      x: { label: 'n̄₀S', log: true },
      y: { label: 'Predicted / measured, with 95% errors', log: true },
      series: [
        { name: 'equal', style: 'dashed', points: [0.1, 100].map((x) => ({ x, y: 1 })) },
        {
          name: 'points',
          style: 'dots',
          points: points.map(({ x, y, reach }) => ({ x, y, low: y / Math.exp(reach), high: y * Math.exp(reach) })),
        },
      ],
    } as const;
    return [
      // An honest 95% error covers under 88% of sixty points once in a hundred times.
      {
        ...boundEvidence(
          `${quantity}: share of points inside the stated error`,
          misses.filter((miss) => miss <= 1).length / misses.length,
          0.88,
          1,
        ),
        samples: misses.length,
        chart,
      },
      boundEvidence(`${quantity}: the worst miss, in stated errors`, Math.max(...misses), 0, 2),
      // An error can be made to cover anything by making it large.
      boundEvidence(
        `${quantity}: the root mean square miss`,
        Math.sqrt(misses.reduce((sum, miss) => sum + miss * miss, 0) / misses.length),
        0.2,
        0.6,
      ),
    ];
  });
}

const FAST_POINTS = fc
  .tuple(fc.constantFrom(...DISCRETE_MODELS), logUniform(0.7, 3), logUniform(1, 2), logUniform(0.04, 0.1))
  .map(([model, Lambda, psi, S]) => mapPoint(model, Lambda, psi, S));

/** Points drawn afresh cannot spend a 5% chance each, so they are held to three times the stated error. */
function freshPoint(at: MapPoint): Check {
  const { generations, logFactor } = predicted(at, 'firstClick');
  return meanCheck({
    request: at,
    reference: () => exactly(generations),
    knownGap: Math.expm1(3 * logFactor),
    margin: Math.expm1(3 * logFactor + 0.2),
    variation: 1.1,
  });
}

function cellsWith(
  quantity: keyof ClickTimes,
  isCheap: (at: MapPoint, time: Estimate) => boolean,
): fc.Arbitrary<{ at: MapPoint; time: Estimate }> {
  return fc.constantFrom(
    ...goldenRows('map').flatMap(({ at, values }) => {
      const time = values[quantity];
      return time && isCheap(at, time) ? [{ at, time }] : [];
    }),
  );
}

/** Of 500 stored values the worst is more than 3 of its standard errors off, which a single stored value is allowed. */
const doubled = ({ mean, standardError }: Estimate): Estimate => ({ mean, standardError: 2 * standardError });

function remeasured(full: boolean): Check[] {
  const isQuick = (at: MapPoint, { mean }: Estimate): boolean =>
    mean * (at.model === 'moran' ? at.N / 40 : 1) < (full ? 3000 : 200);
  return [
    ...(['firstClick', 'interval'] as const).map((quantity) =>
      drawn(quantity, cellsWith(quantity, isQuick), full ? 12 : 1, 1, ({ at, time }) =>
        // A start with few of the fittest spreads far wider than an exponential.
        meanCheck({
          request: { ...at, measure: quantity === 'interval' ? quantity : 'first-click' },
          reference: () => doubled(time),
          margin: full ? 0.08 : 0.15,
          variation: 2,
        }),
      ),
    ),
    ...(full
      ? [
          drawn(
            'decay',
            cellsWith('decay', (at) => at.model === 'wright-fisher' && at.S >= 0.03),
            6,
            1,
            ({ at, time }) => rateCheck(at, () => doubled(time), 0.6),
          ),
        ]
      : []),
  ];
}

export const theMap: Topic = {
  name: 'The measured map',
  claims: [
    {
      id: 'map-reproduces',
      statement: 'Cells of the map that are drawn at random and measured again agree with their stored values.',
      equation: 'Fig. 2',
      checks: remeasured,
    },
    {
      id: 'three-times-meet',
      statement:
        'Where clicks are rare and both methods reach, first click and interval by simulation are within 20% of the decay time by `rate`.',
      equation: 'Eq. 12',
      checks: () =>
        (['firstClick', 'interval'] as const).map((quantity) =>
          // The times differ by up to 6% at these cells, and a ratio has a standard error of up to 7%.
          allBounded(
            `${quantity}/decay`,
            () =>
              goldenRows('map').flatMap(({ values }) =>
                values.decay && values[quantity] ? [values[quantity].mean / values.decay.mean] : [],
              ),
            0.8,
            1.2,
          ),
        ),
    },
    {
      id: 'predict-error-is-honest',
      statement:
        "At points that are not on the grid, `predict`'s best estimate is within its stated error about 95% of the time.",
      equation: 'Fig. 2',
      checks: (full) => [
        offGridCheck('firstClick'),
        offGridCheck('interval'),
        drawn('fresh points', FAST_POINTS, full ? 30 : 3, 1, freshPoint),
      ],
    },
  ],
};
