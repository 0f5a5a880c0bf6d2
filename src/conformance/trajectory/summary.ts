// With only the best class or the mean count, the state is hidden. The whole file is then compared with imitations of it.
import { mean, sampleCovariance, sampleSkewness, sampleStandardDeviation } from 'simple-statistics';
import { falseAlarmErrors } from '../../statistics/equivalence.js';
import { gapEvidence, POWER_Z } from '../../statistics/score.js';
import { meanOf, type Classes } from '../births.js';
import { advancer, neighboursOf, type Forces, type Method, type Setting } from './method.js';
import { seriesOf, type Sample, type Series } from './series.js';

/** A summary takes a third as many passes as class counts do, so its test may cost three. */
const COPIES = { test: 100, perPass: 33, least: 24, rival: 12 };
/** Errors of these sizes are simulated, for the slopes and to measure how well the tests see them. */
export const TRIED_ERRORS = { slope: 0.2, resolution: 0.5 };
/** A click may be too rare for any imitation to have one. Each statistic has room for so many. */
const SPARE_CLICKS = 3;
/** The imitations' skew is itself uncertain. */
const SPARE_SKEW = 0.15;

type Runs = readonly (readonly Sample[])[];

interface Statistic {
  readonly label: string;
  readonly of: (runs: Runs) => number;
  /** How far the spare clicks may move it from a typical value. */
  readonly room: (typical: number) => number;
}

function statisticsOf({ stretches, generations, memory }: Series, { parameters: { N, S } }: Setting): Statistic[] {
  if (stretches.length === 0) return [];
  const [hasBest, hasMean] = (['best', 'mean'] as const).map((name) =>
    stretches.every(({ samples }) => samples[0][name] >= 0),
  );
  const [name, subject] = hasMean ? (['mean', 'the mean count'] as const) : (['best', 'the best class'] as const);
  const spacing = generations / stretches.reduce((sum, { times }) => sum + times.length - 1, 0);
  const longLag = Math.round(memory / 8 / spacing);
  const lags = longLag > 2 && stretches.some(({ times }) => times.length > 4 * longLag) ? [1, longLag] : [1];
  const speed: Statistic = {
    label: `the speed of ${subject}`,
    of: (runs) => runs.reduce((sum, run) => sum + run[run.length - 1][name] - run[0][name], 0),
    room: () => SPARE_CLICKS,
  };
  const fluctuations = lags.map((lag): Statistic => ({
    label: `the fluctuation of ${subject} over ${Number((lag * spacing).toPrecision(2))} generations`,
    of(runs) {
      let squares = 0;
      for (const run of runs)
        for (let at = lag; at < run.length; at += lag) squares += (run[at][name] - run[at - lag][name]) ** 2;
      return Math.sqrt(squares);
    },
    room(typical) {
      // The mean takes about 1/S generations, or N by drift, to follow a click.
      const click = hasMean ? Math.min(1, 4 * lag * spacing * Math.max(Math.abs(S), 1 / N)) : 1;
      return Math.sqrt(typical ** 2 + 2 * SPARE_CLICKS * click) - typical;
    },
  }));
  const lead: Statistic = {
    label: 'the lead of the best class over the mean count',
    of: (runs) => mean(runs.flat().map((sample) => sample.mean - sample.best)),
    room: () => Math.min(1, (SPARE_CLICKS * Math.max(spacing, memory / 8)) / generations),
  };
  return hasBest || hasMean ? [speed, ...fluctuations, ...(hasBest && hasMean ? [lead] : [])] : [];
}

/** How far a right file's statistic may be from the imitations' mean: Student's bound, with Cornish and Fisher's term for skew. */
function limitOf(values: number[], side: number, { room }: Statistic, level: number): number {
  const spread = sampleStandardDeviation(values) * Math.sqrt(1 + 1 / values.length);
  const skew = spread > 0 ? Math.max(0, side * sampleSkewness(values)) + SPARE_SKEW : 0;
  const errors = falseAlarmErrors(level, values.length - 1) + (skew * (falseAlarmErrors(level) ** 2 - 1)) / 6;
  return errors * spread + room(mean(values));
}

export function summaryMethod(setting: Setting): Method {
  const series = seriesOf(setting, COPIES.perPass);
  const statistics = statisticsOf(series, setting);
  const { N } = setting.parameters;
  const seen = statistics.map(({ of }) => of(series.stretches.map(({ samples }) => samples)));
  const imitated = new Map<string, number[][]>();

  /** For each statistic, its value in each imitation. */
  function imitate(forces: Forces, copies: number): number[][] {
    const key = [...forces, copies].join();
    const known = imitated.get(key);
    if (known) return known;
    const advance = advancer({ ...setting, size: N }, forces, `${setting.seed} ${key}`);
    const values = statistics.map((): number[] => []);
    for (let copy = 0; copy < copies; copy++) {
      const runs = series.stretches.map(({ times, samples }) => {
        let state: Classes = { best: 0, counts: [N] };
        return times.map((time, index) => {
          const next = advance(state, time - (times[index - 1] ?? 0), N);
          // A population of Poisson size can die out, where the file's did not.
          if (next.counts.length > 0) state = next;
          const unit = series.unit(samples[index].mean || 1);
          return { best: state.best, mean: unit * Math.round(meanOf(state) / unit) };
        });
      });
      statistics.forEach(({ of }, index) => values[index].push(of(runs)));
    }
    imitated.set(key, values);
    return values;
  }

  const copies = Math.max(COPIES.least, Math.round(setting.effort * COPIES.test));
  return {
    description: `Its speed and fluctuations over ${Math.round(series.generations)} generations are compared with those of ${copies} runs of ours.`,
    isPartial: series.isPartial,
    fitsJointly: false,
    isSimulated: true,
    test(forces, level) {
      const tests = imitate(forces, copies).map((values, index) => {
        const gap = seen[index] - mean(values);
        const limit = limitOf(values, Math.sign(gap), statistics[index], level);
        return gapEvidence(statistics[index].label, gap, limit, sampleStandardDeviation(values), copies);
      });
      return { tests, clicks: 0 };
    },
    resolution(forces, level) {
      const ours = imitate(forces, copies);
      const caught = (rival: Forces): number[] =>
        imitate(rival, COPIES.rival).map((values, index) => {
          const shift = mean(values) - mean(ours[index]);
          const spread = Math.max(...[values, ours[index]].map(sampleStandardDeviation));
          return (
            (limitOf(ours[index], Math.sign(shift), statistics[index], level) + POWER_Z * spread) / Math.abs(shift)
          );
        });
      return neighboursOf(forces, TRIED_ERRORS.resolution, N).map(
        (rivals) => TRIED_ERRORS.resolution * Math.max(...rivals.map((rival) => Math.min(...caught(rival)))),
      ) as unknown as Forces;
    },
    linearise(forces, only) {
      const ours = imitate(forces, copies);
      const slopes = neighboursOf(forces, TRIED_ERRORS.slope, N).map(([lower, upper], force) => {
        if (only !== undefined && force !== only) return seen.map(() => 0);
        const [below, above] = [lower, upper].map((rival) => imitate(rival, COPIES.rival).map(mean));
        return above.map((value, index) => (value - below[index]) / (upper[force] - lower[force] || 1));
      });
      const covariance = ours.map((row) => ours.map((column) => (1 + 1 / copies) * sampleCovariance(row, column)));
      return { residuals: ours.map((values, index) => seen[index] - mean(values)), slopes, covariance };
    },
  };
}
