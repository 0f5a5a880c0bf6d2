import { JUNIT, modelFlag, numberFlag, REPORT, SEED, WORKERS } from '../flags.js';
import type { CommandSpec } from './spec.js';

export const check: CommandSpec = {
  usage: 'check [command...]',
  description: 'judge a simulator that prints one first-click time a line, in generations, from a mutation-free start',
  example: 'check --model wright-fisher -- python sim.py {N} {U} {S} {replicates} {seed}',
  flags: [
    modelFlag('moran, wright-fisher, diffusion or two-state'),
    numberFlag('--timeout <seconds>', 'the longest that one run of the command may take (default: 600)'),
    numberFlag('--budget <seconds>', 'spend about this long in the command, for a weaker verdict'),
    numberFlag('--margin <share>', 'how far a right mean may be from ours (default: 0.1 for the diffusion, else 0)'),
    SEED,
    WORKERS,
    JUNIT,
    REPORT,
  ],
  load: () => import('../check.js'),
};
