import { firstEstimateSeconds, rate, type Rate, type RateRequest } from '../../src/ensemble/rare/rate.js';
import { equivalenceError, equivalenceTest } from '../../src/statistics/equivalence.js';
import { relativeError, type Estimate } from '../../src/statistics/estimate.js';
import type { Check } from '../claim.js';
import { allowingFor, describeRun } from './simulated.js';

/** The error of a rate comes from 16 repeats. */
const FREEDOM = 15;
/** Correct code needs a few first estimates' worth. A faulty sampler may never reach its error. */
const BUDGET = 60;

function estimateOf({ decayTime, relativeError }: Rate): Estimate {
  const mean = decayTime?.generations ?? Infinity;
  return { mean, standardError: decayTime ? mean * (relativeError ?? NaN) : 0 };
}

export function rateCheck(
  request: RateRequest,
  reference: (request: RateRequest) => Estimate,
  margin: number,
  knownGap: number = 0,
): Check {
  const label = describeRun(request);
  return {
    label,
    statisticalTests: 1,
    async run({ seed, level, workers }) {
      const expected = reference(request);
      const equivalence = allowingFor(expected, { margin, knownGap, level, freedom: FREEDOM });
      const budget = BUDGET * firstEstimateSeconds({ model: 'moran', ...request });
      const found = await rate({
        ...request,
        seed,
        workers,
        budget,
        relError: equivalenceError(equivalence, relativeError(expected)),
      });
      return [{ label, ...equivalenceTest(estimateOf(found), expected, equivalence) }];
    },
  };
}
