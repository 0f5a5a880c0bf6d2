// The sums on panels against the solvers that visit every state, which the golden data holds to 50 digits.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testSeed } from '../../ci/support/harness.js';
import { logUniform } from '../../properties/arbitraries.js';
import { logTime } from '../model/time.js';
import { toTwoState } from '../model/two-state.js';
import { meanFromBalance, sampledQsd } from './balanced-chain.js';
import { meanClickTime } from './mean-click-time.js';
import { quasiStationary } from './quasi-stationary.js';

const CHAINS = fc
  .tuple(logUniform(5001, 1e5), logUniform(1e-7, 1), logUniform(1e-6, 15))
  .map(([N, S, Lambda]) => toTwoState({ N: Math.round(N), U: Lambda * S, S }));

/** The promised 1e-9, of the time or, where that is huge, of its logarithm. */
function expectSameTime(found, expected) {
  expect(Math.abs(logTime(found) - logTime(expected))).toBeLessThan(1e-9 * Math.max(1, logTime(expected) / 100));
}

test('the mean from the balance is that of all states', () =>
  fc.assert(
    fc.property(CHAINS, (chain) => expectSameTime(meanFromBalance(chain), meanClickTime(chain))),
    { numRuns: 60, seed: Number(testSeed()) || 1 },
  ));

test('the sampled distribution and its decay time are those of all states', () =>
  fc.assert(
    fc.property(CHAINS, (chain) => {
      const [sampled, whole] = [sampledQsd(chain), quasiStationary(chain)];
      expectSameTime(sampled.decayTime, whole.decayTime);
      const highest = sampled.probabilities.reduce((a, b) => Math.max(a, b));
      const gaps = sampled.sizes.map((n, node) => Math.abs(sampled.probabilities[node] - whole.probabilities[n]));
      expect(gaps.reduce((a, b) => Math.max(a, b)) / highest).toBeLessThan(1e-8);
    }),
    { numRuns: 20, seed: Number(testSeed()) || 1 },
  ));

test('a potential that plunges next to N does not overflow', () => {
  const chain = toTwoState({ N: 189_333, U: 0.00066897, S: 0.0001286 });
  expectSameTime(sampledQsd(chain).decayTime, quasiStationary(chain).decayTime);
});
