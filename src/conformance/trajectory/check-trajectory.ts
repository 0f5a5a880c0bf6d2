// Puts the steps of a check of saved output together: what was read is judged, and the judgement is explained.
import type { Findings } from '../result.js';
import { explain } from './explain.js';
import { judgeTrajectory, type TrajectoryCheck } from './judge.js';
import type { Trajectory } from './read.js';

export async function checkTrajectory(trajectory: Trajectory, check: TrajectoryCheck): Promise<Findings> {
  const judgement = judgeTrajectory(trajectory, check);
  const { verdict, detects, fitted, resolution, tests } = judgement;
  return {
    verdict,
    detects,
    weakened: trajectory.isCut || judgement.isPartial,
    reading: [...trajectory.reading, ...judgement.method],
    fitted,
    resolution,
    diagnosis: await explain(trajectory, check, judgement),
    warnings: [...trajectory.warnings, ...judgement.warnings],
    tests,
  };
}
