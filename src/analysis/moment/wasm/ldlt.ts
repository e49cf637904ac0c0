// The factorization of a complex symmetric matrix, left-looking and by panels: Golub and Van Loan, Matrix Computations.
//
//   A = L·D·Lᵀ,      with L unit lower triangular and D diagonal
//
// There is no pivoting: radiation and loss keep an impedance matrix's pivots from zero.
import { addMultiple, COMPLEX_BYTES, times } from "./complex";
import { subtractProduct } from "./product";

/** Turns a column into L's multipliers, and updates the later columns of its panel, which ends before column `end`. */
function eliminateInPanel(matrix: usize, size: usize, height: usize, column: usize, end: usize): void {
  const pivot = matrix + COMPLEX_BYTES * column * (size + 1);
  const real = load<f64>(pivot);
  const imaginary = load<f64>(pivot + 8);
  const scale = 1 / (real * real + imaginary * imaginary);
  const inverse = f64x2(scale * real, -scale * imaginary);
  // The pivot's row keeps the column of L·D, which the update needs.
  for (let row = column + 1; row < end; row++)
    v128.store(
      matrix + COMPLEX_BYTES * (column * size + row),
      v128.load(matrix + COMPLEX_BYTES * (row * size + column)),
    );
  for (let row = column + 1; row < height; row++) {
    const entry = matrix + COMPLEX_BYTES * (row * size + column);
    const multiplier = times(inverse, v128.load(entry));
    v128.store(entry, multiplier);
    addMultiple(entry + COMPLEX_BYTES, pivot + COMPLEX_BYTES, end - column - 1, f64x2.neg(multiplier));
  }
}

/**
 * Solves A·x = b in place. Each b is a row under A, down to row `height`, and becomes its x.
 * Under those there must be `panelWidth` rows of scratch space.
 */
export function solveSymmetric(matrix: usize, size: usize, height: usize, panelWidth: usize): void {
  const rowBytes = COMPLEX_BYTES * size;
  const scratch = matrix + rowBytes * height;
  for (let start: usize = 0; start < size; start += panelWidth) {
    const end = min(size, start + panelWidth);
    // The panel's rows of L·D, by which all the earlier columns update it in one product.
    for (let row = start; row < end; row++)
      for (let offset: usize = 0; offset < COMPLEX_BYTES * start; offset += COMPLEX_BYTES)
        v128.store(
          scratch + rowBytes * (row - start) + offset,
          times(v128.load(matrix + rowBytes * row + offset), v128.load(matrix + offset * (size + 1))),
        );
    const rows = matrix + rowBytes * start;
    subtractProduct(
      rows + COMPLEX_BYTES * start,
      rowBytes,
      rows,
      rowBytes,
      scratch,
      rowBytes,
      height - start,
      end - start,
      start,
    );
    for (let column = start; column < end; column++) eliminateInPanel(matrix, size, height, column, end);
  }
  // Eliminated as rows of A, the right-hand sides are now D⁻¹·L⁻¹·b. Back substitution in Lᵀ remains.
  for (let rhs = matrix + rowBytes * size; rhs < scratch; rhs += rowBytes)
    for (let count = size; count > 1; count--)
      addMultiple(
        rhs,
        matrix + rowBytes * (count - 1),
        count - 1,
        f64x2.neg(v128.load(rhs + COMPLEX_BYTES * (count - 1))),
      );
}
