// Products and solutions of large matrices.
import { addMultiple, type Matrix, zeros } from "./matrix.ts";
import { COMPLEX_BYTES, cleared, fetched, inWorkspace, loops, reserved, storedNumbers, viewOf } from "./workspace.ts";

/** How many columns are factored at a time. */
const PANEL = 6;

/** A·Bᵀ: each row of the one times each row of the other. */
export function rowProducts(a: Matrix, b: Matrix): Matrix {
  return inWorkspace(() => {
    const [line, count] = [COMPLEX_BYTES * a.columns, a.rows * b.rows];
    const [first, second, negated] = [storedNumbers(a.values), storedNumbers(b.values), cleared(count)];
    loops().subtractDots(negated, COMPLEX_BYTES * b.rows, first, line, second, line, a.rows, b.rows, a.columns);
    const result = zeros(a.rows, b.rows);
    addMultiple(result.values, 0, viewOf(negated, count), 0, count, -1, 0);
    return result;
  });
}

/** Solves a symmetric matrix for each row of `sides`. */
export function solvedSymmetric({ rows: size, values }: Matrix, sides: Matrix): Matrix {
  return inWorkspace(() => {
    const address = storedNumbers(values, sides.values);
    reserved(COMPLEX_BYTES * PANEL * size);
    loops().solveSymmetric(address, size, size + sides.rows, PANEL);
    return fetched(address + values.byteLength, sides.rows, size);
  });
}
