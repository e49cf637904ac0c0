// Aligns a complex curve y with a target t, by a least-squares fit of
//
//   t(f) ≈ A·exp(−j·2π·τ·(f − f₀))·y(σ·f)
//
// with the frequency scale σ, the delay τ and the complex factor A. For given σ and τ the fit is linear in A: with m the
// scaled and delayed curve, A = ⟨t, m⟩ / ‖m‖², where ⟨t, m⟩ = Σ tᵢ·mᵢ*. The misfit has many local minima in σ and τ, so
// those two are scanned.

import { lagrangeWeights } from "../../analysis/moment/quadrature.ts";
import type { Trace } from "../../analysis/result/s-parameters.ts";
import { item, leastBy, linspace, sum } from "../../base/lists.ts";
import { clamp } from "../../base/numbers.ts";
import {
  type Complex,
  conjugate,
  magnitude,
  minus,
  phaseOf,
  polar,
  scaled,
  times,
  total,
} from "../../base/rf/complex.ts";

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

function squaredNorm(values: readonly Complex[]): number {
  return sum(values.map((value) => magnitude(value) ** 2));
}

/** Turns the phase by −2π·τ·(f − f₀). */
export function delayed({ frequencies, values }: Trace, delay: number, centre: number): Trace {
  return {
    frequencies,
    values: values.map((value, index) =>
      times(value, polar(1, -2 * Math.PI * delay * (item(frequencies, index) - centre))),
    ),
  };
}

export type Interval = readonly [lower: number, upper: number];

/** The freedom of an alignment. What is left out is fixed: σ and |A| at 1, and τ at 0. */
export interface AlignmentBounds {
  /** Of σ. */
  readonly scale?: Interval;
  /** Of τ, in ns. They may depend on the curve y(σ·f). */
  delay?(scaledCurve: Trace): Interval;
  /** Of |A|. */
  readonly amplitude?: Interval;
  /** The weight of (σ − 1)² against the mean square misfit. It keeps a flat curve, which fits at any σ, where it is. */
  readonly regularization?: number;
}

export interface Alignment {
  /** σ. */
  readonly scale: number;
  /** τ, in ns. */
  readonly delay: number;
  /** A. */
  readonly factor: Complex;
  /** The RMS residual. */
  readonly misfit: number;
}

/** Of the scan in σ. It is well under a patch's bandwidth. */
const SCALE_STEP = 0.002;
/** Of the scan in τ, in turns of the phase over the target's span. */
const DELAY_STEP = 0.25;
const HALVINGS = 8;

/** The best fit on a grid of about this step, which finds the global minimum. Halvings of the step then refine that. */
function scan(
  [lower, upper]: Interval,
  step: number,
  fitAt: (at: number) => Alignment,
  cost: (fit: Alignment) => number,
): Alignment {
  if (lower === upper) return fitAt(lower);
  const costAt = (at: number): number => cost(fitAt(at));
  const intervals = Math.max(1, Math.round((upper - lower) / step));
  let best = leastBy(linspace(lower, upper, intervals + 1), costAt);
  for (let halving = 1; halving <= HALVINGS; halving++) {
    const offset = (upper - lower) / intervals / 2 ** halving;
    best = leastBy([best, Math.max(lower, best - offset), Math.min(upper, best + offset)], costAt);
  }
  return fitAt(best);
}

/** The curves are compared at the target's frequencies. `centre` is f₀. */
export function align(curve: Trace, target: Trace, centre: number, bounds: AlignmentBounds): Alignment {
  const { scale: scaleBounds = [1, 1], amplitude: amplitudeBounds = [1, 1], regularization = 0 } = bounds;
  const { frequencies } = target;
  const delayStep = DELAY_STEP / (item(frequencies, -1) - item(frequencies, 0));
  const cost = ({ misfit, scale }: Alignment): number => misfit ** 2 + regularization * (scale - 1) ** 2;
  const fitAtScale = (scale: number): Alignment => {
    const scaledCurve = { frequencies, values: frequencies.map((f) => interpolateCubic(curve, scale * f)) };
    const fitAtDelay = (delay: number): Alignment => {
      const modelled = delayed(scaledCurve, delay, centre).values;
      const correlation = innerProduct(target.values, modelled);
      const amplitude = clamp(magnitude(correlation) / (squaredNorm(modelled) || 1), ...amplitudeBounds);
      const factor = polar(amplitude, phaseOf(correlation));
      const residuals = target.values.map((value, index) => minus(value, times(factor, item(modelled, index))));
      return { scale, delay, factor, misfit: Math.sqrt(squaredNorm(residuals) / residuals.length) };
    };
    return scan(bounds.delay?.(scaledCurve) ?? [0, 0], delayStep, fitAtDelay, cost);
  };
  return scan(scaleBounds, SCALE_STEP, fitAtScale, cost);
}
