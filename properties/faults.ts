// The zoo: plausible faults, each a change to one file. zoo.test.ts plants each in a copy of the build.

export interface Fault {
  readonly description: string;
  readonly kind: 'model' | 'kernel' | 'sampler' | 'formula' | 'estimator';
  readonly file: string;
  /** Occurs exactly once in the file. */
  readonly right: string;
  readonly wrong: string;
  /** Each of these claims fails. None of them is a pinned run. */
  readonly caughtBy: readonly string[];
}

type Entry = readonly [description: string, file: string, right: string, wrong: string, ...caughtBy: string[]];

function faults(kind: Fault['kind'], entries: readonly Entry[]): Fault[] {
  return entries.map(([description, file, right, wrong, ...caughtBy]) => ({
    description,
    kind,
    file: `src/${file}.ts`,
    right,
    wrong,
    caughtBy,
  }));
}

export const FAULTS: readonly Fault[] = [
  ...faults('formula', [
    [
      'Poisson(Λ) new mutations, as Eq. 1 is printed',
      'theory/offspring',
      'poissonProbabilities(U)',
      'poissonProbabilities(Math.min(20, U / S))',
      'offspring-law',
      'erratum-eq1',
    ],
    [
      'No term for z = N, as Eq. 9 is printed',
      'theory/mean-click-time',
      'let n = chain.N;',
      'let n = chain.N - 1;',
      'mean-solves-backward-equation',
      'erratum-eq9',
    ],
    [
      'The sign of the action, as Eq. 17 is printed',
      'theory/action',
      'return chain.N * actionAboveMinimum',
      'return -chain.N * actionAboveMinimum',
      'erratum-eq22',
    ],
    [
      'A leading N, as Eq. 22 is printed',
      'theory/wkb',
      'logR / 2 -',
      'Math.log(N) + logR / 2 -',
      'wkb-time-converges',
      'simplified-limit',
    ],
    [
      '1 − λ³ in β, as Eq. 24 is printed',
      'theory/wkb',
      '3 * logXStar',
      'Math.log(1 - lambda ** 3)',
      'scaling-form',
      'erratum-eq24',
    ],
    [
      'u = U in the mapping',
      'parameters/two-state',
      'const u = -Math.expm1(-U);',
      'const u = U;',
      'mapping-definition',
      'mapping-mean-fitness',
    ],
    [
      't₋ without the mutants born to the fittest',
      'theory/rates',
      'oneMinusS * up + u * x',
      'oneMinusS * up',
      'rates-match-moran',
      'qsd-flux',
    ],
    [
      'A time in steps, given as generations',
      'parameters/time',
      'logSteps - Math.log(N)',
      'logSteps',
      'click-time-law',
    ],
    [
      'A curvature without its 1 − u',
      'theory/action',
      '(u * oneMinusU);',
      'u;',
      'action-is-the-integral',
      'wkb-qsd-converges',
    ],
    ['A QSD iteration that stops at 1e-3', 'theory/quasi-stationary', 'SETTLED = 1e-11', 'SETTLED = 1e-3', 'qsd-flux'],
    [
      'A Poisson law cut off at 1e-6',
      'theory/distributions',
      'NEGLIGIBLE_PROBABILITY * ratio(mode)',
      'Math.min(1e-6, ratio(mode) / 2)',
      'poisson-balance',
    ],
    [
      "Moran's N in a formula for Wright-Fisher's",
      'parameters/ratchet',
      'N: N / 2, U, S',
      'N, U, S',
      'factor-two-in-theories',
    ],
  ]),
  ...faults('model', [
    ['Fitness 1 − k·S', 'models/reference/moran', '(1 - S) ** k', 'Math.max(0, 1 - S * k)', 'one-step-laws'],
    [
      'At most one mutation a birth',
      'models/reference/moran',
      'random.poisson(U)',
      'Math.min(1, random.poisson(U))',
      'one-step-laws',
    ],
    [
      'Victims drawn by fitness',
      'models/reference/moran',
      'drawIndex(random, counts)',
      'drawIndex(random, weights)',
      'one-step-laws',
    ],
    [
      'Mutation before selection',
      'models/reference/wright-fisher',
      '(counts, parameters))',
      '(counts, { ...parameters, U: parameters.U * (1 - parameters.S) }))',
      'large-populations',
    ],
    [
      'A jump of the best class counted as one click',
      'models/reference/simulator',
      'best += lost;',
      'best += Math.min(1, lost);',
      'one-step-laws',
    ],
    [
      'A start that redraws n₀ = 0 as 1',
      'models/reference/start',
      '1 + random.binomial(N - 1 - before, fittest, others)',
      'Math.max(1, random.binomial(N, fittest, others))',
      'equilibrium-start',
    ],
    [
      'A diffusion that is not rescaled to N',
      'models/reference/diffusion',
      'size * scale',
      'size',
      'population-is-conserved',
    ],
    [
      'A wrong entry in the Runge-Kutta tableau',
      'models/reference/runge-kutta',
      'BETA2 = [-1, 4 / 3, -1 / 3, 0]',
      'BETA2 = [-1, 2 / 3, 1 / 3, 0]',
      'integrator-order',
    ],
    [
      'A diffusion step ten times too long',
      'models/diffusion-step',
      'N / 100, Math.max(1, fittestClassSize(parameters)) / 4)',
      'N / 100, 1) * 10',
      'diffusion-step-bias',
    ],
  ]),
  ...faults('kernel', [
    [
      'U too large by 2%',
      'models/kernel',
      'poissonProbabilities(setup.U)',
      'poissonProbabilities(1.02 * setup.U)',
      'tiny-populations',
      'large-populations',
    ],
    ['Fitness e^(−S·k)', 'models/kernel', 'setup.U, setup.S)', 'setup.U, -Math.expm1(-setup.S))', 'lethal-mutations'],
    [
      'A window that stops at 32 classes',
      'models/assembly/wright-fisher',
      'beyond > 0 ?',
      'beyond > 0 && k < 31 ?',
      'large-populations',
    ],
    [
      'Rejected parents counted as steps',
      'models/assembly/moran-individuals',
      'steps += i32(outcome != NO_BIRTH);',
      'steps += 1;',
      'lethal-mutations',
    ],
  ]),
  ...faults('sampler', [
    [
      'A binomial squeeze without its term for small means',
      'random/assembly/binomial',
      '0.92 * b - 4.2',
      '0.92 * b',
      'binomial-sampler',
    ],
    [
      'Poisson rejection that accepts too much',
      'random/assembly/poisson',
      'edge >= 0.07 && height <= 0.9277 - 3.6224 / (b - 2)',
      'edge >= 0.07',
      'poisson-sampler',
    ],
    [
      'A gamma whose shape is off by ⅓',
      'random/samplers',
      'gamma(shape)()',
      'gamma(shape + 1 / 3)()',
      'continuous-samplers',
    ],
    [
      'Replicates that share a stream in pairs',
      'random/samplers',
      'deriveSeed(seed, stream)',
      'deriveSeed(seed, stream >> 1)',
      'streams-are-independent',
    ],
  ]),
  ...faults('estimator', [
    [
      'Generations counted from 1',
      'ensemble/job',
      'value: ticks, ticks,',
      'value: ticks + 1, ticks,',
      'lethal-mutations',
    ],
    [
      "An interval's error that is half too small",
      'ensemble/summary',
      'standardError * scale',
      '(standardError * scale) / 2',
      'neutral-interval',
    ],
    [
      'Tilted children without their weights',
      'ensemble/rare/move',
      'from.logWeights[walker] + logShare',
      'from.logWeights[walker] - Math.LN2',
      'rate-matches-two-classes',
    ],
    [
      "A rate's interval that is five times too narrow",
      'ensemble/rare/rate',
      'studentCritical(0.025, REPEATS - 1)',
      '0.4',
      'rate-interval-covers',
    ],
  ]),
];
