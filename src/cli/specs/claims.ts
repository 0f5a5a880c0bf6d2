import { CLAIM_CHOICE, JUNIT, REPORT, SEED, textFlag, WORKERS } from '../flags.js';
import type { CommandSpec } from './spec.js';

const VERBOSE = textFlag('--verbose', 'print a line for each claim, not for each topic');

export const verify: CommandSpec = {
  usage: 'verify',
  description: "check the paper's models and formulas, claim by claim",
  example: 'verify --only tiny-populations --seed 7',
  flags: [
    ...CLAIM_CHOICE,
    VERBOSE,
    textFlag('--list', 'name the claims, and check none'),
    SEED,
    WORKERS,
    JUNIT,
    REPORT,
  ],
  load: () => import('../verify.js'),
};

export const report: CommandSpec = {
  usage: 'report',
  description: 'write the dashboard, one HTML file; checks the claims first unless given saved results',
  example: 'report --out dashboard.html',
  flags: [
    textFlag('--out <file>', 'default: ratchet-report.html'),
    textFlag('--verify <file>', 'the saved output of `verify --json`').conflicts(['full', 'only', 'seed']),
    textFlag('--check <file>', 'the saved output of `check --json`'),
    textFlag(
      '--history <file>',
      "benchmark runs (default: ratchet-history.jsonl if it exists, else the package's own)",
    ),
    ...CLAIM_CHOICE,
    VERBOSE,
    SEED,
    WORKERS,
  ],
  load: () => import('../report.js'),
};
