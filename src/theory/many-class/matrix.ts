// Square matrices, row after row.
import { factorize } from '../../numerics/linear-solver.js';

export type Vector = Float64Array;
export type Matrix = Float64Array;

export function vectorOf(size: number, entry: (k: number) => number): Vector {
  const vector = new Float64Array(size);
  for (let k = 0; k < size; k++) vector[k] = entry(k);
  return vector;
}

export function sum(...vectors: readonly Vector[]): Vector {
  const result = new Float64Array(vectors[0].length);
  for (const vector of vectors) for (let k = 0; k < result.length; k++) result[k] += vector[k];
  return result;
}

export function scaled(factor: number, vector: Vector): Vector {
  return vectorOf(vector.length, (k) => factor * vector[k]);
}

const sizeOf = (matrix: Matrix): number => Math.sqrt(matrix.length) | 0;

/** Adds factor·column·rowᵀ. */
export function addOuter(matrix: Matrix, factor: number, column: Vector, row: Vector): Matrix {
  const size = row.length;
  for (let i = 0; i < size; i++) {
    const weight = factor * column[i];
    for (let j = 0; j < size; j++) matrix[i * size + j] += weight * row[j];
  }
  return matrix;
}

export function addDiagonal(matrix: Matrix, entry: (k: number) => number): Matrix {
  for (let k = 0, size = sizeOf(matrix); k < size; k++) matrix[k * (size + 1)] += entry(k);
  return matrix;
}

export function transposed(matrix: Matrix): Matrix {
  const size = sizeOf(matrix);
  const result = new Float64Array(matrix.length);
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) result[j * size + i] = matrix[i * size + j];
  return result;
}

export function applied(matrix: Matrix, vector: Vector): Vector {
  const size = vector.length;
  const result = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    let entry = 0;
    for (let j = 0; j < size; j++) entry += matrix[i * size + j] * vector[j];
    result[i] = entry;
  }
  return result;
}

export function product(first: Matrix, second: Matrix): Matrix {
  const size = sizeOf(first);
  const columns = transposed(second);
  const result = new Float64Array(first.length);
  for (let row = 0; row < first.length; row += size) {
    for (let j = 0; j < size; j++) {
      let entry = 0;
      for (let k = 0, column = j * size; k < size; k++) entry += first[row + k] * columns[column + k];
      result[row + j] = entry;
    }
  }
  return result;
}

/** Returns matrix⁻¹·right and ln |det matrix|, and spoils `matrix`. */
export function divided(right: Matrix, matrix: Matrix): { quotient: Matrix; logDeterminant: number } {
  const size = sizeOf(matrix);
  const rowsOf = (entries: Matrix): Vector[] =>
    Array.from({ length: size }, (_, row) => entries.subarray(row * size, (row + 1) * size));
  const { solve, logDeterminant } = factorize(rowsOf(matrix));
  const columns = transposed(right);
  for (const column of rowsOf(columns)) column.set(solve(column));
  return { quotient: transposed(columns), logDeterminant };
}
