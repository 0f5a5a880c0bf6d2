import { faults, type Fault } from './fault.js';

export const PREDICTION_FAULTS: readonly Fault[] = [...faults('estimator', [])];
