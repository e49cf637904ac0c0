// The complex matrix product
//
//   C ← C − A·Bᵀ
//
// in blocks of two rows by two columns of C, so that each number that is loaded serves twice.
import { COMPLEX_BYTES } from "./complex";

/**
 * Subtracts a complex dot product. `straight` holds its sums of re·re and im·im, and `crossed` those of re·im and
 * im·re.
 */
function subtractFrom(target: usize, straight: v128, crossed: v128): void {
  const real = f64x2.extract_lane(straight, 0) - f64x2.extract_lane(straight, 1);
  const imaginary = f64x2.extract_lane(crossed, 0) + f64x2.extract_lane(crossed, 1);
  v128.store(target, f64x2.sub(v128.load(target), f64x2(real, imaginary)));
}

/** C is `rows` by `columns`, and A and B have `depth` columns. Strides are in bytes, from row to row. */
export function subtractProduct(
  c: usize,
  strideC: usize,
  a: usize,
  strideA: usize,
  b: usize,
  strideB: usize,
  rows: usize,
  columns: usize,
  depth: usize,
): void {
  for (let row: usize = 0; row < rows; row += 2) {
    const upper = a + row * strideA;
    const hasLower = row + 1 < rows;
    const lower = hasLower ? upper + strideA : upper;
    for (let column: usize = 0; column < columns; column += 2) {
      const left = b + column * strideB;
      const hasRight = column + 1 < columns;
      const right = hasRight ? left + strideB : left;
      let upperLeft = f64x2.splat(0);
      let upperRight = upperLeft;
      let lowerLeft = upperLeft;
      let lowerRight = upperLeft;
      let upperLeftCrossed = upperLeft;
      let upperRightCrossed = upperLeft;
      let lowerLeftCrossed = upperLeft;
      let lowerRightCrossed = upperLeft;
      for (let offset: usize = 0; offset < COMPLEX_BYTES * depth; offset += COMPLEX_BYTES) {
        const aUpper = v128.load(upper + offset);
        const aLower = v128.load(lower + offset);
        const bLeft = v128.load(left + offset);
        const bRight = v128.load(right + offset);
        const bLeftSwapped = f64x2.shuffle(bLeft, bLeft, 1, 0);
        const bRightSwapped = f64x2.shuffle(bRight, bRight, 1, 0);
        upperLeft = f64x2.add(upperLeft, f64x2.mul(aUpper, bLeft));
        upperRight = f64x2.add(upperRight, f64x2.mul(aUpper, bRight));
        lowerLeft = f64x2.add(lowerLeft, f64x2.mul(aLower, bLeft));
        lowerRight = f64x2.add(lowerRight, f64x2.mul(aLower, bRight));
        upperLeftCrossed = f64x2.add(upperLeftCrossed, f64x2.mul(aUpper, bLeftSwapped));
        upperRightCrossed = f64x2.add(upperRightCrossed, f64x2.mul(aUpper, bRightSwapped));
        lowerLeftCrossed = f64x2.add(lowerLeftCrossed, f64x2.mul(aLower, bLeftSwapped));
        lowerRightCrossed = f64x2.add(lowerRightCrossed, f64x2.mul(aLower, bRightSwapped));
      }
      const target = c + row * strideC + COMPLEX_BYTES * column;
      subtractFrom(target, upperLeft, upperLeftCrossed);
      if (hasRight) subtractFrom(target + COMPLEX_BYTES, upperRight, upperRightCrossed);
      if (hasLower) subtractFrom(target + strideC, lowerLeft, lowerLeftCrossed);
      if (hasLower && hasRight) subtractFrom(target + strideC + COMPLEX_BYTES, lowerRight, lowerRightCrossed);
    }
  }
}
