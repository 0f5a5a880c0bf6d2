// No I/O, so that the dashboard's calculator runs the same code.
import { documentHeader, type DocumentHeader } from '../formats/document.js';
import { refuseMisspelt, requireWholeNumber } from '../input/checks.js';
import { MODEL_OPTIONS, wholeModel, type WholeModel } from '../model/description.js';
import { OPTIONAL_NAMES } from '../model/parameters.js';
import { NEVER_CLICKS, type DiscreteModel, type RatchetParameters } from '../model/ratchet.js';
import { bestEstimator, type PredictTables } from './best-estimate.js';
import { type FullRatchet } from './full-ratchet.js';
import { planPrediction, type PredictOptions } from './prediction.js';
import { OUTSIDE_MEASURED_RANGE } from './warnings.js';
import { withYears } from '../model/time.js';
import { requireOneRange, requireRising, type Range, type Varied } from './scan-range.js';

type Name = keyof RatchetParameters;

/** One number is a range: N, U, S, the offspring, or one within `effects`, where it is written FROM:TO. */
export interface ScanOptions
  extends Readonly<Record<'N' | 'U', number | Range>>, Pick<PredictOptions, 'effects' | 'generationTime'> {
  readonly S?: number | Range;
  readonly offspring?: number | Range;
  /** Whose N it is; by default "moran". */
  readonly model?: DiscreteModel;
  /** How many values, evenly spaced in the logarithm; by default 60. Values of N are rounded, and none is repeated. */
  readonly points?: number;
  /** As for `predict`. */
  readonly fallTo?: number;
}

/** With `effects` it has no S, but the value that is varied under its own name. */
export interface ScanRow extends RatchetParameters, Partial<Record<Exclude<Varied, Name>, number>> {
  readonly fullRatchet: FullRatchet;
}

export interface Scan extends DocumentHeader {
  readonly parameters: Omit<WholeModel<DiscreteModel>, Name | 'offspring'> &
    Readonly<Record<Name, number | Range>> &
    Pick<ScanOptions, 'offspring'>;
  readonly seed: null;
  readonly model: DiscreteModel;
  readonly varied: Varied;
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
  const unknown = rows.filter(({ fullRatchet }) => fullRatchet.fitnessLoss?.errorLog10 === null).length;
  const reasons = rows.flatMap(({ fullRatchet }) => fullRatchet.reason ?? []);
  return [
    ...(unknown > 0
      ? [`${unknown} of ${rows.length} rows have no known error: they are ${OUTSIDE_MEASURED_RANGE}.`]
      : []),
    ...(reasons.length > 0
      ? [`${reasons.length} of ${rows.length} rows lack a value. In the first: ${reasons[0]}`]
      : []),
    ...(worst && range.includes(worst.S)
      ? ['The most harmful S is at an end of the range, so a worse one may lie beyond it.']
      : []),
  ];
}

export function scanner(tables: PredictTables): (options: ScanOptions) => Scan {
  const estimateBest = bestEstimator(tables);
  return (options) => {
    refuseMisspelt(options, [...MODEL_OPTIONS, ...OPTIONAL_NAMES, 'points', 'fallTo', 'generationTime']);
    const scanned = requireOneRange(options);
    const { varied, range } = scanned;
    const [{ parameters, fallTo }] = range.map((end) => planPrediction(scanned.at(end)));
    requireRising(scanned);
    const grid = logGrid(range, requireWholeNumber('points', options.points ?? 60, 2, MOST_POINTS));
    function rowAt(value: number): ScanRow {
      const at = planPrediction(scanned.at(value)).parameters;
      const { N, U, S, offspring } = wholeModel(at);
      const numbers = { N, U, ...(S !== undefined && { S }), ...(offspring && { offspring }), [varied]: value };
      return { ...(numbers as RatchetParameters), fullRatchet: estimateBest(at, fallTo) };
    }
    const rows = (varied === 'N' ? [...new Set(grid.map(Math.round))] : grid).map(rowAt);
    const harm = (S: number): number =>
      estimateBest({ ...planPrediction(scanned.at(S)).parameters, offspring: undefined }).fitnessLoss?.log10 ??
      -Infinity;
    const worstS = varied === 'S' && parameters.U > 0 ? highestPoint(harm, range) : undefined;
    const worst = worstS === undefined ? null : { S: worstS, fullRatchet: rowAt(worstS).fullRatchet };
    const isInEffects = parameters.effects !== undefined && !Array.isArray(options[varied as Name]);
    const result: Scan = {
      ...documentHeader('scan'),
      parameters: {
        ...wholeModel(parameters),
        ...(isInEffects ? { effects: options.effects } : { [varied]: [...range] }),
      },
      seed: null,
      model: parameters.model,
      varied,
      fallTo: fallTo ?? null,
      rows,
      worst,
      warnings: warningsOf(rows, worst, range),
    };
    return withYears(result, options.generationTime);
  };
}
