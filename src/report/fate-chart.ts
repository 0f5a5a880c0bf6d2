// The figure of `ratchet scan --plot`, and of the dashboard's calculator.
import type { Chart, MarkedPoint, Point, Region } from '../formats/chart.js';
import { formatNumber, formatPowerEstimate } from '../formats/format.js';
import type { RatchetParameters } from '../parameters/ratchet.js';
import type { Time } from '../parameters/time.js';
import { modelName, regimeName } from './names.js';

interface Estimate {
  readonly time: Time;
  readonly errorLog10: number | null;
}
interface Fate {
  readonly interval: Estimate | null;
  readonly fallTime?: Estimate | null;
  readonly regime: string | null;
}
interface Scan {
  readonly model: string;
  readonly varied: 'N' | 'U' | 'S';
  readonly fallTo?: number | null;
  readonly rows: readonly (RatchetParameters & { readonly fullRatchet: Fate })[];
  readonly worst: { readonly S: number; readonly fullRatchet: Fate } | null;
}

const AXIS_LABELS = {
  N: 'Population size N (individuals)',
  U: 'Mutation rate U (a genome and generation)',
  S: 'Selection coefficient S',
};

const shown = ({ fallTime, interval }: Fate): Estimate | null => fallTime ?? interval;

function pointOf(x: number, estimate: Estimate | null): Point {
  const [y, error] = [estimate?.time.log10 ?? NaN, estimate?.errorLog10 ?? NaN];
  return { x, y, low: y - error, high: y + error };
}

/** A border lies midway between the rows on its two sides. */
function regimesOf({ rows, varied }: Scan): Region[] {
  const border = (index: number): number =>
    Math.sqrt(rows[Math.max(0, index - 1)][varied] * rows[Math.min(rows.length - 1, index)][varied]);
  const regimes = rows.map(({ fullRatchet }) => fullRatchet.regime);
  const starts = [...regimes.keys()].filter((index) => regimes[index] !== regimes[index - 1]);
  return starts.map((start, index) => ({
    from: border(start),
    to: border(starts[index + 1] ?? rows.length),
    label: regimeName(regimes[start] ?? 'no clicks'),
  }));
}

function worstCase({ worst }: Scan): MarkedPoint[] {
  const estimate = worst && shown(worst.fullRatchet);
  if (!estimate) return [];
  const time = formatPowerEstimate(estimate.time, estimate.errorLog10);
  return [
    { x: worst.S, y: estimate.time.log10, label: `most harmful S = ${formatNumber(worst.S, 2)}: ${time} generations` },
  ];
}

export function fateChart(scan: Scan): Chart {
  const { model, varied, fallTo, rows } = scan;
  const points = rows.map((row) => pointOf(row[varied], shown(row.fullRatchet)));
  const isKnown = (index: number): boolean => Number.isFinite(points[index]?.low);
  const fixed = (['N', 'U', 'S'] as const).filter((name) => name !== varied);
  const known = points.map((point, index) => (isKnown(index) ? point : { x: point.x, y: NaN }));
  // The dashed line starts at its neighbour on the solid one.
  const unknown = points.map((point, index) =>
    points.slice(Math.max(0, index - 1), index + 2).every(({ low }) => Number.isFinite(low))
      ? { x: point.x, y: NaN }
      : point,
  );
  const series = [
    { name: 'estimate, with its 95% band', style: 'band', points: known },
    { name: 'estimate, with its 95% band', style: 'line', points: known },
    { name: 'error unknown', style: 'dashed', points: unknown },
  ] as const;
  return {
    title: fallTo
      ? `Time until mean fitness falls to ${formatNumber(fallTo, 7)}`
      : 'Time between clicks of the ratchet',
    subtitle: [modelName(model), ...fixed.map((name) => `${name} = ${formatNumber(rows[0][name], 13)}`)].join(', '),
    x: { label: AXIS_LABELS[varied], log: true },
    y: { label: `Mean ${fallTo ? 'time' : 'interval'} (generations)`, log10: true },
    series: series.filter((one) => one.points.some(({ y }) => Number.isFinite(y))),
    regions: regimesOf(scan),
    marked: worstCase(scan),
  };
}
