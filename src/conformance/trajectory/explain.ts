// Explains a judgement of saved output: looks for the cause of a failure.
import { REPEATED } from '../repeats.js';
import type { Diagnosis } from '../result.js';
import { searchCauses } from '../search.js';
import { retry, type Judgement, type TrajectoryCheck } from './judge.js';
import type { Trajectory } from './read.js';

const STAGES = [
  { entrants: Infinity, effort: 1 / 32 },
  { entrants: 12, effort: 1 / 6 },
  { entrants: 4, effort: 1 },
];
/** A diagnosis needs no more steps than this. */
const DIAGNOSED_STEPS = 50_000;
/** Of each test of a cause. The true cause is then missed about once in 5,000 checks. */
const FIT_LEVEL = 1e-4;

const BEST_FALLS: Diagnosis = {
  id: 'best-class-falls',
  message:
    'The best class gets better, which takes back mutation, or counts that leave out the mutations that are fixed. If it is the second, declare it: --classes relative',
  flags: ['--classes relative'],
};

function diagnose(trajectory: Trajectory, check: TrajectoryCheck, judgement: Judgement): Promise<Diagnosis[]> {
  const { conventions } = check;
  const share = Math.min(1, DIAGNOSED_STEPS / trajectory.records.stepCount);
  // A summary is imitated whole, so it has no cheap stage.
  const stages = judgement.fitsJointly ? STAGES : [{ entrants: Infinity, effort: 0 }];
  return searchCauses({
    declared: { ...check.declared, ...judgement.variant },
    conventions,
    stages: stages.map(({ entrants }) => entrants),
    triesPairs: stages === STAGES,
    shows: ({ id, aspect }) =>
      aspect === 'start' || aspect === 'size'
        ? conventions[aspect] !== undefined && id !== 'unconditioned-start'
        : aspect !== 'offset',
    trial: (hypothesis, stage) =>
      retry(trajectory, check, judgement, { hypothesis, effort: share * stages[stage].effort, level: FIT_LEVEL }),
    closestScaling: () => judgement.closest,
    hasTime: () => true,
  });
}

export async function explain(
  trajectory: Trajectory,
  check: TrajectoryCheck,
  judgement: Judgement,
): Promise<Diagnosis[]> {
  const { failed } = judgement;
  return [
    ...(failed.falls ? [BEST_FALLS] : failed.model ? await diagnose(trajectory, check, judgement) : []),
    ...(failed.repeats ? [REPEATED] : []),
  ];
}
