/** The package's `mullers-ratchet/theory` entry: no randomness and no I/O, so it also runs in a browser. */
export { InputError } from '../parameters/input.js';
export type { RatchetParameters } from '../parameters/ratchet.js';
export type { Time } from '../parameters/time.js';
export { fromTwoState, toTwoState, twoStateChain, type TwoState } from '../parameters/two-state.js';
export { action } from './action.js';
export { lawMoments, survivalAfter, type ClickLaw } from './click-law.js';
export { infinitePopulation } from './infinite-population.js';
export { clickProbability, decayedQsd, solveMasterEquation, twoStateClickLaw } from './master-equation.js';
export { manyClassWkb, type ClickPath, type ManyClassWkb } from './many-class/wkb.js';
export { meanClickTime } from './mean-click-time.js';
export { quasiStationary, type QuasiStationary } from './quasi-stationary.js';
export { rates } from './rates.js';
export { tinyClickLaw } from './tiny-chain.js';
export { wkbLeadingTime, wkbQsd, wkbScalingTime, wkbSimplifiedTime, wkbTime } from './wkb.js';
export { stephanTime, twoStateDiffusionTime } from './literature/diffusions.js';
export { jainTime, neherShraimanTime } from './literature/rare-clicks.js';
export { rouzineTime } from './literature/travelling-wave.js';
export { waxmanLoeweTime } from './literature/waxman-loewe.js';
