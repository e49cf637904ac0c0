// Sizes one isolated element as a resonator. Far from resonance, Γ in the band hardly changes with the sizes, so the
// residuals are those of the dip in |Γ| instead: its frequency, and the coupling coefficient
//
//   β = (1 − |Γ|) / (1 + |Γ|)  if undercoupled,   β = (1 + |Γ|) / (1 − |Γ|)  if overcoupled
//
// On the Smith chart, the locus of an overcoupled resonator encloses the centre (Kajfez, Q Factor, 1994).

import { halfSpan } from "../../analysis/predict/span.ts";
import { sweepOf } from "../../analysis/predict/sweep.ts";
import { traceOf } from "../../analysis/result/s-parameters.ts";
import { resonantSize } from "../../antenna/elements/element.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { item, leastBy, linspace } from "../../base/lists.ts";
import { clamp } from "../../base/numbers.ts";
import { type Complex, conjugate, magnitude, minus, times } from "../../base/rf/complex.ts";
import type { Found, Knob } from "../../schema/knob.ts";
import { leastSquares, type Optimum, type Residuals } from "./least-squares.ts";
import { elementModel } from "./models.ts";
import { elementKnobs, type Task, unlessInfeasible } from "./task.ts";

interface Resonance {
  /** f_resonance / f_design − 1. */
  readonly detuning: number;
  /** β: over 1 if overcoupled. */
  readonly coupling: number;
}

/** The minimum of |Γ| is sought on a grid of this many frequencies. */
const SAMPLES = 13;
/** The number of grids, each between the neighbours of the last one's minimum. */
const PASSES = 3;

/** `isUndercoupled` is for a dip that is known to be so: it may be too shallow for its locus to show that. */
function measureResonance(antenna: Antenna, isUndercoupled: boolean): Resonance {
  const model = elementModel(antenna);
  const gammaAt = (detuning: number): Complex =>
    item(traceOf(sweepOf(model, [antenna.frequency * (1 + detuning)])).values, 0);
  let detuning = 0;
  let span = 1.2 * halfSpan(antenna);
  for (let pass = 0; pass < PASSES; pass++) {
    detuning = leastBy(linspace(detuning - span, detuning + span, SAMPLES), (trial) => magnitude(gammaAt(trial)));
    span *= 2 / (SAMPLES - 1);
  }
  const gamma = gammaAt(detuning);
  const tangent = minus(gammaAt(detuning + span), gammaAt(detuning - span));
  // The locus turns clockwise with frequency, so its distance from the centre is negative while it encloses that.
  const signedDistance = times(conjugate(gamma), tangent)[1] / Math.max(magnitude(tangent), 1e-9);
  const signedGamma = clamp(isUndercoupled ? magnitude(gamma) : signedDistance, -0.99, 0.99);
  return { detuning, coupling: (1 - signedGamma) / (1 + signedGamma) };
}

/** The weight of the detuning. The other residual is ln(β) / 2, which is about |Γ| near a match. */
const DETUNING_WEIGHT = 10;
/** Over this residual norm, the reserve knobs are tried too. */
const POOR_MATCH = 0.06;

/** `task` is that of one element. `coupling` is the wanted β, and `upperBounds` limit some of the keys. */
export function sizeResonance(task: Task, coupling: number, upperBounds: Found = {}): Found {
  const residualsAt = (from: Task, sizes: Found): Residuals | undefined =>
    unlessInfeasible(() => {
      const resonance = measureResonance(from.with(sizes).antenna, coupling < 1);
      return [DETUNING_WEIGHT * Math.log1p(resonance.detuning), Math.log(resonance.coupling / coupling) / 2];
    });
  const search = (from: Task, isUsed: (knob: Knob) => boolean): Optimum | undefined => {
    const knobs = elementKnobs(from)
      // A reactance would weaken the coupling too, and hide a resistance that is too high.
      .filter((knob) => isUsed(knob) && (coupling >= 1 || !knob.isReactive))
      .map((knob) => ({
        ...knob,
        step: knob.key === resonantSize(from.antenna.element).key ? knob.start / 60 : knob.step,
        max: Math.min(knob.max, Number(upperBounds[knob.key] ?? Infinity)),
      }));
    return leastSquares({
      knobs,
      residualsAt: (sizes) => residualsAt(from, sizes),
      regularization: 0.002,
      tolerance: 0.02,
      maxIterations: 10,
    });
  };
  const withoutReserve = search(task, ({ isReserve }) => !isReserve);
  if (
    !withoutReserve ||
    withoutReserve.residualNorm < POOR_MATCH ||
    !elementKnobs(task).some(({ isReserve }) => isReserve)
  )
    return withoutReserve?.sizes ?? {};
  return search(task.with(withoutReserve.sizes), () => true)?.sizes ?? withoutReserve.sizes;
}
