// The figure of `ratchet scan --plot`, and of the dashboard's calculator.
import { timeFromLog } from '../model/time.js';
import { RANGED_NAMES } from '../predict/scan-range.js';
import type { Chart, MarkedPoint, Point, Region } from '../formats/chart.js';
import { formatErrorFactor, formatNumber, formatPowerEstimate } from '../formats/format.js';
import type { BestEstimate, FullRatchet } from '../predict/full-ratchet.js';
import type { Scan, ScanRow } from '../predict/scanning.js';
import { modelName, regimeName } from './names.js';

const AXIS_LABELS: Record<Scan['varied'], string> = {
  N: 'Population size N (individuals)',
  U: 'Mutation rate U (a genome and generation)',
  S: 'Selection coefficient S',
  offspring: 'Offspring R of an individual without mutations',
  mean: 'Mean effect of a mutation',
  shape: 'Shape of the gamma distribution',
  sigma: 'Standard deviation of ln S',
  share: 'Share of the mutations',
};

/** The furthest event that any row has. At S = 0 fitness never falls, whatever was asked. */
function plottedName({ rows, parameters }: Scan): 'extinctionTime' | 'fallTime' | 'interval' | 'halving' {
  const asked = (['extinctionTime', 'fallTime'] as const).find((name) =>
    rows.some(({ fullRatchet }) => fullRatchet[name]),
  );
  return asked ?? (parameters.effects ? 'halving' : 'interval');
}

export function plottedTime(scan: Scan, fullRatchet: FullRatchet): Omit<BestEstimate, 'source'> | null {
  const [name, loss] = [plottedName(scan), fullRatchet.fitnessLoss];
  if (name !== 'halving') return fullRatchet[name];
  return loss && loss.log10 !== null
    ? { ...loss, time: timeFromLog(Math.log(Math.LN2) - loss.log10 * Math.LN10) }
    : null;
}

const valueIn = (row: ScanRow, { varied }: Scan): number => row[varied] ?? NaN;

function pointOf(x: number, estimate: Omit<BestEstimate, 'source'> | null): Point {
  const [y, error] = [estimate?.time.log10 ?? NaN, estimate?.errorLog10 ?? NaN];
  return { x, y, low: y - error, high: y + error };
}

/** A border lies midway between the rows on its two sides. */
function regimesOf(scan: Scan): Region[] {
  const { rows } = scan;
  const border = (index: number): number =>
    Math.sqrt(valueIn(rows[Math.max(0, index - 1)], scan) * valueIn(rows[Math.min(rows.length - 1, index)], scan));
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
  const name = plottedName(scan);
  const points = rows.map((row) => pointOf(valueIn(row, scan), plottedTime(scan, row.fullRatchet)));
  const isKnown = (index: number): boolean => Number.isFinite(points[index]?.low);
  const fixed = RANGED_NAMES.filter((each) => each !== varied && rows[0][each] !== undefined);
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
    title: {
      extinctionTime: 'Time until the population dies out',
      fallTime: `Time until mean fitness falls to ${formatNumber(scan.fallTo ?? NaN, 7)}`,
      interval: 'Time between clicks of the ratchet',
      halving: 'Time in which mean fitness halves, in the long run',
    }[name],
    subtitle: [
      modelName(model),
      ...fixed.map((each) => `${each === 'offspring' ? 'R' : each} = ${formatNumber(rows[0][each] ?? NaN, 13)}`),
      ...(scan.parameters.effects ? [scan.parameters.effects.slice(0, 80)] : []),
    ].join(', '),
    x: { label: AXIS_LABELS[varied], log: true },
    y: { label: `Mean ${name === 'interval' ? 'interval' : 'time'} (generations)`, log10: true },
    series: series.filter((one) => one.points.some(({ y }) => Number.isFinite(y))),
    regions: regimesOf(scan),
    marked: worstCase(scan),
  };
}
