import { checkOnClock } from '../../src/conformance/check.js';
import { testSeed } from './harness.js';

/** `check` on a clock that only the simulator moves: by `startUp` for each run, and by `pace` for each individual of each replicate. */
export async function judged(model, simulator, { startUp = 0, pace = 1e-5, ...options } = {}) {
  let seconds = 0;
  function timed(request) {
    seconds += startUp + pace * request.replicates * request.N;
    return simulator(request);
  }
  const result = await checkOnClock(
    { model, simulator: timed, seed: testSeed(), workers: 1, ...options },
    () => seconds,
  );
  return { ...result, seconds, causes: result.diagnosis.map(({ id }) => id) };
}
