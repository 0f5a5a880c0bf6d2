// Which method judges which kind of records.
import { exactMethod } from './exact.js';
import { generationsOf, type Forces, type Method, type Setting } from './method.js';
import { rankedMethod } from './ranked.js';
import { averageMethod, endStateMethod } from './replicates.js';
import { summaryMethod } from './summary.js';

/** Judges each record given the one before. */
function stepMethod(setting: Setting): Method {
  const { records, ending, hidesTail } = setting.trajectory;
  const { model, mutatesParents } = setting.hypothesis;
  const steps = [...records.steps(200)];
  const single = steps.filter((step) => Math.round(generationsOf(step, setting)) === 1);
  const lacksLastStep = ending !== undefined && !ending.isShown && !hidesTail;
  const isExact = model === 'wright-fisher' && !mutatesParents && !setting.isRelative && !lacksLastStep;
  return isExact && 2 * single.length >= steps.length ? exactMethod(setting) : rankedMethod(setting);
}

/**
 * The first classes follow their own law whatever the rest do, given their total, which shows U and S.
 * Only their size shows N, and that is judged as a summary. The two share the level.
 */
function firstClassesMethod(setting: Setting): Method {
  const [steps, size] = [stepMethod(setting), summaryMethod(setting)];
  const areCounts = setting.trajectory.summary.n0?.printedAs === 'itself';
  const ofSteps = (forces: Forces): Forces => (areCounts ? [1, forces[1], forces[2]] : forces);
  return {
    ...size,
    description: `${steps.description} ${size.description}`,
    isPartial: steps.isPartial || size.isPartial,
    test(forces, level) {
      const first = steps.test(ofSteps(forces), level / 2);
      const second = size.test(forces, level / 2);
      const tests = [
        ...first.tests,
        ...second.tests.map((test) => ({ ...test, label: `over the whole run, ${test.label}` })),
      ];
      return { tests, clicks: Math.max(first.clicks, second.clicks) };
    },
    resolution(forces, level) {
      const [first, second] = [steps.resolution(ofSteps(forces), level / 2), size.resolution(forces, level / 2)];
      const sharper = (force: number): number => Math.min(first[force] || Infinity, second[force] || Infinity);
      return [areCounts ? second[0] : sharper(0), sharper(1), sharper(2)];
    },
  };
}

export function methodFor(setting: Setting): Method {
  const { isSummary, isEndStates, hidesTail, averagedOver = 1 } = setting.trajectory;
  if (averagedOver > 1) return averageMethod(setting);
  if (isEndStates) return endStateMethod(setting);
  if (isSummary) return summaryMethod(setting);
  return hidesTail ? firstClassesMethod(setting) : stepMethod(setting);
}
