// GMRES without restarts: Saad and Schultz (1986). Arnoldi's process builds an orthonormal basis V of the Krylov space
// of A and b, and a Hessenberg matrix H with A·Vₖ = Vₖ₊₁·H. The solution of A·x = b is then
//
//   x = Vₖ·y, where y minimizes ‖β·e₁ − H·y‖ and β = ‖b‖.
//
// Givens rotations turn H into a triangular R, and β·e₁ into g, whose last entry is as large as the residual.
import { item, range } from "../../base/lists.ts";
import { stillWorking } from "../../base/progress.ts";
import {
  add,
  type Complex,
  conjugate,
  divide,
  magnitude,
  minus,
  scaled,
  times,
  total,
  ZERO,
} from "../../base/rf/complex.ts";
import { addMultiple, norm, projectOut } from "./matrix.ts";
import { OutOfRange } from "./range.ts";

const MAX_ITERATIONS = 400;

interface GivensRotation {
  readonly cos: Complex;
  readonly sin: number;
}

/** Solves A·x = `rhs`, where `apply` multiplies by A, until the residual's norm is at most the absolute `tolerance`. */
export function gmres(apply: (x: Float64Array) => Float64Array, rhs: Float64Array, tolerance: number): Float64Array {
  const beta = norm(rhs);
  const krylovBasis = [rhs.map((value) => value / beta)];
  const rotations: GivensRotation[] = [];
  const columnsOfR: Complex[][] = [];
  const g: Complex[] = [[beta, 0]];
  for (let k = 0; magnitude(item(g, -1)) > tolerance; k++) {
    stillWorking();
    if (k === MAX_ITERATIONS) throw new OutOfRange("the coupling between its elements does not settle");

    // Arnoldi's step, by modified Gram-Schmidt, gives H's next column.
    const w = apply(item(krylovBasis, k));
    const h = krylovBasis.map((v) => projectOut(w, v));
    const subdiagonal = norm(w);
    krylovBasis.push(w.map((value) => value / subdiagonal));

    for (const [row, { cos, sin }] of rotations.entries()) {
      const upper = item(h, row);
      const lower = item(h, row + 1);
      h[row] = add(times(conjugate(cos), upper), scaled(lower, sin));
      h[row + 1] = minus(times(cos, lower), scaled(upper, sin));
    }

    // A new rotation annihilates the subdiagonal entry.
    const diagonal = Math.hypot(magnitude(item(h, k)), subdiagonal);
    const cos = scaled(item(h, k), 1 / diagonal);
    const sin = subdiagonal / diagonal;
    rotations.push({ cos, sin });
    columnsOfR.push(h.with(k, [diagonal, 0]));
    const residual = item(g, k);
    g[k] = times(conjugate(cos), residual);
    g.push(scaled(residual, -sin));
  }

  // Back substitution in R·y = g.
  const y = columnsOfR.map(() => ZERO);
  const x = new Float64Array(rhs.length);
  for (const row of range(columnsOfR.length).reverse()) {
    const knownTerms = total(columnsOfR.map((column, index) => times(column[row] ?? ZERO, item(y, index))));
    y[row] = divide(minus(item(g, row), knownTerms), item(item(columnsOfR, row), row));
    addMultiple(x, 0, item(krylovBasis, row), 0, rhs.length / 2, ...item(y, row));
  }
  return x;
}
