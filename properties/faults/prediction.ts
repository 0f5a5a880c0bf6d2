import { faults, type Fault } from './fault.js';

export const PREDICTION_FAULTS: readonly Fault[] = [
  ...faults('formula', [
    [
      'The many-class prefactor without its square root',
      'theory/many-class/wkb',
      'solution.logDeterminant / 2',
      'solution.logDeterminant',
      'many-class-numerics',
      'many-class-is-eq21',
      'many-class-figures',
    ],
    ['A many-class time with ψ for √ψ', 'theory/many-class/time', 'Math.sqrt(psi)', 'psi', 'many-class-converges'],
    [
      "Moran's many-class WKB with too little noise from deaths",
      'theory/many-class/cumulants',
      'birth * eTheta[k] + death * dying[k]',
      'birth * eTheta[k] + 0.9 * death * dying[k]',
      'many-class-models-meet',
    ],
    ['The WKB table read along straight lines', 'predict/wkb-table', 'STENCIL = 6', 'STENCIL = 2', 'wkb-table'],
  ]),
  ...faults('estimator', [
    [
      "A prediction with Moran's N not halved",
      'predict/estimate/scaled-population',
      'asWrightFisher(model,',
      "asWrightFisher('wright-fisher',",
      'predict-is-accurate',
    ],
    [
      'A stated error that is a quarter of the true one',
      'predict/full-ratchet',
      'DEVIATIONS = 1.96',
      'DEVIATIONS = 0.5',
      'predict-error-is-honest',
      'fall-time',
    ],
    [
      'Stated errors that are 30% too small',
      'predict/full-ratchet',
      'DEVIATIONS = 1.96',
      'DEVIATIONS = 0.7 * 1.96',
      'fall-time',
    ],
    [
      'An abrupt handover to the WKB',
      'predict/estimate/interval',
      '1 / (1 + (INTERVAL.handoverPsi / psi) ** INTERVAL.handoverPower)',
      '(psi > 1.13 ? 1 : 0)',
      'predict-is-orderly',
    ],
    [
      'A travelling wave that is too fast',
      'predict/estimate/constants',
      'waveSlope: 0.85',
      'waveSlope: 0.75',
      'good-2014',
    ],
    [
      'An error stated beyond the largest measured Λ',
      'predict/full-ratchet',
      'meanLoad({ U, S }) / mostLambda',
      '0',
      'predict-always-answers',
    ],
  ]),
];
