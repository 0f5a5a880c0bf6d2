import { stepOnClasses } from './moran-classes';
import { runOnIndividuals, suitsIndividuals } from './moran-individuals';
import { best } from './population';

/** Both layouts are the same Markov chain, so changing between them at any step is exact. */
export function advanceMoran(level: f64, limit: f64): f64 {
  let steps = 0.0;
  while (steps < limit && best < level) {
    if (inline.always(suitsIndividuals(limit - steps))) {
      steps += runOnIndividuals(limit - steps);
    } else {
      stepOnClasses();
      steps += 1;
    }
  }
  return steps;
}
