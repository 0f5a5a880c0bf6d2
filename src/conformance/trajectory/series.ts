// The best class or the mean count over time, as stretches that we can imitate.
import { relaxationGenerations } from '../../ensemble/job.js';
import { inGenerations } from '../conventions.js';
import { printedUnit } from './frequencies.js';
import { secondsFor, type Setting } from './method.js';

/** What a record lacks is NaN. */
export interface Sample {
  readonly best: number;
  readonly mean: number;
}

export interface Stretch {
  /** In generations from a clean start. */
  readonly times: readonly number[];
  readonly samples: readonly Sample[];
}

export interface Series {
  readonly stretches: readonly Stretch[];
  readonly generations: number;
  /** How long a population remembers its state. */
  readonly memory: number;
  /** Of each mean as it was printed. */
  readonly unit: (mean: number) => number;
  readonly isPartial: boolean;
}

const MOST_RECORDS = 3000;

type Timed = Sample & { readonly time: number };

/** A record at each click has times that depend on the run. The best class is then known at any time, and is read off at fixed ones. */
function atFixedTimes(run: readonly Timed[], step: number): Timed[] {
  const fixed: Timed[] = [];
  for (let time = run[0].time, at = 0; time <= run[run.length - 1].time; time += step) {
    while (run[at + 1]?.time <= time) at++;
    fixed.push({ time, best: run[at].best, mean: NaN });
  }
  return fixed;
}

/** Whether records were written when the ratchet clicked, and not at times that were set beforehand. */
export function followsClicks(
  steps: readonly { from: { time: number; best: number }; to: { time: number; best: number } }[],
): boolean {
  const gaps = new Set(steps.map(({ from, to }) => (to.time - from.time).toPrecision(3)));
  const rises = steps.filter(({ from, to }) => to.best > from.best).length;
  return gaps.size > 2 && rises >= 0.9 * steps.length;
}

/** Takes as much as `copies` imitations can afford. A run that does not start clean loses the time in which it forgets its start. */
export function seriesOf(setting: Setting, copies: number): Series {
  const { records, hypothesis, parameters } = setting;
  const memory = Math.ceil(
    relaxationGenerations({ ...hypothesis, ...parameters, S: Math.abs(parameters.S), engine: 'kernel' }),
  );
  const atClicks = followsClicks([...records.steps(200)]);
  const stretches: Stretch[] = [];
  let [left, isPartial] = [setting.work / copies, false];
  for (const places of records.runs()) {
    let run: Timed[] = [];
    for (const place of places) {
      const { time, best, counts } = records.at(place);
      run.push({
        time: inGenerations(time, hypothesis, parameters.N),
        best,
        mean: setting.isSummary ? counts[0] : NaN,
      });
      if (secondsFor(run[run.length - 1].time - run[0].time - memory, setting) > left) break;
    }
    const isClean = run[0].time === 0 && (run[0].mean === 0 || (setting.startsClean && Number.isNaN(run[0].mean)));
    if (atClicks) run = atFixedTimes(run, Math.ceil((run[run.length - 1].time - run[0].time + 1) / MOST_RECORDS));
    if (!isClean) run = run.filter(({ time }) => time >= memory);
    const stride = Math.ceil(Math.max(1, run.length / MOST_RECORDS));
    run = run.filter((_, index) => index % stride === 0);
    // Additive fitness depends on the load itself, and so on the whole time before.
    const skipped = isClean || hypothesis.fitness === 'additive' ? 0 : Math.floor((run[0]?.time ?? 0) - memory);
    const costs = run.map(({ time }, index) => secondsFor(time - (index > 0 ? run[index - 1].time : skipped), setting));
    const affordable = costs.findIndex((cost) => (left -= cost) < 0);
    if (affordable >= 0) [run, isPartial] = [run.slice(0, affordable), true];
    if (run.length > 1) stretches.push({ times: run.map(({ time }) => time - skipped), samples: run });
    if (isPartial) break;
  }
  const means = stretches.flatMap(({ samples }) => samples.map(({ mean }) => mean)).filter((mean) => mean > 0);
  const generations = stretches.reduce((sum, { times }) => sum + times[times.length - 1] - times[0], 0);
  return { stretches, generations, memory, unit: printedUnit(means), isPartial };
}
