// Pattern synthesis on the solved array. The feed lines radiate too, so patches that carry their weights exactly may
// still squint, or miss the taper's sidelobe level. The far field is linear in the patches' currents, so one solution
// gives the pattern for any change Δₙ in the contribution of each column or row:
//
//   F(u) = F₀(u) + Σ gₙ(u)·Δₙ,   gₙ(u) = f(u)·exp(j·k·(u − u₀)·xₙ)
//
// with u = sin θ, the beam at u₀, and F₀ and the element pattern f both 1 there. This is pattern multiplication
// (Balanis, Antenna Theory). With P(u) = |F(u) / F(u₀)|, least squares then minimizes
//
//   Σ max(0, P(uₘ) − L)² / M  +  (P(u₋) − P(u₊))² / 2N  +  μ²·‖Δ − Δ₀‖²
//
// for N columns or rows, M samples uₘ of the sidelobe region, the level L, and the main lobe's two flanks u₋ and u₊.

import { drivenAt, radiationFrom } from "../../analysis/predict/driven.ts";
import type { Model } from "../../analysis/predict/model.ts";
import { dipoleMomentsOf, patchSources } from "../../analysis/predict/patches.ts";
import type { Radiation } from "../../analysis/predict/pattern.ts";
import { coAndCross } from "../../analysis/result/polarization.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { hasSidelobeLevel, tiltSine } from "../../antenna/network/lattice.ts";
import { type Axis, otherAxis } from "../../base/geometry/axis.ts";
import { type Mm, mm } from "../../base/geometry/point.ts";
import { item, leastBy, linspace } from "../../base/lists.ts";
import { degrees } from "../../base/numbers.ts";
import { firstNull } from "../../base/rf/array.ts";
import {
  add,
  type Complex,
  divide,
  inverse,
  magnitude,
  minus,
  ONE,
  polar,
  times,
  total,
  ZERO,
} from "../../base/rf/complex.ts";
import { wavelength, wavenumber } from "../../base/rf/constants.ts";
import type { Found, Knob } from "../../schema/knob.ts";
import { subarraysAlong } from "./excitation.ts";
import { leastSquares } from "./least-squares.ts";

/** In dB under the level that was asked for, since the boards' edges add a ripple that the solver does not see. */
const SIDELOBE_MARGIN = 0.7;
/** How much wider the beam may grow for lower sidelobes. */
const WIDENING = 1.15;
/** μ. */
const REGULARIZATION = 0.1;
/** Of a finite difference, in per cent of the beam's field. */
const STEP = 0.05;

interface PatternSample {
  /** F₀(u). */
  readonly field: Complex;
  /** gₙ(u), for each column or row. */
  readonly sensitivities: readonly Complex[];
}

/** Values of u: first u₀, u₋ and u₊, and then the sidelobe region if the taper sets a level. */
export function patternSamples({ lattice, frequency }: Antenna, axis: Axis): number[] {
  const weights = lattice[axis].amplitudes;
  // In wavelengths.
  const pitch = lattice[axis].pitch / wavelength(frequency);
  // In periods of the array factor, whose argument is pitch·(u − u₀).
  const nullOffset = firstNull(weights) ?? 0.5;
  const u0 = tiltSine(lattice[axis]);
  // Grating lobes are left out like the main lobe, since no weights can lower them.
  const isSidelobe = (u: number): boolean =>
    Math.abs(pitch * (u - u0) - Math.round(pitch * (u - u0))) > WIDENING * nullOffset;
  const flankOffset = Math.min((0.25 * nullOffset) / pitch, (1 - Math.abs(u0)) / 2);
  return [
    u0,
    u0 - flankOffset,
    u0 + flankOffset,
    ...(hasSidelobeLevel(lattice[axis]) ? linspace(-0.98, 0.98, 8 * weights.length + 32).filter(isSidelobe) : []),
  ];
}

/** Δ, from `initial` (Δ₀). */
function synthesize(samples: readonly PatternSample[], initial: readonly Complex[], level: number): Complex[] {
  // Real and imaginary parts by turns, in per cent, since the optimizer rounds to three decimals.
  const knobs = initial
    .flat()
    .map((part, index): Knob => ({ key: "parts", index, start: 100 * part, step: STEP, min: -100, max: 100 }));
  const deltasAt = ({ parts }: Found): Complex[] => {
    const shares = [parts ?? []].flat().map((part) => part / 100);
    return initial.map((_, n) => [item(shares, 2 * n), item(shares, 2 * n + 1)]);
  };
  const residualsAt = (found: Found): number[] => {
    const deltas = deltasAt(found);
    const [peak = 1, left = 1, right = 1, ...sidelobes] = samples.map(({ field, sensitivities }) =>
      magnitude(add(field, total(sensitivities.map((g, n) => times(g, item(deltas, n)))))),
    );
    return [
      (left - right) / peak / Math.sqrt(2 * initial.length),
      ...sidelobes.map((lobe) => Math.max(0, lobe / peak - level) / Math.sqrt(sidelobes.length)),
    ];
  };
  const optimum = leastSquares({
    knobs,
    residualsAt,
    regularization: (REGULARIZATION * STEP) / 100,
    tolerance: 1e-6,
    maxIterations: 40,
    maxJacobians: 20,
    maxTrustRadius: 5 / STEP,
  });
  return optimum ? deltasAt(optimum.sizes) : [...initial];
}

/** The co-polar field at each sine, normalized to that at the first. */
function normalizedPattern(
  { cut }: Radiation,
  { lattice, polarization }: Antenna,
  axis: Axis,
  sines: readonly number[],
): Complex[] {
  const angles = sines.map((sine) => degrees(Math.asin(sine)));
  const fields = cut(axis, angles, tiltSine(lattice[otherAxis(axis)])).map(
    (field) => coAndCross(field, polarization, axis).co,
  );
  return fields.map((field) => divide(field, item(fields, 0)));
}

/** L, as a ratio of fields. */
function sidelobeLimit({ lattice }: Antenna, axis: Axis): number {
  return 10 ** ((lattice[axis].sidelobe - SIDELOBE_MARGIN) / 20);
}

/** The weights of the flanks' difference and of the sidelobes' RMS excess, against a reflection coefficient. */
const SQUINT_WEIGHT = 2;
const SIDELOBE_WEIGHT = 12;

/** For least squares. They vanish if the beam points as asked and the sidelobes are well under their level. */
export function beamResiduals(axis: Axis, antenna: Antenna, radiation: Radiation, sines: readonly number[]): number[] {
  const [, left = 1, right = 1, ...sidelobes] = normalizedPattern(radiation, antenna, axis, sines).map(magnitude);
  const level = sidelobeLimit(antenna, axis);
  // max(0, x) is smoothed to (x + √(x² + ε²)) / 2, so that a lobe has a derivative before it passes the level.
  const epsilon = level / 12;
  const excesses = sidelobes.map((lobe) => (lobe - level + Math.hypot(lobe - level, epsilon)) / 2);
  return [
    SQUINT_WEIGHT * (left - right),
    ...excesses.map((excess) => (SIDELOBE_WEIGHT * excess) / Math.sqrt(sidelobes.length)),
  ];
}

/**
 * The factor by which the current of each column or row should be multiplied. With `followsWeights`, Δ₀ is the change
 * that gives each current its weight. Without, Δ₀ is zero, and the currents stay as they are where the beam allows.
 */
export function excitationCorrections(axis: Axis, model: Model, followsWeights: boolean): Complex[] {
  const { antenna } = model;
  const { atFrequency, state, radiation } = drivenAt(model, antenna.frequency);
  const subarrays = subarraysAlong(axis, dipoleMomentsOf(model, atFrequency, state), antenna);
  const sines = patternSamples(antenna, axis);
  const u0 = item(sines, 0);
  // The patch nearest the middle gives the element pattern, and the phase centre.
  const [{ centre }, sources] = leastBy([...patchSources(model, atFrequency, state)], ([element]) =>
    Math.hypot(element.centre.x, element.centre.y),
  );
  const arrayPattern = normalizedPattern(radiation, antenna, axis, sines);
  const elementPattern = normalizedPattern(radiationFrom(model, antenna.frequency, [sources]), antenna, axis, sines);
  const phaseFactor = (u: number, position: Mm): Complex =>
    polar(1, wavenumber(antenna.frequency) * u * (position - mm(centre[axis])));
  const samples = sines.map((u, m) => ({
    field: item(arrayPattern, m),
    sensitivities: subarrays.map(({ position }) => times(item(elementPattern, m), phaseFactor(u - u0, position))),
  }));

  const fieldsInBeam = subarrays.map(({ current, position }) => times(current, phaseFactor(u0, position)));
  const contributions = fieldsInBeam.map((field) => divide(field, total(fieldsInBeam)));
  const initial = subarrays.map(({ ratio }, n) =>
    followsWeights ? times(item(contributions, n), minus(inverse(ratio), ONE)) : ZERO,
  );
  const deltas = synthesize(samples, initial, sidelobeLimit(antenna, axis));
  const newPeak = add(ONE, total(deltas));
  return deltas.map((delta, n) => divide(add(ONE, divide(delta, item(contributions, n))), newPeak));
}
