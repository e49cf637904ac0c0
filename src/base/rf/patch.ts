// The transmission-line model of a rectangular patch, as in section 6.2 of Akgün (2006):
//
//   L = λ₀ / (2·√εeff) − 2·ΔL,   R_edge = 1 / (2·(G₁ + G₁₂))
//
// ΔL is the fringing field's extension of each radiating edge, G₁ that edge's conductance, and G₁₂ the mutual one.

import type { Mm } from "../lengths.ts";
import { linspace, sum } from "../lists.ts";
import { memoized } from "../memo.ts";
import { bisect } from "../numbers.ts";
import { FREE_SPACE_IMPEDANCE, SPEED_OF_LIGHT, type Substrate, skinDepth, wavelength } from "./constants.ts";
import { effectiveWidth, hammerstadKobayashi } from "./hammerstad-kobayashi.ts";

export interface Patch {
  readonly width: Mm;
  readonly length: Mm;
  readonly effectiveWidth: Mm;
  readonly effectivePermittivity: number;
  /** How far the fringing field reaches beyond each radiating edge. */
  readonly extension: Mm;
}

export function efficientPatchWidth(substrate: Substrate, frequency: number): Mm {
  return wavelength(frequency, (substrate.permittivity + 1) / 2) / 2;
}

export function resonantPatch(width: Mm, substrate: Substrate, frequency: number): Patch {
  const we = effectiveWidth(width, substrate);
  const u = we / substrate.thickness;
  const e = hammerstadKobayashi(width, substrate, frequency).effectivePermittivity;
  const extension = 0.412 * substrate.thickness * ((e + 0.3) / (e - 0.258)) * ((u + 0.262) / (u + 0.813));
  const length = wavelength(frequency, e) / 2 - 2 * extension;
  return { width, length, effectiveWidth: we, effectivePermittivity: e, extension };
}

export function patchResonance(length: Mm, width: Mm, substrate: Substrate): number {
  // No patch resonates above the frequency at which it is half a wavelength long in air.
  const highest = SPEED_OF_LIGHT / (2 * length);
  return bisect((frequency) => resonantPatch(width, substrate, frequency).length - length, 1e-3, highest) ?? highest;
}

/** Where a grounded slab starts to carry its second surface wave, TE1. The first, TM0, has no cut-off. */
export function surfaceWaveCutoff({ permittivity, thickness }: Substrate): number {
  return SPEED_OF_LIGHT / (4 * thickness * Math.sqrt(permittivity - 1));
}

/** At resonance, from the two radiating edges' self and mutual conductance: Balanis, Antenna Theory, section 14.2. */
export const edgeResistance = memoized(
  (...sizes) => sizes.join(),
  (width: Mm, length: Mm, frequency: number): number => {
    const k = (2 * Math.PI) / wavelength(frequency);
    const steps = 90;
    const angles = linspace(Math.PI / steps / 2, Math.PI * (1 - 1 / steps / 2), steps);
    const besselJ0 = (x: number): number => sum(angles.map((angle) => Math.cos(x * Math.sin(angle)))) / steps;
    const radiated = (angle: number): number =>
      (Math.sin((k * width * Math.cos(angle)) / 2) / Math.cos(angle)) ** 2 *
      Math.sin(angle) ** 3 *
      (1 + besselJ0(k * length * Math.sin(angle)));
    const conductance = sum(angles.map(radiated)) / steps / FREE_SPACE_IMPEDANCE;
    return 1 / (2 * conductance);
  },
);

export type LossySubstrate = Substrate & { readonly lossTangent: number };
type PatchSize = Pick<Patch, "width" | "length">;

/** The cavity under the patch stores its energy in half of the plates' capacitance, with the fringe counted. */
function edgeSusceptance({ width, length }: PatchSize, substrate: Substrate, frequency: number): number {
  const fringe = 2 * resonantPatch(width, substrate, frequency).extension;
  const area = (width + fringe) * (length + fringe);
  return (
    (Math.PI * substrate.permittivity * area) / (wavelength(frequency) * substrate.thickness * FREE_SPACE_IMPEDANCE)
  );
}

/** As `edgeResistance`, for a real patch, whose surface wave, laminate and copper take power too, and so lower it. */
export function lossyEdgeResistance(patch: PatchSize, substrate: LossySubstrate, frequency: number): number {
  const lossless = edgeResistance(patch.width, patch.length, frequency);
  return withLosses(lossless, edgeSusceptance(patch, substrate, frequency), substrate, frequency);
}

/** The resistance of a cavity that has `lossless` by its space wave alone, and stores its energy in `susceptance`. */
export function withLosses(
  lossless: number,
  susceptance: number,
  substrate: LossySubstrate,
  frequency: number,
): number {
  const { permittivity: er, thickness, lossTangent } = substrate;
  const k = (2 * Math.PI) / wavelength(frequency);
  // Surface wave over space wave, for a dipole on the slab: Jackson and Alexopoulos (1991).
  const surfaceWave = (0.75 * Math.PI * k * thickness * (1 - 1 / er) ** 3) / (1 - 1 / er + 0.4 / er ** 2);
  const dissipation = susceptance * (lossTangent + skinDepth(frequency) / thickness);
  return 1 / ((1 + surfaceWave) / lossless + dissipation);
}

export function patchQuality(patch: PatchSize, substrate: LossySubstrate, frequency: number): number {
  return lossyEdgeResistance(patch, substrate, frequency) * edgeSusceptance(patch, substrate, frequency);
}

/** In GHz: where a matched patch of the usual width stays under -15 dB. A resonance holds a reflection ρ over 2ρ/(Q·√(1 − ρ²)). */
export function matchedBand(substrate: LossySubstrate, frequency: number): number {
  const patch = resonantPatch(efficientPatchWidth(substrate, frequency), substrate, frequency);
  return (2 * frequency) / (patchQuality(patch, substrate, frequency) * Math.sqrt(10 ** 1.5 - 1));
}

/** About the fraction of the frequency by which the solver and the fab move a resonance. */
export const DETUNING = 0.003;

/** About the most by which the prediction misses the resonance of an antenna as it is assembled, as a fraction. */
export const MODEL_ERROR = 0.006;

/** A resonance stays under -10 dB over this many times its band under -15 dB. */
const TO_10_DB = Math.sqrt((10 ** 1.5 - 1) / 9);

/**
 * Whether a patch of the usual width holds -15 dB across a band despite the model's error, and -10 dB at the limits of the
 * etch and of the permittivity together.
 */
export function holdsBand(
  substrate: LossySubstrate,
  frequency: number,
  bandwidth: number,
  tolerances: { readonly etch: Mm; readonly permittivity: number },
): boolean {
  const { length, extension } = resonantPatch(efficientPatchWidth(substrate, frequency), substrate, frequency);
  const shift = tolerances.etch / (length + 2 * extension) + tolerances.permittivity / (2 * substrate.permittivity);
  const matched = matchedBand(substrate, frequency);
  return matched >= bandwidth + 2 * MODEL_ERROR * frequency && TO_10_DB * matched >= bandwidth + 2 * shift * frequency;
}
