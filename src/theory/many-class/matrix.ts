// Square matrices, row after row. The theory imports no library, and none would do here: see `solveInPlace`.
export type Vector = Float64Array;
export type Matrix = Float64Array;

export function vectorOf(size: number, entry: (k: number) => number): Vector {
  const vector = new Float64Array(size);
  for (let k = 0; k < size; k++) vector[k] = entry(k);
  return vector;
}

export function dot(first: Vector, second: Vector): number {
  let sum = 0;
  for (let k = 0; k < first.length; k++) sum += first[k] * second[k];
  return sum;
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

/**
 * Replaces `right` by matrix⁻¹·right, spoils `matrix`, and returns ln |det matrix|. It does not pivot, on purpose: our
 * matrices are near the identity once their rows are scaled by sizes that differ by up to e^Λ, and a pivot chosen by
 * size would drown the small rows.
 */
export function solveInPlace(matrix: Matrix, right: Matrix): number {
  const size = sizeOf(matrix);
  let logDeterminant = 0;
  for (let pivot = 0; pivot < size; pivot++) {
    const from = pivot * size;
    const diagonal = matrix[from + pivot];
    logDeterminant += Math.log(Math.abs(diagonal));
    for (let j = 0; j < size; j++) {
      matrix[from + j] /= diagonal;
      right[from + j] /= diagonal;
    }
    for (let row = 0; row < matrix.length; row += size) {
      const factor = matrix[row + pivot];
      if (row === from) continue;
      for (let j = pivot + 1; j < size; j++) matrix[row + j] -= factor * matrix[from + j];
      for (let j = 0; j < size; j++) right[row + j] -= factor * right[from + j];
    }
  }
  return logDeterminant;
}
