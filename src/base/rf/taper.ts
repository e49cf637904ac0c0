// Amplitude weights along a row, scaled so that the largest is 1. `sidelobe` is in dB below the beam.
// With R that level as a ratio of fields, N elements and the phase ψ between neighbours,
//
//   Dolph (1946):    AF(ψ) = T_N−1(x₀·cos(ψ / 2)),   x₀ = cosh(acosh(R) / (N − 1))
//   Taylor (1955):   w(x) = 1 + 2·Σ Fₘ·cos(2π·m·x / L),   m = 1 … n̄ − 1, over an aperture of length L
import { range, sum } from "../lists.ts";

function normalized(weights: readonly number[]): number[] {
  const largest = Math.max(...weights);
  return weights.map((weight) => weight / largest);
}

function chebyshevPolynomial(order: number, x: number): number {
  return Math.abs(x) <= 1
    ? Math.cos(order * Math.acos(x))
    : Math.sign(x) ** order * Math.cosh(order * Math.acosh(Math.abs(x)));
}

/** Dolph (1946): all sidelobes equal. The weights are the inverse Fourier transform of the pattern's samples. */
export function chebyshevWeights(count: number, sidelobe: number): number[] {
  if (count < 3) return range(count).map(() => 1);
  const x0 = Math.cosh(Math.acosh(10 ** (Math.abs(sidelobe) / 20)) / (count - 1));
  const weight = (index: number): number =>
    sum(
      range(count).map(
        (k) =>
          chebyshevPolynomial(count - 1, x0 * Math.cos((Math.PI * k) / count)) *
          Math.cos((2 * Math.PI * k * (index - (count - 1) / 2)) / count),
      ),
    );
  return normalized(range(count).map(weight));
}

/** Taylor (1955): the first few sidelobes near the level and the rest falling, sampled at the elements. */
export function taylorWeights(count: number, sidelobe: number): number[] {
  const a = Math.acosh(10 ** (Math.abs(sidelobe) / 20)) / Math.PI;
  // The fewest near sidelobes for which the level holds.
  const nBar = Math.ceil(2 * a ** 2 + 0.5);
  const dilation = nBar ** 2 / (a ** 2 + (nBar - 0.5) ** 2);
  const orders = range(nBar - 1).map((index) => index + 1);
  const product = (values: readonly number[]): number => values.reduce((all, value) => all * value, 1);
  const coefficient = (m: number): number =>
    ((-1) ** (m + 1) * product(orders.map((n) => 1 - m ** 2 / dilation / (a ** 2 + (n - 0.5) ** 2)))) /
    product(orders.filter((n) => n !== m).map((n) => 1 - m ** 2 / n ** 2));
  return normalized(
    range(count).map(
      (index) =>
        1 + sum(orders.map((m) => coefficient(m) * Math.cos((2 * Math.PI * m * (index - (count - 1) / 2)) / count))),
    ),
  );
}
