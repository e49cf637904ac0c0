// Dense complex linear algebra, by the methods of Golub and Van Loan, Matrix Computations. Matrices are row-major,
// and real and imaginary parts alternate, in vectors too:
//
//   A[row, column] = values[2·(row·columns + column)] + j·values[2·(row·columns + column) + 1]
import { range } from "../../base/lists.ts";
import type { Complex } from "../../base/rf/complex.ts";

export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

/** Allocating a buffer costs far more than a small matrix's arithmetic, so small matrices share pooled buffers. */
const POOL_BYTES = 2 ** 15;
let pool = new ArrayBuffer(POOL_BYTES);
let usedBytes = 0;

export function zeros(rows: number, columns: number): Matrix {
  const count = 2 * rows * columns;
  const bytes = 8 * count;
  if (bytes > POOL_BYTES / 8) return { rows, columns, values: new Float64Array(count) };
  if (usedBytes + bytes > POOL_BYTES) {
    pool = new ArrayBuffer(POOL_BYTES);
    usedBytes = 0;
  }
  usedBytes += bytes;
  return { rows, columns, values: new Float64Array(pool, usedBytes - bytes, count) };
}

export function entryOf({ columns, values }: Matrix, row: number, column: number): Complex {
  const at = 2 * (row * columns + column);
  return [values[at] ?? 0, values[at + 1] ?? 0];
}

/** Adds to the complex number whose real part is `values[at]`. */
export function addAt(values: Float64Array, at: number, real: number, imaginary: number): void {
  values[at] = (values[at] ?? 0) + real;
  values[at + 1] = (values[at + 1] ?? 0) + imaginary;
}

export function matrixOf(rows: number, columns: number, entry: (row: number, column: number) => Complex): Matrix {
  const matrix = zeros(rows, columns);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const value = entry(row, column);
      addAt(matrix.values, 2 * (row * columns + column), value[0], value[1]);
    }
  }
  return matrix;
}

/** A view, not a copy. */
export function rowOf({ columns, values }: Matrix, row: number): Float64Array {
  return values.subarray(2 * row * columns, 2 * (row + 1) * columns);
}

export function rowsOf(matrix: Matrix): Float64Array[] {
  return range(matrix.rows).map((row) => rowOf(matrix, row));
}

export function fromRows(rows: readonly Float64Array[], columns: number): Matrix {
  const matrix = zeros(rows.length, columns);
  for (const [index, row] of rows.entries()) matrix.values.set(row, 2 * index * columns);
  return matrix;
}

/** A copy of the submatrix whose first entry is in row `top` and column `left`. */
export function submatrix(matrix: Matrix, top: number, rows: number, left: number, columns: number): Matrix {
  const block = zeros(rows, columns);
  for (let row = 0; row < rows; row++)
    addMultiple(
      block.values,
      2 * row * columns,
      matrix.values,
      2 * ((top + row) * matrix.columns + left),
      columns,
      1,
      0,
    );
  return block;
}

export function transposed({ rows, columns, values }: Matrix): Matrix {
  const result = zeros(columns, rows);
  for (let row = 0, at = 0; row < rows; row++)
    for (let column = 0; column < columns; column++, at += 2)
      addAt(result.values, 2 * (column * rows + row), values[at] ?? 0, values[at + 1] ?? 0);
  return result;
}

/**
 * target += (real + j·imaginary)·source, over `count` complex numbers. `to` and `from` are the offsets of the first
 * real parts.
 */
export function addMultiple(
  target: Float64Array,
  to: number,
  source: Float64Array,
  from: number,
  count: number,
  real: number,
  imaginary: number,
): void {
  for (let at = 0; at < 2 * count; at += 2) {
    const a = source[from + at] ?? 0;
    const b = source[from + at + 1] ?? 0;
    addAt(target, to + at, real * a - imaginary * b, real * b + imaginary * a);
  }
}

/**
 * Adds to `target`, at offset `to`, the product of one row of a matrix with the vector at offset `from` in `source`.
 */
export function addRowProduct(
  target: Float64Array,
  to: number,
  { values, columns }: Matrix,
  row: number,
  source: Float64Array,
  from: number,
): void {
  let real = 0;
  let imaginary = 0;
  for (let at = 2 * row * columns, index = from; index < from + 2 * columns; at += 2, index += 2) {
    real += (values[at] ?? 0) * (source[index] ?? 0) - (values[at + 1] ?? 0) * (source[index + 1] ?? 0);
    imaginary += (values[at] ?? 0) * (source[index + 1] ?? 0) + (values[at + 1] ?? 0) * (source[index] ?? 0);
  }
  addAt(target, to, real, imaginary);
}

export function product(left: Matrix, right: Matrix): Matrix {
  const { columns } = right;
  const result = zeros(left.rows, columns);
  for (let row = 0, at = 0; row < left.rows; row++) {
    for (let inner = 0; inner < left.columns; inner++, at += 2) {
      const real = left.values[at] ?? 0;
      const imaginary = left.values[at + 1] ?? 0;
      addMultiple(result.values, 2 * row * columns, right.values, 2 * inner * columns, columns, real, imaginary);
    }
  }
  return result;
}

/** Σ weightᵢ·matrixᵢ, for matrices of one size. */
export function linearCombination(matrices: readonly Matrix[], weights: readonly number[]): Matrix {
  const { rows = 0, columns = 0 } = matrices[0] ?? {};
  const result = zeros(rows, columns);
  for (const [index, { values }] of matrices.entries())
    addMultiple(result.values, 0, values, 0, rows * columns, weights[index] ?? 0, 0);
  return result;
}

/** Solves A·X = B by Gauss-Jordan elimination with partial pivoting. For small matrices. */
export function solveLinear(a: Matrix, b: Matrix): Matrix {
  const size = a.rows;
  const width = size + b.columns;
  const augmented = zeros(size, width);
  const { values } = augmented;
  for (let row = 0; row < size; row++) {
    addMultiple(values, 2 * row * width, a.values, 2 * row * size, size, 1, 0);
    addMultiple(values, 2 * (row * width + size), b.values, 2 * row * b.columns, b.columns, 1, 0);
  }
  const magnitudeSquared = (at: number): number => (values[at] ?? 0) ** 2 + (values[at + 1] ?? 0) ** 2;
  const pivotRow = zeros(1, width).values;
  for (let column = 0; column < size; column++) {
    let best = column;
    for (let row = column + 1; row < size; row++)
      if (magnitudeSquared(2 * (row * width + column)) > magnitudeSquared(2 * (best * width + column))) best = row;
    const pivot = 2 * (best * width + column);
    const scale = 1 / magnitudeSquared(pivot);
    pivotRow.fill(0);
    addMultiple(
      pivotRow,
      0,
      values,
      2 * best * width,
      width,
      scale * (values[pivot] ?? 0),
      -scale * (values[pivot + 1] ?? 0),
    );
    values.copyWithin(2 * best * width, 2 * column * width, 2 * (column + 1) * width);
    values.set(pivotRow, 2 * column * width);
    for (let row = 0; row < size; row++) {
      const at = 2 * (row * width + column);
      if (row !== column)
        addMultiple(values, at, pivotRow, 2 * column, width - column, -(values[at] ?? 0), -(values[at + 1] ?? 0));
    }
  }
  return submatrix(augmented, 0, size, size, b.columns);
}

/** The Euclidean norm. */
export function norm(vector: Float64Array): number {
  let sumOfSquares = 0;
  for (let at = 0; at < vector.length; at++) sumOfSquares += (vector[at] ?? 0) ** 2;
  return Math.sqrt(sumOfSquares);
}

/** Subtracts from `vector` its projection on a unit vector, and returns the coefficient unitᴴ·vector. */
export function projectOut(vector: Float64Array, unit: Float64Array): Complex {
  let real = 0;
  let imaginary = 0;
  for (let at = 0; at < vector.length; at += 2) {
    real += (unit[at] ?? 0) * (vector[at] ?? 0) + (unit[at + 1] ?? 0) * (vector[at + 1] ?? 0);
    imaginary += (unit[at] ?? 0) * (vector[at + 1] ?? 0) - (unit[at + 1] ?? 0) * (vector[at] ?? 0);
  }
  addMultiple(vector, 0, unit, 0, vector.length / 2, -real, -imaginary);
  return [real, imaginary];
}

/**
 * An orthonormal basis for the `vectors`, by modified Gram-Schmidt.
 * A vector is skipped if its residual against the basis so far is no more than `tolerance` of its norm.
 */
export function orthonormalize(vectors: readonly Float64Array[], tolerance: number): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const vector of vectors) {
    const residual = vector.slice();
    for (const unit of basis) projectOut(residual, unit);
    const length = norm(residual);
    if (length > tolerance * norm(vector)) basis.push(residual.map((value) => value / length));
  }
  return basis;
}
