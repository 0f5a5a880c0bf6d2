// Every fitted constant of the best estimate, in round figures. `npm run fit` fits them to the stored calibration runs again.

/** The interval before its correction. */
export const INTERVAL = {
  /** The next order of the WKB time is this over ψ, for a large Λ and ψ. */
  nextOrder: 2.3,
  nextOrderLambda: 0.17,
  nextOrderPsi: 6.8,
  /** In a travelling wave, ln(interval·U) is this share of the depth of selection. */
  waveSlope: 0.85,
  /** The power of 1 + U by which Moran's wave is slower, and how it fades with the depth of selection. */
  moranPower: 0.6,
  moranFading: 0.6,
  /** Mutations no longer fix one at a time once Λ is 1 over this. */
  interference: 45,
  /** The first-order effect of a large S. */
  strongSelection: 0.2,
  /** The ψ at which the WKB time takes over, and how sharply. */
  handoverPsi: 1.13,
  handoverPower: 3.7,
};

/** How far the corrected interval and first click may be off. */
export const CORRECTION = {
  /** The correction has fallen to half at this ψ. */
  fadingPsi: 6,
  /** As Λ → 0 it falls to the first of these over the second, plus a term in S. */
  leastLambda: 0.05,
  fullLambda: 0.3,
  perS: 0.2,
  /** Standard deviations of ln(time): everywhere, and as shares of the correction's size. */
  leastError: 0.004,
  error: 0.01,
  errorPerS: 0.05,
  errorPerU: 0.003,
  firstClickError: 0.04,
};

export const FALL = {
  /** The shape of the gamma law of a dip in fitness, as a share of Λ. */
  dipShape: 0.6,
  /** At a Λ well over the second, a click comes when this share of its dip is still to go. */
  earlyClick: 0.25,
  earlyClickLambda: 0.7,
  /** The size of the fluctuations of mean fitness, and how many of them end the approach to balance. */
  fluctuationLambda: 2.2,
  fluctuationPsi: 1.2,
  fluctuations: 1.1,
  /** The least fall, and the overshoot of any fall, in units of one individual's mutation. */
  leastFall: 0.6,
  overshoot: 0.2,

  // The rest make the standard deviation of ln(time).
  leastError: 0.01,
  /** Selection counts half where ln(interval·U) is this. */
  halfSelection: 0.3,
  handoverError: 0.09,
  handoverWidth: 0.2,
  fewMutationsError: 0.32,
  fewMutationsPower: 0.7,
  fewClicksError: 0.22,
  fewClicksOnset: 3,
  /** The share of a click by which the last dip is uncertain, and how that shrinks at a small Λ. */
  dipError: 0.22,
  dipErrorLeastLambda: 0.02,
  dipErrorLambda: 0.2,
  /** The dip's error counts half at this barrier. */
  dipErrorBarrier: 2,
};

/** The one fitted constant of the estimates for a spread of effects. */
export const SPREAD_COURSE = {
  /** At this ln(N/T), half of the time back to a common ancestor is a fixed delay. */
  halfDelay: 0.8,
};

/** Standard deviations of the logarithms of those estimates. */
export const SPREAD = {
  /** Of the loss: everywhere; for the background of large costs; for each unit of its mean T·s past 3; and this over N. */
  least: 0.004,
  background: 0.13,
  perDepth: 0.01,
  smallSize: 0.5,
  /** More for Moran, and for the part of the loss that gains undo. */
  moran: 0.015,
  moranPerSquaredU: 0.005,
  gains: 0.05,
  /** Of a time, everywhere. */
  leastOfTime: 0.004,
  /** Of the depth that ln(mean fitness) must reach: by sampling, by single fixations, as a share of the load, and this over √N. */
  sampling: 0.3,
  step: 0.3,
  load: 0.025,
  demography: 0.4,
};
