// The figure of `ratchet scan --plot`, and of the dashboard's calculator.
import { NUMBER_NAMES } from '../model/parameters.js';
import type { Chart, MarkedPoint, Point, Region } from '../formats/chart.js';
import { formatErrorFactor, formatNumber, formatPowerEstimate } from '../formats/format.js';
import type { BestEstimate, FullRatchet } from '../predict/best-estimate.js';
import type { Scan } from '../predict/scanning.js';
import { modelName, regimeName } from './names.js';

const AXIS_LABELS = {
  N: 'Population size N (individuals)',
  U: 'Mutation rate U (a genome and generation)',
  S: 'Selection coefficient S',
};

/** At S = 0 fitness never falls, whatever was asked. */
const hasFall = ({ rows }: Scan): boolean => rows.some(({ fullRatchet }) => fullRatchet.fallTime);

export function plottedTime(scan: Scan, { fallTime, interval }: FullRatchet): BestEstimate | null {
  return hasFall(scan) ? fallTime : interval;
}

function pointOf(x: number, estimate: BestEstimate | null): Point {
  const [y, error] = [estimate?.time.log10 ?? NaN, estimate?.errorLog10 ?? NaN];
  return { x, y, low: y - error, high: y + error };
}

/** A border lies midway between the rows on its two sides. */
function regimesOf({ rows, varied }: Scan): Region[] {
  const border = (index: number): number =>
    Math.sqrt(rows[Math.max(0, index - 1)][varied] * rows[Math.min(rows.length - 1, index)][varied]);
  const regimes = rows.map(({ fullRatchet }) => fullRatchet.regime);
  const starts = [...regimes.keys()].filter((index) => regimes[index] !== regimes[index - 1]);
  return starts.flatMap((start, index) => {
    const regime = regimes[start];
    return regime
      ? [{ from: border(start), to: border(starts[index + 1] ?? rows.length), label: regimeName(regime) }]
      : [];
  });
}

/** A band of a few percent is thinner than its line, so the legend gives its size. */
function bandName(scan: Scan): string {
  const errors = scan.rows
    .flatMap(({ fullRatchet }) => plottedTime(scan, fullRatchet)?.errorLog10 ?? [])
    .sort((a, b) => a - b);
  return `estimate and 95% band (median: ${formatErrorFactor(errors[errors.length >> 1] ?? null)})`;
}

function worstCase(scan: Scan): MarkedPoint[] {
  const { worst } = scan;
  const estimate = worst && plottedTime(scan, worst.fullRatchet);
  if (!estimate) return [];
  const time = formatPowerEstimate(estimate.time, estimate.errorLog10);
  return [
    { x: worst.S, y: estimate.time.log10, label: `most harmful S = ${formatNumber(worst.S, 2)}: ${time} generations` },
  ];
}

export function fateChart(scan: Scan): Chart {
  const { model, varied, rows } = scan;
  const fallTo = hasFall(scan) && scan.fallTo;
  const points = rows.map((row) => pointOf(row[varied], plottedTime(scan, row.fullRatchet)));
  const isKnown = (index: number): boolean => Number.isFinite(points[index]?.low);
  const fixed = NUMBER_NAMES.filter((name) => name !== varied);
  const known = points.map((point, index) => (isKnown(index) ? point : { x: point.x, y: NaN }));
  // The dashed line starts at its neighbour on the solid one.
  const unknown = points.map((point, index) =>
    points.slice(Math.max(0, index - 1), index + 2).every(({ low }) => Number.isFinite(low))
      ? { x: point.x, y: NaN }
      : point,
  );
  const series = [
    { name: bandName(scan), style: 'band', points: known },
    { name: bandName(scan), style: 'line', points: known },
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
