import { checkOnClock, type Conformance } from '../src/conformance/check.js';
import { CHECK_POINTS } from '../src/conformance/points.js';
import type { SimulatorRequest } from '../src/conformance/program.js';
import { judgeTrajectory, testTrajectory } from '../src/conformance/trajectory/judge.js';
import { formatParameters, formatPercent } from '../src/formats/format.js';
import { createSimulator } from '../src/models/create.js';
import { deriveSeed } from '../src/random/seed.js';
import { normalCritical } from '../src/statistics/distributions.js';
import { proportionTest } from '../src/statistics/proportion.js';
import { overallVerdict, POWER } from '../src/statistics/verdict.js';
import { checkOf, rightFile, wrongFile, type Force, type Recording } from './checker-files.js';
import { boundEvidence } from './checks/exact.js';
import type { Check, Topic } from './claim.js';

const WRIGHT_FISHER: Recording = { model: 'wright-fisher', N: 1000, U: 0.1, S: 0.02, generations: 20_000 };
const MORAN: Recording = { model: 'moran', N: 300, U: 0.1, S: 0.05, generations: 5000 };
/** Most classes expect about one individual, or far fewer. */
const SPARSE = { N: 12, U: 0.05, S: 0.3 };

function describe({ model, generations, every, engine, isSummary, ...parameters }: Recording): string {
  const kind = `${isSummary ? 'summaries' : 'counts'}${every ? ` every ${every}` : ''}`;
  return `${model}${engine ? ` ${engine}` : ''}, ${formatParameters(parameters)}, ${generations} generations of ${kind}`;
}

/** Something that should be rare happens in at most the promised share of some trials. */
function rareCheck(
  label: string,
  trials: number,
  promised: number,
  happens: (seed: string, trial: number) => boolean | Promise<boolean>,
): Check {
  return {
    label,
    statisticalTests: 1,
    async run({ seed, level }) {
      let count = 0;
      for (let trial = 0; trial < trials; trial++) count += Number(await happens(deriveSeed(seed, trial), trial));
      return [{ label, samples: trials, ...proportionTest(count, trials, promised, level) }];
    },
  };
}

/** The real level is too small to measure, and the bounds have one form at any level. */
const RAISED_LEVEL = 0.1;

function falseAlarmCheck(recording: Recording, files: number): Check {
  return rareCheck(`${describe(recording)}: failed at a level of ${RAISED_LEVEL}`, files, RAISED_LEVEL, (seed) => {
    // Undeclared, a failed file without a click is judged again as relative counts, which would hide a faulty first method.
    const check = { ...checkOf(recording, seed, RAISED_LEVEL), isRelative: false };
    return overallVerdict(testTrajectory(rightFile(recording, seed), check)) !== 'pass';
  });
}

/** Each force is wrong in turn, alternately too large and too small. Wright-Fisher's drift can only be made too strong. */
function powerCheck(recording: Recording, errors: Record<Force, number>, files: number): Check {
  const wrong = Object.entries(errors) as [Force, number][];
  const named = wrong.map(([force, error]) => `${formatPercent(error)} in ${force}`).join(', ');
  return rareCheck(`${describe(recording)}: missed ${named}`, files, 1 - POWER, (seed, trial) => {
    const [force, error] = wrong[trial % wrong.length];
    const sign = trial % 2 === 0 || (force === 'drift' && recording.model !== 'moran') ? 1 : -1;
    const file = wrongFile(recording, force, 1 + sign * error, seed);
    return overallVerdict(testTrajectory(file, checkOf(recording, seed))) !== 'fail';
  });
}

/** A standard error is itself estimated, and is allowed to be a tenth too small. */
const COVERAGE = { errors: normalCritical(0.025), missed: 0.08 };

function coverageCheck(recording: Recording, files: number): Check {
  const label = `${describe(recording)}: the truth is outside the 95% interval`;
  return rareCheck(label, files, COVERAGE.missed, (seed, trial) => {
    const name = (['N', 'U', 'S'] as const)[trial % 3];
    const { fitted } = judgeTrajectory(rightFile(recording, seed), checkOf(recording, seed));
    const { value, standardError } = fitted?.[name] ?? {};
    return !(Math.abs((value ?? NaN) - recording[name]) <= COVERAGE.errors * (standardError ?? NaN));
  });
}

/** The two-state kernel as a program whose times may be spoilt. On its clock, the budget buys little more than a pass needs. */
function underBudget(seed: string, spoil: (time: number, request: SimulatorRequest) => number): Promise<Conformance> {
  let seconds = 0;
  function simulator(request: SimulatorRequest): number[] {
    const { N, replicates } = request;
    const kernel = createSimulator({ ...request, model: 'two-state', start: 'clean', engine: 'kernel' }, request.seed);
    seconds += 5e-4 * replicates;
    return Array.from({ length: replicates }, (_, replicate) => {
      kernel.begin(replicate);
      return spoil(kernel.advance(1, Infinity) / N, request);
    });
  }
  return checkOnClock({ model: 'two-state', simulator, seed, budget: 5, workers: 1 }, () => seconds);
}

const statedFigureCheck: Check = {
  label: 'the figure that a check under a budget states',
  statisticalTests: 0,
  async run({ seed }) {
    const { verdict, detects, tests } = await underBudget(seed, (time) => Math.min(time, 1000));
    const weakest = Math.max(...tests.map((test) => (test.test === 'mean' ? test.detects : 0)));
    return [
      boundEvidence('the stated error over that of the weakest point', detects / weakest, 1, 1),
      boundEvidence('passes of a program that is cut off at 1,000 generations', Number(verdict === 'pass'), 0, 0),
    ];
  },
};

function statedPowerCheck(trials: number): Check {
  const points = CHECK_POINTS['two-state'];
  return rareCheck('missed the stated error, planted at one point', trials, 1 - POWER, async (seed, trial) => {
    const { detects } = await underBudget(seed, (time) => time);
    const [point, factor] = [points[trial % points.length], 1 + (trial % 2 === 0 ? detects : -detects)];
    const { tests } = await underBudget(seed, (time, { N, U }) =>
      N === point.N && U === point.U ? factor * time : time,
    );
    return !tests.some(({ test, verdict }) => test === 'mean' && verdict === 'fail');
  });
}

export const checker: Topic = {
  name: 'Judging a simulator',
  claims: [
    {
      id: 'trajectory-false-alarms',
      statement: 'A right trajectory fails no more often than the level of its check, also where counts are small.',
      equation: 'Eq. 1',
      checks: (full) =>
        [
          { ...WRIGHT_FISHER, generations: 100 },
          { ...WRIGHT_FISHER, ...SPARSE, generations: 200, engine: 'reference' as const },
          { ...MORAN, ...SPARSE, generations: 40, engine: 'reference' as const },
          ...(full
            ? [
                { ...WRIGHT_FISHER, generations: 1000, every: 10, engine: 'reference' as const },
                { ...MORAN, generations: 100 },
                { ...MORAN, N: 40, generations: 500, every: 10, isSummary: true },
              ]
            : []),
        ].map((recording) => falseAlarmCheck(recording, full ? 400 : 20)),
    },
    {
      id: 'trajectory-power',
      statement:
        'With power 0.99, 20,000 generations of Wright-Fisher show 5% in U or S and 10% in drift, and 5,000 of Moran show 20% in each.',
      equation: 'Eq. 1',
      checks: (full) => [
        powerCheck(WRIGHT_FISHER, { U: 0.05, S: 0.05, drift: 0.1 }, full ? 120 : 4),
        powerCheck(MORAN, { U: 0.2, S: 0.2, drift: 0.2 }, full ? 120 : 4),
      ],
    },
    {
      id: 'trajectory-fit-covers',
      statement:
        'The N, U and S that are fitted to a trajectory are as far from the truth as their standard errors say.',
      equation: 'Eq. 1',
      checks: (full) => [
        coverageCheck({ ...WRIGHT_FISHER, generations: 200 }, full ? 900 : 30),
        ...(full ? [coverageCheck({ ...MORAN, generations: 600 }, 90)] : []),
      ],
    },
    {
      id: 'check-states-its-power',
      statement: 'The error that a check under a budget says it would catch is caught at every one of its points.',
      equation: 'Eq. 3',
      checks: (full) => [statedFigureCheck, ...(full ? [statedPowerCheck(40)] : [])],
    },
  ],
};
