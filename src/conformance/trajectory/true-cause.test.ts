import { expect, test } from 'vitest';
import {
  checkWritten,
  draw,
  drawnRuns,
  falseCauses,
  FAULTS,
  realOf,
  RUNS,
  SPELLINGS,
} from '../../../ci/support/drawn-checks.js';

test('the cause that is named for a faulty run is the true one, or none', { timeout: 0 }, async () => {
  for (const [drawn, spelling, fault] of draw(6, RUNS, SPELLINGS, FAULTS)) {
    const real = realOf(fault, drawn);
    const runs = drawnRuns(drawn, real);
    if (runs.length === 0) continue;
    const result = await checkWritten(runs, drawn, spelling, real);
    expect.soft(falseCauses(result, fault, drawn), JSON.stringify([drawn, spelling, fault])).toEqual([]);
  }
});
