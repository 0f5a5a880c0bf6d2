import { faults, type Fault } from './fault.js';

export const CONFORMANCE_FAULTS: readonly Fault[] = [...faults('estimator', [])];
