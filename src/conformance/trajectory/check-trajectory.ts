// Judges saved output: chooses a method, and gives the verdict, the fit and the likely cause.
import { formatNumber, formatPercent } from '../../formats/format.js';
import type { RatchetParameters } from '../../parameters/ratchet.js';
import { deriveSeed, type Seed } from '../../random/seed.js';
import type { Evidence } from '../../statistics/evidence.js';
import { FALSE_ALARM_BUDGET, overallVerdict } from '../../statistics/verdict.js';
import { readingsOf, type Conventions, type Hypothesis } from '../conventions.js';
import { REPEATED } from '../repeats.js';
import { countEvidence, WEAKEST_PASS, type Diagnosis, type Findings, type FittedValue } from '../result.js';
import { searchCauses, type Scaling } from '../search.js';
import { exactMethod } from './exact.js';
import { fit, type Fit } from './fit.js';
import { generationsOf, METHOD_TESTS, type Forces, type Method, type Setting, type Tested } from './method.js';
import { rankedMethod } from './ranked.js';
import type { Trajectory } from './read.js';
import { followsClicks } from './series.js';
import { summaryMethod, TRIED_ERRORS } from './summary.js';
import { poissonSizeTests, sizeTests, startTests, survey, SURVEY_TESTS, type Survey } from './survey.js';

export interface TrajectoryCheck {
  readonly given: RatchetParameters;
  readonly declared: Hypothesis;
  readonly conventions: Conventions;
  /** Undefined, if the user has not said. */
  readonly isRelative?: boolean;
  readonly budget?: number | null;
  readonly seed: Seed;
  /** By default that of a whole check. */
  readonly falseAlarms?: number;
}

const DEFAULT_BUDGET = 60;
/** A failure with its fit and its diagnosis takes about so many passes over the records. */
const PASSES = 30;
const STAGES = [
  { entrants: Infinity, effort: 1 / 32 },
  { entrants: 12, effort: 1 / 6 },
  { entrants: 4, effort: 1 },
];
/** A diagnosis needs no more steps than this. */
const DIAGNOSED_STEPS = 50_000;
/** Of each test of a cause. The true cause is then missed about once in 5,000 checks. */
const FIT_LEVEL = 1e-4;
/** A scaled time is not exact, so a gap within this share of a whole number of generations counts as one. */
const WHOLE = 0.05;
/** Expected clicks. With fewer than the first, a file cannot be hiding any; with more than the second, it surely is. */
const HIDDEN_CLICKS = { possible: 1e-6, sure: 10 };

const BEST_FALLS: Diagnosis = {
  id: 'best-class-falls',
  message:
    'The best class gets better, which takes back mutation, or counts that leave out the mutations that are fixed. If it is the second, declare it: --classes relative',
  flags: ['--classes relative'],
};

interface Case extends TrajectoryCheck {
  readonly trajectory: Trajectory;
  readonly found: Survey;
  readonly level: number;
}

/** One hypothesis, ready to be tested. It has no method if its times make no sense. */
interface Trial {
  readonly hypothesis: Hypothesis;
  readonly isRelative: boolean;
  readonly forces: Forces;
  /** The size that a drift of 1 stands for. */
  readonly size: number;
  readonly method?: Method;
  test(level: number): Tested;
}

function methodFor(setting: Setting): Method {
  const steps = [...setting.records.steps(200)];
  if (setting.isSummary || followsClicks(steps)) return summaryMethod(setting);
  const { model, mutatesParents } = setting.hypothesis;
  const single = steps.filter((step) => Math.round(generationsOf(step, setting)) === 1);
  const isExact =
    model === 'wright-fisher' && !mutatesParents && !setting.isRelative && 2 * single.length >= steps.length;
  return isExact ? exactMethod(setting) : rankedMethod(setting);
}

function prepare(inquiry: Case, hypothesis: Hypothesis, isRelative: boolean, effort: number): Trial | undefined {
  const { trajectory, found, given, conventions, level } = inquiry;
  const { records, isSummary, showsSize } = trajectory;
  const parameters = hypothesis.runsAt(given);
  if (!parameters) return undefined;
  const fits = (tests: Evidence[]): boolean => overallVerdict(tests) !== 'fail';
  const sizeLaw = conventions.size && hypothesis.size;
  // Where the file has N individuals, another N can only mean another strength of drift.
  const hasGivenSize = !isSummary && (!showsSize || fits(sizeTests(found, given.N, sizeLaw, level)));
  const N = hasGivenSize ? given.N : parameters.N;
  const looksPoisson =
    found.size === undefined && !isSummary && hypothesis.model !== 'moran' && fits(poissonSizeTests(found, N, level));
  const setting: Setting = {
    ...{ records, isSummary, isRelative, effort, size: isSummary ? N : found.size },
    hypothesis: looksPoisson ? { ...hypothesis, size: 'poisson' } : hypothesis,
    parameters: { ...parameters, N },
    startsClean: conventions.start !== undefined && hypothesis.start === 'clean',
    work: (inquiry.budget ?? DEFAULT_BUDGET) / PASSES,
    seed: deriveSeed(inquiry.seed, 'trajectory'),
  };
  const gaps = Array.from(records.steps(200), (step) => generationsOf(step, setting));
  const broken =
    hypothesis.model === 'moran' ? [] : gaps.filter((gap) => Math.abs(gap - Math.round(gap)) > WHOLE * gap);
  const method = broken.length > 0 ? undefined : methodFor(setting);
  const forces: Forces = [N / parameters.N, parameters.U, parameters.S];
  const size = isSummary || found.sizes.count === 0 ? N : found.sizes.count / found.sizes.inverses;
  function test(level: number): Tested {
    const { tests, clicks } = method?.test(forces, level) ?? {
      tests: [countEvidence('records that are no whole number of generations apart', broken.length, gaps.length)],
      clicks: 0,
    };
    const ofSize = showsSize ? sizeTests(found, N, sizeLaw, level) : [];
    const ofStart = conventions.start && !isRelative ? startTests(found, hypothesis.start, setting.parameters) : [];
    return { tests: [...tests, ...ofSize, ...ofStart], clicks };
  }
  return { hypothesis, isRelative, forces, size, method, test };
}

/** Under the first reading that does not fail. A file whose best class is always 0 may be counting from it. */
function judge(inquiry: Case): Trial & Tested {
  const run = (reading: Hypothesis, isRelative: boolean): Trial & Tested => {
    const trial = prepare(inquiry, reading, isRelative, 1) as Trial;
    return { ...trial, ...trial.test(inquiry.level) };
  };
  const hasFailed = ({ tests }: Tested): boolean => overallVerdict(tests) === 'fail';
  const failed = [];
  for (const reading of readingsOf(inquiry.declared)) {
    let judged = run(reading, inquiry.isRelative ?? false);
    const mayHideClicks =
      inquiry.isRelative === undefined && !inquiry.found.movesOn && judged.clicks > HIDDEN_CLICKS.possible;
    if (hasFailed(judged) && mayHideClicks) {
      const relative = run(reading, true);
      if (!hasFailed(relative) || judged.clicks > HIDDEN_CLICKS.sure) judged = relative;
    }
    if (!hasFailed(judged)) return judged;
    failed.push(judged);
  }
  return failed[0];
}

function inquiryOf(trajectory: Trajectory, check: TrajectoryCheck): Case {
  const level = (check.falseAlarms ?? FALSE_ALARM_BUDGET) / (METHOD_TESTS + SURVEY_TESTS);
  return { ...check, trajectory, found: survey(trajectory), level };
}

/** The tests that can fail by chance, without a fit or a diagnosis. */
export function testTrajectory(trajectory: Trajectory, check: TrajectoryCheck): Evidence[] {
  return judge(inquiryOf(trajectory, check)).tests;
}

function scalingOf({ given, found, trajectory }: Case, { size }: Trial, fitted: Fit | undefined): Scaling | undefined {
  if (trajectory.showsSize && found.size !== undefined && found.size !== given.N)
    return { quantity: 'N', factor: found.size / given.N };
  if (!fitted?.closest) return undefined;
  const { force, factor } = fitted.closest;
  if (force === 'all') return { quantity: 'time', factor: 1 / factor };
  return force === 0
    ? { quantity: 'N', factor: size / factor / given.N }
    : { quantity: force === 1 ? 'U' : 'S', factor };
}

function diagnose(inquiry: Case, judged: Trial, fitted: Fit | undefined): Promise<Diagnosis[]> {
  const { conventions, trajectory } = inquiry;
  const share = Math.min(1, DIAGNOSED_STEPS / trajectory.records.stepCount);
  // A summary is imitated whole, so it has no cheap stage.
  const stages = judged.method?.fitsJointly === false ? [{ entrants: Infinity, effort: 0 }] : STAGES;
  return searchCauses({
    declared: judged.hypothesis,
    conventions,
    stages: stages.map(({ entrants }) => entrants),
    triesPairs: stages === STAGES,
    shows: ({ id, aspect }) =>
      aspect === 'start' || aspect === 'size'
        ? conventions[aspect] !== undefined && id !== 'unconditioned-start'
        : aspect !== 'offset',
    trial: (hypothesis, stage) =>
      prepare(inquiry, hypothesis, judged.isRelative, share * stages[stage].effort)?.test(FIT_LEVEL).tests ?? [],
    closestScaling: () => scalingOf(inquiry, judged, fitted),
    hasTime: () => true,
  });
}

function fittedValues(fitted: Fit | undefined, size: number): NonNullable<Findings['fitted']> {
  const [[drift, U, S], errors] = [fitted?.forces ?? [NaN, NaN, NaN], fitted?.errors ?? []];
  const known = (value: number, standardError: number): FittedValue =>
    Number.isFinite(value + standardError) ? { value, standardError } : { value: null, standardError: null };
  return { N: known(size / drift, (size * errors[0]) / drift ** 2), U: known(U, errors[1]), S: known(S, errors[2]) };
}

function notesOn({ found, conventions, isRelative }: Case, judged: Trial, isSummary: boolean): string[] {
  const { least, most } = found.sizes;
  const notes = {
    'A summary sees little: wrong values of N, U and S, or a wrong model, can make up for each other in it. Each fitted value takes the other two as given. Class counts would tell far more.':
      isSummary,
    [`The size of the population varies, from ${least} to ${most}, and each record is judged given its own. To have its law tested, declare it: --size poisson`]:
      !isSummary && least < most && !conventions.size,
    'Its best class is always 0, though it should have clicked, so its classes are taken to be counted from the best one. If they are not, say --classes absolute.':
      judged.isRelative && isRelative === undefined,
  };
  return Object.keys(notes).filter((note) => notes[note]);
}

function tooShort(weakest: number, limit: number, isPartial: boolean): string {
  const longer = weakest < 10 ? `roughly ${formatNumber(1.2 * (weakest / limit) ** 2, 2)} times as long` : 'far longer';
  const remedy = isPartial
    ? 'Only a part was judged, to save time: give a larger --budget, or if its times are steps, --time-unit steps.'
    : `That takes a run that is ${longer}.`;
  return `It is too short for a pass, which must be able to see an error of ${formatPercent(limit)}. ${remedy}`;
}

export async function checkTrajectory(trajectory: Trajectory, check: TrajectoryCheck): Promise<Findings> {
  const inquiry = inquiryOf(trajectory, check);
  const { found, level } = inquiry;
  const judged = judge(inquiry);
  const { method, forces, hypothesis, isRelative } = judged;
  const ofRuns = [...(isRelative ? [] : [found.falls]), found.repeats];
  const tests = [...judged.tests, ...ofRuns].map((test, index) =>
    index === 0 ? { ...test, chart: found.chart } : test,
  );
  const isAmiss = overallVerdict(judged.tests) === 'fail';
  const falls = ofRuns.includes(found.falls) && found.falls.verdict === 'fail';

  const [N, U, S] = (method?.resolution(forces, level) ?? [NaN, NaN, NaN]).map((error) =>
    error >= 0 ? error : Infinity,
  );
  const rough = isAmiss ? prepare(inquiry, hypothesis, isRelative, 1 / 8)?.method : undefined;
  const fitted = method && fit(method, forces, check.given.N, rough);
  const isSummary = method?.fitsJointly === false;
  const [weakest, limit] = isSummary ? [U, TRIED_ERRORS.resolution] : [Math.max(N, U, S), WEAKEST_PASS];
  const verdict = overallVerdict(tests);
  const tooWeak = verdict !== 'fail' && weakest > limit;
  return {
    verdict: tooWeak ? 'inconclusive' : verdict,
    detects: Math.max(N, U, S),
    weakened: trajectory.isCut || method?.isPartial === true,
    reading: [...trajectory.reading, ...(method ? [method.description] : [])],
    fitted: fittedValues(fitted, judged.size),
    resolution: { N, U, S },
    diagnosis: [
      ...(falls ? [BEST_FALLS] : isAmiss ? await diagnose(inquiry, judged, fitted) : []),
      ...(found.repeats.verdict === 'fail' ? [REPEATED] : []),
    ],
    warnings: [
      ...trajectory.warnings,
      ...notesOn(inquiry, judged, isSummary),
      ...(tooWeak ? [tooShort(weakest, limit, method?.isPartial === true)] : []),
    ],
    tests,
  };
}
