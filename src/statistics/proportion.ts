import { binomialTail } from './distributions.js';
import { POWER, type TestResult } from './verdict.js';

const BISECTIONS = 40;

/** The exact binomial test that something happens with a chance of at most `promised`, such as an interval missing the truth. */
export function proportionTest(count: number, trials: number, promised: number, level: number): TestResult {
  let critical = 0;
  while (binomialTail(critical, trials, promised) > level) critical++;
  let [missed, caught] = [promised, 1];
  for (let turn = 0; turn < BISECTIONS; turn++) {
    const middle = (missed + caught) / 2;
    if (binomialTail(critical, trials, middle) >= POWER) caught = middle;
    else missed = middle;
  }
  return {
    test: 'proportion',
    verdict: count >= critical ? 'fail' : count < critical && critical <= trials ? 'pass' : 'inconclusive',
    estimate: count / trials,
    reference: promised,
    margin: (critical - 1) / trials,
    pValue: binomialTail(count, trials, promised),
    level,
    detects: caught,
    power: POWER,
  };
}
