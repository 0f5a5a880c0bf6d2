// Interpolates the map with a Gaussian process, which weighs each cell by its error, minds the gaps, and knows its own error.
import { meanLoad, psiOf, type DiscreteModel, type RatchetParameters } from '../parameters/ratchet.js';
import { measuredTime, type MapRow, type Quantity } from './measured.js';

/** A place on the map. The process is ln(τ·U)/scale, which is of order 1 everywhere. */
interface Site {
  readonly load: number;
  readonly strength: number;
  /** S/0.1. The models differ from their common limit, and from each other, in proportion to it. */
  readonly selection: number;
  readonly moran: number;
  readonly scale: number;
}

interface Observation extends Site {
  readonly value: number;
  readonly noise: number;
}

// Chosen by leaving out one cell of the map at a time. The points off the grid played no part, and test the result.
const LENGTHS = { load: 5, strength: 3.3 };
const AMPLITUDES = { linear: 0.15, square: 0.06, moran: 0.1 };
const NEIGHBOURS = 48;

/** The variance that no smooth surface explains: 1% of the time, and a little of a large exponent. */
function roughness({ scale }: Site): number {
  return (0.01 / scale) ** 2 + 0.0003 ** 2;
}

function siteOf(model: DiscreteModel, parameters: RatchetParameters): Site {
  const Lambda = meanLoad(parameters);
  const psi = psiOf(model, parameters);
  return {
    load: Math.log(Lambda) / LENGTHS.load,
    strength: Math.log(psi) / LENGTHS.strength,
    selection: parameters.S / 0.1,
    moran: model === 'moran' ? 1 : 0,
    scale: 1.5 + (2 * psi) / (1 + 5 * Lambda) ** 0.42,
  };
}

function distance(a: Site, b: Site): number {
  return Math.sqrt((a.load - b.load) ** 2 + (a.strength - b.strength) ** 2);
}

/** For choosing neighbours, where another S or model counts for a little. */
function remoteness(a: Site, b: Site): number {
  return distance(a, b) + 0.1 * Math.abs(a.selection - b.selection) + 0.05 * Math.abs(a.moran - b.moran);
}

/** Matérn 7/2 in Λ and ψ, times a polynomial in S. */
function covariance(a: Site, b: Site): number {
  const r = Math.sqrt(7) * distance(a, b);
  const both = a.selection * b.selection;
  const variance =
    1 + both * (AMPLITUDES.linear ** 2 + both * AMPLITUDES.square ** 2 + a.moran * b.moran * AMPLITUDES.moran ** 2);
  return variance * (1 + r + 0.4 * r * r + (r * r * r) / 15) * Math.exp(-r);
}

/** Extends a Cholesky factor by the row of one more site. A matrix library would double the time that `predict` takes. */
function nextRow(factor: readonly Float64Array[], sites: readonly Site[], site: Site, noise: number): Float64Array {
  const row = new Float64Array(factor.length + 1);
  let left = covariance(site, site) + noise;
  for (let column = 0; column < factor.length; column++) {
    const earlier = factor[column];
    let sum = covariance(site, sites[column]);
    for (let k = 0; k < column; k++) sum -= row[k] * earlier[k];
    row[column] = sum / earlier[column];
    left -= row[column] ** 2;
  }
  row[factor.length] = Math.sqrt(left);
  return row;
}

export interface Interpolated {
  readonly logTime: number;
  /** One standard deviation of `logTime`. */
  readonly logError: number;
}

export type Interpolator = (model: DiscreteModel, parameters: RatchetParameters) => Interpolated;

export function interpolator(map: readonly MapRow[], quantity: Quantity): Interpolator {
  const observations = map.flatMap((row): Observation[] => {
    const time = measuredTime(row, quantity);
    const site = siteOf(row.at.model, row.at);
    if (!time) return [];
    return [
      {
        ...site,
        value: Math.log(time.mean * row.at.U) / site.scale,
        noise: (time.standardError / time.mean / site.scale) ** 2 + roughness(site),
      },
    ];
  });
  return (model, parameters) => {
    const target = siteOf(model, parameters);
    const nearest = observations
      .map((observation) => ({
        observation,
        remoteness: remoteness(observation, target),
      }))
      .sort((a, b) => a.remoteness - b.remoteness)
      .slice(0, NEIGHBOURS)
      .map(({ observation }) => observation);
    const factor: Float64Array[] = [];
    const surprises: number[] = [];
    const expected = (row: Float64Array): number =>
      surprises.reduce((sum, surprise, k) => sum + row[k] * surprise, nearest[0].value);
    for (const observation of nearest) {
      const row = nextRow(factor, nearest, observation, observation.noise);
      surprises.push((observation.value - expected(row)) / row[factor.length]);
      factor.push(row);
    }
    const row = nextRow(factor, nearest, target, roughness(target));
    return {
      logTime: expected(row) * target.scale - Math.log(parameters.U),
      logError: row[factor.length] * target.scale,
    };
  };
}
