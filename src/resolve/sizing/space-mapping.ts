// Space mapping (Bandler and others, 2004): it aligns the moment-method solver, the coarse model, with a full-wave solution,
// the fine model, so that a search on the first finds the match of the second. For sizes x near the solved ones x₀,
//
//   Γ_fine(f, x) ≈ Γ_fine(f, x₀) + exp(j·ψ(f))·(Γ_coarse((1 + δ)·f, x) − Γ_coarse((1 + δ)·f, x₀))
//
// The frequency shift δ and the linear phase ψ are those that align the two curves at x₀.

import { drivenAt, inBeam } from "../../analysis/predict/driven.ts";
import type { Model } from "../../analysis/predict/model.ts";
import { sweepOf } from "../../analysis/predict/sweep.ts";
import { crossPolarRatio } from "../../analysis/result/polarization.ts";
import { type Trace, traceOf, valueAt } from "../../analysis/result/s-parameters.ts";
import type { Solution } from "../../analysis/result/solution.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { isBroadside } from "../../antenna/network/lattice.ts";
import { item, linspace } from "../../base/lists.ts";
import { memoized } from "../../base/memo.ts";
import { add, type Complex, minus, ONE, polar, times } from "../../base/rf/complex.ts";
import { align } from "./alignment.ts";

export interface SpaceMapping {
  /** δ: the coarse model is to be solved at (1 + δ)·f. */
  readonly shift: number;
  /** From the coarse model's Γ there to the fine model's at `frequency`. */
  apply(frequency: number, reflection: Complex): Complex;
  /** For circular polarization: the fine model's cross-polar ratio less the coarse one's, in the beam at the centre frequency. */
  readonly crossPolarOffset?: Complex;
}

/** The curves are compared within this fraction of the centre frequency. */
const FIT_SPAN = 0.05;
const MAX_SHIFT = 0.03;
/** In periods: the most by which the models' round trips to the elements may differ. */
const MAX_DELAY = 6;

/** Exact at x₀: what the shift and the phase leave unexplained is taken not to depend on the sizes. */
function mappingWith(
  model: Model,
  fine: Trace,
  shift: number,
  phaseFactorAt: (frequency: number) => Complex,
): SpaceMapping {
  const coarseAtStart = memoized(
    String,
    (frequency: number): Complex => item(traceOf(sweepOf(model, [frequency * (1 + shift)])).values, 0),
  );
  return {
    shift,
    apply: (frequency, reflection) =>
      add(valueAt(fine, frequency), times(phaseFactorAt(frequency), minus(reflection, coarseAtStart(frequency)))),
  };
}

/** With δ = ψ = 0, for a bend or a divider, which has no resonance to align the curves by. */
export function offsetMappingTo(model: Model, fine: Trace): SpaceMapping {
  return mappingWith(model, fine, 0, () => ONE);
}

/** Undefined if it was taken at broadside and the beam is tilted: there it may be the ratio of two nulls. */
export function crossPolarInBeam({ farField }: Solution, { lattice }: Antenna): Trace | undefined {
  return farField?.circular?.isTilted || isBroadside(lattice) ? farField?.circular : undefined;
}

/** The solvers differ mostly in where the elements resonate, and in the phase and delay of the lines to them. */
export function spaceMappingTo(model: Model, solution: Solution): SpaceMapping {
  const { frequency, polarization } = model.antenna;
  const frequenciesWithin = (span: number, count: number): number[] =>
    linspace(frequency * (1 - span), frequency * (1 + span), count);
  const fine = traceOf(solution);
  const coarse = traceOf(sweepOf(model, frequenciesWithin(FIT_SPAN + MAX_SHIFT, 81)));
  const frequencies = frequenciesWithin(FIT_SPAN, 51);
  const target = { frequencies, values: frequencies.map((f) => valueAt(fine, f)) };
  const { scale, delay, factor } = align(coarse, target, frequency, {
    scale: [1 - MAX_SHIFT, 1 + MAX_SHIFT],
    delay: () => [-MAX_DELAY / frequency, MAX_DELAY / frequency],
  });
  const phaseFactorAt = (f: number): Complex => times(factor, polar(1, -2 * Math.PI * delay * (f - frequency)));
  const correction = mappingWith(model, fine, scale - 1, phaseFactorAt);

  const fineCrossPolar = crossPolarInBeam(solution, model.antenna);
  if (!fineCrossPolar) return correction;
  const coarseField = inBeam(drivenAt(model, frequency * scale, [0]).radiation, model.antenna);
  const coarseCrossPolar = crossPolarRatio(coarseField, polarization);
  return { ...correction, crossPolarOffset: minus(valueAt(fineCrossPolar, frequency), coarseCrossPolar) };
}
