import type { Option } from 'commander';
import { InputError, parseDecimal, quote } from '../../input/checks.js';
import { outputFlag } from '../file-flags.js';
import {
  EFFECTS,
  effectsFiles,
  modelFlag,
  N0,
  numberFlag,
  NUMBERS,
  OFFSPRING,
  REFUSED_EFFECTS,
  REFUSED_VARIANTS,
  textFlag,
} from '../flags.js';
import type { CommandSpec } from './spec.js';

const MODEL = modelFlag('whose N it is: moran or wright-fisher (default: moran)');
const FALL_TO = numberFlag(
  '--fall-to <fitness>',
  'also give the time from a clean start until mean fitness is under this',
);

export const YEARS = numberFlag(
  '--generation-time <years>',
  'the years of one generation, to give every time in years too',
);

/** The same flag, for a number or for FROM:TO. */
function orRange({ flags, description, short, long }: Option): Option {
  return textFlag(flags, `${description}; or a range FROM:TO`).argParser((text: string): number | number[] => {
    const ends = text
      .replace(/^=/, '')
      .split(':')
      .map((end) => parseDecimal(end.trim()) ?? NaN);
    if (ends.length > 2 || ends.some(Number.isNaN))
      throw new InputError(
        `${(short ?? long ?? '').replace(/^-+/, '')} must be a number or a range FROM:TO, got ${quote(text)}`,
      );
    return ends.length === 1 ? ends[0] : ends;
  });
}

export const predict: CommandSpec = {
  usage: 'predict',
  description: 'the click time and the loss of fitness, at once and with a known error',
  example: 'predict --model wright-fisher -N 1e5 -U 0.1 -S 0.001 --fall-to 0.01',
  flags: [
    ...NUMBERS,
    EFFECTS,
    OFFSPRING,
    YEARS,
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
  description: 'predict over a range of N, U, S or any other number, and find the most harmful S',
  example: 'scan --model wright-fisher -N 1e5 -U 0.1 -S 1e-6:0.5 --fall-to 0.01 --plot fate.svg',
  flags: [
    ...[...NUMBERS, OFFSPRING].map(orRange),
    EFFECTS,
    YEARS,
    MODEL,
    ...REFUSED_VARIANTS,
    FALL_TO,
    numberFlag('--points <count>', 'how many values, evenly spaced in the logarithm (default: 60)'),
    outputFlag('--plot <file>', 'also draw the time, as SVG'),
  ],
  load: () => import('../scan.js'),
};

export const effects: CommandSpec = {
  usage: 'effects <spread...>',
  description:
    'show what a spread of costs means. Its kinds are fixed S=, exponential mean=, gamma mean= shape=, lognormal mean= sigma=, lethal, neutral and table FILE. ' +
    'Several are joined by +, each after its share, and "beneficial" before a kind makes it a gain',
  example: 'effects "0.7 gamma mean=0.013 shape=0.186 + 0.3 neutral" -N 1e5 -U 0.5 --plot effects.svg',
  flags: [...NUMBERS.slice(0, 2), MODEL, outputFlag('--plot <file>', 'also draw it')],
  argumentFiles: { spread: effectsFiles },
  load: () => import('../effects.js'),
};

export const qsd: CommandSpec = {
  usage: 'qsd',
  description: "the two-state model's quasi-stationary distribution, exact and by WKB",
  example: 'qsd -N 200 -U 0.05 -S 0.1',
  flags: [...NUMBERS, REFUSED_EFFECTS, ...REFUSED_VARIANTS],
  load: () => import('../qsd.js'),
};
