// The tools for aligning one complex curve y with another, t, in frequency and phase. For any frequency shift, the best
// phase is that of the inner product ⟨t, y⟩ = Σ tᵢ·yᵢ*, and leaves
//
//   min ‖t − exp(j·φ)·y‖² = ‖t‖² + ‖y‖² − 2·|⟨t, y⟩|
//
// so the phase itself needs no search.

import { lagrangeWeights } from "../analysis/moment/quadrature.ts";
import type { Trace } from "../analysis/result/result.ts";
import { item, leastBy, linspace, range, sum } from "../base/lists.ts";
import { clamp } from "../base/numbers.ts";
import { type Complex, conjugate, magnitude, scaled, times, total } from "../base/rf/complex.ts";

/** By Lagrange's cubic, since a long feed turns the phase far between two samples. Beyond its ends the curve is constant. */
export function interpolateCubic({ frequencies, values }: Trace, frequency: number): Complex {
  const at = clamp(frequency, item(frequencies, 0), item(frequencies, -1));
  const first = clamp(frequencies.findIndex((sample) => sample >= at) - 2, 0, frequencies.length - 4);
  return total(
    lagrangeWeights(frequencies.slice(first, first + 4), at).map((weight, index) =>
      scaled(item(values, first + index), weight),
    ),
  );
}

export function innerProduct(values: readonly Complex[], others: readonly Complex[]): Complex {
  return total(values.map((value, index) => times(value, conjugate(item(others, index)))));
}

export function squaredNorm(values: readonly Complex[]): number {
  return sum(values.map((value) => magnitude(value) ** 2));
}

/** A grid of `count` points finds the global minimum among local ones. Eight halvings of its step then refine that. */
export function minimizeOnInterval(
  low: number,
  high: number,
  count: number,
  objective: (at: number) => number,
): number {
  const coarse = leastBy(linspace(low, high, count), objective);
  const step = (high - low) / (count - 1);
  return range(8).reduce(
    (best, halving) =>
      leastBy(
        [0, -1, 1].map((side) => best + (side * step) / 2 ** (halving + 1)),
        objective,
      ),
    coarse,
  );
}
