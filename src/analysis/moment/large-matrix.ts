// The two operations whose matrices are large enough to be worth copying to the SIMD kernels:
// the product A·Bᵀ, and the solution of a complex symmetric A·x = b.
import { addMultiple, type Matrix, zeros } from "./matrix.ts";
import {
  allocate,
  allocateZeros,
  COMPLEX_BYTES,
  inWorkspace,
  kernels,
  readMatrix,
  storeFloats,
  viewOf,
} from "./workspace.ts";

/** How many columns the blocked factorization takes at a time. */
const PANEL_WIDTH = 6;

/** A·Bᵀ, without conjugation. */
export function productWithTranspose(a: Matrix, b: Matrix): Matrix {
  return inWorkspace(() => {
    const stride = COMPLEX_BYTES * a.columns;
    const count = a.rows * b.rows;
    const storedA = storeFloats(a.values);
    const storedB = storeFloats(b.values);
    const negated = allocateZeros(count);
    kernels().subtractProduct(
      negated,
      COMPLEX_BYTES * b.rows,
      storedA,
      stride,
      storedB,
      stride,
      a.rows,
      b.rows,
      a.columns,
    );
    const result = zeros(a.rows, b.rows);
    addMultiple(result.values, 0, viewOf(negated, count), 0, count, -1, 0);
    return result;
  });
}

/** Solves A·x = b for a symmetric A. Each row of `rhs` is one b, and the same row of the result is its x. */
export function solveSymmetric({ rows: size, values }: Matrix, rhs: Matrix): Matrix {
  return inWorkspace(() => {
    const augmented = storeFloats(values, rhs.values);
    // The kernel's scratch rows, which it expects just after the right-hand sides.
    allocate(COMPLEX_BYTES * PANEL_WIDTH * size);
    kernels().solveSymmetric(augmented, size, size + rhs.rows, PANEL_WIDTH);
    return readMatrix(augmented + values.byteLength, rhs.rows, size);
  });
}
