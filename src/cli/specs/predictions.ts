import type { Option } from 'commander';
import { InputError, parseDecimal, quote } from '../../input/checks.js';
import { outputFlag } from '../file-flags.js';
import { modelFlag, N0, numberFlag, NUMBERS, REFUSED_VARIANTS, textFlag } from '../flags.js';
import type { CommandSpec } from './spec.js';

const MODEL = modelFlag('whose N it is: moran or wright-fisher (default: moran)');
const FALL_TO = numberFlag(
  '--fall-to <fitness>',
  'also give the time from a clean start until mean fitness is under this',
);

/** The same flag, for a number or for FROM:TO. */
function orRange({ flags, description, short = '' }: Option): Option {
  return textFlag(flags, `${description}; or a range FROM:TO`).argParser((text: string): number | number[] => {
    const ends = text
      .replace(/^=/, '')
      .split(':')
      .map((end) => parseDecimal(end.trim()) ?? NaN);
    if (ends.length > 2 || ends.some(Number.isNaN))
      throw new InputError(`${short.slice(1)} must be a number or a range FROM:TO, got ${quote(text)}`);
    return ends.length === 1 ? ends[0] : ends;
  });
}

export const predict: CommandSpec = {
  usage: 'predict',
  description: 'the click time and the loss of fitness, at once and with a known error',
  example: 'predict --model wright-fisher -N 1e5 -U 0.1 -S 0.001 --fall-to 0.01',
  flags: [
    ...NUMBERS,
    MODEL,
    ...REFUSED_VARIANTS,
    FALL_TO,
    textFlag('--all', 'also print the two-state model and the other theories'),
    N0,
  ],
  load: () => import('../predict.js'),
};

export const scan: CommandSpec = {
  usage: 'scan',
  description: 'predict over a range of N, U or S, and find the most harmful S',
  example: 'scan --model wright-fisher -N 1e5 -U 0.1 -S 1e-6:0.5 --fall-to 0.01 --plot fate.svg',
  flags: [
    ...NUMBERS.map(orRange),
    MODEL,
    ...REFUSED_VARIANTS,
    FALL_TO,
    numberFlag('--points <count>', 'how many values, evenly spaced in the logarithm (default: 60)'),
    outputFlag('--plot <file>', 'also draw the time, as SVG'),
  ],
  load: () => import('../scan.js'),
};

export const qsd: CommandSpec = {
  usage: 'qsd',
  description: "the two-state model's quasi-stationary distribution, exact and by WKB",
  example: 'qsd -N 200 -U 0.05 -S 0.1',
  flags: [...NUMBERS, ...REFUSED_VARIANTS],
  load: () => import('../qsd.js'),
};
