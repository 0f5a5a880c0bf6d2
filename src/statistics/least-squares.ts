export type Vector = readonly number[];
export type Matrix = readonly Vector[];

/** A variable that the earlier ones explain to within this share of its variance adds nothing but rounding. */
const REDUNDANT = 1e-9;

export function dot(first: Vector, second: Vector): number {
  return first.reduce((sum, value, index) => sum + value * second[index], 0);
}

/**
 * Returns a map that takes vectors with this covariance to independent unit variables, by Cholesky's factors.
 * A redundant variable becomes 0, where a library's factoring would refuse the matrix.
 */
function whitener(covariance: Matrix): (vector: Vector) => number[] {
  const factor: number[][] = [];
  function whiten(vector: Vector): number[] {
    const white: number[] = [];
    for (const [index, row] of factor.entries())
      white.push(row[index] > 0 ? (vector[index] - dot(white, row)) / row[index] : 0);
    return white;
  }
  for (const [index, row] of covariance.entries()) {
    const known = whiten(row);
    const rest = row[index] - dot(known, known);
    factor.push([...known, rest > REDUNDANT * row[index] ? Math.sqrt(rest) : 0]);
  }
  return whiten;
}

export interface LeastSquares {
  readonly coefficients: number[];
  /** Infinite, with a coefficient of 0, for a column that says nothing of its own. */
  readonly standardErrors: number[];
  /** The sum of the squares of what is left, in standard errors. */
  readonly misfit: number;
}

/** Generalised least squares: the mix of the columns that comes closest to values with this covariance. */
export function leastSquares(values: Vector, columns: Matrix, covariance: Matrix): LeastSquares {
  const whiten = whitener(covariance);
  const [target, white] = [whiten(values), columns.map(whiten)];
  const solve = whitener(white.map((column) => white.map((other) => dot(column, other))));
  const explained = solve(white.map((column) => dot(column, target)));
  const units = columns.map((_, index) => solve(columns.map((_, other) => Number(other === index))));
  return {
    coefficients: units.map((unit) => dot(unit, explained)),
    standardErrors: units.map((unit, index) => (unit[index] === 0 ? Infinity : Math.sqrt(dot(unit, unit)))),
    misfit: dot(target, target) - dot(explained, explained),
  };
}
