import { expect, test } from 'vitest';
import { gapEvidence } from '../statistics/score.js';
import { declaredHypothesis } from './conventions.js';
import { searchCauses, strainOf } from './search.js';

const gap = (errors) => gapEvidence('a score', errors, 5, 1, 100);

test('a bound that is met exactly strains nothing, wherever its centre is', () => {
  const size = { label: 'size', test: 'bound', verdict: 'pass', estimate: 60, reference: 60, interval: [60, 60] };
  expect(strainOf([size, gap(-2)])).toBe(0.4);
  expect(strainOf([{ ...size, estimate: 63, interval: [50, 70] }])).toBe(0.3);
  expect(strainOf([size, gap(6)])).toBe(Infinity);
});

test('the true cause is found, though a cheap stage ranks it last', async () => {
  const found = await searchCauses({
    declared: declaredHypothesis('wright-fisher', {}),
    conventions: {},
    stages: [Infinity, 2],
    trial: ({ model }, stage) => [gap(model === 'moran' ? 4 : [1, 9][stage])],
    closestScaling: () => undefined,
    shows: () => true,
    hasTime: () => true,
    triesPairs: false,
  });
  expect(found.map(({ id }) => id)).toEqual(['is-moran']);
});
