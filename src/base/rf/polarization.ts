// Phasors go as exp(jωt). By IEEE Std 145 a right-hand wave rotates clockwise, seen in the direction of propagation, so its
// unit vector is (θ̂ − j·φ̂) / √2. The circular components and the axial ratio are
//
//   E_R = (E_θ + j·E_φ) / √2,   E_L = (E_θ − j·E_φ) / √2,   AR = (|E_R| + |E_L|) / ||E_R| − |E_L||

import type { Axis } from "../geometry/axis.ts";
import { AXES } from "../geometry/axis.ts";
import { add, type Complex, J, scaled, times } from "./complex.ts";

/** 1 for right-hand and -1 for left-hand circular polarization; 0 for a linear one. */
export type Handedness = 1 | -1 | 0;

export type PolarizationName = "x" | "y" | "rhcp" | "lhcp";

export interface Polarization {
  readonly name: PolarizationName;
  readonly handedness: Handedness;
  /** The axis along which the line enters a patch. */
  readonly feedAxis: Axis;
  /** The axes along which a patch resonates and carries current. */
  readonly resonantAxes: readonly Axis[];
}

export const POLARIZATIONS: Readonly<Record<PolarizationName, Polarization>> = {
  x: { name: "x", handedness: 0, feedAxis: "x", resonantAxes: ["x"] },
  y: { name: "y", handedness: 0, feedAxis: "y", resonantAxes: ["y"] },
  rhcp: { name: "rhcp", handedness: 1, feedAxis: "x", resonantAxes: AXES },
  lhcp: { name: "lhcp", handedness: -1, feedAxis: "x", resonantAxes: AXES },
};

/** The components of a far field along θ and φ; or of a current, along x and y. */
export interface Field {
  readonly theta: Complex;
  readonly phi: Complex;
}

/** The right-hand (1) or the left-hand (-1) circular component. */
export function circularPart({ theta, phi }: Field, handedness: number): Complex {
  return scaled(add(theta, scaled(times(J, phi), handedness)), Math.SQRT1_2);
}

/** In dB. It stands for a linear polarization's infinite one. */
const MAX_AXIAL_RATIO = 60;

/** In dB, from the magnitude of the cross-polar field over the co-polar one. */
export function axialRatio(crossPolarRatio: number): number {
  return Math.min(MAX_AXIAL_RATIO, 20 * Math.log10((1 + crossPolarRatio) / Math.abs(1 - crossPolarRatio)));
}
