import { DESTINATION, modelFlag, N0, numberFlag, SEED, textFlag, WORKERS } from '../flags.js';
import { RARE_EVENTS, SIMULATION } from './simulations.js';
import type { CommandSpec } from './spec.js';

export const sweep: CommandSpec = {
  usage: 'sweep <file> [sbatch-options...]',
  description: 'run predict, simulate or rate for each row of a table with columns N, U and S',
  example: 'sweep table.csv --run simulate --seed 1 --out results.csv --slurm -- --time=2:00:00',
  flags: [
    textFlag('--run <command>', 'predict, simulate or rate, whose flags then apply (default: predict)'),
    ...DESTINATION,
    textFlag('--encoding <name>', 'the code page of the table, such as windows-1251'),
    textFlag('--shard <I/N>', 'do part I of N, and write a file for `ratchet merge`').conflicts('slurm'),
    textFlag('--slurm', 'run the shards as a Slurm job array, and merge; options after -- go to sbatch'),
    numberFlag('--shards <count>', 'with --slurm: the size of the array (default: 8)'),
    textFlag('--dry-run', 'with --slurm: print the script, and submit nothing'),
    modelFlag('as for the command that is run'),
    N0,
    ...SIMULATION,
    ...RARE_EVENTS,
    SEED,
    WORKERS,
  ],
  load: () => import('../sweep.js'),
};

export const merge: CommandSpec = {
  usage: 'merge <shards...>',
  description: 'join the shards of a sweep',
  example: 'merge 1.shard 2.shard --out results.csv',
  flags: DESTINATION,
  load: () => import('../merge.js'),
};
