// A Green's function G(ρ) = Σ cᵢ·exp(−ρ²/4σᵢ²)/4πσᵢ² + R(ρ), as ../green.ts splits it. The remainder R is smooth, so
// its average over nearby distances follows from Taylor's series, with R and R″ from a cubic through four of its
// samples:
//
//   ⟨R⟩ ≈ R(⟨ρ⟩) + ½·var(ρ)·R″(⟨ρ⟩)
import { COMPLEX_BYTES } from "./complex";

/** The bytes of a row that has a complex number for each of the three anchors. */
export const ROW_BYTES: usize = 3 * COMPLEX_BYTES;

/** As `storeGreenTable` in ../green.ts writes it. */
@unmanaged
export class GreenTable {
  gaussianCount: usize = 0;
  /** σᵢ, from the widest. */
  widths: usize = 0;
  /** A row for each cᵢ. */
  coefficients: usize = 0;
  /** A row of R for each step of ρ, from one step before zero. */
  remainder: usize = 0;
}

function weightedSum(column: usize, w0: v128, w1: v128, w2: v128, w3: v128): v128 {
  const first = f64x2.add(f64x2.mul(w0, v128.load(column)), f64x2.mul(w1, v128.load(column + ROW_BYTES)));
  return f64x2.add(
    f64x2.add(first, f64x2.mul(w2, v128.load(column + 2 * ROW_BYTES))),
    f64x2.mul(w3, v128.load(column + 3 * ROW_BYTES)),
  );
}

/** Writes the row ⟨R⟩ to `target`, for distances of mean `rho` and some `variance`. Both are in the table's steps. */
export function interpolateRemainder(target: usize, table: GreenTable, rho: f64, variance: f64): void {
  const t = rho - Math.floor(rho);
  // Lagrange's weights for the nodes −1, 0, 1 and 2, each plus its second derivative times half the variance.
  const w0 = f64x2.splat(((1 - t) * (t * (t - 2) + 3 * variance)) / 6);
  const w1 = f64x2.splat(((t + 1) * (t - 1) * (t - 2) + variance * (3 * t - 2)) / 2);
  const w2 = f64x2.splat((variance * (1 - 3 * t) - (t + 1) * t * (t - 2)) / 2);
  const w3 = f64x2.splat((t * (t * t - 1 + 3 * variance)) / 6);
  const first = table.remainder + ROW_BYTES * usize(rho);
  v128.store(target, weightedSum(first, w0, w1, w2, w3));
  v128.store(target + COMPLEX_BYTES, weightedSum(first + COMPLEX_BYTES, w0, w1, w2, w3));
  v128.store(target + 2 * COMPLEX_BYTES, weightedSum(first + 2 * COMPLEX_BYTES, w0, w1, w2, w3));
}
