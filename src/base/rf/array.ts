// Linear and planar arrays without mutual coupling, by pattern multiplication (Balanis, Antenna Theory, chapter 6):
//
//   E(θ) = f(θ)·AF(θ),   AF(θ) = Σ Iₙ·exp(j·k·xₙ·sin θ),   D = 4π·max |E|² / ∫ |E|² dΩ
//
// f is the element pattern, and Iₙ the excitation of the element at xₙ.

import type { Mm } from "../lengths.ts";
import { item, linspace, range, sum } from "../lists.ts";
import { memoized } from "../memo.ts";
import { degrees, radians } from "../numbers.ts";
import { type Beam, type Cut, measureBeam } from "./beam.ts";
import type { Complex } from "./complex.ts";
import { SPEED_OF_LIGHT, wavelength } from "./constants.ts";

/** One element of a row. */
export interface Source {
  readonly position: Mm;
  readonly field: Complex;
}

export function uniformRow(count: number, pitch: Mm): Source[] {
  return range(count).map((index) => ({ position: index * pitch, field: [1, 0] }));
}

/** The magnitude of a row's array factor, at the given sine of the angle from broadside. */
export function arrayFactor(row: readonly Source[], frequency: number, sine: number): number {
  const phaseGradient = (2 * Math.PI * sine) / wavelength(frequency);
  let real = 0;
  let imaginary = 0;
  for (const { position, field } of row) {
    const cos = Math.cos(phaseGradient * position);
    const sin = Math.sin(phaseGradient * position);
    real += field[0] * cos - field[1] * sin;
    imaginary += field[0] * sin + field[1] * cos;
  }
  return Math.hypot(real, imaginary);
}

/** The array factor over its peak, against the path difference between neighbours in wavelengths. */
function normalizedFactor(amplitudes: readonly number[]): (pathDifference: number) => number {
  const row = amplitudes.map((amplitude, index): Source => ({ position: index, field: [amplitude, 0] }));
  return (pathDifference) => arrayFactor(row, SPEED_OF_LIGHT, pathDifference) / sum(amplitudes);
}

/** In wavelengths of path from element to element. Undefined if the row has no sidelobe. */
export function firstNull(amplitudes: readonly number[]): number | undefined {
  const paths = linspace(0, 0.5, 16 * amplitudes.length + 1);
  const levels = paths.map(normalizedFactor(amplitudes));
  return paths.find((_, index) => item(levels, index) < (levels[index + 1] ?? 0));
}

/** In wavelengths. At a wider pitch a patch's pattern no longer holds the grating lobe down. */
export const USUAL_PITCH = 0.8;

/**
 * In wavelengths: the widest pitch at which the grating lobe's flank is no higher than the row's own sidelobes. Two elements
 * have none, and are held to those of three. Toward the horizon a patch's field falls only across the polarization.
 */
export const widestPitch = memoized(
  (...row) => row.join(),
  (amplitudes: readonly number[], isAlongPolarization: boolean): number => {
    const level = normalizedFactor(amplitudes);
    const edge = firstNull(amplitudes);
    const count = amplitudes.length;
    const allowed = 1.001 * (edge === undefined ? 1 / 3 : Math.max(...linspace(edge, 0.5, 16 * count).map(level)));
    const isLow = (pitch: number): boolean =>
      linspace(0.5 / pitch, 1, 4 * count + 9).every(
        (sine) => level(pitch * sine) * (isAlongPolarization ? 1 : Math.sqrt(Math.max(0, 1 - sine ** 2))) <= allowed,
      );
    return count === 1 ? USUAL_PITCH : (linspace(USUAL_PITCH, 0.5, 31).find(isLow) ?? USUAL_PITCH);
  },
);

/** A patch's field at an angle from broadside, about 100° wide: Appendix E of Akgün (2006). */
export function elementField(angle: number): number {
  const x = (Math.PI * 0.8 * angle) / 90;
  return x === 0 ? 1 : Math.sin(x) / x;
}

/** In dB below its peak. */
export function rowCut(row: readonly Source[], frequency: number): Cut {
  const angles = linspace(-90, 90, 180 * Math.max(4, Math.ceil(row.length / 2)) + 1);
  const fields = angles.map((angle) => elementField(angle) * arrayFactor(row, frequency, Math.sin(radians(angle))));
  const peak = Math.max(...fields);
  return { angles, levels: fields.map((field) => 20 * Math.log10(field / peak + 1e-12)) };
}

export function rowBeam(row: readonly Source[], frequency: number): Beam {
  return measureBeam(rowCut(row, frequency));
}

/** Of the grid that two rows span, in dBi, from the pattern integrated over the half-space before the ground plane. */
export function arrayDirectivity(alongX: readonly Source[], alongY: readonly Source[], frequency: number): number {
  // In direction cosines the pattern is the product of the rows' factors.
  const samples = (row: readonly Source[]): { cosine: number; power: number }[] => {
    const span = Math.abs(item(row, -1).position - item(row, 0).position) / wavelength(frequency);
    const count = 2 * Math.min(1000, Math.max(50, Math.ceil(4 * span))) + 1;
    return linspace(-1 + 1 / count, 1 - 1 / count, count).map((cosine) => ({
      cosine,
      power: arrayFactor(row, frequency, cosine) ** 2,
    }));
  };
  const us = samples(alongX);
  const vs = samples(alongY);
  let radiated = 0;
  let peak = 0;
  for (const u of us) {
    for (const v of vs) {
      const sine = Math.sqrt(u.cosine ** 2 + v.cosine ** 2);
      if (sine >= 1) continue;
      const intensity = u.power * v.power * elementField(degrees(Math.asin(sine))) ** 2;
      peak = Math.max(peak, intensity);
      // The floor stands for the mean of 1/cos θ over a cell at the horizon.
      radiated += intensity / Math.max(Math.sqrt(1 - sine ** 2), 0.05);
    }
  }
  return 10 * Math.log10((Math.PI * peak * us.length * vs.length) / radiated);
}

/** Eq. 6.7 of Akgün (2006). For arrays of patches it overstates the directivity by 2.5 dB or more. */
export function beamwidthRuleDirectivity(first: number, second: number): number {
  return 10 * Math.log10(32500 / (first * second));
}
