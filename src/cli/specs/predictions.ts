import { modelFlag, N0, PARAMETERS } from '../flags.js';
import type { CommandSpec } from './spec.js';

export const predict: CommandSpec = {
  usage: 'predict',
  description: 'the click time by theory and by the measured map',
  example: 'predict -N 1000 -U 0.1 -S 0.1',
  flags: [...PARAMETERS, modelFlag('whose N it is: moran or wright-fisher (default: moran)'), N0],
  load: () => import('../predict.js'),
};

export const qsd: CommandSpec = {
  usage: 'qsd',
  description: "the two-state model's quasi-stationary distribution, exact and by WKB",
  example: 'qsd -N 200 -U 0.05 -S 0.1',
  flags: PARAMETERS,
  load: () => import('../qsd.js'),
};
