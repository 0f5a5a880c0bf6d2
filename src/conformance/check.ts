import { requireWorkers } from '../ensemble/pool.js';
import type { Execution } from '../ensemble/run.js';
import { documentHeader, type DocumentHeader } from '../formats/document.js';
import { formatPercent } from '../formats/format.js';
import { InputError, requireChoice, requireNumber } from '../parameters/input.js';
import { MODELS, type Model } from '../parameters/ratchet.js';
import { deriveSeed, requireSeed, type Seed } from '../random/seed.js';
import { differenceSampleSize } from '../statistics/difference.js';
import type { Evidence } from '../statistics/evidence.js';
import { FALSE_ALARM_BUDGET, overallVerdict, POWER, type Verdict } from '../statistics/verdict.js';
import { diagnose, type Diagnosis, type Observation } from './diagnose.js';
import { exactExpectation, simulatedExpectation, type Expectation } from './expectation.js';
import { judge, TESTS_PER_POINT, type Standard } from './judge.js';
import { CHECK_POINTS, PROBED_POINT, type CheckPoint } from './points.js';
import { commandSimulator, type OutsideSimulator } from './program.js';
import { countEvidence, repeatsTest } from './repeats.js';
import { asker, probeSeeds, type Ask } from './sampling.js';

export interface CheckOptions extends Execution {
  readonly model: Model;
  /** A JavaScript simulator. Give this or `command`. */
  readonly simulator?: OutsideSimulator;
  /** A program and its arguments, with {N}, {U}, {S}, {replicates} and {seed} in them. */
  readonly command?: readonly string[];
  readonly seed?: Seed;
  /** Seconds that one run of the command may take; by default 600. */
  readonly timeout?: number;
  /** Seconds to spend in the simulator, about. A slow one then gets fewer replicates, and a weaker verdict. */
  readonly budget?: number;
  /** How far a right mean may be from ours; by default 0.1 for the diffusion and 0 for the others. */
  readonly margin?: number;
}

export interface Conformance extends DocumentHeader {
  readonly parameters: {
    readonly model: Model;
    readonly margin: number;
    readonly budget: number | null;
    readonly command: readonly string[] | null;
  };
  readonly seed: Seed;
  readonly verdict: Verdict;
  readonly falseAlarmBudget: number;
  /** The smallest relative error of the mean that this run would have caught, with probability `power`. */
  readonly detects: number;
  readonly power: number;
  /** Whether it had fewer replicates than a whole check. */
  readonly weakened: boolean;
  readonly diagnosis: readonly Diagnosis[];
  readonly warnings: readonly string[];
  readonly tests: readonly Evidence[];
}

const DIFFUSION_MARGIN = 0.1;
/** A run that cannot see an error of this size beyond the margin says too little to pass. */
const WEAKEST_PASS = 0.25;
/** Our kernels run this many replicates for each of the program's. */
const REFERENCE_FACTOR = 3;
const PILOT_REPLICATES = 2000;
const LEAST_REPLICATES = 32;
/** The shares of the replicates that are in after each round. A slow program starts lower, so as not to overrun its budget. */
const ROUNDS = { free: [1 / 64, 1], budgeted: [1 / 4096, 1 / 512, 1 / 64, 1 / 8, 1] };
/** A program that has plainly failed gets only this much more time, for the diagnosis. A wrong model may be very slow. */
const DIAGNOSIS_SECONDS = 10;

const SEED_IGNORED: Diagnosis = {
  id: 'seed-ignored',
  message: 'The seed is ignored: two different seeds gave the same times.',
};
const REPEATED: Diagnosis = {
  id: 'repeated-replicates',
  message: 'Replicates are repeated. Seed the generator once, not in the loop or alike in each thread.',
};

interface Planned extends Observation {
  readonly replicates: number;
}

type Kernel = (point: CheckPoint, replicates: number) => Promise<Expectation>;

/** Where there is no exact law, a short run of our kernel serves until the program's sample size is known. */
async function planPoint(point: CheckPoint, { model, margin, level }: Standard, ours: Kernel): Promise<Planned> {
  const exact = exactExpectation(model, point);
  const expected = exact ?? (await ours(point, PILOT_REPLICATES));
  const variation = (expected.standardDeviation / expected.mean) * (exact ? 1 : Math.sqrt(1 + 1 / REFERENCE_FACTOR));
  const replicates = differenceSampleSize(Math.max(point.resolution, margin / 2), variation, level);
  return { point, replicates, runs: [], expected };
}

async function withFullReference(planned: Planned, ours: Kernel): Promise<Observation> {
  const size = REFERENCE_FACTOR * planned.runs.flat().length;
  return size > planned.expected.size ? { ...planned, expected: await ours(planned.point, size) } : planned;
}

function judgeAll(observations: readonly Observation[], standard: Standard): Evidence[] {
  return observations.flatMap(({ point, runs, expected }) => judge(point, runs.flat(), expected, standard));
}

/** Fills in the runs, round by round. Returns the share of the planned replicates that it got. */
async function collect(
  plan: readonly Planned[],
  ask: Ask,
  standard: Standard,
  deadline: number,
  onProgress: Execution['onProgress'],
): Promise<number> {
  let [share, secondsPerShare] = [0, 0];
  for (const [round, goal] of (deadline === Infinity ? ROUNDS.free : ROUNDS.budgeted).entries()) {
    const began = performance.now();
    const next = round === 0 ? goal : Math.min(goal, share + (deadline - began) / 1000 / secondsPerShare);
    if (next < 1.2 * share) break;
    for (const [index, { point, runs, replicates }] of plan.entries()) {
      const more = Math.max(LEAST_REPLICATES, Math.ceil(next * replicates)) - runs.flat().length;
      if (more > 1) runs.push(await ask(point, more, `round ${round}`));
      onProgress?.(Math.round(1000 * (share + ((next - share) * (index + 1)) / plan.length)), 1000);
    }
    [share, secondsPerShare] = [next, (performance.now() - began) / 1000 / (next - share)];
    const plainlyFailed =
      share < 1 && overallVerdict(judgeAll(plan, { ...standard, level: standard.level / 100 })) === 'fail';
    if (plainlyFailed) deadline = Math.min(deadline, performance.now() + 1000 * DIAGNOSIS_SECONDS);
  }
  return share;
}

function chooseSimulator({ simulator, command, timeout }: CheckOptions): OutsideSimulator {
  if (typeof simulator === 'function' && command === undefined) return simulator;
  if (simulator !== undefined || !command?.length)
    throw new InputError('give either a command (after --) or a simulator function');
  return commandSimulator(command, requireNumber('timeout', timeout ?? 600, 0.001, 1e6));
}

/** Judges somebody else's simulator against exact laws and our kernels. */
export async function check(options: CheckOptions): Promise<Conformance> {
  const model = requireChoice('model', options.model, MODELS);
  const margin = requireNumber('margin', options.margin ?? (model === 'diffusion' ? DIFFUSION_MARGIN : 0), 0, 0.5);
  const budget = options.budget === undefined ? null : requireNumber('budget', options.budget, 0.001, 1e6);
  const [seed, workers] = [requireSeed(options.seed), requireWorkers(options.workers)];
  const ask = asker(chooseSimulator(options), seed);
  const points = CHECK_POINTS[model];
  // One more share each for the repeats and for stopping early.
  const standard = { model, margin, level: FALSE_ALARM_BUDGET / (points.length * TESTS_PER_POINT + 2) };

  const ours: Kernel = (point, replicates) =>
    simulatedExpectation(
      { ...point, model, replicates, seed: deriveSeed(seed, 'ours', replicates, JSON.stringify(point)) },
      workers,
    );

  const began = performance.now();
  const probe = await probeSeeds(ask, points[PROBED_POINT]);
  const probing = performance.now() - began;
  const plan: Planned[] = [];
  for (const point of points) plan.push(await planPoint(point, standard, ours));
  const share = await collect(
    plan,
    ask,
    standard,
    performance.now() - probing + 1000 * (budget ?? Infinity),
    options.onProgress,
  );

  const observations: Observation[] = [];
  for (const planned of plan) observations.push(await withFullReference(planned, ours));
  const laws = judgeAll(observations, standard);
  const seeds = countEvidence('other seeds that gave the same times', Number(probe.sameForOtherSeed), 1);
  const repeats = repeatsTest(
    plan.flatMap(({ runs }) => runs),
    standard.level,
  );
  const tests = [...laws, seeds, repeats];
  const detects = Math.min(...laws.map((test) => (test.test === 'mean' ? test.detects : Infinity)));
  const verdict = overallVerdict(tests);
  const weak = verdict === 'pass' && share < 1;
  return {
    ...documentHeader('check'),
    parameters: { model, margin, budget, command: options.command ?? null },
    seed,
    verdict: weak && detects - margin > WEAKEST_PASS ? 'inconclusive' : verdict,
    falseAlarmBudget: FALSE_ALARM_BUDGET,
    detects,
    power: POWER,
    weakened: share < 1,
    diagnosis: [
      ...(overallVerdict(laws) === 'fail' ? await diagnose(observations, { ...standard, seed, workers }) : []),
      ...(seeds.verdict === 'fail' ? [SEED_IGNORED] : []),
      ...(repeats.verdict === 'fail' ? [REPEATED] : []),
    ],
    warnings: [
      ...(weak
        ? [
            `This verdict is weaker than a whole check's: the budget allowed ${formatPercent(share)} of the replicates, and errors under ${formatPercent(detects)} may go unseen. A larger --budget sees more.`,
          ]
        : []),
      ...(probe.sameForSameSeed
        ? []
        : ['One seed gave different times on two runs, so this check cannot be replayed. Is the seed ignored?']),
    ],
    tests,
  };
}
