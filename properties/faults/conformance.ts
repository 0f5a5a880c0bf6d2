import { faults, type Fault } from './fault.js';

export const CONFORMANCE_FAULTS: readonly Fault[] = faults('estimator', [
  [
    'the classes of parents and children both count as degrees of freedom',
    'conformance/trajectory/exact',
    'sums.freedom += cells - 1;',
    'sums.freedom += 2 * cells;',
    'trajectory-false-alarms',
  ],
  [
    'a score is allowed its variance in place of its standard deviation',
    'statistics/score',
    'Math.sqrt(skew * skew + 2 * variance * logOdds)',
    '(skew * skew + 2 * variance * logOdds)',
    'trajectory-power',
  ],
  [
    'a fitted value has its variance for a standard error',
    'statistics/least-squares',
    'Math.sqrt(dot(unit, unit))',
    'dot(unit, unit)',
    'trajectory-fit-covers',
  ],
  [
    'a check states the power of its sharpest point',
    'conformance/check-program',
    'Infinity : Math.max(...means)',
    'Infinity : Math.min(...means)',
    'check-states-its-power',
  ],
]);
