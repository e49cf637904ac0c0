import { COMPLEX_BYTES } from "./complex";

export function transpose(target: usize, source: usize, rows: usize, columns: usize): void {
  for (let column: usize = 0; column < columns; column++)
    for (let row: usize = 0; row < rows; row++)
      v128.store(
        target + COMPLEX_BYTES * (column * rows + row),
        v128.load(source + COMPLEX_BYTES * (row * columns + column)),
      );
}

/** Makes a square matrix symmetric: the known triangle is copied into the other. */
export function symmetrize(matrix: usize, size: usize, isUpperKnown: bool): void {
  for (let row: usize = 0; row < size; row++) {
    for (let column: usize = 0; column < row; column++) {
      const lower = matrix + COMPLEX_BYTES * (row * size + column);
      const upper = matrix + COMPLEX_BYTES * (column * size + row);
      v128.store(isUpperKnown ? lower : upper, v128.load(isUpperKnown ? upper : lower));
    }
  }
}
