// No I/O, so that the dashboard's calculator runs the same code.
import { documentHeader, type DocumentHeader } from '../formats/document.js';
import { InputError, refuseMisspelt, requireWholeNumber } from '../input/checks.js';
import { MODEL_OPTIONS, type WholeModel } from '../model/description.js';
import { NUMBER_NAMES, numbersOf } from '../model/parameters.js';
import { NEVER_CLICKS, type DiscreteModel, type RatchetParameters } from '../model/ratchet.js';
import { bestEstimator, type FullRatchet, type PredictTables } from './best-estimate.js';
import { planPrediction } from './prediction.js';
import { OUTSIDE_MEASURED_RANGE } from './warnings.js';

type Name = keyof RatchetParameters;
type Range = readonly [from: number, to: number];

/** One of N, U and S is a range. */
export interface ScanOptions extends Readonly<Record<Name, number | Range>> {
  /** Whose N it is; by default "moran". */
  readonly model?: DiscreteModel;
  /** How many values, evenly spaced in the logarithm; by default 60. Values of N are rounded, and none is repeated. */
  readonly points?: number;
  /** As for `predict`. */
  readonly fallTo?: number;
}

export interface ScanRow extends RatchetParameters {
  readonly fullRatchet: FullRatchet;
}

export interface Scan extends DocumentHeader {
  readonly parameters: Omit<WholeModel<DiscreteModel>, Name> & Readonly<Record<Name, number | Range>>;
  readonly seed: null;
  readonly model: DiscreteModel;
  readonly varied: Name;
  readonly fallTo: number | null;
  readonly rows: readonly ScanRow[];
  /** For a range of S, where fitness falls fastest in the long run. */
  readonly worst: { readonly S: number; readonly fullRatchet: FullRatchet } | null;
  readonly warnings: readonly string[];
}

const MOST_POINTS = 10_000;
/** The search for the worst S has a grid of its own, which closes in on the best point so many times. */
const SEARCH = { firstPoints: 80, points: 9, turns: 8 };

function logGrid([from, to]: Range, points: number): number[] {
  const inner = (index: number): number => Number((from * (to / from) ** (index / (points - 1))).toPrecision(14));
  return Array.from({ length: points }, (_, index) =>
    index === 0 ? from : index === points - 1 ? to : Math.min(to, inner(index)),
  );
}

function requireOneRange(options: ScanOptions): { varied: Name; range: Range } {
  const [varied, ...others] = NUMBER_NAMES.filter((name) => Array.isArray(options[name]));
  if (!varied) throw new InputError('one of N, U and S must be a range, such as -S 1e-6:0.5, or S: [1e-6, 0.5]');
  if (others.length > 0)
    throw new InputError(`only one of N, U and S may be a range, got ${[varied, ...others].join(' and ')}`);
  const range = options[varied] as Range;
  if (range.length !== 2) throw new InputError(`the range of ${varied} must have two ends, FROM and TO`);
  for (const end of range) planPrediction({ ...(options as RatchetParameters), [varied]: end });
  const [from, to] = range;
  if (from === to) throw new InputError(`the range of ${varied} is empty: both ends are ${from}`);
  if (from > to) throw new InputError(`the range of ${varied} is reversed: put ${to} before ${from}`);
  if (from === 0) throw new InputError(`the range of ${varied} is spaced in the logarithm, so it must start above 0`);
  return { varied, range };
}

function highestPoint(height: (x: number) => number, range: Range): number {
  let grid = logGrid(range, SEARCH.firstPoints);
  for (let turn = 0; ; turn++) {
    const heights = grid.map(height);
    const best = heights.indexOf(Math.max(...heights));
    if (turn === SEARCH.turns) return grid[best];
    grid = logGrid([grid[best - 1] ?? grid[best], grid[best + 1] ?? grid[best]], SEARCH.points);
  }
}

function warningsOf(rows: readonly ScanRow[], worst: Scan['worst'], range: Range): string[] {
  if (rows[0].U === 0) return [NEVER_CLICKS];
  const unknown = rows.filter(({ fullRatchet }) => fullRatchet.interval?.errorLog10 === null).length;
  return [
    ...(unknown > 0
      ? [`${unknown} of ${rows.length} rows have no known error: they are ${OUTSIDE_MEASURED_RANGE}.`]
      : []),
    ...(worst && range.includes(worst.S)
      ? ['The most harmful S is at an end of the range, so a worse one may lie beyond it.']
      : []),
  ];
}

export function scanner(tables: PredictTables): (options: ScanOptions) => Scan {
  const estimateBest = bestEstimator(tables);
  return (options) => {
    refuseMisspelt(options, [...MODEL_OPTIONS, 'points', 'fallTo']);
    const { varied, range } = requireOneRange(options);
    const { parameters, fallTo } = planPrediction({ ...(options as RatchetParameters), [varied]: range[0] });
    const grid = logGrid(range, requireWholeNumber('points', options.points ?? 60, 2, MOST_POINTS));
    const rowAt = (value: number): ScanRow => {
      const at = { ...parameters, [varied]: value };
      return { ...numbersOf(at), fullRatchet: estimateBest(at, fallTo) };
    };
    const rows = (varied === 'N' ? [...new Set(grid.map(Math.round))] : grid).map(rowAt);
    const harm = (S: number): number => estimateBest({ ...parameters, S }).fitnessLoss?.log10 ?? -Infinity;
    const worstS = varied === 'S' && parameters.U > 0 ? highestPoint(harm, range) : undefined;
    const worst = worstS === undefined ? null : { S: worstS, fullRatchet: rowAt(worstS).fullRatchet };
    return {
      ...documentHeader('scan'),
      parameters: { ...parameters, [varied]: [...range] },
      seed: null,
      model: parameters.model,
      varied,
      fallTo: fallTo ?? null,
      rows,
      worst,
      warnings: warningsOf(rows, worst, range),
    };
  };
}
