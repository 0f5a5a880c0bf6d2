import { textFlag } from '../flags.js';
import type { CommandSpec } from './spec.js';

export const bench: CommandSpec = {
  usage: 'bench',
  description: 'time the kernels, samplers and solvers, beside C++ and NumPy where they are installed',
  example: 'bench --only kernel --bencher bencher.json',
  flags: [
    textFlag('--out <file>', 'the history to add this run to (default: ratchet-history.jsonl)'),
    textFlag('--only <text>', 'time only the benchmarks with this in their name, and no goals'),
    textFlag('--github <file>', "also write github-action-benchmark's JSON"),
    textFlag('--bencher <file>', "also write Bencher's JSON"),
  ],
  load: () => import('../bench.js'),
};
