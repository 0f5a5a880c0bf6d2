import type { Option } from 'commander';
import type { Verdict } from '../statistics/verdict.js';
import {
  CLAIM_CHOICE,
  DESTINATION,
  JUNIT,
  N0,
  numberFlag,
  PARAMETERS,
  RARE_EVENTS,
  REPORT,
  SEED,
  SIMULATION,
  textFlag,
  WORKERS,
} from './flags.js';

export interface CommandSpec {
  /** Its name and its arguments. */
  readonly usage: string;
  readonly description: string;
  readonly example: string;
  readonly flags: readonly Option[];
  /** Loaded only when it runs, so that `predict` starts fast. */
  load(): Promise<{ run(flags: never, args: string[]): Verdict | Promise<Verdict> }>;
}

const model = (choices: string): Option => textFlag('--model <model>', choices);

export const COMMANDS: readonly CommandSpec[] = [
  {
    usage: 'verify',
    description: "check the paper's models and formulas, claim by claim",
    example: 'verify --only tiny-populations --seed 7',
    flags: [...CLAIM_CHOICE, textFlag('--list', 'name the claims, and check none'), SEED, WORKERS, JUNIT, REPORT],
    load: () => import('./verify.js'),
  },
  {
    usage: 'predict',
    description: 'the click time by theory and by the measured map',
    example: 'predict -N 1000 -U 0.1 -S 0.1',
    flags: [...PARAMETERS, model('whose N it is: moran or wright-fisher (default: moran)'), N0],
    load: () => import('./predict.js'),
  },
  {
    usage: 'qsd',
    description: "the two-state model's quasi-stationary distribution, exact and by WKB",
    example: 'qsd -N 200 -U 0.05 -S 0.1',
    flags: PARAMETERS,
    load: () => import('./qsd.js'),
  },
  {
    usage: 'simulate',
    description: 'the mean click time by direct simulation',
    example: 'simulate --model wright-fisher -N 50 -U 0.1 -S 0.1 --replicates 1e4',
    flags: [
      ...PARAMETERS,
      model('moran, wright-fisher, diffusion or two-state (default: moran)'),
      ...SIMULATION,
      SEED,
      WORKERS,
    ],
    load: () => import('./simulate.js'),
  },
  {
    usage: 'rate',
    description: 'the decay time by rare-event sampling, where clicks are too rare to wait for',
    example: 'rate --model wright-fisher -N 500 -U 0.1 -S 0.1 --rel-error 0.05',
    flags: [...PARAMETERS, model('moran, wright-fisher or two-state (default: moran)'), ...RARE_EVENTS, SEED, WORKERS],
    load: () => import('./rate.js'),
  },
  {
    usage: 'check [command...]',
    description:
      'judge a simulator that prints one first-click time a line, in generations, from a mutation-free start',
    example: 'check --model wright-fisher -- python sim.py {N} {U} {S} {replicates} {seed}',
    flags: [
      model('moran, wright-fisher, diffusion or two-state'),
      numberFlag('--timeout <seconds>', 'the longest that one run of the command may take (default: 600)'),
      numberFlag('--budget <seconds>', 'spend about this long in the command, for a weaker verdict'),
      numberFlag('--margin <share>', 'how far a right mean may be from ours (default: 0.1 for the diffusion, else 0)'),
      SEED,
      WORKERS,
      JUNIT,
      REPORT,
    ],
    load: () => import('./check.js'),
  },
  {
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
      model('as for the command that is run'),
      N0,
      ...SIMULATION,
      ...RARE_EVENTS,
      SEED,
      WORKERS,
    ],
    load: () => import('./sweep.js'),
  },
  {
    usage: 'merge <shards...>',
    description: 'join the shards of a sweep',
    example: 'merge 1.shard 2.shard --out results.csv',
    flags: DESTINATION,
    load: () => import('./merge.js'),
  },
  {
    usage: 'bench',
    description: 'time the kernels, samplers and solvers, beside C++ and NumPy where they are installed',
    example: 'bench --only kernel --bencher bencher.json',
    flags: [
      textFlag('--out <file>', 'the history to add this run to (default: ratchet-history.jsonl)'),
      textFlag('--only <text>', 'time only the benchmarks with this in their name, and no goals'),
      textFlag('--github <file>', "also write github-action-benchmark's JSON"),
      textFlag('--bencher <file>', "also write Bencher's JSON"),
    ],
    load: () => import('./bench.js'),
  },
  {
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
      SEED,
      WORKERS,
    ],
    load: () => import('./report.js'),
  },
];
