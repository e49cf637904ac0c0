// Lays one curve of complex values onto another, by sliding it along the frequency and turning its phase.
import { item, leastBy, linspace, range, sum } from "../lists.ts";
import { lagrangeWeights } from "../moment/quadrature.ts";
import { clamp } from "../numbers.ts";
import { type Complex, conjugate, magnitude, scaled, times, total } from "../rf/complex.ts";
import type { Trace } from "../simulate/result.ts";

/** By a cubic, since a long feed turns the phase far between two points. Beyond its ends the curve stays level. */
export function smoothlyAt({ frequencies, values }: Trace, frequency: number): Complex {
  const at = clamp(frequency, item(frequencies, 0), item(frequencies, -1));
  const first = clamp(frequencies.findIndex((own) => own >= at) - 2, 0, frequencies.length - 4);
  return total(
    lagrangeWeights(frequencies.slice(first, first + 4), at).map((weight, index) =>
      scaled(item(values, first + index), weight),
    ),
  );
}

export function overlapOf(values: readonly Complex[], others: readonly Complex[]): Complex {
  return total(values.map((value, index) => times(value, conjugate(item(others, index)))));
}

export function energyOf(values: readonly Complex[]): number {
  return sum(values.map((value) => magnitude(value) ** 2));
}

/** Where `misfit` is least between two limits: on a grid of `count` points, and then ever closer round the best. */
export function leastWithin(low: number, high: number, count: number, misfit: (at: number) => number): number {
  const [coarse, step] = [leastBy(linspace(low, high, count), misfit), (high - low) / (count - 1)];
  return range(8).reduce(
    (best, level) =>
      leastBy(
        [0, -1, 1].map((side) => best + (side * step) / 2 ** (level + 1)),
        misfit,
      ),
    coarse,
  );
}
