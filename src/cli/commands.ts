import { bench } from './specs/bench.js';
import { check } from './specs/check.js';
import { report, verify } from './specs/claims.js';
import { effects, predict, qsd, scan } from './specs/predictions.js';
import { rate, simulate } from './specs/simulations.js';
import { merge, sweep } from './specs/sweeps.js';
import type { CommandSpec } from './specs/spec.js';

export const COMMANDS: readonly CommandSpec[] = [
  verify,
  predict,
  scan,
  effects,
  qsd,
  simulate,
  rate,
  check,
  sweep,
  merge,
  bench,
  report,
];
